"""Digests of the code and data behind a result, blind to comments, docstrings and layout."""

import ast
import hashlib
import inspect
import json
import platform
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from types import FunctionType
from typing import Any, NamedTuple

from lnslib.runtime.snapshot import FILES, MEASURING, MODULES, PACKAGES, is_unchanged

_COMPILER = ("numpy", "numba", "llvmlite")
_LIBRARIES = ("scipy", "pandas")


class _Module(NamedTuple):
    digest: str
    names: list[str]
    """What it defines as a function, or takes from a module of ours."""


def digest(value: Any) -> str:
    return hashlib.sha256(as_json(value)).hexdigest()[:32]


def as_json(value: Any) -> bytes:
    """One spelling of plain values and networks."""
    return json.dumps(value, sort_keys=True, default=_of_network).encode()


def _of_network(net: Any) -> tuple[int, str]:
    return net.L, hashlib.sha256(net.shortcuts.tobytes()).hexdigest()


def of_functions(functions: Iterable[object]) -> str | None:
    """Covers the code that builds and measures, in the library and in the functions' own packages.

    None if that is not all the code behind them: one is from elsewhere, whatever its name says, or
    part of ours has been edited or replaced since it was imported.
    """
    packages = {"lnslib"}
    for function in functions:
        if not is_covered(function):
            return None
        packages.add(function.__module__.split(".")[0])
    modules = [name for name in MEASURING if name.split(".")[0] in packages]
    if not all(map(_is_as_read, modules)):
        return None
    code = {name: _read(name).digest for name in modules}
    return digest([code, [*map(_version, _COMPILER + _LIBRARIES)], platform.python_version()])


@cache
def of_package(package: str) -> str:
    """Covers every file of one of our packages, and the compiler."""
    root = PACKAGES[package]
    code = {name: _read(name).digest for name, path in MODULES.items() if root in path.parents}
    data = {
        path.relative_to(root).as_posix(): hashlib.sha256(content).hexdigest()
        for path, content in FILES.items()
        if root in path.parents and path.suffix != ".py"
    }
    return digest([code, data, [_version(name) for name in _COMPILER]])


def of_packages() -> dict[str, str]:
    """For each of our packages that has been imported."""
    return {package: of_package(package) for package in PACKAGES}


def is_covered(function: object) -> bool:
    """Whether it is one of our own that build and measure, and still in its place."""
    return (
        isinstance(function, FunctionType)
        and function.__module__ in MEASURING
        and function.__globals__.get(function.__name__) is function
        and _is_our_own(function)
    )


def _is_as_read(module: str) -> bool:
    loaded = vars(sys.modules[module]) if module in sys.modules else {}
    values = (loaded[name] for name in _read(module).names if name in loaded)
    return is_unchanged(MODULES[module]) and all(map(_is_our_own, values))


def _is_our_own(value: Any) -> bool:
    """A wrapper can copy a function's name and module, but not the place where its code runs."""
    decorator = getattr(value, "__globals__", {}).get("__name__", type(value).__module__)
    if decorator.startswith(("numba.", "contextlib")) or type(value) is type(_read):
        value = value.__wrapped__  # compiled, a context manager, or memoised
    if inspect.isfunction(value):
        return value.__globals__.get("__name__") in MODULES
    if inspect.isclass(value):
        return value.__module__ in MODULES
    return not callable(value) or type(value).__module__ in ("typing", "types", "collections.abc")


@cache
def _version(package: str) -> str:
    return str(getattr(sys.modules.get(package), "__version__", None) or version(package))


@cache
def _read(module: str) -> _Module:
    tree, names = ast.parse(FILES[MODULES[module]]), []
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value = ast.Constant("")
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            names.append(node.name)
        elif isinstance(node, ast.ImportFrom) and node.module in MODULES:
            names += [alias.name for alias in node.names]
    return _Module(digest(ast.dump(tree)), names)
