"""Distances on a sparse network, from its skeleton.

The joints are node 0 and the ends of shortcuts; a run of ring between two joints is a chain.
Distances are relaxed between joints only, from 64 of them at once. A chain of length n whose ends
are p and q away from a source behaves as an arc of a cycle of length S = p + q + n, and over all
chains the source's distances add up to Σ⌊S²/4⌋ − Σp².
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from lnslib.jit import kernel
from lnslib.network import Network

LANES = 64


def joints(net: Network) -> np.ndarray:
    """The joints in order, then L, which stands for node 0 again."""
    is_joint = np.zeros(net.L + 1, bool)
    is_joint[net.shortcuts] = is_joint[0] = is_joint[net.L] = True
    return np.flatnonzero(is_joint)


def searcher(net: Network, position: np.ndarray) -> Callable[[int, int], tuple[int, int, int]]:
    """A function of a range of sources: their sum of distances, the largest, the pairs reached."""
    count = len(position) - 1
    index = np.empty(net.L + 1, np.uint32)
    index[position] = np.arange(count + 1)
    chain = np.diff(position).astype(np.uint32)
    edges = _edges(chain, index[net.shortcuts])

    def search(start: int, stop: int) -> tuple[int, int, int]:
        # No offer exceeds 2L, and narrower lanes are twice as fast.
        memory = np.empty((count + 2) * LANES, np.uint16 if 2 * net.L < 2**16 else np.uint32)
        table = memory[-memory.ctypes.data % 64 // memory.itemsize :][: (count + 1) * LANES]
        low, high = np.searchsorted(position, [start + 1, stop]).tolist()
        upper, lower, farthest = _search(table, position, chain, edges, low - 1, high, start, stop)
        return (upper << 32) + lower, farthest, (stop - start) * (net.L - 1)

    return search


@intrinsic
def _relax(typing: Any, table: Any, u: Any, v: Any, length: Any) -> Any:
    """table[u] = min(table[u], table[v] + length), lane by lane; true if any lane fell."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(table)(context, builder, arguments[0]).data
        row_type = ir.VectorType(ir.IntType(table.dtype.bitwidth), LANES)
        rows = builder.bitcast(data, row_type.as_pointer())
        target, source = (builder.gep(rows, [row]) for row in arguments[1:3])
        step = builder.insert_element(row_type(None), arguments[3], ir.IntType(32)(0))
        steps = builder.shuffle_vector(step, step, ir.VectorType(ir.IntType(32), LANES)(None))
        held = builder.load(target, align=2)
        offered = builder.add(builder.load(source, align=2), steps)
        falls = builder.icmp_unsigned("<", offered, held)
        builder.store(builder.select(falls, offered, held), target, align=2)
        mask = builder.bitcast(falls, ir.IntType(LANES))
        return builder.icmp_unsigned("!=", mask, mask.type(0))

    return types.boolean(table, types.int64, types.int64, table.dtype), generate


@kernel
def _edges(chain: np.ndarray, links: np.ndarray) -> np.ndarray:
    """Chains and shortcuts as rows (u, v, length) with u < v, in order of u."""
    edges = np.empty((len(chain) + len(links) + 1, 3), np.uint32)
    edges[0, 0], edges[0, 1], edges[0, 2] = 0, len(chain), 0  # the last joint is the first again
    row, link = 1, 0
    for joint in range(len(chain)):
        edges[row, 0], edges[row, 1], edges[row, 2] = joint, joint + 1, chain[joint]
        row += 1
        while link < len(links) and links[link, 0] == joint:
            edges[row, 0], edges[row, 1], edges[row, 2] = joint, links[link, 1], 1
            row, link = row + 1, link + 1
    return edges


@kernel
def _settle(table: np.ndarray, edges: np.ndarray) -> None:
    """Sweep up and down the ring until no distance falls: one sweep for each turn a path makes."""
    fell = True
    while fell:
        for edge in range(len(edges)):
            _relax(table, edges[edge, 1], edges[edge, 0], edges[edge, 2])
        fell = False
        for back in range(len(edges)):
            row = np.uint64(len(edges) - 1 - back)
            fell |= _relax(table, edges[row, 0], edges[row, 1], edges[row, 2])


@kernel
def _from_source(
    left: np.ndarray,
    right: np.ndarray,
    chain: np.ndarray,
    own: int,
    offset: int,
    away: np.ndarray,
) -> tuple[int, int]:
    """Sum and maximum of the distances from the node `offset` along the chain `own`."""
    # The casts keep the arithmetic in 32-bit lanes; Numba would widen every step to 64.
    narrow, wide = np.uint32, np.uint64
    length = chain[own]
    behind, ahead = narrow(offset), narrow(length - offset)
    for joint in range(len(away)):
        away[joint] = min(narrow(left[joint] + behind), narrow(right[joint] + ahead))
    # The source cuts its own chain in two, so that chain is taken out of the loop's result.
    rear, front = np.int64(away[own]) + offset, np.int64(away[own + 1]) + np.int64(ahead)
    whole = np.int64(away[own]) + np.int64(away[own + 1]) + np.int64(length)
    cycles, squares, longest = wide(0), wide(0), narrow(0)
    for joint in range(len(chain)):
        p = away[joint]
        cycle = narrow(p + away[joint + 1] + chain[joint])
        cycles += wide(cycle) * wide(cycle) >> wide(2)
        squares += wide(p) * wide(p)
        longest = max(longest, narrow(0) if narrow(joint) == narrow(own) else cycle)
    total = np.int64(cycles - squares) + rear**2 // 4 + front**2 // 4 - whole**2 // 4
    return total, max(np.int64(longest), rear, front) // 2


@kernel
def _search(
    table: np.ndarray,
    position: np.ndarray,
    chain: np.ndarray,
    edges: np.ndarray,
    first_chain: int,
    last_chain: int,
    start: int,
    stop: int,
) -> tuple[int, int, int]:
    """The sum, which may pass 64 bits, comes back as its upper and lower part."""
    size = len(position)
    left, right = np.empty(size, np.uint32), np.empty(size, np.uint32)
    away = np.empty(size, np.uint32)
    upper = lower = farthest = 0
    for low in range(first_chain, last_chain, LANES - 1):
        lanes = min(LANES, last_chain - low + 1)
        table.fill(position[size - 1])
        for lane in range(lanes):
            table[(low + lane) * LANES + lane] = 0
        _settle(table, edges)
        for lane in range(lanes):
            left, right = right, left
            for joint in range(size):
                right[joint] = table[np.uint64(joint * LANES + lane)]
            if lane == 0:
                continue
            own = low + lane - 1
            for node in range(max(start, position[own]), min(stop, position[own + 1])):
                total, longest = _from_source(left, right, chain, own, node - position[own], away)
                upper += total >> 32
                lower += total & 0xFFFFFFFF
                farthest = max(farthest, longest)
    return upper, lower, farthest
