"""Rotations and reflections that map a network onto itself, checked on its edges."""

import numpy as np

from lnslib.jit import kernel
from lnslib.metrics.cost import shortcut_lengths
from lnslib.network import Network

MIRRORS_TRIED = 16  # missing a symmetry costs time only, and so does looking for one


def rotation_period(net: Network) -> int:
    """The least turn that leaves the network as it is; L if there is none."""
    return int(_period(net.L, net.shortcuts))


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
    """A c below `period` such that u → c − u is a symmetry."""
    lengths = shortcut_lengths(net)
    longest = net.shortcuts[lengths == lengths.max()]
    for image in longest[: MIRRORS_TRIED // 2].ravel():
        axis = int(longest[0, 0] + image) % period
        if _maps_onto_itself(net.L, net.shortcuts, -1, axis):
            return axis
    return None


@kernel
def _maps_onto_itself(L: int, shortcuts: np.ndarray, sign: int, shift: int) -> bool:
    count = len(shortcuts)
    for row in range(count):
        x, y = (sign * shortcuts[row, 0] + shift) % L, (sign * shortcuts[row, 1] + shift) % L
        key = min(x, y) * L + max(x, y)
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


@kernel
def _period(L: int, shortcuts: np.ndarray) -> int:
    period, rest, prime = L, L, 2
    while rest > 1:
        if prime * prime > rest:
            prime = rest
        if rest % prime:
            prime += 1
            continue
        rest //= prime
        if _maps_onto_itself(L, shortcuts, 1, period // prime):
            period //= prime
    return period
