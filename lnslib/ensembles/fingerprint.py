"""Digests of the code behind a result, blind to comments, docstrings and layout."""

import ast
import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np

_PACKAGE = Path(__file__).parents[1]
# Read once, at import: a file edited later is not the code that this process runs.
_SOURCES = {
    ".".join(("lnslib", *parts)).removesuffix(".__init__"): path.read_bytes()
    for path in _PACKAGE.rglob("*.py")
    if (parts := path.relative_to(_PACKAGE).with_suffix("").parts)[0] != "_sources"
}
_VERSIONS = [np.__version__, numba.__version__, llvmlite.__version__]


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def is_ours(function: Any) -> bool:
    return getattr(function, "__module__", None) in _SOURCES


@cache
def of_modules(*modules: str) -> str:
    """Covers the named lnslib modules, all of lnslib that they import, and the compiler."""
    found: dict[str, str] = {}
    waiting = list(modules)
    while waiting:
        if (module := waiting.pop()) not in found:
            found[module], imported = _read(module)
            waiting += imported
    return digest([found, _VERSIONS])


def of_module_alone(module: str) -> str:
    return _read(module)[0]


def of_library() -> str:
    return of_modules(*sorted(_SOURCES))


@cache
def _read(module: str) -> tuple[str, list[str]]:
    tree, imported = ast.parse(_SOURCES[module]), []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            inner = [f"{node.module}.{alias.name}" for alias in node.names]
            imported += [name if name in _SOURCES else node.module for name in inner]
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value = ast.Constant("")
    return digest(_shape(tree)), [name for name in imported if name in _SOURCES]


def _shape(node: Any) -> Any:
    """Like `ast.dump`, less the empty fields by which versions of Python differ."""
    if isinstance(node, ast.AST):
        fields = [_shape([name, value]) for name, value in ast.iter_fields(node) if _filled(value)]
        return [type(node).__name__, *fields]
    return [_shape(item) for item in node] if isinstance(node, list) else ascii(node)


def _filled(value: Any) -> bool:
    return value is not None and value != []
