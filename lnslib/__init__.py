"""Rings with shortcuts: builders, exact metrics, and the trade-off between path length and wire.

The names in `__init__.pyi` are the public interface, and each is imported on first use. Other
submodules may change between releases.
"""

import lazy_loader

import lnslib.snapshot  # noqa: F401 - it must see the files before any of them is run

__version__ = "1.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
