"""Run one notebook alone."""

import base64
import os
import sys
from functools import partial
from pathlib import Path

import nbformat

from lnsbook.pages.parameter_types import typed
from lnsbook.pipeline.execute import execute
from lnsbook.pipeline.jupyter_kernels import Kernels
from lnsbook.pipeline.numbering import outputs_of
from lnsbook.pipeline.sources import Sources


def run(sources: Sources, name: str, profile: str, settings: list[str], folder: Path) -> Path:
    """Run a notebook with a profile's parameters and those in `settings`; return the result."""
    name = sources.find(name)
    given = typed(name, dict(map(_split, settings)), sources.defaults[name])
    parameters = sources.parameters(profile)[name] | given
    kernels = Kernels(dict(os.environ))
    try:
        execute(sources, name, parameters, folder, kernels, partial(print, file=sys.stderr))
    finally:
        kernels.kill()
    return folder / "results" / name / f"{name}.ipynb"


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
