"""An edge a line, below whatever stands above them: titles, a header, or a row of counts."""

import itertools
from collections.abc import Iterator

import numpy as np

from lnslib.formats import columns, named
from lnslib.formats.numbers import NUMBER, as_ids, as_table, name_problem
from lnslib.formats.problem import Edges, FileProblem
from lnslib.formats.rings import distinct_count, whole_ring
from lnslib.formats.text import Row, rows

MOST_TITLES = 100


def read_edge_list(text: str, L: int | None) -> Edges:
    opening = itertools.takewhile(lambda row: not _is_data(row), rows(text))
    for line in [n for n, row in itertools.islice(opening, MOST_TITLES) if named.end_columns(row)]:
        if edges := named.read_named(text, line):
            return edges
    remaining = rows(text)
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
    table, lines = as_table(top[0], itertools.chain(top[1:], remaining), margin)
    header = [name.lower() for name in header[margin:]]
    if (
        not header
        and len(table) > 1
        and table[0].tolist() == [0, 1, 2]
        and (table[1:, 2] == 1).all()
    ):
        table, lines = table[1:], lines[1:]  # pandas' heading of three unnamed columns
    edges = Edges(as_ids(columns.ends(table, lines, header), lines), lines)
    if counts:
        _require_agreement([int(field) for field in _filled(counts)], counts[0], edges.pairs, L)
    elif _starts_with_heading(edges.pairs, int(lines[0]), L, table.shape[1] == 2):
        return Edges(edges.pairs[1:], lines[1:])
    return edges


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
    """The titles, of which the last may be a header; and the first few rows of data."""
    titles: list[Row] = []
    top: list[Row] = []
    for row in remaining:
        if _may_be_an_edge(row):
            top.append(row)
        else:  # a header shows that "Table 1" above it was a title
            titles += [*top, row]
            top = []
        if _is_data(row) or len(top) > 2:
            break
    return titles, [*top, *itertools.islice(remaining, 1)]


def _are_counts(fields: list[str]) -> bool:
    """The nodes; the nodes and the edges; or, as above a matrix, the nodes twice and the edges."""
    square = len(fields) == 3 and fields[0] == fields[1]
    return all(field.isdecimal() and len(field) < 10 for field in fields) and (
        len(fields) < 3 or square
    )


def _require_agreement(counts: list[int], line: int, pairs: np.ndarray, L: int | None) -> None:
    size, edges = whole_ring(pairs) or L, (len(pairs), distinct_count(pairs))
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
