"""Run one notebook alone. `make notebook` and `make bench` call this."""

import argparse
import ast
import base64
import sys
from pathlib import Path
from typing import Any

import nbformat

from lnslib import checks
from lnslib.companion.build.execute import execute
from lnslib.companion.build.sources import BuildError, Sources
from lnslib.companion.parameters import require_known


def run(sources: Sources, name: str, profile: str, settings: list[str], folder: Path) -> Path:
    """Run a notebook with a profile's parameters and those in `settings`; return the result."""
    name = sources.find(name)
    given = dict(map(_parse, settings))
    require_known(name, given, sources.declared[name])
    execute(sources, name, sources.parameters(profile)[name] | given, folder)
    return folder / "results" / name / f"{name}.ipynb"


def _parse(setting: str) -> tuple[str, Any]:
    name, equals, text = setting.partition("=")
    if not equals:
        raise ValueError(f"a parameter is written name=value, got {setting!r}")
    if name != "w":  # the one parameter that is no count
        checks.require_plain_digits(name, text)
    try:
        return name, ast.literal_eval({"true": "True", "false": "False"}.get(text, text))
    except (ValueError, SyntaxError):
        return name, text


def _export(notebook: Path, folder: Path) -> None:
    """Keep a notebook's output as a fragment that a page of the book includes."""
    folder.mkdir(parents=True, exist_ok=True)
    pieces = []
    for cell in nbformat.read(notebook, 4).cells:
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "image/png" in data:
                (folder / "figure.png").write_bytes(base64.b64decode(data["image/png"]))
                pieces.append(f"![{data['text/plain']}](figure.png)")
            elif "text/markdown" in data:
                pieces.append(data["text/markdown"])
            elif "mathjax_ignore" in data.get("text/html", ""):  # from Page, not from a library
                before, links, _ = data["text/html"].partition(
                    " <span><a "
                )  # the files stay behind
                pieces.append(before + ("</p>" if links else ""))
    (folder / "results.md").write_text("\n\n".join(pieces) + "\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name")
    parser.add_argument("settings", nargs="*", metavar="name=value")
    parser.add_argument("--profile", default="quick")
    parser.add_argument("--export", type=Path)
    options = parser.parse_intermixed_args()
    try:
        result = run(Sources(), options.name, options.profile, options.settings, Path.cwd())
    except (BuildError, ValueError) as error:
        sys.exit(f"error: {error}")
    if options.export:
        _export(result, options.export)
    print(f"Open {result}")


if __name__ == "__main__":
    main()
