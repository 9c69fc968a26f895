"""Each node's next hop as the target moves round the ring, kept as a short list of changes.

A node's landmarks are its neighbours (depth 1) or their neighbours (depth 2), each tied to the
first hop that leads there. The landmark nearest the target decides, so the hop can change only
half-way between two landmarks, and where the target is the node itself or a neighbour.
"""

import numpy as np

from lnslib.jit import inlined, kernel

SHORT_LIST = 48  # up to here insertion sort and reading every landmark are fastest
_LOW = 0xFFFFFFFF


@inlined
def _first_from(neighbours: np.ndarray, low: int, high: int, node: int) -> int:
    """The first place in the sorted neighbours[low:high] that holds `node` or more."""
    if node <= neighbours[low]:
        return low
    if node > neighbours[high - 1]:
        return high
    while low < high:
        middle = (low + high) >> 1
        if neighbours[middle] < node:
            low = middle + 1
        else:
            high = middle
    return low


@inlined
def _unrolled(neighbours: np.ndarray, low: int, high: int, place: int, L: int) -> int:
    """The entry at `place`, where one place past either end continues round the ring; plus L."""
    if place < low:
        return np.int64(neighbours[high - 1])
    if place >= high:
        return neighbours[low + place - high] + 2 * L
    return neighbours[place] + L


@inlined
def _rank(u: int, v: int, L: int) -> int:
    """0 for the most clockwise place that a neighbour v can have. Its own inverse in v."""
    rank = u + L // 2 - v
    return rank + L if rank < 0 else rank - L if rank >= L else rank


@kernel
def _sort(marks: np.ndarray, count: int) -> None:
    """Shell sort, which is plain insertion for a short list."""
    gap = 1
    while count > SHORT_LIST and gap * 9 < count:
        gap = 3 * gap + 1
    while gap:
        for i in range(gap, count):
            mark, j = marks[np.uint64(i)], i
            while j >= gap and marks[np.uint64(j - gap)] > mark:
                marks[np.uint64(j)] = marks[np.uint64(j - gap)]
                j -= gap
            marks[np.uint64(j)] = mark
        gap //= 3


@inlined
def _landmarks(
    first: np.ndarray,
    neighbours: np.ndarray,
    u: int,
    depth: int,
    start: int,
    stop: int,
    marks: np.ndarray,
) -> int:
    """Fill `marks` with sorted (position + L, rank of the hop) that enclose the window."""
    L, count = len(first) - 1, 0
    if depth == 1:
        low, high = np.int64(first[u]), np.int64(first[u + 1])
        begin = _first_from(neighbours, low, high, start) - 1
        for place in range(begin, _first_from(neighbours, low, high, stop) + 1):
            x = _unrolled(neighbours, low, high, place, L)
            v = x if x < L else x - L if x < 2 * L else x - 2 * L
            marks[count] = x << 32 | _rank(u, v, L)
            count += 1
        return count
    hub, hub_degree = -1, SHORT_LIST
    for edge in range(first[u], first[u + 1]):
        v = neighbours[edge]
        if first[v + 1] - first[v] > hub_degree:
            hub, hub_degree = v, first[v + 1] - first[v]
    for edge in range(first[u], first[u + 1]):
        v = neighbours[edge]
        if v != hub:
            low, high, rank = np.int64(first[v]), np.int64(first[v + 1]), _rank(u, v, L)
            begin = _first_from(neighbours, low, high, start) - 1
            for place in range(begin, _first_from(neighbours, low, high, stop) + 1):
                marks[count] = _unrolled(neighbours, low, high, place, L) << 32 | rank
                count += 1
    if hub >= 0:
        # Of a hub's long list only the entries beside another landmark or the window's ends matter.
        low, high, rank = np.int64(first[hub]), np.int64(first[hub + 1]), _rank(u, hub, L)
        others = count
        for other in range(others + 2):
            x = (marks[other] >> 32) - L if other < others else start if other == others else stop
            near = _first_from(neighbours, low, high, min(max(x, start), stop))
            for place in range(near - 1, min(near + 1, high) + 1):
                marks[count] = _unrolled(neighbours, low, high, place, L) << 32 | rank
                count += 1
    _sort(marks, count)
    return count


@inlined
def _most_landmarks(first: np.ndarray, neighbours: np.ndarray) -> int:
    """Room for any node's marks: each list runs one past both ends, and a hub adds three a mark."""
    most = 0
    for u in range(len(first) - 1):
        count = 0
        for edge in range(first[u], first[u + 1]):
            count += first[neighbours[edge] + 1] - first[neighbours[edge]] + 2
        most = max(most, count)
    return 4 * most + 8


@kernel
def hop_changes(
    first: np.ndarray, neighbours: np.ndarray, depth: int, start: int, stop: int, room: int
) -> tuple[np.ndarray, np.ndarray, int]:
    """Every node's hop for the target `start`, and its changes up to the target `stop` − 1.

    A change is a row (target − start, node, hop); the target's own hop is itself. The last value
    is the number of nodes done, which is under L if there are more than `room` changes.
    """
    L = len(first) - 1
    opening = np.empty(L, np.int32)
    changes = np.empty((room, 3), np.int32)
    marks = np.empty(_most_landmarks(first, neighbours), np.int64)
    total = 0
    for u in range(L):
        count = _landmarks(first, neighbours, u, depth, start, stop, marks)
        # Rewrite the landmarks in place as (first target + L, rank), a run of one hop as one.
        runs, position, rank = 1, marks[0] >> 32, marks[0] & _LOW
        for place in range(1, count):
            following, its_rank = marks[place] >> 32, marks[place] & _LOW
            if following != position:
                border = (position + following + 1 + (rank < its_rank)) >> 1
                marks[runs] = border << 32 | its_rank
                runs += its_rank != rank
                position, rank = following, its_rank
        marks[runs] = (stop + L) << 32
        high = np.int64(first[u + 1])
        edge = _first_from(neighbours, np.int64(first[u]), high, start)
        target, run, held = start, 0, -1
        while target < stop:
            while (marks[run + 1] >> 32) - L <= target:
                run += 1
            direct = np.int64(neighbours[edge]) if edge < high else stop
            if target <= u < direct:
                direct = u
            if target == direct:
                hop, until = target, target + 1
                edge += target != u
            else:
                hop = _rank(u, marks[run] & _LOW, L)
                until = min(direct, (marks[run + 1] >> 32) - L)
            if target == start:
                opening[u] = hop
            elif hop != held:
                if total == room:
                    return opening, changes[:0], u
                changes[total, 0], changes[total, 1], changes[total, 2] = target - start, u, hop
                total += 1
            target, held = until, hop
    return opening, changes[:total], L
