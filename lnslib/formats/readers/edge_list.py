"""An edge a line, below whatever stands above them: titles, a header, or a row of counts."""

import itertools
import re
from array import array
from collections.abc import Iterator

import numpy as np

from lnslib.formats.contents import CUT_OFF, Contents, FileProblem, is_weight
from lnslib.formats.numbering import as_ids, edge_keys, not_ids, whole_ring
from lnslib.formats.readers import named
from lnslib.formats.text import (
    COMMENT,
    NUMBER,
    PADDING,
    Row,
    line_at,
    name_problem,
    number,
    numbered_lines,
    rows,
    shape_problem,
    two_ends,
)

MOST_TITLES = 100
_SAVETXT = re.compile(r"\d\.\d+e[+-]\d\d")
_DICT_PART = re.compile(r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[\w.+-]+|\S""")


def read_edge_list(text: str, L: int | None) -> Contents:
    for row in itertools.islice(rows(numbered_lines(text, glance=True)), MOST_TITLES):
        # A header that starts with % or # is no row, so look just above the data too.
        line = row[0] - 1 if _is_data(row) else row[0]
        if line and (contents := named.read_named(text, line, L)):
            return contents
        if _is_data(row):
            break
    remaining = rows(numbered_lines(text))
    titles, top = _titles_and_top(remaining)
    if not top and len(titles) > 1:
        raise name_problem(titles[-1][1][0], titles[-1][0])
    if not top:
        raise FileProblem("there are no edges; write one a line, as its two ends")

    header, counts = titles[-1][1] if titles else [], None
    if len(top) > 1:
        above, below = _filled(top[0]), _filled(top[1])
        if len(above) > 1 and above == [str(place) for place in range(len(below) - 1)]:
            header = ["", *_filled(top.pop(0))]  # pandas' heading of unnamed columns and an index
        elif len(above) != len(below) and _are_counts(above):
            counts = top.pop(0)
    margin = top[0][1].index(_filled(top[0])[0])
    contents = Contents("an edge list")
    table, lines = _as_table(top[0], itertools.chain(top[1:], remaining), margin, contents)
    header = [name.lower() for name in header[margin:]]
    if not header and table[0].tolist() == [0, 1, 2] and set(table[1:, 2]) == {1}:
        table, lines = table[1:], lines[1:]  # pandas' heading of three unnamed columns
    has_two_columns = table.shape[1] == 2
    if not has_two_columns and _has_index(table, header, lines[0], contents):
        if header and is_weight(header[0]):
            table = np.roll(table, -1, axis=1)  # to stand after the ends, like any weights
        else:
            table = table[:, 1:]
            contents.skip("the first column")
        contents.numbered_by = "columns 2 and 3"
    elif table.shape[1] == 4:
        raise shape_problem(4, 2, lines[0])
    pairs = as_ids(table[:, :2], lines)
    if counts:
        _require_no_lost_cell(text, counts, margin, whole_ring(pairs) or L or 0)
        _require_agreement([int(field) for field in _filled(counts)], counts[0], pairs, L)
    elif _starts_with_heading(pairs, lines[0], L, has_two_columns):
        table, lines = table[1:], lines[1:]
    for column in table.T[2:]:
        for weight, line in zip(column, lines, strict=True):
            contents.note([("weight", weight)], line)
    contents.ends, contents.lines = table[:, :2], lines
    return contents


def _entries(written: str, line: int) -> Iterator[tuple[str, str]]:
    """The outermost entries of a dict as NetworkX writes it, such as {'weight': 2}."""
    written = written.replace('""', '"') if written.endswith('}"') else written  # as a CSV cell
    depth, key, said = 1, "", ""
    for found in _DICT_PART.finditer(written, 1):
        part = found[0]
        depth += (part in "{[(") - (part in "}])")
        if depth == 1 and part == ":" and not key:
            key, said = said, ""
        elif depth == 0 or (depth == 1 and part == ","):
            if key:
                yield key.strip("'\""), said.strip("'\"")
            key, said = "", ""
        else:
            said += part
        if depth == 0:
            if COMMENT.sub("", written[found.end() :]).strip(PADDING + '",;'):
                raise FileProblem("more follows the }; write one edge a line", line)
            return
    raise FileProblem(f"the line lacks its }}, {CUT_OFF}", line)


def _as_table(
    first: Row, rest: Iterator[Row], margin: int, contents: Contents
) -> tuple[np.ndarray, ...]:
    """The numbers and their lines; what stands in braces is noted. Rows have the first's shape."""
    values, lines, ending = array("d"), array("q"), first[1][-1]
    braces = ending.startswith("{")
    width = len(first[1]) - margin - braces
    for line, fields in itertools.chain([first], rest):
        fields = fields[0 if any(fields[:margin]) else margin :]
        if fields[-1].startswith("{"):
            contents.note(_entries(fields.pop(), line), line)
        elif braces:
            raise FileProblem(f"the line lacks the others' {{}}, {CUT_OFF}", line)
        values.extend(
            two_ends(fields, line) if len(fields) == 2 else [number(f, line) for f in fields]
        )
        if len(fields) != width or not 2 <= width <= 4:
            raise shape_problem(len(fields), width if lines else 2, line)
        lines.append(line)
    if _SAVETXT.fullmatch(ending) and "." in fields[-1] and not _SAVETXT.fullmatch(fields[-1]):
        raise FileProblem(f"the last number lacks the others' exponent, {CUT_OFF}", line)
    return np.frombuffer(values).reshape(-1, width), np.frombuffer(lines, np.int64)


def _has_index(table: np.ndarray, header: list[str], line: int, contents: Contents) -> bool:
    """The header decides; else the columns that hold a ring; else a column that counts the rows."""
    width = table.shape[1]
    if len(header) == width and header[0] in named.INDEX_NAMES:
        return True
    ends_with_weights = header[2:] == ["weight"] or (table[:, 2] == 1).all()
    if width == 3 and (ends_with_weights or whole_ring(table[:, :2])):
        return False
    # Row numbers may be shuffled, but weights would repeat.
    is_index = len(np.unique(table[:, 0])) in (len(table), table[:, 0].max() + 1)
    if whole_ring(table[:, 1:3]):
        if not (is_index or (table[:, 0] == 1).all()) or not_ids(table[:, 0]).any():
            doubt = "the first column may be weights"
            if len(header) != width:
                raise FileProblem(f"{doubt}; remove it, or head it index", line)
            contents.doubts.add(f"{doubt}, and was skipped")
        return True
    counts_rows = bool(table[0, 0] in (0, 1) and (np.diff(table[:, 0]) == 1).all())
    if counts_rows and width == 3:
        problem = (
            "the first column may be row numbers, or the third may be weights; "
            "remove the extra one, or add the header index,u,v"
        )
        raise FileProblem(problem, line)
    return counts_rows


def _filled(row: Row) -> list[str]:
    return [field for field in row[1] if field]


def _numbers_in(row: Row) -> int:
    return sum(bool(NUMBER.fullmatch(field)) for field in row[1])


def _may_be_an_edge(row: Row) -> bool:
    """False for a title or a header, but not for what could be a damaged edge."""
    filled = _filled(row)
    if len(filled) > 2 and not filled[-1].startswith("{"):
        return 2 * _numbers_in(row) > len(filled) or all(map(NUMBER.fullmatch, filled[:2]))
    return _numbers_in(row) > 0


def _is_data(row: Row) -> bool:
    return _may_be_an_edge(row) and _numbers_in(row) > 1


def _titles_and_top(remaining: Iterator[Row]) -> tuple[list[Row], list[Row]]:
    """The last two titles, of which the last may be a header; and the first few rows of data."""
    titles: list[Row] = []
    top: list[Row] = []
    for row in remaining:
        if _may_be_an_edge(row):
            top.append(row)
        else:  # a header shows that "Table 1" above it was a title
            titles = [*titles, *top, row][-2:]
            top = []
        if _is_data(row) or len(top) > 2:
            break
    return titles, [*top, *itertools.islice(remaining, 1)]


def _are_counts(fields: list[str]) -> bool:
    """The nodes; the nodes and the edges; or, as above a matrix, the nodes twice and the edges."""
    return bool(re.fullmatch(r"(\d{1,9})(( \1)? \d{1,9})?", " ".join(fields)))


def _require_no_lost_cell(text: str, counts: Row, margin: int, size: int) -> None:
    """A number beside an empty cell is half an edge, unless it comes first and is too large for one."""
    line, fields = counts
    has_empty_cell = len(_filled(counts)) == 1 and re.search("[,;\t]", line_at(text, line))
    if has_empty_cell and (len(fields) > margin + 1 or int(fields[-1]) < size):
        raise FileProblem("a value is missing; fill it in or remove the row", line)


def _require_agreement(counts: list[int], line: int, pairs: np.ndarray, L: int | None) -> None:
    size, edges = whole_ring(pairs) or L, (len(pairs), len(edge_keys(pairs)))
    if size is None:
        return  # the missing ring is the fault to report
    if len(counts) == 1:
        agrees = counts[0] in (size, *edges)
    else:
        agrees = any(sorted(counts[-2:]) == sorted([size, total]) for total in edges)
    if not agrees:
        raise FileProblem(
            f"{' '.join(map(str, counts))} is no edge like the others, and as counts it does not "
            f"fit the {edges[0]:,} edges on {size:,} nodes below. The file may be cut off; if it is "
            "whole, mend or remove this line",
            line,
        )


def _starts_with_heading(pairs: np.ndarray, line: int, L: int | None, may_count: bool) -> bool:
    """Whether the first pair is pandas' heading of two unnamed columns, or a pair of counts."""
    first, rest = pairs[0].tolist(), pairs[1:]
    if not len(rest):
        return False
    ring, from_one = whole_ring(rest), rest.min() >= 1
    if first == [0, 1] and from_one and rest.max() in (L, ring):
        return True
    if not may_count:
        return False
    if ring in first and (max(first) > rest.max() or first[0] == first[1]):
        _require_agreement(first, line, rest, L)
        return True
    if ring or first != [L, len(rest)]:
        return False
    if from_one and first[1] < first[0]:
        raise FileProblem(
            f"{first[0]} {first[1]} may count the nodes and the edges below, or be an edge itself. "
            f"If it is counts, remove the line; if it is an edge, write it as {first[1]} {first[0]}",
            line,
        )
    return True
