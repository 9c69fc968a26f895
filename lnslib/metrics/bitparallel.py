"""Breadth-first search from 512 sources at once, a bit a source.

Row u + 1 of a table holds the sources that have reached node u. Nodes are updated in blocks, and a
block is passed over once it is full, or while nothing near it changes. The row operations are
written as LLVM vectors, which every target lowers to whatever instructions it has.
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


def searcher(net: Network, failed: np.ndarray) -> Callable[[int, int], tuple[int, int, int]]:
    """A function of a range of sources: their sum of distances, the largest, the pairs reached."""
    alive = np.arange(-(-net.L // BLOCK) * BLOCK) < net.L
    alive[failed] = False
    blocks = _blocks(*adjacency(net), alive)

    def search(start: int, stop: int) -> tuple[int, int, int]:
        size = (len(alive) + 2) * WORDS
        memory = np.empty(2 * size + 8, np.uint64)
        skip = -memory.ctypes.data % 64 // 8  # a row that straddles cache lines is slow
        old, new = memory[skip : skip + 2 * size].reshape(2, size)
        sums, farthest, reached = _search(old, new, alive, *blocks, start, stop)
        return sum(sums.tolist()), farthest, reached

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
    stop: int,
) -> tuple[np.ndarray, int, int]:
    blocks = len(live)
    sums = np.zeros((stop - start + SOURCES - 1) // SOURCES, np.int64)
    missing, due_at = np.empty(blocks, np.int64), np.full(blocks, -1)
    due, changed = np.empty(blocks + 1, np.uint32), np.empty(blocks + 1, np.uint32)
    farthest = reached = now = 0
    for batch in range(len(sums)):
        old.fill(0)
        new.fill(0)
        low = start + batch * SOURCES
        high = min(stop, low + SOURCES)
        sources = changes = level = total = 0
        for u in range(low, high):
            old[(u + 1) * WORDS + sources // 64] = np.int64(alive[u]) << sources % 64
            sources += alive[u]
        for block in range(blocks):
            missing[block] = live[block] * sources
        for u in range(low, high):
            missing[u // BLOCK] -= alive[u]
        for block in range(low // BLOCK, (high - 1) // BLOCK + 1):
            changed[changes] = block
            changes += 1
        while changes:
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
