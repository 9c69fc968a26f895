"""Rotations and reflections that map a network onto itself, checked on its edges."""

import math
from functools import lru_cache

import numpy as np

from lnslib.metrics.cost import shortcut_lengths
from lnslib.network import Network
from lnslib.runtime.jit import lean_kernel

MIRRORS_TRIED = 16  # missing a symmetry costs time only, and so does looking for one


def rotation_period(net: Network) -> int:
    """The least turn that leaves the network as it is; L if there is none."""
    period = net.L
    for prime in _prime_factors(net.L):
        if _maps_onto_itself(net.L, net.shortcuts, period, 1, period // prime):
            period //= prime
    return period


def distinct_sources(net: Network) -> list[tuple[int, int, int]]:
    """Ranges (start, stop, copies) of nodes that stand for all nodes, each `copies` times."""
    period = rotation_period(net)
    copies = net.L // period
    axis = _mirror(net, period) if period > 2 else None
    if axis is None:
        return [(0, period, copies)]
    on_axis = [(x // 2, x // 2 + 1, copies) for x in (axis, axis + period) if x % 2 == 0]
    return [(axis // 2 + 1, (axis + period + 1) // 2, 2 * copies), *on_axis]


def _mirror(net: Network, period: int) -> int | None:
    """A c below `period` such that u → c − u is a symmetry. It nearly halves the time for D2."""
    lengths = shortcut_lengths(net)
    longest = net.shortcuts[lengths == lengths.max()]
    for image in longest[: MIRRORS_TRIED // 2].ravel():
        axis = int(longest[0, 0] + image) % period
        if _maps_onto_itself(net.L, net.shortcuts, period, -1, axis):
            return axis
    return None


@lean_kernel
def _maps_onto_itself(L: int, shortcuts: np.ndarray, period: int, sign: int, shift: int) -> bool:
    """Under u → sign·u + shift. The shortcuts that start in the first known `period` stand for all."""
    count, low = len(shortcuts), 0
    for row in range(count):
        if shortcuts[row, 0] >= period:
            break
        x, y = (sign * shortcuts[row, 0] + shift) % L, (sign * shortcuts[row, 1] + shift) % L
        key = min(x, y) * L + max(x, y)
        low = min(low + 1, count - 1)
        if shortcuts[low, 0] * L + shortcuts[low, 1] == key:  # a turn keeps most rows in order
            continue
        low, high = 0, count - 1
        while low < high:
            middle = (low + high) // 2
            if shortcuts[middle, 0] * L + shortcuts[middle, 1] < key:
                low = middle + 1
            else:
                high = middle
        if shortcuts[low, 0] * L + shortcuts[low, 1] != key:
            return False
    return True


@lean_kernel
def add_rotations(
    first: np.ndarray, neighbours: np.ndarray, period: int, loads: np.ndarray, sums: np.ndarray
) -> None:
    """Give each link the sum over its images. A node's links match its images' in clockwise order."""
    for summing in (True, False):
        for turn in range(0, len(first) - 1, period):
            for image in range(period):
                u = turn + image
                edge = first[u]
                while edge < first[u + 1] and neighbours[edge] < u:
                    edge += 1
                for slot in range(first[image], first[image + 1]):
                    edge = edge if edge < first[u + 1] else first[u]
                    if summing:
                        sums[slot] += loads[edge]
                    else:
                        loads[edge] = sums[slot]
                    edge += 1


@lru_cache(maxsize=64)
def _prime_factors(number: int) -> list[int]:
    factors = []
    for factor in range(2, math.isqrt(number) + 1):
        while number % factor == 0:
            factors.append(factor)
            number //= factor
    return [*factors, number] if number > 1 else factors
