"""Checks on a set of edges: whether it holds the ring, and runs both ways."""

import numpy as np

from lnslib.formats.problem import Edges, FileProblem


def ring_gaps(edges: np.ndarray, L: int) -> np.ndarray:
    """Each node u whose ring edge to u + 1 is not among `edges`."""
    linked = np.zeros(L, bool)
    for u, v in (edges.T, edges.T[::-1]):
        linked[u[(u + 1) % L == v]] = True
    return np.flatnonzero(~linked)


def whole_ring(edges: np.ndarray) -> int | None:
    """The size of the ring, if `edges` hold all of one that is numbered from 0 or 1."""
    if not len(edges):
        return None
    base = min(int(edges.min()), 1)
    L = int(edges.max()) + 1 - base
    return L if 3 <= L <= len(edges) and not len(ring_gaps(edges - base, L)) else None


def distinct_count(edges: np.ndarray) -> int:
    """The number of edges, those given twice or both ways counting once."""
    return len(np.unique(edges.min(axis=1) << 32 | edges.max(axis=1)))


def require_both_ways(edges: Edges, directed: np.ndarray, advice: str) -> None:
    """Refuse an edge that the mask `directed` chooses, if its reverse is not there too."""
    u, v = edges.pairs.T
    if (lone := directed & ~np.isin(v << 32 | u, u << 32 | v)).any():
        problem = f"the edge {u[lone][0]} {v[lone][0]} is directed and runs one way only"
        raise FileProblem(
            f"{problem}, but every link here runs both; {advice}", edges.line_of(lone)
        )
