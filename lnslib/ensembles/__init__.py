"""Seeded, cached, parallel runs of a builder over a grid of parameters."""

import inspect
import itertools
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from lnslib import checks
from lnslib.ensembles import fingerprint
from lnslib.ensembles.store import Store, Values
from lnslib.ensembles.tasks import METRICS, Measure, Task, instance_seed
from lnslib.ensembles.workers import on_cluster, on_cores
from lnslib.jit import thread_count
from lnslib.network import Network

Grid = Mapping[str, Any] | Iterable[Mapping[str, Any]]

MAX_ROWS = 10**8
NODES_PER_TASK = 80_000  # enough work to outweigh handing it out, little to lose in a crash


def ensemble(
    builder: Callable[..., Network],
    grid: Grid,
    instances: int = 1,
    metrics: Iterable[str] = ("cost", "d"),
    *,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
    progress: bool = True,
) -> pd.DataFrame:
    """Build and measure `instances` networks for each setting in `grid`; a row an instance.

    `grid` maps the builder's arguments to a value or a list of values, and stands for all their
    combinations; a list of such mappings stands for all of theirs. `metrics` are chosen from
    "cost", "d", "diameter", "ell", "ell2", "max_degree" and "shortcuts".

    The columns are the parameters, `instance`, `seed` and the metrics. An instance's seed depends
    only on `seed`, its parameters and its index, and rebuilds it when passed to the builder. A
    builder that takes no seed gives one row a setting, and no seed column.

    Work goes to `workers` threads (default: every core), or to the Dask `scheduler` at that
    address (default: the variable LNSLIB_SCHEDULER). Results of lnslib's own builders are cached
    in the folder LNSLIB_CACHE, by default the user's cache folder.

    >>> from lnslib import s1m
    >>> ensemble(s1m, {"L": 100, "t": [10, 20], "alpha": 1}, 3, ["d"], cache=False).shape
    (6, 6)
    """
    if not callable(builder):
        raise TypeError(f"builder must be a function such as lnslib.s1m, got {builder!r}")
    names = list(dict.fromkeys([metrics] if isinstance(metrics, str) else metrics))
    if not names or set(names) - METRICS.keys():
        raise ValueError(f"metrics must be chosen from {', '.join(METRICS)}; got {names}")
    instances, seed = checks.integer("instances", instances, 1), checks.integer("seed", seed, 0)
    workers = None if workers is None else checks.integer("workers", workers, 1, 4096)
    settings = _settings(builder, grid)
    if any("seed" in setting for setting in settings):
        raise ValueError("grid must not hold seed: pass the base seed as ensemble(..., seed=)")
    seeded = "seed" in inspect.signature(builder).parameters
    instances = instances if seeded else 1
    checks.integer("instances times the settings in grid", instances * len(settings), 1, MAX_ROWS)

    measures = {_key(METRICS[name]): METRICS[name] for name in names}
    wanted = dict.fromkeys(range(instances), measures)
    plan = [
        Task(builder, _complete(builder, s), seed if seeded else None, wanted) for s in settings
    ]
    found = _fulfil(plan, workers, scheduler, cache, progress)

    table = pd.DataFrame(settings).loc[np.repeat(range(len(plan)), instances)]
    table["instance"] = np.tile(range(instances), len(plan))
    if seeded:
        table["seed"] = [instance_seed(seed, task.parameters, i) for task in plan for i in wanted]
    for name, key in zip(names, measures, strict=True):
        table[name] = [values[key, i] for values in found for i in wanted]
    return table.reset_index(drop=True)


def tabulate(study: Callable[..., list[dict[str, Any]]], grid: Grid) -> pd.DataFrame:
    """Run one of the book's studies over a grid, cached and spread like an ensemble.

    A study returns rows of plain values; the table shows them beside their scalar parameters.
    """
    settings = _settings(study, grid)
    plan = [Task(study, _complete(study, s), None, {0: {"rows": Measure(list)}}) for s in settings]
    found = zip(settings, _fulfil(plan, None, None, True, True), strict=True)
    return pd.DataFrame(
        {name: value for name, value in setting.items() if not isinstance(value, list)} | row
        for setting, values in found
        for row in values["rows", 0]
    )


