"""The best D4 of a given size, by a search of every b and k that skips only what cannot win."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lnslib.builders.deterministic import d4, d4_levels
from lnslib.metrics.cost import largest_degree, shortcut_lengths, wiring_cost
from lnslib.metrics.estimates import exact_length
from lnslib.metrics.skeleton import joints
from lnslib.network import Network
from lnslib.runtime.progress import with_progress
from lnslib.search.goal import DEPTHS, Goal


class BestD4(NamedTuple):
    b: int
    k: int
    score: float


def best_d4(
    L: int, goal: Goal, max_degree: float = 4, max_cost: float = math.inf, below: float = math.inf
) -> BestD4 | None:
    """The D4 with the least score within the limits; None if none scores under `below`."""
    best, w = None, goal.w
    for b in with_progress("best D4", range(3, L // 2 + 1)):
        for k in reversed(d4_levels(L, b)):
            # Known without building: a cycle adds at most 1 to the width,
            if k + 1 < goal.min_width:
                continue
            # and one cycle of three or more nodes goes right round the ring.
            if k == 1 and b < L // 2:
                least = w * (L / (L / b + 1) - 1) / 8 + 1 - w
                if least >= below or max_cost < 1 or max_degree < 4:
                    continue
            cost, degree, least_hops = _outline(L, b, k)
            if cost > max_cost or degree > max_degree or goal.weigh(least_hops, cost) >= below:
                continue
            found = goal.weigh(_hops(L, b, k, DEPTHS[goal.metric]), cost)
            if found < below and goal.is_met_by(d4(L, b, k)):
                best, below = BestD4(b, k, found), found
    return best


# A sweep of designs over weights and limits meets the same D4s again and again.
@lru_cache(maxsize=2**14)
def _outline(L: int, b: int, k: int) -> tuple[float, int, float]:
    net = d4(L, b, k)
    return wiring_cost(net), largest_degree(net), _distance_floor(net)


@lru_cache(maxsize=2**14)
def _hops(L: int, b: int, k: int, depth: int | None) -> float:
    return exact_length(d4(L, b, k), depth)


def _distance_floor(net: Network) -> float:
    """A lower bound on d: no hop outruns the longest shortcut, and runs of ring must be walked."""
    L, chains = net.L, np.diff(joints(net)).astype(float)
    to_the_ends = 2 * (chains**2 // 4 * (L - chains)).sum() / (L * (L - 1))
    return max(to_the_ends, L / 4 / shortcut_lengths(net).max(initial=1))
