"""Sum the route lengths for a window of targets, without a tree for each.

For one target the next hops form a tree. Over a narrow window most nodes keep their hop, and each
such node can be folded into the first node ahead that does not. So split the window in four, fold,
and repeat on the smaller tree. Each change of hop is handled once a level, whatever the depth of
the trees.
"""

import numpy as np

from lnslib.jit import inlined, kernel

SPLIT = 4
# The columns of a level's nodes and of its changes. Node 0 stands for "arrived".
HOP, LENGTH, WEIGHT, NODE = 0, 1, 2, 2
_OPEN = 0xFFFFFFFF


@inlined
def _set_hop(table: np.ndarray, row: int, node: int, hop: int) -> None:
    table[row, HOP] = 0 if hop == node else hop + 1
    table[row, LENGTH] = hop != node


@kernel
def _fold(
    nodes: np.ndarray,
    changes: np.ndarray,
    kept_nodes: np.ndarray,
    kept_changes: np.ndarray,
    anchor: np.ndarray,
    steps: np.ndarray,
    trail: np.ndarray,
) -> tuple[int, int]:
    """Keep the nodes that `changes` name. Return their number and the length folded away."""
    for v in range(len(nodes)):
        anchor[v], steps[v] = _OPEN, 0
    anchor[0] = kept_nodes[0, WEIGHT] = 0
    kept = 1
    for change in range(len(changes)):
        node = changes[change, NODE]
        if anchor[node] == _OPEN:
            anchor[node] = kept
            kept_nodes[kept, HOP], kept_nodes[kept, WEIGHT] = node, 0
            kept += 1
    folded = 0
    for v in range(1, len(nodes)):
        if anchor[v] == _OPEN:
            ahead, passed = nodes[v, HOP], 0
            while anchor[ahead] == _OPEN:
                trail[np.uint64(passed)] = ahead
                ahead, passed = nodes[ahead, HOP], passed + 1
            end, length = anchor[ahead], np.int64(steps[ahead])
            for back in range(passed - 1, -1, -1):
                node = trail[np.uint64(back)]
                length += nodes[node, LENGTH]
                anchor[node], steps[node] = end, length
            anchor[v], steps[v] = end, length + nodes[v, LENGTH]
        kept_nodes[anchor[v], WEIGHT] += nodes[v, WEIGHT]
        folded += np.int64(nodes[v, WEIGHT]) * np.int64(steps[v])
    for v in range(1, kept):
        node = kept_nodes[v, HOP]
        kept_nodes[v, HOP] = anchor[nodes[node, HOP]]
        kept_nodes[v, LENGTH] = nodes[node, LENGTH] + steps[nodes[node, HOP]]
    for change in range(len(changes)):
        hop = changes[change, HOP]
        kept_changes[change, HOP] = anchor[hop]
        kept_changes[change, LENGTH] = changes[change, LENGTH] + steps[hop]
        kept_changes[change, NODE] = anchor[changes[change, NODE]]
    return kept, folded


@kernel
def route_total(opening: np.ndarray, listed: np.ndarray, width: int) -> tuple[int, int]:
    """The upper and lower part of the sum, given what `hop_changes` found for `width` targets."""
    L = len(opening)
    # Changes are stored by target; those for target t are first[t] to first[t + 1].
    first = np.zeros(width + 2, np.int64)
    for change in range(len(listed)):
        first[listed[change, 0] + 2] += 1
    for target in range(width):
        first[target + 2] += first[target + 1]

    levels = 2
    while SPLIT ** (levels - 1) < width:
        levels += 1
    span = np.empty(levels, np.int64)
    node_base, change_base = np.zeros(levels + 1, np.int64), np.zeros(levels + 1, np.int64)
    for level in range(levels):
        span[level], most = SPLIT ** (levels - 1 - level), 0
        for low in range(0, width, span[level]):
            most = max(most, first[min(low + span[level], width) + 1] - first[low + 2])
        node_base[level + 1] = node_base[level] + 1 + (min(most, L) if level else L)
        change_base[level + 1] = change_base[level] + most
    nodes = np.empty((node_base[levels], 3), np.uint32)
    changes = np.empty((change_base[levels], 3), np.uint32)
    for u in range(L):
        _set_hop(nodes, u + 1, u, opening[u])
        nodes[u + 1, WEIGHT] = 1
    for change in range(len(listed)):
        target, u = listed[change, 0], listed[change, 1]
        _set_hop(changes, first[target + 1], u, listed[change, 2])
        changes[first[target + 1], NODE] = u + 1
        first[target + 1] += 1

    size, folded = np.full(levels, L + 1), np.zeros(levels, np.int64)
    applied, shift = np.zeros(levels, np.int64), np.zeros(levels, np.int64)
    anchor, steps = np.empty(L + 1, np.uint32), np.empty(L + 1, np.uint32)
    trail = np.empty(L, np.uint32)
    upper = lower = 0
    for target in range(width):
        for level in range(1, levels):
            if target & (span[level] - 1):
                continue
            above = level - 1
            tree = nodes[node_base[above] : node_base[above] + size[above]]
            low, high = first[target + 1], first[min(target + span[level], width)]
            for change in range(applied[above] + shift[above], low + shift[above]):
                node = changes[change, NODE]
                tree[node, HOP], tree[node, LENGTH] = changes[change, HOP], changes[change, LENGTH]
            applied[above] = applied[level] = low
            shift[level] = change_base[level] - low
            size[level], length = _fold(
                tree,
                changes[low + shift[above] : high + shift[above]],
                nodes[node_base[level] :],
                changes[change_base[level] :],
                anchor,
                steps,
                trail,
            )
            folded[level] = folded[above] + length
        upper += folded[levels - 1] >> 32
        lower += folded[levels - 1] & 0xFFFFFFFF
    return upper, lower
