"""Imports between the book's folders point one way."""

import re

import lnsbook  # noqa: F401 - it lists its modules
from lnslib.runtime.snapshot import MODULES

LAYERS = ["studies", "contest", "claims", "pages", "record", "kit", "released", "pipeline"]


def test_no_folder_imports_from_one_above_it():
    for height, layer in enumerate(LAYERS):
        for path in MODULES[f"lnsbook.{layer}"].parent.glob("[!.]*.py"):
            imported = re.findall(r"from lnsbook\.(\w+)", path.read_text())
            assert not set(imported) & set(LAYERS[height + 1 :]), path


def test_live_code_names_what_is_released_only_at_its_doors():
    live = {name: path for name, path in MODULES.items() if not name.startswith("lnsbook.released")}
    doors = {name for name, path in live.items() if "lnsbook.released" in path.read_text()}
    assert doors == {"lnsbook", "lnsbook.pages.page", "lnsbook.pipeline.render"}
