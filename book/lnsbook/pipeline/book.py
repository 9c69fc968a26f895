"""Build the whole book."""

import os
import sys
import tempfile
import time
from pathlib import Path

from lnsbook.pipeline.environment import make_environment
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
    with tempfile.TemporaryDirectory(prefix="lnslib-", ignore_cleanup_errors=True) as folder:
        scratch, cache = Path(folder), cache_folder()
        if not _writable(cache):
            print(f"Cannot write to {cache}, so nothing is kept for next time.", file=sys.stderr)
            cache = scratch / "cache"
        first = "" if (cache / "notebooks").exists() else "; a first run also compiles the kernels"
        print(f"Running {len(names)} notebooks with the {profile} profile{first}", flush=True)
        environment = make_environment(cache, scratch) | {
            "LNSLIB_SCHEDULER": scheduler or "",
            "TQDM_DISABLE": "1",  # the build has one display of its own
        }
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


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False
