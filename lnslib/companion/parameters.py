"""Notebook parameters: their names, and the profiles that set them."""

import ast
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any


def assigned_names(source: str) -> list[str]:
    assignments = (node for node in ast.parse(source).body if isinstance(node, ast.Assign))
    return [name.id for node in assignments for name in node.targets if isinstance(name, ast.Name)]


def require_known(owner: str, names: Iterable[str], known: Iterable[str]) -> None:
    known = list(dict.fromkeys(known))
    for name in names:
        if name not in known:
            raise ValueError(f"{owner} has no parameter {name!r}; it has {', '.join(known)}")


def from_profile(
    path: Path, profile: str, declared: dict[str, list[str]]
) -> dict[str, dict[str, Any]]:
    """For each notebook, the profile's values of the parameters that it declares."""
    profiles = tomllib.loads(path.read_text("utf-8"))
    if profile not in profiles:
        raise ValueError(f"there is no profile {profile!r}; choose from {', '.join(profiles)}")
    own = {key: value for key, value in profiles[profile].items() if isinstance(value, dict)}
    shared = {key: value for key, value in profiles[profile].items() if key not in own}
    every_name = (name for names in declared.values() for name in names)
    require_known(f"{path.name} sets [{profile}], but the book", shared, every_name)
    for notebook, values in own.items():
        if notebook not in declared:
            raise ValueError(f"{path.name} names {notebook!r}; there are {', '.join(declared)}")
        require_known(notebook, values, declared[notebook])
    return {
        notebook: {name: shared[name] for name in names if name in shared} | own.get(notebook, {})
        for notebook, names in declared.items()
    }
