"""Digests of the code and data behind a result, blind to comments, docstrings and layout."""

import ast
import hashlib
import inspect
import json
import platform
import sys
from functools import cache
from importlib.metadata import version
from types import FunctionType
from typing import Any, NamedTuple

from lnslib.snapshot import FILES, PACKAGE, is_unchanged

_PATHS = {
    ".".join(("lnslib", *path.relative_to(PACKAGE).with_suffix("").parts)).removesuffix(
        ".__init__"
    ): path
    for path in FILES
    if path.suffix == ".py"
}
_COMPILER = ("numpy", "numba", "llvmlite")


class _Module(NamedTuple):
    digest: str
    imports: list[str]
    """The modules of lnslib that it imports."""
    packages: list[str]
    """What else it imports from outside the standard library."""
    names: list[str]
    """What it defines as a function, or takes from lnslib."""


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def of_function(function: object) -> str | None:
    """Covers the function's module, all of lnslib that this imports, and the packages they use.

    None if that is not all the code behind it: the function is someone else's, whatever its name
    says, or part of lnslib has been edited or replaced since it was imported.
    """
    if not isinstance(function, FunctionType) or (module := function.__module__) not in _PATHS:
        return None
    name = function.__name__
    if function.__globals__.get(name) is not function or not _is_our_own(function):
        return None
    if not all(map(_is_as_read, _closure(module))):
        return None
    return digest([module, name, _of_closure(module)])


def of_module_alone(module: str) -> str:
    return _read(module).digest


@cache
def of_library() -> str:
    """Covers every file of lnslib, and the compiler."""
    code = {module: _read(module).digest for module in _PATHS}
    data = {
        path.relative_to(PACKAGE).as_posix(): hashlib.sha256(content).hexdigest()
        for path, content in FILES.items()
        if path.suffix != ".py"
    }
    return digest([code, data, [_version(package) for package in _COMPILER]])


def _is_as_read(module: str) -> bool:
    loaded = vars(sys.modules[module]) if module in sys.modules else {}
    values = (loaded[name] for name in _read(module).names if name in loaded)
    return is_unchanged(_PATHS[module]) and all(map(_is_our_own, values))


def _is_our_own(value: Any) -> bool:
    """A wrapper can copy a function's name and module, but not the place where its code runs."""
    decorator = getattr(value, "__globals__", {}).get("__name__", type(value).__module__)
    if decorator.startswith(("numba.", "contextlib")) or type(value) is type(_read):
        value = value.__wrapped__  # compiled, a context manager, or memoised
    if inspect.isfunction(value):
        return value.__globals__.get("__name__") in _PATHS
    if inspect.isclass(value):
        return value.__module__ in _PATHS
    return not callable(value) or type(value).__module__ in ("typing", "types", "collections.abc")


@cache
def _closure(module: str) -> list[str]:
    found, waiting = set(), [module]
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += _read(name).imports
    return sorted(found)


@cache
def _of_closure(module: str) -> str:
    modules = {name: _read(name) for name in _closure(module)}
    packages = {*_COMPILER, *(package for read in modules.values() for package in read.packages)}
    code = {name: read.digest for name, read in modules.items()}
    return digest([code, {name: _version(name) for name in packages}, platform.python_version()])


@cache
def _version(package: str) -> str | None:
    if found := getattr(sys.modules.get(package), "__version__", None):
        return str(found)
    try:
        return version(package)
    except ImportError:  # an optional package
        return None


@cache
def _read(module: str) -> _Module:
    tree, imported, names = ast.parse(FILES[_PATHS[module]]), [], []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            inner = [f"{node.module}.{alias.name}" for alias in node.names]
            imported += [name if name in _PATHS else node.module for name in inner]
            names += [alias.name for alias in node.names if node.module in _PATHS]
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value = ast.Constant("")
    names += [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
    packages = {name.split(".")[0] for name in imported} - {"lnslib", *sys.stdlib_module_names}
    ours = [name for name in imported if name in _PATHS]
    return _Module(digest(_shape(tree)), ours, sorted(packages), names)


def _shape(node: Any) -> Any:
    """Like `ast.dump`, less the empty fields by which versions of Python differ."""
    if isinstance(node, ast.AST):
        fields = [_shape([name, value]) for name, value in ast.iter_fields(node) if _filled(value)]
        return [type(node).__name__, *fields]
    return [_shape(item) for item in node] if isinstance(node, list) else ascii(node)


def _filled(value: Any) -> bool:
    return value is not None and value != []
