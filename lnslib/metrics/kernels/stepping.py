"""The navigation rules, followed hop by hop."""

import numpy as np

from lnslib.runtime.jit import inlined, kernel, lean_kernel


@inlined
def _gap(u: int, v: int, L: int) -> int:
    return min(abs(u - v), L - abs(u - v))


@inlined
def _edges(first: np.ndarray, u: int) -> range:
    """Unsigned, which spares each lookup a test for a negative index."""
    return range(np.uint64(first[np.uint64(u)]), np.uint64(first[np.uint64(u + 1)]))


@inlined
def _score(first: np.ndarray, neighbours: np.ndarray, v: int, target: int, depth: int) -> int:
    """How good v looks as the next hop; the least wins."""
    L = len(first) - 1
    if v == target:
        return -1
    best = _gap(v, target, L)
    if depth == 2:
        for edge in _edges(first, v):
            best = min(best, _gap(neighbours[edge], target, L))
    return best


@inlined
def _merit(score: int, u: int, v: int, L: int) -> int:
    offset = v - u
    offset += L if 2 * offset <= -L else -L if 2 * offset > L else 0
    return score * L - offset


@lean_kernel
def next_hop(first: np.ndarray, neighbours: np.ndarray, u: int, target: int, depth: int) -> int:
    best, hop = 2**62, u
    for edge in _edges(first, u):
        v = neighbours[edge]
        merit = _merit(_score(first, neighbours, v, target, depth), u, v, len(first) - 1)
        best, hop = min(merit, best), v if merit < best else hop
    return hop


@lean_kernel
def mean_walk(
    first: np.ndarray,
    neighbours: np.ndarray,
    sources: np.ndarray,
    targets: np.ndarray,
    depth: int,
    most: int,
) -> float:
    """The mean hops between the pairs; infinity as soon as that seems to be over `most`."""
    hops = 0
    for pair in range(len(sources)):
        u = sources[pair]
        while u != targets[pair]:
            u, hops = next_hop(first, neighbours, u, targets[pair], depth), hops + 1
        if hops > most * (pair + 16):
            return np.inf
    return hops / len(sources)


@kernel
def longest_walk(first: np.ndarray, neighbours: np.ndarray, depth: int, targets: int) -> int:
    L, longest = len(first) - 1, 0
    hops, trail = np.empty(L, np.int64), np.empty(L, np.int64)
    for target in range(targets):
        hops.fill(-1)
        hops[target] = 0
        for source in range(L):
            u, passed = source, 0
            while hops[u] < 0:
                trail[passed] = u
                u, passed = next_hop(first, neighbours, u, target, depth), passed + 1
            for place in range(passed):
                hops[trail[place]] = hops[u] + passed - place
            longest = max(longest, hops[source])
    return longest
