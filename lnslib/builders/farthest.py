"""D1, which keeps joining the two nodes that are farthest apart."""

import numpy as np

from lnslib import checks
from lnslib.jit import kernel
from lnslib.network import Network
from lnslib.progress import progress_bar

MAX_D1_NODES = 50_000  # the table of distances then takes 5 GB


def d1(L: int, t: int) -> Network:
    """Join the farthest pair, t times. Ties go to the least ring distance, then the least (i, j).

    Holds all distances, 2 L² bytes, so L is limited to 50,000.
    """
    return Network(L, d1_order(L, t))


def d1_order(L: int, t: int) -> np.ndarray:
    """D1's shortcuts in the order added, so that each prefix is a smaller D1."""
    L = checks.integer("L", L, 3, MAX_D1_NODES, "d1 holds all L² distances")
    shortcuts = np.empty((checks.shortcut_count(t, L), 2), np.int64)
    offsets = np.arange(1 - L, L)
    around = np.minimum(abs(offsets), L - abs(offsets)).astype(np.uint16)
    distance = np.lib.stride_tricks.sliding_window_view(around, L)[::-1].copy()
    count = 0
    with progress_bar("d1", len(shortcuts)) as advance:
        while count < len(shortcuts):
            # Distances only fall, so one sorted list serves until the diameter does.
            eccentricity = distance.max(axis=1)
            diameter = int(eccentricity.max())
            pairs = _pairs_at(distance, np.flatnonzero(eccentricity == diameter), diameter)
            pairs.sort()
            for batch in np.array_split(pairs, min(len(pairs), 32)):
                added = _join_in_turn(distance, batch, diameter, shortcuts, count) - count
                count += added
                advance(added)
    return shortcuts


@kernel
def _pairs_at(distance: np.ndarray, rows: np.ndarray, diameter: int) -> np.ndarray:
    """The farthest pairs, packed so that they sort by (ring distance, i, j)."""
    L = len(distance)
    count = 0
    for i in rows:
        for j in range(i + 1, L):
            count += distance[i, j] == diameter
    pairs = np.empty(count, np.int64)
    for i in rows:
        for j in range(i + 1, L):
            if distance[i, j] == diameter:
                count -= 1
                pairs[count] = (min(j - i, L - j + i) * L + i) * L + j
    return pairs


@kernel
def _join_in_turn(
    distance: np.ndarray, pairs: np.ndarray, diameter: int, shortcuts: np.ndarray, count: int
) -> int:
    L = len(distance)
    for pair in pairs:
        a, b = pair // L % L, pair % L
        if count < len(shortcuts) and distance[a, b] == diameter:
            shortcuts[count, 0], shortcuts[count, 1] = a, b
            count += 1
            from_a, from_b = distance[a].copy(), distance[b].copy()
            _shorten(distance, from_a, from_b, diameter)
            _shorten(distance, from_b, from_a, diameter)
    return count


@kernel
def _shorten(distance: np.ndarray, from_a: np.ndarray, from_b: np.ndarray, diameter: int) -> None:
    """Update the paths that cross the new shortcut from a to b. Only ends near both can gain."""
    L = len(distance)
    # Sort b's side by its distance from b, by counting.
    ends, near_b = np.zeros(diameter + 2, np.int64), np.empty(L, np.uint32)
    for j in range(L):
        ends[from_b[j] + 1] += from_b[j] + 1 < from_a[j]
    for level in range(diameter + 1):
        ends[level + 1] += ends[level]
    for j in range(L):
        if from_b[j] + 1 < from_a[j]:
            near_b[ends[from_b[j]]] = j
            ends[from_b[j]] += 1
    for i in range(L):
        if from_a[i] + 1 < from_b[i]:
            row, to_b = distance[i], np.int64(from_a[i]) + 1
            reach = ends[diameter - 1 - to_b]
            if 16 * reach > L:  # the whole row, on vector instructions, is then the faster
                for j in range(L):
                    row[j] = min(row[j], np.uint16(to_b + from_b[j]))
            else:
                for node in near_b[:reach]:
                    row[node] = min(row[node], to_b + from_b[node])