def _settings(builder: Callable[..., Any], grid: Grid) -> list[dict[str, Any]]:
    parts = list(grid) if isinstance(grid, Iterable) and not isinstance(grid, Mapping) else [grid]
    signature, settings = inspect.signature(builder), {}
    for part in parts:
        if not isinstance(part, Mapping):
            raise TypeError(
                f"grid must be a dict of parameters or a list of them, got {grid!r:.80}"
            )
        try:
            signature.bind(**({"seed": 0} if "seed" in signature.parameters else {}) | dict(part))
        except TypeError as error:
            known = ", ".join(name for name in signature.parameters if name != "seed")
            raise TypeError(
                f"grid does not fit the builder, which takes {known}: {error}"
            ) from None
        axes = [_plain(value) for value in part.values()]
        for values in itertools.product(*(a if isinstance(a, list) else [a] for a in axes)):
            setting = dict(zip(part, values, strict=True))
            settings[fingerprint.digest(_complete(builder, setting))] = setting
    if not settings:
        raise ValueError("grid must hold at least one setting, got an empty list")
    return list(settings.values())


def _plain(value: Any) -> Any:
    """One spelling for each value, so that 1, 1.0 and np.int64(1) name the same ensemble."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "i":
        return value.tolist()
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    raise TypeError(f"grid must hold numbers, text or lists of them, got {value!r}")


def _complete(builder: Callable[..., Any], setting: dict[str, Any]) -> dict[str, Any]:
    """The setting with the builder's defaults written out."""
    if not fingerprint.is_ours(builder):
        return setting
    parameters = inspect.signature(builder).parameters.values()
    defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
    return {name: _plain(value) for name, value in defaults.items() if name != "seed"} | setting


def _key(measure: Measure) -> str:
    function = measure.function
    code = fingerprint.of_modules(function.__module__)
    return fingerprint.digest([function.__name__, measure.arguments, code])[:16]


def _fulfil(
    plan: list[Task], workers: int | None, scheduler: str | None, cache: bool, progress: bool
) -> list[Values]:
    """Every value that the plan wants: from the store, or computed and stored as it arrives."""
    builder = plan[0].builder
    # We cannot see all the code behind someone else's builder, so its results are never cached.
    store = Store(cache and fingerprint.is_ours(builder))
    label, code = getattr(builder, "__name__", "ensemble"), []
    if store.readable:
        seeding = fingerprint.of_module_alone(Task.__module__)
        code = [fingerprint.of_modules(builder.__module__), seeding]
    keys = [fingerprint.digest([label, code, task.parameters, task.seed]) for task in plan]
    found = [store.load(key) for key in keys]
    owned = [(n, part) for n, task in enumerate(plan) for part in _missing(task, found[n])]
    # Each setting's first task goes first, so that a bad parameter fails at once.
    owned.sort(key=lambda entry: min(entry[1].wanted))
    tasks = [task for _, task in owned]
    if not tasks:
        return found
    address = scheduler or os.environ.get("LNSLIB_SCHEDULER")
    running = on_cluster(tasks, address) if address else on_cores(tasks, workers or thread_count())
    bar = tqdm(
        desc=label,
        total=sum(len(task.wanted) for task in tasks),
        bar_format="{desc} {bar:20} {n:,}/{total:,}, {remaining} left",
        disable=not progress,
        delay=2,
        mininterval=0.2 if sys.stderr and sys.stderr.isatty() else 10,
        smoothing=0,
    )
    with bar, closing(running):
        for number, values in running:
            owner, task = owned[number]
            store.add(keys[owner], values)
            found[owner].update(values)
            bar.update(len(task.wanted))
    return found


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
    return [
        Task(task.builder, task.parameters, task.seed, dict(lacking[low:high]))
        for low, high in itertools.pairwise(cuts)
    ]
