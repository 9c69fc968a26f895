"""Tables whose header names the two ends among other columns, as Gephi and spreadsheets save them."""

import csv
import itertools
import re
from array import array
from collections.abc import Iterator

import numpy as np

from lnslib.formats.contents import Contents, FileProblem, direction_of
from lnslib.formats.numbering import edge_keys, node_number, require_one_network, whole_ring
from lnslib.formats.text import (
    COMMENT,
    NUMBER,
    PADDING,
    Lines,
    Row,
    line_at,
    numbered_lines,
    separator_of,
    shape_problem,
    two_ends,
)

INDEX_NAMES = {"", "index", "unnamed: 0"}
_ENDS = [
    "source target",
    "source destination",
    "src dst",
    "src dest",
    "from to",
    "tail head",
    "u v",
    "i j",
    "nodea nodeb",
    "node1 node2",
    "start end",
]
MOST_READINGS = 8
_COLOUR = re.compile(r"(?i)#[\da-f]{6}([\da-f]{2})?")
_FILLER = re.compile(r"(?<=.)(node|id)|node(?=..)")  # as in "Source Node ID"


def end_columns(header: list[str]) -> list[list[int]]:
    """The places of each pair of names for the ends, if there are columns to pick from."""
    words = (re.sub(r"[\W_]", "", name.lower().replace("vertex", "node")) for name in header)
    names = [_FILLER.sub("", word) for word in words]
    others = [name for name in header if name.lower() not in INDEX_NAMES]
    if len(others) <= 2 or [name.lower() for name in others[2:]] == ["weight"]:
        return []
    places = [
        [[i for i, name in enumerate(names) if name == end] for end in pair.split()]
        for pair in _ENDS
    ]
    return [list(pair) for ends in places for pair in itertools.product(*ends)][:MOST_READINGS]


def read_named(text: str, line: int, L: int | None) -> Contents | None:
    """None if the first row does not fit the header on `line`, which may be a title after all."""
    written = line_at(text, line)
    headings = [COMMENT.sub("", written)]
    # The mark may belong to a column's name, such as "load %", or "#" for the first.
    if re.search("%|^#[,;\t]", written) and separator_of(written):
        headings.append(written)
    for heading in headings:
        separator = separator_of(heading) or " "
        header = _cells(line, heading.strip(" \n"), None, separator)
        while header and not header[-1]:
            header.pop()
        if pairs := end_columns(header):
            below = itertools.islice(numbered_lines(text), line, None)
            contents = _read_rows(_rows(below, separator, header, pairs[0]), header, pairs, L)
            if contents.lines:
                return contents
    return None


def _read_rows(
    rows: Iterator[Row], header: list[str], pairs: list[list[int]], L: int | None
) -> Contents:
    names = [" and ".join(f"`{header[place]}`" for place in pair) for pair in pairs]
    contents = Contents("a table", numbered_by=names[0])
    rivals = [array("q") for _ in pairs[1:]]
    others = [place for place, name in enumerate(header) if place not in pairs[0]]
    for line, cells in rows:
        if len(cells) != len(header):
            if not contents.lines:
                return contents
            raise shape_problem(len(cells), len(header), line)
        u, v = two_ends([cells[place] for place in pairs[0]], line)
        attributes = [(header[place] or "index", cells[place]) for place in others]
        said = {name.lower(): value for name, value in attributes}
        direction = direction_of([said.get("directed", "")], [said.get("type", "")])
        contents.add_edge(u, v, line, direction == 1, attributes)
        contents.note_time("edge", said.get("timeset", ""), line)  # Gephi's
        for ends, pair in zip(rivals, pairs[1:], strict=True):
            ends.extend(node_number(cells[i]) for i in pair)
    edges = np.reshape(contents.ends, (-1, 2)).astype(int)
    for name, ends in zip(names[1:], rivals, strict=True):
        rival = np.reshape(ends, (-1, 2))
        may_be_meant = L and not whole_ring(edges) and all(0 <= end <= L for end in ends)
        if whole_ring(rival) or (may_be_meant and _are_shortcuts(rival)):
            require_one_network({names[0]: edges, name: rival})
        elif may_be_meant:
            contents.doubts.add(f"{name} were skipped, since they are not all shortcuts")
    return contents


def _are_shortcuts(pairs: np.ndarray) -> bool:
    """None is a loop, a step along the ring or a repeat."""
    return len(edge_keys(pairs[np.ptp(pairs, axis=1) > 1])) == len(pairs)


def _rows(lines: Lines, separator: str, header: list[str], ends: list[int]) -> Iterator[Row]:
    """A line that starts like a comment is one only if it could not be a row."""
    width = len(header)
    for line, written in lines:
        first = written.lstrip(" ").partition(separator)[0]
        is_marked = first.startswith(("#", "%", "//")) and not _is_a_colour(first, header[0])
        cells = _cells(line, written, None if is_marked else lines, separator)
        if cells[width:] and (COMMENT.search(cells[width - 1]) or COMMENT.match(cells[width])):
            del cells[width:]
        while cells[width:] and not cells[-1]:
            cells.pop()
        if len(cells) > 1:
            cells[-1] = COMMENT.sub("", cells[-1]).strip(PADDING)
        if not any(cells):
            continue
        if COMMENT.match(cells[0]):
            fits = len(cells) == width and all(NUMBER.fullmatch(cells[i]) for i in ends)
            runs_on = is_marked and f'{separator}"' in written and written.count('"') % 2
            if not (fits or runs_on):
                continue
            if is_marked:
                problem = "this line could be a comment or a row"
                raise FileProblem(f"{problem}; remove it, or quote its first cell", line)
        yield line, cells


def _is_a_colour(cell: str, column: str) -> bool:
    could_be_an_id = cell[1:].isdecimal() and "colo" not in column.lower()
    return bool(_COLOUR.fullmatch(cell)) and not could_be_an_id


def _cells(line: int, written: str, below: Lines | None, separator: str) -> list[str]:
    """Read as CSV, since a label may hold anything: a separator, a # or, with `below`, a new line."""
    record: Iterator[str] = itertools.chain([written], (text for _, text in below or ()))
    if separator == " ":
        record = (text.strip() for text in record)
    try:
        reader = csv.reader(record, delimiter=separator, skipinitialspace=True, strict=bool(below))
        return [cell.strip(PADDING + "'") for cell in next(reader, [])]
    except csv.Error as error:
        raise FileProblem(f"the table is cut off or damaged: {error}", line) from None
