"""Today's library timed against that of an earlier release. The book shows no such table."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import lnslib
from lnsbook.pages.page import Page

_STOPWATCH = """
import json, sys, time
import lnslib as lns
for line in sys.stdin:
    call, net = json.loads(line)
    net = eval(net)
    began = time.perf_counter()
    value = eval(call)
    seconds = time.perf_counter() - began
    value = lns.navigation_length(value, 2) if isinstance(value, lns.Network) else value
    print(json.dumps([seconds, value]), flush=True)
"""
ROOT = Path(lnslib.__file__).parents[1]


@contextmanager
def stopwatch(source: Path, threads: int) -> Iterator[Callable[[str, str], tuple[float, float]]]:
    """A process with the lnslib in `source`. It times a call on a `net`, and returns its value too."""
    command, environment = [sys.executable, "-c", _STOPWATCH], {"NUMBA_NUM_THREADS": str(threads)}
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=source, env=os.environ | environment, **pipes) as process:
        assert process.stdin and process.stdout
        orders, answers = process.stdin, process.stdout

        def timed(call: str, net: str) -> tuple[float, float]:
            print(json.dumps([call, net]), file=orders, flush=True)
            seconds, value = json.loads(answers.readline())
            return seconds, value

        yield timed


def check_out(commit: str, folder: Path) -> bool:
    """Put the lnslib of a commit in `folder`. False outside a clone that has it."""
    archive = subprocess.run(["git", "archive", commit, "lnslib"], cwd=ROOT, capture_output=True)
    if not archive.returncode:
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return not archive.returncode


def against_release(page: Page, baseline: str, L: int, rounds: int, large: bool) -> None:
    hubs = f"lns.s2({L}, {3 * L}, {28 * L // 10}, 1.6)"
    sparse_to_dense = [
        f"lns.s1m({L}, {L // 10}, 1)",
        f"lns.s1m({L}, {L}, 1)",
        f"lns.ring_matchings({L}, 2)",
        hubs,
    ]
    kernels = [("lns.mean_distance(net)", net) for net in sparse_to_dense]
    kernels.append(("lns.navigation_length(net, 2)", hubs))
    slow = [f"lns.d1({L}, {L})", f"lns.design({L}, 0.8, min_width=5, max_load=0.06)"]
    builders = [(call, "None") for call in slow] if large else []
    rows = []
    with tempfile.TemporaryDirectory() as earlier:
        plans = [(kernels, 1, 10 * rounds), (builders, 2, 1)]
        for calls, threads, turns in (
            plans if baseline and check_out(baseline, Path(earlier)) else []
        ):
            with (
                stopwatch(Path(earlier), threads) as old,
                stopwatch(ROOT, threads) as new,
            ):
                for call, net in calls:
                    for timed in (old, new):  # to compile
                        timed(call.replace(str(L), "200"), net)
                    both = np.array(
                        [[timed(call, net) for timed in (old, new)] for _ in range(turns)]
                    )
                    seconds, values = both[:, :, 0], both[0, :, 1]
                    rows.append(
                        {
                            "call": f"`{call.replace('net', net).replace('lns.', '')}`",
                            "threads": threads,
                            "ms": 1000 * np.median(seconds[:, 1]),
                            f"× {baseline}": np.median(seconds[:, 0] / seconds[:, 1]),
                            "same result": "yes" if values[0] == values[1] else "no",
                        }
                    )
    if rows:
        caption = f"Against the release {baseline}, in turns: {10 * rounds} for a metric, 1 for a builder."
        page.table(pd.DataFrame(rows), "release", caption)
