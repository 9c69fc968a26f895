"""Breadth-first search from 512 sources at once, a bit a source.

Row u + 1 of a table holds the sources that have reached node u. Nodes are updated in blocks, and a
block is passed over once it is full, or while nothing near it changes. The row operations are
written as LLVM vectors, which every target lowers to whatever instructions it has.

Where some sources lie deeper in the network than others, those can be started earlier, so that all
the waves travel together and each block is busy for fewer levels.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from lnslib.jit import inlined, kernel
from lnslib.network import Network, adjacency

WORDS = 8
SOURCES = 64 * WORDS
BLOCK = 16
_INDEX = ir.IntType(64)
_ROW = ir.VectorType(_INDEX, WORDS)


def searcher(
    net: Network, failed: np.ndarray, staggered: bool = False
) -> Callable[[int, int], tuple[int, int, int]]:
    """A function of a range of sources: their sum of distances, the largest, the pairs reached.

    Staggered starts are for a network without failures, and leave the largest distance unknown.
    """
    alive = np.arange(-(-net.L // BLOCK) * BLOCK) < net.L
    alive[failed] = False
    graph = adjacency(net)
    blocks = _blocks(*graph, alive)
    depths = [_depths(*graph, node) for node in (0, net.L // 2)] if staggered else []

    def search(start: int, stop: int) -> tuple[int, int, int]:
        size = (len(alive) + 2) * WORDS
        memory = np.empty(2 * size + 8, np.uint64)
        skip = -memory.ctypes.data % 64 // 8  # a row that straddles cache lines is slow
        old, new = memory[skip : skip + 2 * size].reshape(2, size)
        delay = np.zeros(stop - start, np.int64)
        if staggered:
            _stagger(depths[0][start:stop], depths[1][start:stop], delay)
        sums, farthest, reached = _search(old, new, alive, *blocks, start, delay)
        return sum(sums.tolist()) - int(delay.sum()) * (net.L - 1), farthest, reached

    return search


def _row(builder: Any, data: Any, word: Any, ahead: int = 0) -> Any:
    """A pointer to the row that lies `ahead` rows past the one that starts at `word`."""
    start = builder.bitcast(builder.gep(data, [word]), _ROW.as_pointer())
    return builder.gep(start, [_INDEX(ahead)])


def _popcount(builder: Any, rows: list[Any]) -> Any:
    def call(name: str, returns: Any, value: Any) -> Any:
        kind, full_name = ir.FunctionType(returns, [_ROW]), f"llvm.{name}.v{WORDS}i64"
        function = cgutils.get_or_insert_function(builder.module, kind, full_name)
        return builder.call(function, [value])

    counts = _ROW(None)
    for bits in rows:
        counts = builder.add(counts, call("ctpop", _ROW, bits))
    return call("vector.reduce.add", _ROW.element, counts)


@intrinsic
def _advance(typing: Any, new: Any, old: Any, row: Any, slots: Any, low: Any, high: Any) -> Any:
    """Take the block at `row` one hop further, and return its number of set bits.

    new[r] = old[r − 1] | old[r] | old[r + 1] | the rows named in r's column of slots[low:high].
    The block stays in registers throughout, and is stored once.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        target, source, named = (
            context.make_array(signature.args[i])(context, builder, arguments[i]).data
            for i in (0, 1, 3)
        )
        start, one = builder.mul(arguments[2], _INDEX(WORDS)), _INDEX(1)
        ring = [
            builder.load(_row(builder, source, start, i), align=8) for i in range(-1, BLOCK + 1)
        ]
        rows = [
            cgutils.alloca_once_value(builder, reduce(builder.or_, ring[i : i + 3]))
            for i in range(BLOCK)
        ]
        with cgutils.for_range_slice(builder, *arguments[4:], one) as (slot, _):
            line = builder.gep(named, [builder.mul(slot, _INDEX(BLOCK))])
            for i, held in enumerate(rows):
                word = builder.zext(builder.load(builder.gep(line, [_INDEX(i)])), _INDEX)
                far = builder.load(_row(builder, source, word), align=8)
                builder.store(builder.or_(builder.load(held), far), held)
        merged = [builder.load(held) for held in rows]
        for i, bits in enumerate(merged):
            builder.store(bits, _row(builder, target, start, i), align=8)
        return _popcount(builder, merged)

    return types.int64(new, old, types.int64, slots, types.int64, types.int64), generate


