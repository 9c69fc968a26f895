"""How kernels are compiled.

A kernel calls only kernels of its own file, because Numba's disk cache notices edits to no other.
"""

from collections.abc import Callable
from typing import Any

import numba


def kernel(function: Callable[..., Any]) -> Any:
    """Compile `function` to run without the GIL, cached on disk where that is possible."""
    options = {"nogil": True, "error_model": "numpy"}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no writable cache folder
        return numba.njit(**options)(function)
    if cache := getattr(compiled, "_cache", None):
        _make_optional(cache)
    return compiled


def _make_optional(cache: Any) -> None:
    """Numba lets a damaged cache file or a full disk fail the call; compile afresh instead."""
    load, save = cache.load_overload, cache.save_overload

    def tolerant(action: Callable[..., Any]) -> Callable[..., Any]:
        def attempt(*arguments: Any) -> Any:
            try:
                return action(*arguments)
            except Exception:
                return None

        return attempt

    cache.load_overload, cache.save_overload = tolerant(load), tolerant(save)


def inlined(function: Callable[..., Any]) -> Any:
    """A helper compiled into the kernels that call it."""
    return numba.njit(inline="always", error_model="numpy")(function)
