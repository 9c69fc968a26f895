"""What earlier releases' pages had: headlines, frames, a contest, and parameters that they found."""

import sys
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from lnsbook.pages import page
from lnsbook.pages.markup import block
from lnsbook.pages.parameter_types import defaults_in
from lnsbook.pages.parameters import is_own_assignments, retyped
from lnsbook.released.contest import Contest


class Page(page.Page):
    def headline(self, markdown: str) -> None:
        (self.folder / "headline.txt").write_text(markdown, "utf-8")
        self.text(markdown)


def headlines(folders: dict[str, Path]) -> str:
    paths = {name: folder / "headline.txt" for name, folder in folders.items()}
    return "".join(
        f"- {path.read_text('utf-8')} {{doc}}`See why. </notebooks/{name}>`\n"
        for name, path in paths.items()
        if path.exists()
    )


def lost_attribute(owner: page.Page, name: str) -> Any:
    if name == "embed":
        return partial(_embed, owner)
    if name == "contest":
        names = owner.parameters.keys() & {"L", "seed", "instances", "scan_instances", "fine"}
        return Contest(**{name: owner.parameters[name] for name in names})
    raise AttributeError(f"a Page has no attribute {name!r}")


def _embed(owner: page.Page, document: str, name: str, title: str, height: int) -> None:
    """Show a self-contained HTML document in a frame."""
    (owner.folder / f"{name}.html").write_text(document, "utf-8")
    place = f'src="results/{owner.name}/{name}.html" width="100%" height="{height}"'
    frame = f'<iframe {place} title="{escape(title)}"></iframe>'
    page.show(block("div", "embedded", frame), f"{title}: results/{owner.name}/{name}.html")


def settled(notebook: str) -> dict[str, Any]:
    """For notebooks that hand a page nothing: what was assigned since another page began.

    In a script, that is all its plain values.
    """
    variables = vars(sys.modules["__main__"])
    cells: list[str] = []
    for cell in reversed(variables.get("In", [])):
        if cells and "Page(" in cell and notebook not in cell:
            break
        if is_own_assignments(cell):
            cells.append(cell)
    if not cells:
        plain = {k: v for k, v in variables.items() if isinstance(v, int | float | str | list)}
        return {name: value for name, value in plain.items() if name[0] != "_" and name != "In"}
    retyped(notebook, defaults_in(cells[0]))
    names = [name for cell in reversed(cells) for name in defaults_in(cell)]
    return {name: variables[name] for name in names if name in variables}
