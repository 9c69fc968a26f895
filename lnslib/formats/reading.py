"""From a file to a network: its size, where the ids start, and whether the ring is whole."""

from typing import BinaryIO, NamedTuple

import numpy as np

from lnslib import checks
from lnslib.formats import text
from lnslib.formats.problem import Edges, FileProblem
from lnslib.formats.recognise import edges_of
from lnslib.formats.rings import ring_gaps, whole_ring
from lnslib.formats.writing import PathLike, full_path
from lnslib.network import Network


class Reading(NamedTuple):
    net: Network
    added: int
    """The ring edges that the file lacks, and that giving L added."""

    @property
    def notice(self) -> str:
        return (
            f"The file lacks {self.added:,} of the ring's {self.net.L:,} edges. They were added, "
            "and the figures are those of the network with them."
        )


def read_edges(path: PathLike, L: int | None = None) -> Network:
    """Read a network whose nodes are numbered along the ring, from 0 or 1.

    The format is told from the content: an edge list in any common dialect, Matrix Market or
    anynet, or with NetworkX installed GraphML, GML, GEXF or Pajek; packed or not. The file holds
    every edge, or `L` is given and the ring's edges are *added*. Whatever is unclear raises a
    ValueError that names the cause. Files are limited to 1 GiB, unpacked.
    """
    return read_file(path, L).net


def read_file(path: PathLike, L: int | None = None) -> Reading:
    with open(full_path(path), "rb") as stream:
        return read_stream(stream, str(path), L, full_path(path).stat().st_size)


def read_stream(stream: BinaryIO, name: str, L: int | None, size: int = 0) -> Reading:
    L = None if L is None else checks.ring_size(L)
    try:
        text.require_size(size)
        return _on_a_ring(edges_of(text.decoded(text.unpacked(stream)), L), L)
    except FileProblem as error:
        raise FileProblem(error.problem, error.line, name) from None


def _on_a_ring(edges: Edges, L: int | None) -> Reading:
    pairs = edges.pairs
    if (loops := pairs[:, 0] == pairs[:, 1]).any():
        problem = f"node {pairs[loops][0, 0]} is joined to itself; remove that edge"
        raise FileProblem(problem, edges.line_of(loops))
    lowest, highest = edges.nodes or (int(pairs.min()), int(pairs.max()))
    if L is not None and (size := whole_ring(pairs)) not in (None, L):
        raise FileProblem(f"the file holds a whole ring of {size} nodes, but L = {L}; leave L out")
    # Shortcuts that touch neither 0 nor L fit both numberings. Those differ by a turn of the ring,
    # which changes no metric, and ids are then taken as written.
    base = int(lowest >= 1 and L in (None, highest))
    size, last_line = L or highest + 1 - base, edges.line_of((pairs == highest).any(axis=1))
    if highest - base >= size:
        problem = f"node {highest} is not on a ring of L = {L}; give the ring's true size"
        raise FileProblem(problem, last_line)
    if not 3 <= size <= checks.MAX_NODES:
        raise FileProblem(f"a ring has 3 to {checks.MAX_NODES:,} nodes, not {size:,}")
    gaps = ring_gaps(pairs - base, size)
    # A file with most of the ring meant to list all of it, so it has lost something.
    if len(gaps) and (L is None or 2 * len(gaps) < size):
        raise FileProblem(_gap_problem(gaps, size, base, last_line))
    return Reading(Network(size, pairs - base), len(gaps))


def _gap_problem(gaps: np.ndarray, size: int, base: int, last_line: int | None) -> str:
    where = f"; the last node, {size - 1 + base}, is on line {last_line}" if last_line else ""
    missing = (
        f"the edge {gaps[0] + base} {(gaps[0] + 1) % size + base} is missing "
        f"({len(gaps):,} of {size:,} are{where})"
    )
    if 2 * len(gaps) < size:
        return (
            f"the ring has a gap: {missing}. The file may be cut off or hold a wrong id. If not, "
            "the graph has no ring in this numbering; to measure it with one, add what is missing, "
            "or list only the shortcuts and give L"
        )
    return (
        f"the graph has no ring in this numbering: {missing}. If it has one in another order, "
        "number its nodes along that. Give L (--nodes) only if the file lists just the shortcuts "
        "of a ring: that adds the missing edges, and so measures a different graph"
    )
