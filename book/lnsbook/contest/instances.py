"""The instances of a random family that have been measured under one seed."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import bdtr

from lnsbook.contest.families import Cell, Lattice, Setting
from lnslib.builders.stochastic import s1m
from lnslib.ensembles.plan import RunOptions
from lnslib.ensembles.runs import measured
from lnslib.ensembles.settings import expand
from lnslib.ensembles.tasks import METRICS, Measure
from lnslib.metrics.estimates import rough_length
from lnslib.search.goal import DEPTHS

COST, LENGTH, DEGREE = range(3)


class Standing(NamedTuple):
    """A setting's means under a cap on degree."""

    cost: float
    length: float
    qualifies: bool
    """Whether three quarters of its instances keep to the cap."""
    borderline: bool
    """Whether it falls short of that by so little that it may have been unlucky."""


@dataclass
class Instances:
    options: Lattice
    metric: str
    seed: int
    rough: bool = False
    """Whether lengths are estimated from a sample, which will do for choosing."""
    runs: dict[Cell, np.ndarray] = field(default_factory=dict)
    """For each cell, a row an instance: COST, LENGTH and DEGREE."""
    _standings: dict[tuple[Cell, float, int], Standing] = field(default_factory=dict)

    def size(self, cell: Cell) -> int:
        return len(self.runs.get(cell, ()))

    def copy(self) -> "Instances":
        return replace(self, runs=dict(self.runs))

    def grow(self, sizes: Mapping[Cell, int]) -> bool:
        """Bring each cell up to its size. False if there was nothing to measure."""
        wanted = sorted((size, cell) for cell, size in sizes.items() if size > self.size(cell))
        for size, entries in groupby(wanted, key=lambda entry: entry[0]):
            cells = [cell for _, cell in entries]
            settings = [self.options.at(cell) for cell in cells]
            table = instances_of(self.options, self.metric, settings, size, self.seed, self.rough)
            values = table[["cost", self.metric, "max_degree"]].to_numpy(float)
            self.runs.update(zip(cells, values.reshape(len(cells), size, 3), strict=True))
        return bool(wanted)

    def within(self, cell: Cell, cap: float) -> np.ndarray:
        """Instances over the cap on degree are discarded, as a designer would discard them."""
        runs = self.runs[cell]
        return runs[runs[:, DEGREE] <= cap]

    def standing(self, cell: Cell, cap: float) -> Standing:
        if (key := (cell, cap, self.size(cell))) not in self._standings:
            runs, kept = self.runs[cell], self.within(cell, cap)
            qualifies = 4 * len(kept) >= 3 * len(runs)
            unlucky = runs[:, DEGREE].max() == cap + 1 and bdtr(len(kept), len(runs), 0.75) > 0.1
            cost, length, _ = (kept if qualifies else runs).mean(axis=0).tolist()
            self._standings[key] = Standing(cost, length, qualifies, unlucky and not qualifies)
        return self._standings[key]

    def scores(self, cell: Cell, cap: float, w: float) -> np.ndarray:
        runs = self.within(cell, cap)
        return w * runs[:, LENGTH] + (1 - w) * runs[:, COST]


def instances_of(
    options: Lattice,
    metric: str,
    settings: list[Setting],
    instances: int,
    seed: int,
    rough: bool = False,
) -> pd.DataFrame:
    """A row an instance, in the order of the distinct `settings`.

    S2 with c = 0 is S1m, and is drawn as S1m, so that the two families share those instances.
    """
    measures, tables = {name: METRICS[name] for name in ("cost", metric, "max_degree")}, []
    if rough:
        measures[metric] = Measure(rough_length, (DEPTHS[metric],))
    for plain, group in groupby(settings, key=lambda setting: setting.get("c") == 0):
        builder = s1m if plain else options.builder
        grid = [{k: v for k, v in setting.items() if k != "c" or not plain} for setting in group]
        table = measured(builder, expand(builder, grid), instances, measures, seed, RunOptions())
        tables.append(table.assign(c=0) if plain else table)
    return pd.concat(tables, ignore_index=True)
