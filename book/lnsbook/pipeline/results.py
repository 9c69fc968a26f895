"""Executed notebooks, kept until their source, their parameters or the code changes."""

import json
import os
import platform
import shutil
import tempfile
from dataclasses import dataclass
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from lnsbook.pipeline.execute import execute
from lnsbook.pipeline.jupyter_kernels import Kernels
from lnsbook.pipeline.sources import Sources
from lnsbook.record.published import file_digest
from lnslib.ensembles import fingerprint
from lnslib.runtime import snapshot

_SEAL = "seal.json"


@dataclass(frozen=True)
class Result:
    name: str
    parameters: dict[str, Any]
    folder: Path
    seconds: float
    reused: bool


class Runner:
    def __init__(
        self,
        sources: Sources,
        parameters: dict[str, dict[str, Any]],
        cache: Path,
        kernels: Kernels,
    ) -> None:
        self.sources, self.cache, self.kernels = sources, cache / "notebooks", kernels
        self.parameters = {name: with_full_paths(values) for name, values in parameters.items()}
        installed = {f"{package.name} {package.version}" for package in distributions()}
        self.code = [fingerprint.of_packages(), platform.python_version(), sorted(installed)]
        self.code += _named_files(
            str(sources.book / "published" / "digests.json")
        )  # a page may quote it

    def run(self, name: str) -> Result:
        """Bring a notebook's result up to date."""
        folder, parameters = self._folder(name), self.parameters[name]
        if (seconds := _sealed_seconds(folder)) is not None:
            return Result(name, parameters, folder / "files", seconds, reused=True)
        self.cache.mkdir(parents=True, exist_ok=True)
        # On Windows, a killed kernel may hold its folder a moment longer.
        with tempfile.TemporaryDirectory(
            dir=self.cache, prefix=".running-", ignore_cleanup_errors=True
        ) as scratch:
            ready = Path(scratch, "results")
            seconds = execute(self.sources, name, parameters, ready.parent, self.kernels, ready)
            (ready / name).rename(ready / "files")
            # An edit during the run leaves it unclear what was run, so the result serves only once.
            if all(map(snapshot.is_unchanged, snapshot.FILES)) and folder == self._folder(name):
                (ready / _SEAL).write_text(json.dumps([seconds, _contents(ready)]))
            _keep(ready, folder)
        return Result(name, parameters, folder / "files", seconds, reused=False)

    def _folder(self, name: str) -> Path:
        notebook, parameters = self.sources.notebooks[name], self.parameters[name]
        cells = [[cell.cell_type, cell.metadata, cell.source] for cell in notebook.cells]
        key = fingerprint.digest([cells, parameters, _named_files(parameters), self.code])
        return self.cache / f"{name}-{key}"


def with_full_paths(parameters: dict[str, Any]) -> dict[str, Any]:
    """A notebook's `file` is named from where the build started, but it runs elsewhere."""
    file = parameters.get("file")
    return parameters | {"file": str(Path(file).expanduser().absolute())} if file else parameters


def _named_files(value: Any) -> list[str]:
    """Digests of the files that parameters name."""
    if isinstance(value, dict | list):
        values = value.values() if isinstance(value, dict) else value
        return [digest for item in values for digest in _named_files(item)]
    return [file_digest(Path(value))] if isinstance(value, str) and os.path.isfile(value) else []


def _keep(ready: Path, folder: Path) -> None:
    if _sealed_seconds(folder) is None:
        shutil.rmtree(folder, ignore_errors=True)
    try:
        ready.rename(folder)
    except OSError:
        if _sealed_seconds(folder) is None:  # else another build got there first
            raise


def _contents(folder: Path) -> dict[str, str]:
    return {path.name: file_digest(path) for path in (folder / "files").iterdir() if path.is_file()}


def _sealed_seconds(folder: Path) -> float | None:
    """How long the run took, if its files are all there and undamaged."""
    try:
        seconds, contents = json.loads((folder / _SEAL).read_text())
        return float(seconds) if contents == _contents(folder) else None
    except (OSError, ValueError, TypeError):
        return None