@intrinsic
def _clear(typing: Any, table: Any, row: Any) -> Any:
    """Empty a row, and return the number of bits that it held."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(table)(context, builder, arguments[0]).data
        pointer = _row(builder, data, builder.mul(arguments[1], _INDEX(WORDS)))
        bits = builder.load(pointer, align=8)
        builder.store(_ROW(None), pointer, align=8)
        return _popcount(builder, [bits])

    return types.int64(table, types.int64), generate


@kernel
def _blocks(first: np.ndarray, neighbours: np.ndarray, alive: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each block: its slots, the blocks that it touches, and its number of live nodes.

    A slot names, for each node of the block, where a neighbour's row starts; neighbours u ± 1 need
    none. Row 0 is always empty, and fills the gaps.
    """
    L, count = len(first) - 1, len(alive) // BLOCK
    first_slot, first_touch = np.zeros(count + 1, np.int64), np.zeros(count + 1, np.uint32)
    live, noted = np.zeros(count, np.int64), np.full(count, -1)
    for block in range(count):
        widest = 0
        for u in range(block * BLOCK, min(L, (block + 1) * BLOCK)):
            live[block] += alive[u]
            widest = max(widest, first[u + 1] - first[u] - (u > 0) - (u < L - 1))
        first_slot[block + 1] = first_slot[block] + widest
    slots = np.zeros((first_slot[count], BLOCK), np.uint32)
    touches = np.empty(len(neighbours) - 2 * L + 3 * count + 3, np.uint32)
    touch = 0
    for block in range(count):
        touches[touch] = noted[block] = block
        touch += 1
        for u in range(block * BLOCK, min(L, (block + 1) * BLOCK)):
            slot = first_slot[block]
            for place in range(first[u], first[u + 1]):
                v = neighbours[place]
                if abs(v - u) != 1:
                    slots[slot, u % BLOCK] = (v + 1) * WORDS
                    slot += 1
                touches[touch] = v // BLOCK
                touch += noted[v // BLOCK] != block
                noted[v // BLOCK] = block
        first_touch[block + 1] = touch
    return first_slot, slots, first_touch, touches, live


@kernel
def _depths(first: np.ndarray, neighbours: np.ndarray, source: int) -> np.ndarray:
    """A plain search from one source."""
    L = len(first) - 1
    depth, queue = np.full(L, L, np.int32), np.empty(L + 1, np.uint32)
    depth[source], queue[0], queued = 0, source, 1
    for place in range(L):
        u = queue[place]
        for edge in range(first[u], first[u + 1]):
            v = queue[queued] = np.uint32(neighbours[edge])
            queued += depth[v] == L
            depth[v] = min(depth[v], depth[u] + 1)
    return depth


@kernel
def _stagger(one: np.ndarray, other: np.ndarray, delay: np.ndarray) -> None:
    """Delay the shallow sources of each batch, if two far nodes agree on which those are."""
    for low in range(0, len(delay), SOURCES):
        high = min(len(delay), low + SOURCES)
        both = one[low:high] + other[low:high]
        if 2 * np.var(one[low:high] - other[low:high]) < np.var(both):
            deepest = both.max()
            for i in range(low, high):
                delay[i] = (deepest - both[i - low]) // 2


@inlined
def _schedule(
    changed: np.ndarray,
    first_touch: np.ndarray,
    touches: np.ndarray,
    missing: np.ndarray,
    due_at: np.ndarray,
    now: int,
    due: np.ndarray,
) -> int:
    """List in `due` the blocks that may change next, and return their number."""
    blocks, work, count = len(missing), 0, 0
    for block in changed:
        work += np.int64(first_touch[block + 1]) - np.int64(first_touch[block])
    everywhere = work > 4 * blocks
    if not everywhere:
        for block in changed:
            for place in range(first_touch[block], first_touch[block + 1]):
                other = touches[place]
                due[count] = other
                count += (due_at[other] != now) & (missing[other] > 0)
                due_at[other] = now
    if everywhere or 16 * count > blocks:  # a long list runs faster in memory order
        count = 0
        for index in range(blocks):
            due[count] = index
            count += (everywhere | (due_at[index] == now)) & (missing[index] > 0)
    return count


@kernel
def _search(
    old: np.ndarray,
    new: np.ndarray,
    alive: np.ndarray,
    first_slot: np.ndarray,
    slots: np.ndarray,
    first_touch: np.ndarray,
    touches: np.ndarray,
    live: np.ndarray,
    start: int,
    delay: np.ndarray,
) -> tuple[np.ndarray, int, int]:
    blocks = len(live)
    sums = np.zeros((len(delay) + SOURCES - 1) // SOURCES, np.int64)
    missing, due_at = np.empty(blocks, np.int64), np.full(blocks, -1)
    due, changed = np.empty(blocks + 1, np.uint32), np.empty(blocks + SOURCES, np.uint32)
    farthest = reached = now = 0
    for batch in range(len(sums)):
        old.fill(0)
        new.fill(0)
        low, own = start + batch * SOURCES, delay[batch * SOURCES : (batch + 1) * SOURCES]
        sources, last_start = alive[low : low + len(own)].sum(), own.max()
        for block in range(blocks):
            missing[block] = live[block] * sources
        changes = level = total = 0
        while changes or level <= last_start:
            for bit in range(len(own) if level <= last_start else 0):
                if own[bit] == level and alive[low + bit]:
                    old[(low + bit + 1) * WORDS + bit // 64] |= np.uint64(1 << bit % 64)
                    missing[(low + bit) // BLOCK] -= 1
                    changed[changes] = (low + bit) // BLOCK
                    changes += changes == 0 or changed[changes] != changed[changes - 1]
            level += 1
            now += 1
            count = _schedule(changed[:changes], first_touch, touches, missing, due_at, now, due)
            changes = found = 0
            for place in range(count):
                current = due[place]
                row = np.int64(current) * BLOCK + 1
                held = _advance(new, old, row, slots, first_slot[current], first_slot[current + 1])
                if live[current] < BLOCK:
                    for node in range(row, row + BLOCK):
                        if not alive[node - 1]:
                            held -= _clear(new, node)
                left = live[current] * sources - held
                found += missing[current] - left
                changed[changes] = current
                changes += left != missing[current]
                missing[current] = left
            # A full block is left stale in one table: its neighbours are full before they read it.
            old, new = new, old
            total += level * found
            reached += found
        sums[batch] = total
        farthest = max(farthest, level - 1)
    return sums, farthest, reached
