"""From rows of fields to pairs of ids: which rows are data, and which columns hold the ends."""

import itertools
import re
from array import array
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from lnslib.checks import MAX_NODES
from lnslib.formats.graphs import whole_ring
from lnslib.formats.text import FileProblem, Row, decoded, rows

_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eE][+-]?\d+)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SAVETXT = re.compile(r"\d\.\d+e[+-]\d\d")
_UNWEIGHTED = re.compile(r"""\{\s*(['"]+weight['"]+\s*:\s*1(\.0*)?\s*)?\}""")
_INDEX_NAMES = {"", "index", "unnamed: 0"}
_CUT_OFF = "so it may be cut off; mend or remove it"


def read_pairs(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """The ends of each edge as written, and the line that it stands on."""
    preamble, body = _split(rows(decoded(path)))
    first = next(body, None)
    if first is None and len(preamble) > 1:
        raise FileProblem(path, preamble[-1][0], _named(preamble[-1][1][0]))
    if first is None:
        raise FileProblem(path, None, "there are no edges; write one a line, as its two ends")
    margin = next(i for i, field in enumerate(first[1]) if field)
    table, lines = _table(path, first, body, margin)
    header = [name.lower() for name in preamble[-1][1][margin:]] if preamble else []
    if not header and table[0].tolist() == [0, 1, 2] and len(table) > 1 and _ones(table[1:, 2]):
        table, lines = table[1:], lines[1:]  # pandas' heading of three unnamed columns
    ends = _ends(path, table, lines, header)
    if (bad := _not_ids(ends)).any():
        problem = f"{ends[bad][0]:g} is not a node id: ids are whole, from 0 to {MAX_NODES:,}"
        raise FileProblem(path, lines[bad.any(axis=1)][0], problem)
    return ends.astype(np.int64), lines


def _split(all_rows: Iterator[Row]) -> tuple[list[Row], Iterator[Row]]:
    """The titles and the header; and the rows of data."""
    preamble: list[Row] = []
    held: list[Row] = []
    for row in all_rows:
        filled = [field for field in row[1] if field]
        numbers = sum(bool(_NUMBER.fullmatch(field)) for field in filled)
        if not _may_be_an_edge(filled, numbers):  # a header shows that "Table 1" was a title
            preamble += [*held, row]
            held = []
            continue
        held.append(row)
        if numbers > 1 or len(held) > 2:
            break
    held += itertools.islice(all_rows, 1)
    if len(held) > 1:
        # Above an index and unnamed columns, pandas writes 0, 1: one value fewer than a row has.
        names, below = ([field for field in fields if field] for _, fields in held[:2])
        if names == [str(i) for i in range(len(below) - 1)] and len(names) > 1:
            preamble.append((held.pop(0)[0], ["", *names]))
    return preamble, itertools.chain(held, all_rows)


def _may_be_an_edge(filled: list[str], numbers: int) -> bool:
    """False for a title or a header, but not for what could be a damaged edge."""
    if len(filled) > 2 and filled[-1][0] != "{":
        return 2 * numbers > len(filled) or all(map(_NUMBER.fullmatch, filled[:2]))
    return numbers > 0


def _table(path: Path, first: Row, rest: Iterator[Row], margin: int) -> tuple[np.ndarray, ...]:
    """The rows as numbers, each checked to have the shape of the first."""
    values, lines, ending = array("d"), array("q"), first[1][-1]
    braces = ending[0] == "{"
    width = len(first[1]) - margin - braces
    for line, fields in itertools.chain([first], rest):
        fields = fields[0 if any(fields[:margin]) else margin :]
        if fields[-1][0] == "{":
            if not _UNWEIGHTED.fullmatch(attributes := fields.pop()):
                problem = f"the edge has attributes {attributes!r:.60}; write it with data=False"
                raise FileProblem(path, line, problem)
        elif braces:
            raise FileProblem(path, line, f"the line lacks the others' {{}}, {_CUT_OFF}")
        values.extend([_number(path, line, field, fields) for field in fields])
        if len(fields) != width or not 2 <= width <= 4:
            raise FileProblem(path, line, _shape_problem(len(fields), width if lines else 2))
        lines.append(line)
    if _SAVETXT.fullmatch(ending) and "." in fields[-1] and not _SAVETXT.fullmatch(fields[-1]):
        raise FileProblem(path, line, f"the last number lacks the others' exponent, {_CUT_OFF}")
    return np.frombuffer(values).reshape(-1, width), np.frombuffer(lines, np.int64)


def _number(path: Path, line: int, field: str, row: list[str]) -> float:
    if field.isdecimal():
        return float(field)
    if not field:
        raise FileProblem(path, line, "a value is missing; fill it in or remove the row")
    if not _NUMBER.fullmatch(field):
        raise FileProblem(path, line, _named(field))
    # 3.000 is taken as 3, unless its partner is written plainly.
    if _THOUSANDS.fullmatch(field) and (
        not field.endswith(".000") or (len(row) == 2 and any(map(str.isdecimal, row)))
    ):
        problem = f"{field!r} may be a fraction or have a thousands separator; write plain digits"
        raise FileProblem(path, line, problem)
    return float(field.replace(",", "."))


def _named(field: str) -> str:
    return (
        f"{field!r:.40} is not a node number; number the nodes 0, 1, 2, … along the ring, "
        "remove any other columns, and start remarks with #"
    )


def _shape_problem(found: int, expected: int) -> str:
    if found < expected:
        return f"the line has {found} of {expected} values, {_CUT_OFF}"
    return f"the line has {found} values, not {expected}; write one edge a line, as its two ends"


def _ones(column: np.ndarray) -> bool:
    return bool((column == 1).all())


def _not_ids(ends: np.ndarray) -> np.ndarray:
    return (ends != np.floor(ends)) | (ends < 0) | (ends > MAX_NODES)


def _ends(path: Path, table: np.ndarray, lines: np.ndarray, header: list[str]) -> np.ndarray:
    """Drop a leading index and a trailing column of unit weights."""
    if table.shape[1] > 2 and _has_index(path, table, lines[0], header):
        table = table[:, 1:]
    if table.shape[1] == 4:
        raise FileProblem(path, lines[0], _shape_problem(4, 2))
    if table.shape[1] == 3 and not _ones(table[:, 2]):
        row = np.flatnonzero(table[:, 2] != 1)[0]
        problem = f"the weight is {table[row, 2]:g}, but every edge is one hop; remove that column"
        raise FileProblem(path, lines[row], problem)
    return table[:, :2]


def _has_index(path: Path, table: np.ndarray, line: int, header: list[str]) -> bool:
    def is_ring(ends: np.ndarray) -> bool:
        return not _not_ids(ends).any() and whole_ring(ends.astype(np.int64)) is not None

    width = table.shape[1]
    if len(header) == width and header[0] in _INDEX_NAMES:
        return True
    if width == 3 and (_ones(table[:, 2]) or is_ring(table[:, :2]) or header[2:] == ["weight"]):
        return False
    counts_rows = table[0, 0] in (0, 1) and _ones(np.diff(table[:, 0]))
    if is_ring(table[:, 1:3]) or (counts_rows and width == 4):
        return True
    if counts_rows:
        problem = (
            "the first column may be row numbers, or the third may be weights; "
            "remove the extra one, or add the header index,u,v"
        )
        raise FileProblem(path, line, problem)
    return False
