"""Path lengths from a fixed sample, for choosing among networks. They are never reported."""

from functools import lru_cache

import numpy as np

from lnslib.metrics.distance import mean_distance
from lnslib.metrics.kernels.bitparallel import SOURCES, Waves
from lnslib.metrics.kernels.stepping import mean_walk
from lnslib.metrics.navigation import navigation_length
from lnslib.network import Network, adjacency

PAIRS = 1024
LEAST_NODES = 2000  # a smaller network is measured about as soon as it is sampled
FEW_SHORTCUTS = 0.06  # and so is d, with fewer than so many to a node
LONGEST_WALK = 100  # and so are routes of more hops


def exact_length(net: Network, depth: int | None) -> float:
    """The mean length of routes of that depth; for None, of shortest paths."""
    return mean_distance(net) if depth is None else navigation_length(net, depth)


def rough_length(net: Network, depth: int | None) -> float:
    """`exact_length` to about 1%, in a tenth of the time on 10⁴ nodes."""
    L = net.L
    if L < LEAST_NODES:
        return exact_length(net, depth)
    if depth is None:
        if len(net.shortcuts) < FEW_SHORTCUTS * L:
            return mean_distance(net)
        return Waves(net).totals_from(spread_nodes(L, SOURCES))[0] / (SOURCES * (L - 1))
    found = mean_walk(*adjacency(net), *_pairs(L), depth, LONGEST_WALK)
    return found if found < np.inf else navigation_length(net, depth)


def spread_nodes(L: int, count: int) -> np.ndarray:
    """A node from each of `count` equal arcs, in step with no level of hubs."""
    return ((np.arange(count) + np.random.default_rng(0).random(count)) * L / count).astype(
        np.int64
    )


@lru_cache(maxsize=8)
def _pairs(L: int) -> tuple[np.ndarray, np.ndarray]:
    """Their sources are evenly spread, and so are their distances along the ring."""
    rng = np.random.default_rng(0)
    sources = rng.permutation(spread_nodes(L, PAIRS))
    return sources, (sources + 1 + rng.permutation(spread_nodes(L - 1, PAIRS))) % L
