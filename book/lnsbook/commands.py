"""What `lnslib book` and `lnslib notebook` do. Each says which extra it lacks."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path


def book(options: argparse.Namespace) -> None:
    with _needing("book"):
        import_module("jupyter_book")
        from lnsbook.pipeline.book import build_book
        from lnsbook.pipeline.sources import Sources
    front = build_book(Sources(), options.profile, options.out.expanduser(), options.scheduler)
    print(f"Open {front.as_uri()}")


def notebook(options: argparse.Namespace) -> None:
    with _needing("notebook"):
        from lnsbook.pipeline import one_notebook
        from lnsbook.pipeline.sources import Sources
    result = one_notebook.run(
        Sources(), options.name, options.profile, options.settings, Path.cwd()
    )
    if options.export:
        one_notebook.export(result, options.export.expanduser())
    print(f"Open {result}")


@contextmanager
def _needing(extra: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"this needs lnslib's `{extra}` extra, with no other versions on PYTHONPATH: {error}"
        ) from None
