"""How one network's work is spread over threads."""

import threading
from collections.abc import Callable, Generator, Sequence
from queue import SimpleQueue
from typing import Any, TypeVar

import numba

from lnslib.runtime.progress import progress_bar

T = TypeVar("T")

_limit = threading.local()


def thread_count() -> int:
    """Threads for one network: every core, or what Numba was told, or this thread's own limit."""
    if count := getattr(_limit, "count", None):
        return int(count)
    try:
        numba.threading_layer()
    except ValueError:
        # Asking Numba would start its threads, and that fixes multiprocessing's start method.
        return int(numba.config.NUMBA_NUM_THREADS)
    return int(numba.get_num_threads())


def limit_threads(count: int) -> None:
    """For calls made from this thread."""
    _limit.count = min(count, numba.config.NUMBA_NUM_THREADS)


def shares(start: int, stop: int, least: int, parts: int) -> list[tuple[int, int]]:
    """Cut a range into at most `parts` pieces whose sizes are multiples of `least`."""
    size = least * max(1, -((start - stop) // (least * parts)))
    return [(first, min(first + size, stop)) for first in range(start, stop, size)]


def run_threads(function: Callable[..., T], jobs: Sequence[tuple[Any, ...]], label: str) -> list[T]:
    """Call `function` on each tuple of arguments; the results keep the order of `jobs`."""
    if len(jobs) == 1:
        return [function(*jobs[0])]
    threads = min(thread_count(), len(jobs))
    with progress_bar(label, len(jobs)) as advance:

        def run(job: tuple[Any, ...]) -> T:
            result = function(*job)
            advance(1)
            return result

        if threads <= 1 and threading.current_thread() is not threading.main_thread():
            return list(map(run, jobs))
        return _awaited(run, jobs, threads)


def interruptibly(is_long: bool, function: Callable[..., T], *arguments: Any) -> T:
    """Call a kernel so that Ctrl-C need not wait for it."""
    if not is_long:
        return function(*arguments)
    return _awaited(lambda job: function(*job), [arguments], 1)[0]


def _awaited(run: Callable[[Any], T], jobs: Sequence[Any], threads: int) -> list[T]:
    results = dict(as_finished(run, jobs, threads))
    return [results[number] for number in range(len(jobs))]


def as_finished(
    run: Callable[[Any], T], jobs: Sequence[Any], threads: int
) -> Generator[tuple[int, T], None, None]:
    """Each job's number and result. On daemons, since after Ctrl-C Python would wait for a pool."""
    waiting = list(enumerate(jobs))
    turns, finished = iter(waiting), SimpleQueue[Any]()

    def work() -> None:
        for number, job in turns:
            try:
                finished.put((number, run(job)))
            except BaseException as error:
                finished.put(error)

    try:
        for _ in range(min(threads, len(jobs))):
            threading.Thread(target=work, daemon=True).start()
        for _ in jobs:
            if isinstance(outcome := finished.get(), BaseException):
                raise outcome
            yield outcome
    finally:
        waiting.clear()
