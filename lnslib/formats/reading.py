"""From pairs of ids to a network: its size, where the ids start, and whether the ring is whole."""

from pathlib import Path

import numpy as np

from lnslib import checks
from lnslib.formats.columns import read_pairs
from lnslib.formats.graphs import ring_gaps, whole_ring
from lnslib.formats.text import FileProblem
from lnslib.formats.writing import PathLike
from lnslib.network import Network


def read_edges(path: PathLike, L: int | None = None) -> Network:
    """Read a file with one edge a line, its nodes numbered along the ring from 0 or 1.

    The file lists every edge; with `L` given, the ring may be left out. Separators, encodings,
    headers, comments, an index column and unit weights are recognised. Whatever is unclear raises
    a ValueError that names the line. Files are limited to 1 GiB.
    """
    path, L = Path(path), None if L is None else checks.ring_size(L)
    edges, lines = read_pairs(path)
    if (loops := edges[:, 0] == edges[:, 1]).any():
        problem = f"node {edges[loops][0, 0]} is joined to itself; remove the line"
        raise FileProblem(path, lines[loops][0], problem)
    if edges[0].tolist() == [0, 1] and _counts_from_one(edges[1:], L):
        edges, lines = edges[1:], lines[1:]  # that row was pandas' heading of unnamed columns
    lowest, highest = int(edges.min()), int(edges.max())
    if L is not None and (size := whole_ring(edges)) not in (None, L):
        problem = f"the file holds a whole ring of {size} nodes, but L = {L}; leave L out"
        raise FileProblem(path, None, problem)
    # Shortcuts that touch neither 0 nor L fit both numberings. Those differ by a turn of the ring,
    # which changes no metric, and ids are then taken as written.
    base = int(lowest >= 1 and L in (None, highest))
    size, last_line = L or highest + 1 - base, lines[(edges == highest).any(axis=1)][0]
    if highest - base >= size:
        problem = f"node {highest} is not on a ring of L = {L}; check L, or leave it out"
        raise FileProblem(path, last_line, problem)
    if not 3 <= size <= checks.MAX_NODES:
        raise FileProblem(path, None, f"a ring has 3 to {checks.MAX_NODES:,} nodes, not {size:,}")
    gaps = ring_gaps(edges - base, size)
    # A file with most of the ring meant to list all of it, so it has lost something.
    if len(gaps) and (L is None or 2 * len(gaps) < size):
        problem = (
            f"the ring has a gap: the edge {gaps[0] + base} {(gaps[0] + 1) % size + base} is missing "
            f"({len(gaps):,} of {size:,} are; the last node, {highest}, is on line {last_line}). "
            "Add it, or list only the shortcuts and give L"
        )
        raise FileProblem(path, None, problem)
    return Network(size, edges - base)


def _counts_from_one(edges: np.ndarray, L: int | None) -> bool:
    return bool(len(edges) and edges.min() >= 1 and edges.max() in (L, whole_ring(edges)))
