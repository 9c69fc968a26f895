"""How kernels are compiled and spread over threads.

A kernel calls only kernels of its own file, because Numba's disk cache notices edits to no other.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numba

T = TypeVar("T")


def kernel(function: Callable[..., Any]) -> Any:
    """Compile `function` to run without the GIL, cached on disk where that is possible."""
    options = {"nogil": True, "error_model": "numpy"}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no writable cache folder
        return numba.njit(**options)(function)
    if cache := getattr(compiled, "_cache", None):
        _make_optional(cache)
    return compiled


def _make_optional(cache: Any) -> None:
    """Numba lets a damaged cache file or a full disk fail the call; compile afresh instead."""
    load, save = cache.load_overload, cache.save_overload

    def tolerant(action: Callable[..., Any]) -> Callable[..., Any]:
        def attempt(*arguments: Any) -> Any:
            try:
                return action(*arguments)
            except Exception:
                return None

        return attempt

    cache.load_overload, cache.save_overload = tolerant(load), tolerant(save)


def inlined(function: Callable[..., Any]) -> Any:
    """A helper compiled into the kernels that call it."""
    return numba.njit(inline="always", error_model="numpy")(function)


def thread_count() -> int:
    """Threads for one network: every core, or what Numba was told."""
    return int(numba.get_num_threads())


def shares(start: int, stop: int, least: int, parts: int) -> list[tuple[int, int]]:
    """Cut a range into at most `parts` pieces whose sizes are multiples of `least`."""
    size = least * max(1, -((start - stop) // (least * parts)))
    return [(first, min(first + size, stop)) for first in range(start, stop, size)]


def run_threads(function: Callable[..., T], jobs: Sequence[tuple[Any, ...]]) -> list[T]:
    """Call `function` on each tuple of arguments; the results keep the order of `jobs`."""
    threads = min(thread_count(), len(jobs))
    if threads <= 1:
        return [function(*job) for job in jobs]
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(lambda job: function(*job), jobs))
