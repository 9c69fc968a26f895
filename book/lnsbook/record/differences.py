"""How results differ from the record, or from others, in words. An empty text means that they do not."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lnsbook.errors import BuildError
from lnsbook.record.published import BLOCK, Record, found_in, named_files, results_of, summary_of
from lnslib.formats.reading import read_edges

TOLERANCE = 1e-9  # relative: sums of floats may round otherwise on another machine
SUM_TOLERANCE = 1e-14  # where a record has only the sums, one row must show in them
LOST = "it is missing"


def compare(site: Path, record: Record, tolerance: float = TOLERANCE) -> dict[str, str]:
    digests, ours = record.json("digests"), results_of(site)
    large = digests["large tables"]
    kept = [name for name in digests["files"] if name.startswith(("claims", "tables/", "designs/"))]
    found = _compared({name: record.folder / name for name in kept}, ours, tolerance)
    for name, summary in large.items():
        found[name] = _summaries_differ(summary_of(ours[name]), summary) if name in ours else LOST
    return found


def compare_folders(expected: Path, found: Path, tolerance: float = TOLERANCE) -> dict[str, str]:
    """Each may be a built book, a folder of notebooks' results, or one notebook's."""
    theirs, ours = _results_in(expected), _results_in(found)
    if (expected / "digests.json").exists():
        return compare(found, Record(expected), tolerance)
    return _compared(theirs, ours, tolerance)


def _results_in(folder: Path) -> dict[str, Path]:
    if not folder.is_dir():
        raise BuildError(f"there is no folder {folder}")
    results = folder / "notebooks" / "results" if (folder / "build.json").exists() else folder
    files = named_files(results)
    for path in found_in(results, "claim-*.json"):
        files[f"verdicts/{path.relative_to(results).with_suffix('').as_posix()}"] = path
    if not files:
        raise BuildError(f"{folder} holds no results: no table or verdict, in it or a folder down")
    return files


def _compared(expected: dict[str, Path], ours: dict[str, Path], tolerance: float) -> dict[str, str]:
    found = {}
    for name in ours | expected:
        if name not in ours or name not in expected:
            found[name] = LOST if name in expected else "it is new"
        elif name.startswith("designs/"):
            found[name] = _networks_differ(ours[name], expected[name])
        else:
            found[name] = tables_differ(_read(ours[name]), _read(expected[name]), tolerance)
    return found


def _read(path: Path) -> pd.DataFrame:
    """Of a verdict, its outcome. Its words repeat numbers, and could keep no tolerance."""
    try:
        if path.suffix == ".json":
            return pd.DataFrame([json.loads(path.read_bytes())])[["verdict", "tests_failed"]]
        return pd.read_csv(path)
    except (ValueError, KeyError) as error:
        raise BuildError(f"{path} cannot be read: {error}") from None


def _networks_differ(*files: Path) -> str:
    new, old = (set(map(tuple, read_edges(file).shortcuts.tolist())) for file in files)
    if new == old:
        return ""
    return f"{len(new - old)} shortcuts are new, and {len(old - new)} are gone"


def tables_differ(ours: pd.DataFrame, recorded: pd.DataFrame, tolerance: float = TOLERANCE) -> str:
    if list(ours) != list(recorded):
        return f"the columns are {', '.join(ours)}, and were {', '.join(recorded)}"
    if len(ours) != len(recorded):
        return f"there are {len(ours)} rows, and were {len(recorded)}"
    found = {
        name: _columns_differ(ours[name].to_numpy(), recorded[name].to_numpy(), tolerance)
        for name in ours
    }
    notes = [f"{name} {how}" for name, how in found.items() if how]
    return "; ".join(notes[:3]) + (f"; and {len(notes) - 3} more columns" if notes[3:] else "")


def _columns_differ(new: np.ndarray, old: np.ndarray, tolerance: float) -> str:
    kinds = {new.dtype.kind, old.dtype.kind}
    are_numbers = kinds <= set("iuf")
    if are_numbers and "f" in kinds:
        rows = np.flatnonzero(~np.isclose(new, old, tolerance, 0, equal_nan=True))
    else:
        rows = np.flatnonzero(new.astype(str) != old.astype(str))
    if not len(rows):
        return ""
    worst, size = rows[0], ""
    if are_numbers and old[rows].all() and not np.isnan(new[rows] - old[rows]).any():
        gaps = abs(new[rows] / old[rows] - 1)
        percent = float(f"{100 * gaps.max():.2g}")
        worst, size = rows[gaps.argmax()], f", by up to {percent:g}%"
    example = f"{new[worst]!s:.60} for {old[worst]!s:.60}"
    return f"differs in {len(rows)} of {len(new)} rows{size}, such as {example}"


def _summaries_differ(ours: dict[str, Any], recorded: dict[str, Any]) -> str:
    if ours["sha256"] == recorded["sha256"]:
        return ""
    new, old = (pd.DataFrame([{"rows": side["rows"]} | side["sums"]]) for side in (ours, recorded))
    if sums := tables_differ(new, old, TOLERANCE if "blocks" in recorded else SUM_TOLERANCE):
        return f"its digest differs; of its columns' sums, {sums}"
    if "blocks" not in recorded:
        return ""
    if ours["exact"] != recorded["exact"]:
        return "some text, whole number or sign in it differs"
    for column, blocks in recorded["blocks"].items():
        gaps = abs(np.subtract(ours["blocks"][column], blocks))
        if gaps.max() > 2 * BLOCK * TOLERANCE:
            return f"{column} differs in the {BLOCK} rows from row {gaps.argmax() * BLOCK + 1}"
    return ""


def in_words(found: dict[str, str], other: str = "the published record") -> str:
    differing = {name: how for name, how in found.items() if how}
    kinds = pd.Series([name.split("/")[0] for name in found if name not in differing], dtype=str)
    equal = ", ".join(f"{kind} ({count})" for kind, count in kinds.value_counts(sort=False).items())
    opening = f"{len(kinds)} of {len(found)} results equal {other}: {equal or 'none'}."
    return "\n".join([opening, *(f"  DIFFERS  {name}: {how}" for name, how in differing.items())])
