"""A package's files as they were when it was first imported, which is the code that runs.

Results are cached only for the parts that a package names as `measuring`.
"""

import os
from pathlib import Path

PACKAGES: dict[str, Path] = {}
MODULES: dict[str, Path] = {}
FILES: dict[Path, bytes] = {}
MEASURING: set[str] = set()
"""The modules that build and measure networks. They import no others of ours."""


def take(init_file: str, measuring: str) -> None:
    """For a package's `__init__.py` to call, before any other file of the package is run.

    `measuring` names its files and folders, by their paths within it.
    """
    root = PACKAGES[Path(init_file).parent.name] = Path(init_file).parent
    for path in _files(root):
        FILES.setdefault(path, path.read_bytes())
        if path.suffix == ".py":
            steps = path.relative_to(root.parent).with_suffix("").parts
            MODULES[module := ".".join(steps).removesuffix(".__init__")] = path
            if any(path.with_suffix("").is_relative_to(root / part) for part in measuring.split()):
                MEASURING.add(module)


def _files(root: Path) -> list[Path]:
    """Not private folders, compiled code, or an editor's hidden files."""
    found = []
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if name[0] not in "._"]
        found += [Path(folder, name) for name in names if name[0] not in ".#" and name[-1] != "~"]
    return found


def is_unchanged(path: Path) -> bool:
    """If it has changed, a module imported or reloaded since then may be either version."""
    try:
        return path.read_bytes() == FILES[path]
    except OSError:
        return False
