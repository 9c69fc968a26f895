"""Run every notebook of a release in one shell, cell by cell, as papermill would with its `ci` profile."""

import contextlib
import io
import os
import sys
from pathlib import Path

from IPython.core.interactiveshell import InteractiveShell

from lnsbook.pipeline.sources import Sources

# The profile leaves these two at full size, since no book holds them.
SMALL = {
    "benchmark": {"L": 1000, "rounds": 1, "large": False, "baseline": "no such release"},
    "design_grid": {"sizes": [16], "cells": [2], "draws": 2},
}

sources = Sources(Path(sys.argv[1]))
os.chdir(sources.root)
os.environ["IPYTHONDIR"] = str(sources.root / "ipython")
shell, parameters = InteractiveShell.instance(), sources.parameters("ci")
for name in SMALL.keys() & parameters.keys():
    parameters[name] = {k: v for k, v in SMALL[name].items() if k in sources.defaults[name]}
for name, notebook in sources.notebooks.items():
    cells = []
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cells.append(cell.source)
        if "parameters" in cell.metadata.get("tags", []) and parameters[name]:
            values = "".join(f"{key} = {value!r}\n" for key, value in parameters[name].items())
            cells.append(f"# Parameters\n{values}")
    shell.reset()
    for source in cells:
        with contextlib.redirect_stdout(io.StringIO()) as shown:
            ran = shell.run_cell(source, store_history=True)
        if not ran.success:
            sys.exit(f"{name} of {sources.root.name} failed:\n{shown.getvalue()[-3000:]}")
print(f"The {len(sources.notebooks)} notebooks of {sources.root.name} still run.")
