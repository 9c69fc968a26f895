"""Run one notebook alone."""

import base64
import os
import tempfile
from pathlib import Path

import nbformat
from filelock import FileLock, Timeout

from lnsbook.errors import BuildError
from lnsbook.pages.parameter_types import typed
from lnsbook.pipeline.environment import make_environment
from lnsbook.pipeline.execute import execute
from lnsbook.pipeline.jupyter_kernels import Kernels
from lnsbook.pipeline.numbering import outputs_of
from lnsbook.pipeline.sources import Sources
from lnslib.ensembles.store import cache_folder

_LISTING = ".written"


def run(sources: Sources, name: str, profile: str, settings: list[str], folder: Path) -> Path:
    """Run a notebook with a profile's parameters and those in `settings`; return the result.

    A run that fails leaves the last result as it was.
    """
    name = sources.find(name)
    given = typed(name, dict(map(_split, settings)), sources.defaults[name])
    parameters = sources.parameters(profile)[name] | given
    (results := folder / "results").mkdir(exist_ok=True)
    try:
        with (
            FileLock(results / f".{name}.lock", timeout=0),
            tempfile.TemporaryDirectory(
                dir=results, prefix=".running-", ignore_cleanup_errors=True
            ) as scratch,
        ):
            kernels = Kernels(make_environment(cache_folder(), Path(scratch)))
            execute(sources, name, parameters, folder, kernels, draft := Path(scratch, "new"))
            for made in list(draft.iterdir()):  # a copy's Page may still have its original's name
                _replace(results / made.name, made)
    except Timeout:
        raise BuildError(
            f"another run is writing {results / name}; wait for it, or run in another folder"
        ) from None
    return results / name / f"{name}.ipynb"


def _replace(kept: Path, made: Path) -> None:
    """The last run's files go, all at once. Any other file in its folder stays."""
    (made / _LISTING).write_text("\n".join(os.listdir(made)), "utf-8")
    if kept.exists():
        listing = kept / _LISTING
        ours = listing.read_text("utf-8").splitlines() if listing.exists() else []
        for file in set(os.listdir(kept)) - {*ours, *os.listdir(made)}:
            (kept / file).rename(made / file)
        kept.rename(made.parent.with_name(f"old-{made.name}"))
    made.rename(kept)


def _split(setting: str) -> tuple[str, str]:
    name, equals, text = setting.partition("=")
    if not equals:
        raise ValueError(f"a parameter is written name=value, got {setting!r}")
    return name, text


def export(notebook: Path, folder: Path) -> None:
    """Keep a notebook's output as Markdown, which a page of the book can include."""
    folder.mkdir(parents=True, exist_ok=True)
    pieces = []
    for output in outputs_of(nbformat.read(notebook, 4)):
        if picture := output.data.get("image/png"):
            (folder / "figure.png").write_bytes(base64.b64decode(picture))
            pieces.append(f"![{output.data['text/plain']}](figure.png)")
        elif text := output.data.get("text/markdown") or output.metadata.get("markdown"):
            pieces.append(text)
    (folder / "results.md").write_text("\n\n".join(pieces) + "\n", "utf-8")
