"""Compute a seeded sample of the published results afresh, with no cache, and compare."""

import os
import tempfile
from collections.abc import Callable, Iterator
from unittest.mock import patch

import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.contest.families import FAMILIES
from lnsbook.contest.our_entries import against_d4
from lnsbook.errors import BuildError
from lnsbook.record.differences import tables_differ
from lnsbook.record.probes import probes
from lnsbook.record.published import Record
from lnsbook.studies.grids import settings_in
from lnslib import report

Findings = Iterator[tuple[str, str]]
"""Each result's name, and how it differs from the record; empty if it does not."""
Check = Callable[[Record, np.random.Generator], Findings]

LARGEST_ROW = 65_536  # of Table 1 and Figure 10; the larger take too long


def every_probe(record: Record, rng: np.random.Generator) -> Findings:
    ours, recorded = probes(), record.table("probes.csv")
    for row in range(min(len(ours), len(recorded))):  # later ones wait for the next record
        new, old = ours[row : row + 1], recorded[row : row + 1]
        yield f"probes/{row + 1} {old.builder[row]}", tables_differ(new, old)


def table_1(record: Record, rng: np.random.Generator) -> Findings:
    recorded = record.table("tables/table1_d2_d4/table1.csv").query("L <= @LARGEST_ROW")
    ours = pd.DataFrame(
        {
            "D2 d, ours": round(lns.mean_distance(lns.d2(L)), 4),
            "D4 ℓ⁽²⁾, ours": round(lns.navigation_length(lns.d4(L, 4, k), 2), 4),
        }
        for L, k in zip(recorded.L, recorded.k, strict=True)
    )
    yield "tables/Table 1", tables_differ(ours, recorded[list(ours)])


def rows_of_d4(record: Record, rng: np.random.Generator) -> Findings:
    for name, metric in (("fig07_d4_bound/fig07", "d"), ("fig10_d4_navigation/fig10", "ell2")):
        rows = (
            record.table(f"tables/{name}.csv")
            .query("L <= @LARGEST_ROW")
            .sample(4, random_state=rng)
        )
        ours = lns.ensemble(lns.d4, rows[["L", "b", "k"]].to_dict("records"), 1, metric)
        yield f"tables/{name}", tables_differ(ours[[metric]], rows[[metric]])


def optima(record: Record, rng: np.random.Generator) -> Findings:
    """Two of each deterministic family's best networks."""
    table = record.table("tables/fig14_deterministic/fig14.csv")
    for (family, metric), rows in table.groupby(["family", "metric"]):
        chosen = rows.drop_duplicates("call").sample(2, random_state=rng).dropna(axis=1)
        builder, names = FAMILIES[family].builder, ["cost", metric]
        ours = lns.ensemble(builder, settings_in(chosen, builder), 1, names)
        yield f"tables/fig14, {family}", tables_differ(ours[names], chosen[names])


def ensemble_means(record: Record, rng: np.random.Generator) -> Findings:
    """One mean from each of three figures, with all its instances."""
    parameters = record.json("provenance")["Parameters"]
    for notebook, name, builder, metric, share in (
        ("fig03_s1m_distance", "fig03", lns.s1m, "d", None),
        ("fig05_s2_distance", "fig05", lns.s2, "d", 3),
        ("fig09_s2_navigation", "fig09", lns.s2, "ell", 100),
    ):
        L, seed = parameters[notebook]["L"], parameters[notebook]["seed"]
        recorded = record.table(f"tables/{notebook}/{name}.csv").sample(1, random_state=rng)
        (row,) = recorded.to_dict("records")
        by = [column for column in recorded if column in ("t", "c", "alpha")]
        setting = (
            {"L": L} | ({"t": share * L // 100} if share else {}) | {key: row[key] for key in by}
        )
        runs = lns.ensemble(builder, setting, row["instances"], [metric, "cost"], seed=seed)
        ours = lns.summarise(runs, by, [metric, "cost"])
        yield f"tables/{name}, {setting}", tables_differ(ours, recorded[list(ours)])


def designs(record: Record, rng: np.random.Generator) -> Findings:
    """Every stored design is measured again, and the quickest search is run again."""
    table, stored = record.table("tables/beyond_design/margin.csv").query("family != 'D4'"), {}
    for row in table.to_dict("records"):
        name = f"designs/our-{row['w']}"
        stored[row["w"]] = lns.read_edges(record.folder / f"{name}.edges.gz")
        ours = pd.DataFrame([report.measurements(stored[row["w"]])])
        yield name, tables_differ(ours, pd.DataFrame([row])[list(ours)])
    asked, w = record.json("provenance")["Parameters"]["beyond_design"], min(stored)
    (found,) = against_d4(asked["L"], asked["seed"], asked["evaluations"], [w])
    yield (
        f"searches/{found['call']}",
        "" if found["net"] == stored[w] else "it finds another network",
    )


CHECKS: list[Check] = [every_probe, table_1, rows_of_d4, optima, ensemble_means, designs]


def verify(record: Record, seed: int = 0) -> dict[str, str]:
    if not record.exists:
        raise BuildError(f"there is no record in {record.folder}; `make publish` writes one")
    if damaged := record.damage():  # nothing can be concluded from such a record
        return {f"record/{name}": "it is not as it was published" for name in damaged}
    found: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, LNSLIB_CACHE=empty):
        for check in CHECKS:
            print(f"Checking {check.__name__.replace('_', ' ')}", flush=True)
            found |= dict(check(record, np.random.default_rng(seed)))
    return found
