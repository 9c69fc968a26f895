"""The hops of D4's shortest paths, sorted by the term of the paper's estimate that allows for them."""

import numpy as np

from lnslib.builders.deterministic import d4
from lnslib.ensembles.tasks import Rows
from lnslib.network import adjacency
from lnslib.runtime.jit import kernel

# Over the shortest paths to a node: their number; how many have taken no shortcut; and the sums of
# their ring steps since the last shortcut, ring steps between shortcuts, and hops on the top cycle.
PATHS, BARE, TRAILING, CHANGES, TOP = range(5)


def hops_by_term(L: int, b: int, k: int) -> Rows:
    """D4's hops by term of the estimate. A pair's shortest paths count equally. Needs k ≥ 2."""
    on_top = np.zeros(L, bool)
    on_top[np.arange(k, L + 1, b**k) % L] = True
    d, changes, top = _totals(*adjacency(d4(L, b, k)), on_top) / (L * (L - 1))
    return [
        {"term": "climbing", "allowed": k * b / 2, "taken": d - changes - top},
        {"term": "changing level", "allowed": 2 * k - 2, "taken": changes},
        {"term": "top cycle", "allowed": L / (4 * b**k), "taken": top},
    ]


@kernel
def _totals(first: np.ndarray, neighbours: np.ndarray, on_top: np.ndarray) -> np.ndarray:
    L, totals = len(on_top), np.zeros(3)
    level, queue, sums = np.empty(L, np.int64), np.empty(L, np.int64), np.empty((L, 5))
    for source in range(L):
        level.fill(L)
        sums.fill(0)
        level[source], queue[0], queued = 0, source, 1
        sums[source, PATHS] = sums[source, BARE] = 1
        for place in range(L):
            u = queue[place]
            totals[0] += level[u]
            totals[1] += sums[u, CHANGES] / sums[u, PATHS]
            totals[2] += sums[u, TOP] / sums[u, PATHS]
            for v in neighbours[first[u] : first[u + 1]]:
                if level[v] == L:
                    level[v], queue[queued] = level[u] + 1, v
                    queued += 1
                if level[v] != level[u] + 1:
                    continue
                sums[v, PATHS] += sums[u, PATHS]
                sums[v, CHANGES] += sums[u, CHANGES]
                sums[v, TOP] += sums[u, TOP]
                if abs(u - v) == 1 or abs(u - v) == L - 1:
                    sums[v, BARE] += sums[u, BARE]
                    sums[v, TRAILING] += sums[u, TRAILING] + sums[u, PATHS] - sums[u, BARE]
                else:
                    sums[v, CHANGES] += sums[u, TRAILING]
                    sums[v, TOP] += sums[u, PATHS] * on_top[u]
    return totals
