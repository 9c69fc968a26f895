"""The manual's lists of public names, taken from the code so that none is left out."""

import inspect
from typing import Any

import lnslib
from lnsbook import kit

SECTIONS = {
    "Builders": ("builders", "search"),
    "Metrics": ("report", "metrics", "drawing"),
    "Ensembles, tuning and the trade-off": ("ensembles", "tuning", "tradeoff"),
    "Files": ("formats",),
}


def functions_in(folder: str) -> list[str]:
    public = inspect.getmembers(lnslib, inspect.isfunction)
    return [name for name, function in public if function.__module__.split(".")[1] == folder]


def as_markdown() -> str:
    text = ""
    for heading, folders in SECTIONS.items():
        names = [name for folder in folders for name in functions_in(folder)]
        entries = "".join(f".. autofunction:: lnslib.{name}\n" for name in names)
        text += f"## {heading}\n\n```{{eval-rst}}\n{entries}```\n\n"
    return text


def kit_as_markdown() -> str:
    """The classes and calls in full, and a line for each other name."""
    text = """```{eval-rst}
.. autoclass:: lnsbook.kit.Page
   :members:
.. autoclass:: lnsbook.kit.Verdict
.. autofunction:: lnsbook.kit.tabulate
.. autofunction:: lnsbook.kit.picked_against_mean
```

"""
    for name in ("plot", "grids", "entries", "claims", "studies", "timing"):
        module = getattr(kit, name)
        text += f"\n### `{name}`\n\n{module.__doc__}\n\n"
        public = getattr(module, "__all__", [name for name in vars(module) if name[0] != "_"])
        text += "".join(_line(member, getattr(module, member)) for member in public)
    return text + "\n`PRINTED_TABLE_1` is the paper's table, to compare against.\n"


def _line(name: str, value: Any) -> str:
    if not callable(value):
        return f"- `{name}`\n"
    summary = (inspect.getdoc(value) or "").split("\n")[0]
    return f"- `{name}({', '.join(inspect.signature(value).parameters)})` {summary}\n"
