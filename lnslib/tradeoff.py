"""Path length against wire: the objective G, its minima, Pareto fronts, and ensemble means."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from lnslib import checks


def objective(table: pd.DataFrame, w: float, metric: str = "d") -> pd.Series:
    """w·metric + (1 − w)·cost for each row: G for "d", G′ for "ell", G″ for "ell2"."""
    w = checks.real("w", w, 0, 1)
    _require_columns(table, [metric, "cost"])
    return w * table[metric] + (1 - w) * table["cost"]


def minima(table: pd.DataFrame, weights: Iterable[float], metric: str = "d") -> pd.DataFrame:
    """For each weight, the row of `table` with the least objective, with columns `w` and `G` added.

    The least of many noisy means is biased low: measure the chosen settings again on another seed.
    """
    scores = {w: objective(table, w, metric) for w in weights}
    best = table.iloc[[score.argmin() for score in scores.values()]]
    best = best.assign(w=list(scores), G=[score.min() for score in scores.values()])
    return best.reset_index(drop=True)


def pareto_front(table: pd.DataFrame, metric: str = "d") -> pd.DataFrame:
    """The rows that no other beats on both cost and `metric`, cheapest first."""
    _require_columns(table, [metric, "cost"])
    ranked = table.sort_values(["cost", metric], kind="stable")
    return ranked[ranked[metric] < ranked[metric].astype(float).cummin().shift(fill_value=np.inf)]


def summarise(table: pd.DataFrame, by: Iterable[str], metrics: Iterable[str]) -> pd.DataFrame:
    """A row for each group of instances: their number, and each metric's mean and 95% interval.

    The interval's ends are the columns `<metric>_low` and `<metric>_high`; NaN for one instance.
    """
    by, metrics = ([names] if isinstance(names, str) else list(names) for names in (by, metrics))
    _require_columns(table, by + metrics)
    rows = []
    for key, group in table.groupby(by, sort=False, dropna=False):
        row = dict(zip(by, key, strict=True), instances=len(group))
        for metric in metrics:
            ends = mean_interval(group[metric])
            row |= dict(zip((metric, f"{metric}_low", f"{metric}_high"), ends, strict=True))
        rows.append(row)
    return pd.DataFrame(rows)


def mean_interval(values: ArrayLike) -> tuple[float, float, float]:
    """The mean with Student's 95% interval, stretched on the side of a heavy tail.

    The stretch is Hall's cubic correction for skewness, which the cost needs near α = 2.
    """
    sample = np.asarray(values, float)
    n, mean = len(sample), float(sample.mean())
    if n < 2:
        return mean, np.nan, np.nan
    spread = float(sample.std(ddof=1))
    if spread == 0:
        return mean, mean, mean
    plain = stdtrit(n - 1, 0.975) * np.array([1, -1])
    bend = np.mean((sample - mean) ** 3) / spread**3 / (3 * np.sqrt(n))
    bent = (np.cbrt(1 + 3 * bend * (plain - bend / 2)) - 1) / bend if abs(bend) > 1e-9 else plain
    ends = mean - spread / np.sqrt(n) * np.concatenate([plain, bent])
    return mean, float(ends.min()), float(ends.max())


def _require_columns(table: pd.DataFrame, names: list[str]) -> None:
    if missing := [name for name in names if name not in table]:
        raise ValueError(f"table has no column {missing[0]!r}; it has {list(table.columns)}")
