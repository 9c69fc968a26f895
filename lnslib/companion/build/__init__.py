"""The book's pipeline: jupytext → papermill → jupyter-book."""

import os
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import lnslib
from lnslib.companion.build.publish import publish, require_room
from lnslib.companion.build.render import render
from lnslib.companion.build.results import run_all
from lnslib.companion.build.sources import Sources
from lnslib.ensembles.cluster import connected
from lnslib.ensembles.store import cache_folder


def build_book(sources: Sources, profile: str, out: Path, scheduler: str | None = None) -> Path:
    """Build the book in `out` and return its front page. A failure leaves `out` as it was."""
    began, parameters = time.perf_counter(), sources.parameters(profile)
    require_room(out, {"index.html"})
    if not _writable(out):
        raise PermissionError(f"cannot write to {out}; choose another folder")
    if scheduler := scheduler or os.environ.get("LNSLIB_SCHEDULER"):
        with connected(scheduler):
            print(f"Using the scheduler at {scheduler}")
    with tempfile.TemporaryDirectory(prefix="lnslib-") as folder, patch.dict(os.environ):
        scratch, cache = Path(folder), cache_folder()
        if not _writable(cache):
            print(f"Cannot write to {cache}, so nothing is kept for next time.", file=sys.stderr)
            cache = scratch / "cache"
        _prepare_environment(cache, scheduler)
        print(f"Running the notebooks with the {profile} profile", flush=True)
        results = run_all(sources, parameters, cache)
        print("Rendering the pages", flush=True)
        publish(render(sources, results, profile, scratch / "stage"), out)
    print(f"Built in {time.perf_counter() - began:.0f} s")
    return out.absolute() / "index.html"


def _prepare_environment(cache: Path, scheduler: str | None) -> None:
    """What the notebooks' kernels inherit."""
    os.environ.update(LNSLIB_CACHE=str(cache), LNSLIB_SCHEDULER=scheduler or "")
    # The user's own settings for plots and kernels are in no key, so they must reach no result.
    os.environ.update(MATPLOTLIBRC=os.devnull, IPYTHONDIR=str(cache / "ipython"))
    os.environ.pop("MPLBACKEND", None)  # Agg would silently drop a figure drawn with pyplot
    if not os.access(Path(lnslib.__file__).parent, os.W_OK):
        os.environ.setdefault("NUMBA_CACHE_DIR", str(cache / "numba"))
    if not os.access(Path.home(), os.W_OK):
        for variable in ("MPLCONFIGDIR", "JUPYTER_RUNTIME_DIR"):
            (cache / variable).mkdir(parents=True, exist_ok=True)
            os.environ.setdefault(variable, str(cache / variable))


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False
