"""Run notebooks with papermill."""

import copy
import io
import logging
import re
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
import papermill

from lnsbook.errors import BuildError
from lnsbook.pipeline.jupyter_kernels import Kernels, clearing_cell
from lnsbook.pipeline.sources import Sources

logging.getLogger("papermill").setLevel(logging.CRITICAL)


class _Relay(io.TextIOBase):
    """Passes on a notebook's progress and warnings as whole lines, since several may run at once."""

    def __init__(self, name: str, warn: Callable[[str], object]) -> None:
        self.notebook, self.warn, self.last = name, warn, ""

    def write(self, text: str) -> int:
        for line in map(str.strip, text.splitlines()):
            if line and line != self.last:
                self.warn(f"{self.notebook}: {line}")
                self.last = line
        return len(text)


def execute(
    sources: Sources,
    name: str,
    parameters: dict[str, Any],
    folder: Path,
    kernels: Kernels,
    warn: Callable[[str], object],
) -> float:
    """Run a notebook in `folder`, leaving all its output in results/<name>. Returns the seconds."""
    began, results = time.perf_counter(), folder / "results" / name
    results.mkdir(parents=True, exist_ok=True)
    notebook = copy.deepcopy(sources.notebooks[name])
    notebook.metadata.kernelspec = {
        "name": "python3",
        "display_name": "Python 3",
        "language": "python",
    }
    # The last cell frees the page's memory, and its folder.
    notebook.cells = [clearing_cell(folder), *notebook.cells, clearing_cell(folder.parent)]
    with tempfile.TemporaryDirectory() as scratch, kernels.of_this_thread() as kernel:
        nbformat.write(notebook, source := Path(scratch, f"{name}.ipynb"))
        try:
            executed = papermill.execute_notebook(
                source,
                None,
                parameters,
                progress_bar=False,
                stderr_file=_Relay(name, warn),
                km=kernel,
            )
        except papermill.PapermillExecutionError as error:
            raise BuildError(_failure(sources, name, error)) from None
        except RuntimeError as error:  # the kernel died, say for want of memory
            raise BuildError(f"notebook {name} stopped: {error}") from None
    executed.metadata.pop("papermill")  # it holds the paths of this run
    executed.cells = executed.cells[1:-1]
    for cell in executed.cells:
        cell.metadata.pop("papermill", None)
        if "outputs" in cell:
            cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
    nbformat.write(executed, results / f"{name}.ipynb")
    return time.perf_counter() - began


def _failure(sources: Sources, name: str, error: Any) -> str:
    cells = [cell.source for cell in sources.notebooks[name].cells]
    number = cells.index(error.source) + 1 if error.source in cells else error.cell_index
    frames = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback))
    marked = re.search(r"^-+> *\d+ +(.*)$", frames, re.MULTILINE)
    at = f", at `{marked[1]}`" if marked else ""
    return f"notebook {name} failed in cell {number}{at}: {error.ename}: {error.evalue}"
