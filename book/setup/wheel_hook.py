"""Put lnsbook beside lnslib in a wheel. Hatch's `sources` would move it with the book's pages."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class IncludeBookPackage(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            book = Path(self.root, "book")
            # One by one, since a forced folder would bring its hidden files.
            for path in book.glob("lnsbook/**/[!.]*"):
                if path.is_file() and path.suffix != ".pyc":
                    build_data["force_include"][str(path)] = str(path.relative_to(book))
