"""Explain and shorten the wait while a command's kernels are first compiled."""

import gc
import multiprocessing
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event

import lnslib as lns
from lnslib.metrics.hops import NARROW

NOTICE = "Compiling the kernels for this processor. It takes a few seconds, and only once."


class FirstRun(event.Listener):
    is_compiling = False

    def on_start(self, _: Any) -> None:
        if not self.is_compiling:
            self.is_compiling = True
            gc.set_threshold(10**5)  # the compiler makes many objects, and frees few
            print(NOTICE, file=sys.stderr, flush=True)

    def on_end(self, _: Any) -> None:
        pass

    def compile_metrics(self, L: int) -> None:
        """Have a second process put the kernels of routes on disk, while we compile the others."""
        if self.is_compiling and sys.platform == "linux" and threading.active_count() == 1:
            ring, forking = lns.ring(min(L, NARROW)), multiprocessing.get_context("fork")
            helper = forking.Process(target=lns.navigation_length, args=[ring], daemon=True)
            helper.start()
            lns.diameter(lns.circulant(9, [3]))
            helper.join()


@contextmanager
def watching() -> Iterator[FirstRun]:
    thresholds, first_run = gc.get_threshold(), FirstRun()
    try:
        with event.install_listener("numba:compile", first_run):
            yield first_run
    finally:
        gc.set_threshold(*thresholds)
