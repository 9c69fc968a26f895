# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Which way the curves run
#
# Besides the claims that it spells out, the paper reads four directions off its plots. The mean
# distance of S1m falls with $t$ and rises with $\alpha$ ([Figure 3](fig03_s1m_distance.ipynb)). The
# best greedy routes shorten as $t$ grows ([Figure 8](fig08_s1m_navigation.ipynb)). Two-level routes on
# D4 are shortest for $b = 4$, then 5, then 6 ([Figure 10](fig10_d4_navigation.ipynb)).
#
# No plot shows a difference of 1%, so we let a step go the wrong way by that much. The paper does not
# say where its Figure 10 ends, so we judge up to the largest ring that it measures anywhere.
# [The figure](#figure-bases) shows how close its three curves are.

# %% tags=["parameters"]
L = 10_000
instances = 10
max_L = 100_000
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page("trends", L=L, instances=instances, max_L=max_L, seed=seed, repeats=repeats)
page.require(instances=2)

# %%
settings = [grids.d4_settings([n], [b]) for b in (4, 5, 6) for n in grids.one_two_five(max_L)]
d4 = pd.concat((lns.tune(lns.d4, grid, 1, "ell2") for grid in settings), ignore_index=True)
d4["ratio"] = d4.ell2 / d4.L.map(d4[d4.b == 4].set_index("L").ell2)
figure, ax = plot.panels(height=3.4)
plot.curves(ax, d4, "L", "ratio", "b", "D4")
ax.set(ylabel=r"$\ell^{(2)}$ over that for $b = 4$")
plot.logarithmic(ax, "x")
page.figure(
    figure,
    d4,
    "bases",
    "Figure 10's curves, each divided by that for b = 4. Where one falls under 1, its base is the better.",
    alt="Two-level route length of D4 for b = 4, 5 and 6, relative to b = 4, against size.",
)

# %% [markdown]
# They are close for a reason. A larger base means more hops on each level but fewer levels. By the
# paper's own count, routes take about $(b/2 + 2)/\ln b$ hops for each factor of $e$ in size, and that
# changes by only 3% from $b = 4$ to 6. It is even a little lower for the larger bases, so their curves
# should overtake in the end.


# %%
def means(alphas: list[float], metric: str, seed: int) -> pd.DataFrame:
    grid = {"L": L, "t": grids.paper_counts(L), "alpha": [0, 0.2, 0.4, 0.6, 0.8, 1, *alphas]}
    runs = lns.ensemble(lns.s1m, grid, instances, [metric], seed=seed)
    return lns.summarise(runs, ["t", "alpha"], metric)


verdicts = {
    n: claims.directions(
        means([1.25, 1.5, 1.75, 2, 2.5, 3], "d", n), means([1.2, 1.4], "ell", n), d4
    )
    for n in (seed, *page.other_seeds)
}
page.verdict(verdicts.pop(seed), verdicts)
