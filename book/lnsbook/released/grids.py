"""Grids, and a search for D4's best k, that today's notebooks spell out."""

from typing import Any

import pandas as pd

from lnsbook.studies.grids import d4_settings, is_prime, likely_levels, paper_counts
from lnslib import d4, ensemble

__all__ = ["PAPER_ALPHAS", "figure_3", "figure_8", "is_prime", "least_routes", "require_k_inside"]

PAPER_ALPHAS = [0, 0.2, 0.4, 0.6, 0.8, 1]


def figure_3(L: int) -> dict[str, Any]:
    return {"L": L, "t": paper_counts(L), "alpha": [*PAPER_ALPHAS, 1.25, 1.5, 1.75, 2, 2.5, 3]}


def figure_8(L: int) -> dict[str, Any]:
    return {"L": L, "t": paper_counts(L), "alpha": [*PAPER_ALPHAS, 1.2, 1.4]}


def least_routes(sizes: list[int], bases: list[int]) -> pd.DataFrame:
    """Figure 10's rule: for each L and b, the D4 whose k gives the least ℓ⁽²⁾."""
    tried = ensemble(d4, d4_settings(sizes, bases), 1, ["cost", "ell2"])
    best = tried.loc[tried.groupby(["b", "L"]).ell2.idxmin()].drop(columns="instance")
    require_k_inside(best)
    return best.reset_index(drop=True)


def require_k_inside(best: pd.DataFrame) -> None:
    """Fail if an optimum of `d4_settings` has the least k tried, and a lower one exists."""
    for L, b, k in zip(best.L, best.b, best.k, strict=True):
        if k > 1 and k == likely_levels(int(L), int(b))[0]:
            raise RuntimeError(f"D4 at L = {L}, b = {b}: the best k, {k}, is on the grid's edge")
