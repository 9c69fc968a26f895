"""Executed notebooks, kept until their source, their parameters or the code changes."""

import hashlib
import json
import os
import platform
import shutil
import tempfile
import threading
from concurrent import futures
from dataclasses import dataclass
from importlib.metadata import distributions, version
from pathlib import Path
from typing import Any

from lnslib import snapshot
from lnslib.companion.build.execute import Kernels, execute
from lnslib.companion.build.sources import Sources
from lnslib.ensembles import fingerprint

PACKAGES = [
    *("lnslib", "numpy", "numba", "scipy", "pandas", "matplotlib", "bokeh"),
    *("jupytext", "papermill", "jupyter-book"),
]
_SEAL = "seal.json"


@dataclass(frozen=True)
class Result:
    name: str
    parameters: dict[str, Any]
    folder: Path
    seconds: float
    reused: bool


def package_versions() -> dict[str, str]:
    return {package: version(package) for package in PACKAGES}


def run_all(sources: Sources, parameters: dict[str, dict[str, Any]], cache: Path) -> list[Result]:
    """Bring the results of the book's notebooks up to date.

    Two lanes keep the cores busy while a kernel starts or a figure is drawn. The notebooks that
    share the contest's ensembles take one lane, so that none repeats another's work.
    """
    names, done, failed = sources.in_book(), {}, threading.Event()
    code = [fingerprint.of_library(), _environment()]
    texts = {name: sources.path(name).read_text("utf-8") for name in names}

    def run_lane(contest: bool) -> None:
        for name in names:
            if ("Contest(" in texts[name]) != contest or failed.is_set():
                continue
            done[name] = result = _run(
                sources, name, with_full_paths(parameters[name]), code, cache
            )
            state = "unchanged" if result.reused else f"{result.seconds:.1f} s"
            print(f"[{len(done):2}/{len(names)}] {name}: {state}", flush=True)

    with futures.ThreadPoolExecutor(2) as pool:
        lanes = [pool.submit(run_lane, contest) for contest in (True, False)]
        try:
            for lane in futures.as_completed(lanes):
                lane.result()
        finally:
            failed.set()
            while futures.wait(lanes, timeout=0.2).not_done:
                Kernels.kill_all()
    return [done[name] for name in names]


def with_full_paths(parameters: dict[str, Any]) -> dict[str, Any]:
    """A notebook's `file` is named from where the build started, but it runs elsewhere."""
    file = parameters.get("file")
    return parameters | {"file": str(Path(file).expanduser().absolute())} if file else parameters


def _environment() -> list[str]:
    installed = (f"{package.name} {package.version}" for package in distributions())
    return [platform.python_version(), *sorted(set(installed))]


def _named_files(value: Any) -> list[str]:
    """Digests of the files that parameters name."""
    if isinstance(value, dict | list):
        values = value.values() if isinstance(value, dict) else value
        return [digest for item in values for digest in _named_files(item)]
    return [_digest(Path(value))] if isinstance(value, str) and os.path.isfile(value) else []


def _run(sources: Sources, name: str, parameters: dict[str, Any], code: Any, cache: Path) -> Result:
    cells = [[cell.cell_type, cell.metadata, cell.source] for cell in sources.notebooks[name].cells]
    inputs = _named_files(parameters)
    folder = cache / "notebooks" / f"{name}-{fingerprint.digest([cells, parameters, inputs, code])}"
    if (seconds := _sealed_seconds(folder)) is not None:
        return Result(name, parameters, folder / "files", seconds, reused=True)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".running-") as scratch:
        seconds = execute(sources, name, parameters, Path(scratch))
        ready = Path(scratch, "results")
        (ready / name).rename(ready / "files")
        # An edit during the run leaves it unclear what was run, so the result serves only once.
        if snapshot.all_unchanged() and inputs == _named_files(parameters):
            (ready / _SEAL).write_text(json.dumps([seconds, _contents(ready)]))
        if _sealed_seconds(folder) is None:
            shutil.rmtree(folder, ignore_errors=True)
        try:
            ready.rename(folder)
        except OSError:
            if _sealed_seconds(folder) is None:  # else another build got there first
                raise
    return Result(name, parameters, folder / "files", seconds, reused=False)


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _contents(folder: Path) -> dict[str, str]:
    return {path.name: _digest(path) for path in (folder / "files").iterdir() if path.is_file()}


def _sealed_seconds(folder: Path) -> float | None:
    """How long the run took, if its files are all there and undamaged."""
    try:
        seconds, contents = json.loads((folder / _SEAL).read_text())
        return float(seconds) if contents == _contents(folder) else None
    except (OSError, ValueError, TypeError):
        return None
