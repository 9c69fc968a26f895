"""How much traffic passes through each node when every node sends to every other."""

import numpy as np

from lnslib import checks
from lnslib.jit import kernel
from lnslib.metrics.routes import route_passes
from lnslib.metrics.symmetry import rotation_period
from lnslib.network import Network, adjacency
from lnslib.threads import run_threads, shares

PARTS = 16  # fixed, so that rounding does not depend on the number of threads


def node_load(net: Network, depth: int | None = None) -> np.ndarray:
    """For each node, the number of ordered pairs whose traffic passes through it.

    By default a pair's traffic splits evenly over its shortest paths (betweenness). With `depth`
    1 or 2 it follows `route`. The two ends do not count. Time grows as L².
    """
    first, neighbours = adjacency(net)
    period = rotation_period(net)
    pieces = shares(0, period, 64, PARTS)
    if depth is None:
        parts = run_threads(_betweenness, [(first, neighbours, *piece) for piece in pieces], "load")
    else:
        depth = checks.integer("depth", depth, 1, 2)
        parts = run_threads(
            route_passes, [(first, neighbours, depth, *piece) for piece in pieces], "load"
        )
    load = np.sum(parts, axis=0, dtype=float).reshape(-1, period).sum(axis=0)
    if not np.isfinite(load).all():
        raise ValueError("net has a pair with over 1e308 shortest paths, too many to share out")
    return np.tile(load, net.L // period)


def load_without(net: Network, failed: int) -> np.ndarray:
    """Betweenness once a node has failed, with its edges and its traffic."""
    first, neighbours = adjacency(net)
    owner = np.repeat(np.arange(net.L), np.diff(first))
    kept = (owner != failed) & (neighbours != failed)
    first = np.searchsorted(owner[kept], np.arange(net.L + 1)).astype(first.dtype)
    jobs = [(first, neighbours[kept], *piece) for piece in shares(0, net.L, 64, PARTS)]
    return np.asarray(np.sum(run_threads(_betweenness, jobs, "load"), axis=0))


@kernel
def _betweenness(first: np.ndarray, neighbours: np.ndarray, start: int, stop: int) -> np.ndarray:
    """Brandes's accumulation, over the edges that the search from each source went down."""
    L = len(first) - 1
    load, paths, onward = np.zeros(L), np.empty(L), np.empty(L)
    level, queue = np.empty(L, np.int32), np.empty(L + 1, np.uint32)
    taken = np.empty((len(neighbours) // 2 + 1, 2), np.uint32)
    for source in range(start, stop):
        for v in range(L):
            level[v], paths[v], onward[v] = L, 0.0, 0.0
        level[source], paths[source], queue[0] = 0, 1.0, source
        queued, count = 1, 0
        for place in range(L):
            if place == queued:
                break
            u = queue[place]
            below = level[u] + 1
            for edge in range(first[u], first[u + 1]):
                node = np.uint32(neighbours[edge])
                queue[queued] = node
                queued += level[node] == L
                taken[count, 0], taken[count, 1] = u, node
                count += level[node] >= below
                level[node] = min(level[node], below)
        for step in range(count):
            paths[taken[step, 1]] += paths[taken[step, 0]]
        for step in range(count - 1, -1, -1):
            onward[taken[step, 0]] += 1.0 / paths[taken[step, 1]] + onward[taken[step, 1]]
        onward[source] = 0.0
        for v in range(L):
            load[v] += paths[v] * onward[v]
    return load
