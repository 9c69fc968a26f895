"""Build the whole book."""

import os
import sys
import tempfile
import time
from pathlib import Path

import lnslib
from lnsbook.pipeline.jupyter_kernels import Kernels
from lnsbook.pipeline.render import render
from lnsbook.pipeline.results import Runner
from lnsbook.pipeline.schedule import read_order, run_all
from lnsbook.pipeline.site_folder import deliver, require_room
from lnsbook.pipeline.sources import Sources
from lnsbook.record import differences, published
from lnslib.ensembles.cluster import connected
from lnslib.ensembles.store import cache_folder


def build_book(sources: Sources, profile: str, out: Path, scheduler: str | None = None) -> Path:
    """Build the book in `out` and return its front page. A failure leaves `out` as it was."""
    began, parameters, names = time.perf_counter(), sources.parameters(profile), sources.in_book()
    require_room(out, {"index.html"})
    if not _writable(out):
        raise PermissionError(f"cannot write to {out}; choose another folder")
    if scheduler := scheduler or os.environ.get("LNSLIB_SCHEDULER"):
        with connected(scheduler):
            print(f"Using the scheduler at {scheduler}")
    with tempfile.TemporaryDirectory(prefix="lnslib-") as folder:
        scratch, cache = Path(folder), cache_folder()
        if not _writable(cache):
            print(f"Cannot write to {cache}, so nothing is kept for next time.", file=sys.stderr)
            cache = scratch / "cache"
        first = "" if (cache / "notebooks").exists() else "; a first run also compiles the kernels"
        print(f"Running {len(names)} notebooks with the {profile} profile{first}", flush=True)
        environment = _environment(cache, scheduler)
        kernels = Kernels(environment)
        runner = Runner(sources, parameters, cache, kernels)
        with kernels.forking():
            done = run_all(
                read_order(sources.book / "schedule.toml", names), runner.run, kernels.kill
            )
        print("Rendering the pages", flush=True)
        results = [done[name] for name in names]
        deliver(render(sources, results, profile, scratch / "stage", environment), out)
    kept = sum(result.reused for result in results)
    unchanged = f"; {kept} of the notebooks were unchanged" if kept else ""
    print(f"Built in {time.perf_counter() - began:.0f} s{unchanged}")
    if profile == "release" and (record := published.Record(sources.book / "published")).exists:
        print(differences.in_words(differences.compare(out, record)))
    return out.absolute() / "index.html"


def _environment(cache: Path, scheduler: str | None) -> dict[str, str]:
    """That of the notebooks' kernels, and of the renderer."""
    environment = dict(os.environ) | {
        "LNSLIB_CACHE": str(cache),
        "LNSLIB_SCHEDULER": scheduler or "",
        "TQDM_DISABLE": "1",  # the build has one display of its own
        # Left alone, glibc hands each large array back to the system, and faults the next one in.
        "MALLOC_MMAP_THRESHOLD_": str(2**25),
        "MALLOC_TRIM_THRESHOLD_": str(2**27),
        # The user's own settings for plots and kernels are in no key, so they must reach no result.
        "MATPLOTLIBRC": os.devnull,
        "IPYTHONDIR": str(cache / "ipython"),
    }
    environment.pop("MPLBACKEND", None)  # Agg would silently drop a figure drawn with pyplot
    if not os.access(Path(lnslib.__file__).parent, os.W_OK):
        environment.setdefault("NUMBA_CACHE_DIR", str(cache / "numba"))
    if not os.access(Path.home(), os.W_OK):
        for variable in ("MPLCONFIGDIR", "JUPYTER_RUNTIME_DIR"):
            (cache / variable).mkdir(parents=True, exist_ok=True)
            environment.setdefault(variable, str(cache / variable))
    return environment


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False
