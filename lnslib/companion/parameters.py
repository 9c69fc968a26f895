"""A running notebook's parameters, as its parameters cell names them."""

import ast
import sys
from collections.abc import Iterable
from typing import Any

INJECTED = "# Parameters\n"  # how papermill starts the cell that it adds


def assigned_names(source: str) -> list[str]:
    assignments = (node for node in ast.parse(source).body if isinstance(node, ast.Assign))
    return [name.id for node in assignments for name in node.targets if isinstance(name, ast.Name)]


def require_known(owner: str, names: Iterable[str], known: Iterable[str]) -> None:
    known = list(dict.fromkeys(known))
    for name in names:
        if name not in known:
            raise ValueError(f"{owner} has no parameter {name!r}; it has {', '.join(known)}")


def in_force() -> dict[str, Any]:
    """The present values of what the first cell of assignments set; in a script, its plain values."""
    variables = vars(sys.modules["__main__"])
    for cell in variables.get("In", []):
        if not cell.startswith(INJECTED) and _only_assigns(cell):
            return {name: variables[name] for name in assigned_names(cell)}
    plain = (int, float, str, list)
    return {
        name: value
        for name, value in variables.items()
        if isinstance(value, plain) and not name.startswith("_") and name != "In"
    }


def injected_names() -> list[str]:
    cells = vars(sys.modules["__main__"]).get("In", [])
    return [name for cell in cells if cell.startswith(INJECTED) for name in assigned_names(cell)]


def _only_assigns(cell: str) -> bool:
    try:
        statements = ast.parse(cell).body
    except SyntaxError:
        return False
    return bool(statements) and all(isinstance(statement, ast.Assign) for statement in statements)
