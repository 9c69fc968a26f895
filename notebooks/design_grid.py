# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The search against plain rivals
#
# `make bench` runs this and copies its output to the book's page "Why it is fast". Each cell is a weight, a
# cap on degree, a routing and a limit. There are too many to try them all, so we deal them out at random,
# each value about as often as any other.

# %% tags=["parameters"]
sizes = [16, 61, 256, 1000, 10_000]
cells = [42, 42, 42, 28, 14]  # at each size
draws = 40  # of each kind of rival
seed = 0

# %%
import numpy as np
import pandas as pd

from lnsbook.kit import Page, studies, tabulate

page = Page("design_grid", sizes=sizes, cells=cells, draws=draws, seed=seed)

# %%
axes = {
    "w": [0, 0.05, 0.3, 0.6, 0.9, 0.99, 1],
    "max_degree": [3, 4, 5, 8, 16, None],
    "metric": ["ell2", "ell", "d"],
    "limit": ["none", "width", "load", "least load"],
}
rng, grid = np.random.default_rng(seed), []
for L, count in zip(sizes, cells, strict=True):
    dealt = {name: rng.permutation(count) % len(values) for name, values in axes.items()}
    for cell in range(count):
        setting = {name: values[dealt[name][cell]] for name, values in axes.items()}
        # The least load of many large networks, on shortest paths, takes too long to find.
        fewer = L > 2000 and (setting["metric"], setting["limit"]) == ("d", "least load")
        grid.append(setting | {"L": L, "draws": 4 if fewer else draws})
table = tabulate(studies.against_rivals, grid)
table["ratio"] = (table.ours / table.theirs).fillna(1)  # at w = 0 both may be the bare ring
page.data(table, "cells")

by_size = table.groupby("L").ratio
summary = {
    "cells": by_size.size(),
    "behind": by_size.apply(lambda ratio: (ratio > 1 + 1e-9).sum()),
    "refused": by_size.apply(lambda ratio: np.isinf(ratio).sum()),
    "median ratio": by_size.median(),
    "worst ratio": by_size.max(),
}
worst = table.loc[table.ratio.idxmax()]
cap = "no cap" if pd.isna(worst.max_degree) else f"at most {worst.max_degree:.0f} ports"
page.table(
    pd.DataFrame(summary).reset_index(),
    "grid",
    f"The score of `design` at its default effort, over that of the best rival that keeps the same limits. "
    f"The rivals are up to {draws} each of random matchings, circulants, bypass rings, and woven and nested "
    "cycles, with random settings. A limit is the width or the load of one of them, or the least load of "
    f"all. The worst cell has L = {worst.L}, w = {worst.w:g}, {cap}, the metric `{worst.metric}` and the "
    f"limit “{worst.limit}”; its rival is `{worst.rival}`.",
    3,
)
