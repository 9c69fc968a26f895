"""Give each algorithm its best shot: the setting with the least objective at every weight."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lnslib import checks
from lnslib.companion.families import Cell, Lattice, Listed, Setting, family
from lnslib.ensembles import ensemble
from lnslib.tradeoff import mean_interval, minima, objective, summarise

FINALISTS = 3
TENTHS = [step / 10 for step in range(1, 10)]


@dataclass(frozen=True)
class Contest:
    """Random families are chosen on the instances of `seed` + 1, and reported on those of `seed`."""

    L: int
    seed: int = 0
    instances: int = 2
    scan_instances: int = 1
    fine: bool = False
    max_degree: float = math.inf

    def __post_init__(self) -> None:
        object.__setattr__(self, "L", checks.integer("L", self.L, 200, why="for a contest"))
        checks.integer("instances", self.instances, 2, why="an interval needs two")

    @property
    def weights(self) -> list[float]:
        return [step / 20 for step in range(1, 20)] if self.fine else TENTHS

    def best(
        self, name: str, metric: str, allowed: Callable[[Setting], bool] = lambda _: True
    ) -> pd.DataFrame:
        """A row for each weight: the best setting, its cost and length, and G with its interval."""
        options = family(name, self.L, self.fine)
        if isinstance(options, Listed):
            best = exact_minima(self.measured(name, metric), self.weights, metric)
        else:
            best = self._confirmed(options, metric, self._chosen(options, metric, allowed))
        for row in best.to_dict("records"):
            if options.on_edge(row):
                raise RuntimeError(
                    f"{name}: at w = {row['w']}, {row['call']} is on the grid's edge"
                )
        return best.assign(family=name, metric=metric)

    def measured(self, name: str, metric: str) -> pd.DataFrame:
        """A deterministic family's settings, until two layers running hold no optimum."""
        options, layers = family(name, self.L, self.fine), []
        assert isinstance(options, Listed)
        for number, layer in enumerate(options.layers):
            layers.append(self._runs(options, metric, layer, 1, self.seed).assign(layer=number))
            table = pd.concat(layers, ignore_index=True)
            if table.empty or minima(table, self.weights, metric).layer.max() <= number - 2:
                break
        return table.drop(columns=["layer", "instance"])

    def fresh(self, options: Lattice, metric: str, settings: list[Setting]) -> pd.DataFrame:
        """The instances that are reported: none of them took part in the choice."""
        return self._runs(options, metric, settings, self.instances, self.seed)

    def _runs(
        self,
        options: Listed | Lattice,
        metric: str,
        settings: list[Setting],
        instances: int,
        seed: int,
    ) -> pd.DataFrame:
        """Instances over the degree cap are discarded, as a designer would discard them."""
        metrics = ["cost", metric, "max_degree"]
        runs = ensemble(options.builder, settings, instances, metrics, seed=seed)
        runs["call"] = [call(options.builder, row) for row in runs.to_dict("records")]
        return runs[runs.max_degree <= self.max_degree]

    def _means(
        self, options: Lattice, metric: str, settings: list[Setting], n: int
    ) -> pd.DataFrame:
        """Means over the choosing instances, for the settings in which most fit the cap."""
        groups = self._runs(options, metric, settings, n, self.seed + 1).groupby("call", sort=False)
        return groups[["cost", metric]].mean()[groups.size() * 4 >= 3 * n]

    def _chosen(
        self, options: Lattice, metric: str, allowed: Callable[[Setting], bool]
    ) -> list[Setting]:
        """Descend on the lattice with ever shorter strides, then look again at the best few."""
        cells: dict[str, Cell] = {}
        scans: list[pd.DataFrame] = []

        def setting(cell: Cell) -> Setting:
            return options.setting(*(axis[i] for axis, i in zip(options.axes, cell, strict=True)))

        def scan(wanted: list[Cell]) -> bool:
            named = {call(options.builder, setting(c)): c for c in wanted if allowed(setting(c))}
            new = {name: cell for name, cell in named.items() if name not in cells}
            if new:
                cells.update(new)
                settings = [setting(cell) for cell in new.values()]
                scans.append(self._means(options, metric, settings, self.scan_instances))
            return bool(new)

        def leaders(table: pd.DataFrame, count: int) -> list[str]:
            ranked = (objective(table, w, metric).nsmallest(count).index for w in self.weights)
            return [name for names in ranked for name in names]

        scan(options.starts)
        for stride in (4, 2, 1) if self.fine else (4, 2):
            while scan(_around(options, [cells[n] for n in leaders(pd.concat(scans), 1)], stride)):
                pass
        finalists = [setting(cells[name]) for name in leaders(pd.concat(scans), FINALISTS)]
        closer = self._means(
            options, metric, finalists, max(self.scan_instances, self.instances // 2)
        )
        return [setting(cells[n]) for n in leaders(closer if len(closer) else pd.concat(scans), 1)]

    def _confirmed(self, options: Lattice, metric: str, chosen: list[Setting]) -> pd.DataFrame:
        runs, rows = self.fresh(options, metric, chosen), []
        for w, setting in zip(self.weights, chosen, strict=True):
            own = runs[runs.call == call(options.builder, setting)]
            if len(own):  # under a cap, a very small ensemble may have no instance left
                ends = mean_interval(objective(own, w, metric))
                means = summarise(own, "call", ["cost", metric]).iloc[0].to_dict()
                scores = dict(zip(("G", "G_low", "G_high"), ends, strict=True))
                rows.append(setting | means | {"max_degree": own.max_degree.max(), "w": w} | scores)
        return pd.DataFrame(rows)


def exact_minima(table: pd.DataFrame, weights: list[float], metric: str) -> pd.DataFrame:
    """`minima` of deterministic networks, whose intervals have no width."""
    if table.empty:
        return table
    best = minima(table, weights, metric)
    return best.assign(G_low=best.G, G_high=best.G)


def call(builder: Callable[..., object], row: Setting) -> str:
    """The call that builds a setting; for a random one, any seed gives an instance."""
    names = builder.__code__.co_varnames[: builder.__code__.co_argcount]
    values = [row[name] for name in names if name != "seed" and name in row]
    shown = (f"{value:g}" if isinstance(value, float) else repr(value) for value in values)
    return f"lns.{builder.__name__}({', '.join(shown)})"


def _around(options: Lattice, centres: list[Cell], stride: int) -> list[Cell]:
    """The cells a stride away along each axis and along the ridge, kept inside the lattice."""
    directions = np.vstack([np.eye(len(options.axes), dtype=int), options.ridge])
    steps = stride * np.vstack([directions, -directions])
    reached = np.array(centres)[:, None] + steps
    inside = reached.clip(0, [len(axis) - 1 for axis in options.axes])
    return sorted(set(map(tuple, inside.reshape(-1, len(options.axes)).tolist())))
