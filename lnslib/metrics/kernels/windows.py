"""Cut the targets into windows whose changes of hop fit in memory, and share them among threads."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from lnslib import checks
from lnslib.metrics.kernels.hops import hop_changes
from lnslib.runtime.progress import progress_bar
from lnslib.runtime.threads import run_threads, shares, thread_count

T = TypeVar("T")
Windows = Iterator[tuple[np.ndarray, int]]
"""Runs of targets, each as the changes of hop within it and its number of targets."""

LEAST_ROOM = 2**22  # changes of hop held at once, if the network itself is smaller than this
LEAST_SHARE = 16384  # targets worth a thread
# Each thread lists every node's hop for itself, so more cost memory and gain little.
MOST_THREADS = 4


def over_targets(
    work: Callable[[Windows], T], first: np.ndarray, neighbours: np.ndarray, depth: int, count: int
) -> list[T]:
    """Share the first `count` targets among threads, and call `work` once in each."""
    depth, L = checks.integer("depth", depth, 1, 2), len(first) - 1
    enough = 2 * int((np.diff(first).astype(np.int64) ** 2).sum())  # spare room costs page faults
    room = min(L**2, min(enough, max(LEAST_ROOM, len(neighbours))) + L)

    def windows(start: int, stop: int) -> Windows:
        width = stop - start
        while start < stop:
            end = min(stop, start + width)
            changes, done = hop_changes(first, neighbours, depth, start, end, room)
            if done == L:
                yield changes, end - start
                advance(end - start)
                start = end
            else:  # a narrower window keeps memory linear in the network's size
                width = max(1, int((end - start) * 0.9 * max(done / L, 0.1)))

    parts = shares(0, count, LEAST_SHARE, min(MOST_THREADS, thread_count()))
    with progress_bar("routes", count) as advance:
        return run_threads(work, [(windows(*part),) for part in parts], "routes")
