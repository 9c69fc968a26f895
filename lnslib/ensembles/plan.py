"""Get every value that some tasks want: from the store, or computed and stored as it arrives."""

import itertools
import math
import os
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any

from lnslib import checks
from lnslib.ensembles import fingerprint
from lnslib.ensembles.cluster import on_cluster
from lnslib.ensembles.settings import defaults_of, name_of, spelt_out
from lnslib.ensembles.store import Store, Values
from lnslib.ensembles.tasks import REFUSED, Finished, Task
from lnslib.ensembles.workers import on_cores
from lnslib.runtime.progress import progress_bar
from lnslib.runtime.threads import thread_count

NODES_PER_TASK = 80_000  # enough work to outweigh handing it out, little to lose in a crash


@dataclass
class RunOptions:
    """Where and how to run. None of it changes a result."""

    workers: int | None = None
    scheduler: Any = None
    wait: float | None = None
    cache: bool = True
    progress: bool = True

    def __post_init__(self) -> None:
        if self.workers is not None:
            self.workers = checks.integer("workers", self.workers, 1, 4096)
        if self.wait not in (None, math.inf):
            self.wait = checks.real("wait", self.wait, 0)


def values_of(plan: list[Task], options: RunOptions) -> list[Values]:
    """The tasks share their builder and their measures."""
    builder, measures = plan[0].builder, next(iter(plan[0].wanted.values())).values()
    code = fingerprint.of_functions([builder, *(measure.function for measure in measures)])
    store = Store(options.cache and code is not None)
    keys = _keys(plan, code) if store.readable else [""] * len(plan)
    found = [store.load(key) for key in keys]
    parts = [(n, part) for n, task in enumerate(plan) for part in _missing(task, found[n])]
    # Each setting's first task goes first, so that a bad parameter fails at once.
    parts.sort(key=lambda entry: min(entry[1].wanted))
    if not parts:
        return found
    owners, tasks = zip(*parts, strict=True)
    label, total = name_of(builder), sum(len(t.wanted) for t in tasks)
    with (
        closing(_started(list(tasks), options)) as running,
        progress_bar(label, total, shown=options.progress) as advance,
    ):
        for number, values in running:
            if kept := {place: value for place, value in values.items() if place[0] != REFUSED}:
                store.add(keys[owners[number]], kept)
            found[owners[number]].update(values)
            advance(len(tasks[number].wanted))
    return found


def _started(tasks: list[Task], options: RunOptions) -> Finished:
    if scheduler := options.scheduler or os.environ.get("LNSLIB_SCHEDULER"):
        return on_cluster(tasks, scheduler, options.wait)
    return on_cores(tasks, options.workers or thread_count())


def _keys(plan: list[Task], code: str | None) -> list[str]:
    builder = plan[0].builder
    name, defaults = f"{builder.__module__}.{builder.__name__}", defaults_of(builder)
    return [
        fingerprint.digest(
            [code, name, spelt_out(defaults, task.parameters), task.seed, task.identity]
        )
        for task in plan
    ]


def _missing(task: Task, known: Values) -> list[Task]:
    """What `known` lacks of the task, in pieces. The first instance is a piece of its own."""
    lacking = [
        (index, absent)
        for index, measures in task.wanted.items()
        if (absent := {key: m for key, m in measures.items() if (key, index) not in known})
    ]
    L = task.parameters.get("L")
    size = max(1, NODES_PER_TASK // max(L, 5000)) if isinstance(L, int) else 1
    size = min(size, 1 + len(lacking) // 4)
    cuts = [0, *range(1, len(lacking), size), len(lacking)] if lacking else []
    return [replace(task, wanted=dict(lacking[low:high])) for low, high in itertools.pairwise(cuts)]
