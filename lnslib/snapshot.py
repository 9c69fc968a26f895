"""The files of lnslib as they were when it was first imported, which is the code that runs."""

import os
from pathlib import Path

PACKAGE = Path(__file__).parent


def _files() -> list[Path]:
    """Not the book's sources, compiled code, or an editor's hidden files."""
    found = []
    for folder, folders, names in os.walk(PACKAGE):
        folders[:] = [name for name in folders if name[0] not in "._"]
        found += [Path(folder, name) for name in names if name[0] not in ".#" and name[-1] != "~"]
    return found


FILES = {path: path.read_bytes() for path in _files()}


def is_unchanged(path: Path) -> bool:
    """If it has changed, a module imported or reloaded since then may be either version."""
    try:
        return path.read_bytes() == FILES[path]
    except OSError:
        return False


def all_unchanged() -> bool:
    return all(map(is_unchanged, FILES))
