"""Slow, literal versions of the metrics, against which the tests and the book check the kernels."""

import numpy as np

from lnslib.network import Network


def ring_distance(u: int, v: int, L: int) -> int:
    return min((u - v) % L, (v - u) % L)


def neighbour_sets(net: Network) -> list[set[int]]:
    around = [{(u - 1) % net.L, (u + 1) % net.L} for u in range(net.L)]
    for u, v in net.shortcuts.tolist():
        around[u].add(v)
        around[v].add(u)
    return around


def distances_from(around: list[set[int]], source: int) -> dict[int, int]:
    distance, queue = {source: 0}, [source]
    for u in queue:
        for v in [v for v in around[u] if v not in distance]:
            distance[v] = distance[u] + 1
            queue.append(v)
    return distance


def circulant_diameter(size: int, steps: list[int]) -> int:
    """For a circulant that need not hold the ring, and so is no Network."""
    around = [{(u + way * step) % size for step in steps for way in (1, -1)} for u in range(size)]
    distance = distances_from(around, 0)
    return max(distance[u] for u in range(size))


def navigation_total(net: Network, depth: int) -> int:
    """Σℓ from every node's hop to every target, in array form so that L = 10⁴ is within reach."""
    L, around = net.L, neighbour_sets(net)
    width = max(map(len, around))
    # Each column of the table lists a node's neighbours, most clockwise first, padded with repeats.
    rows = [sorted(near, key=lambda v: (u + L // 2 - v) % L) for u, near in enumerate(around)]
    table = np.array([row + row[-1:] * (width - len(row)) for row in rows]).T.copy()
    nodes, total = np.arange(L), 0
    for target in range(L):
        score = np.minimum((nodes - target) % L, (target - nodes) % L)
        if depth == 2:
            score = score[table].min(axis=0)
        score[target] = -1
        hop = table[0]
        for other in table[1:]:
            hop = np.where(score[other] < score[hop], other, hop)
        hop[target] = target
        # Double the length of each node's stride until all arrive.
        length = (nodes != target).astype(int)
        while (hop != target).any():
            length, hop = length + length[hop], hop[hop]
        total += int(length.sum())
    return total
