# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The obvious rule
#
# D1 always mends the worst distance, which sounds hard to beat. But the farthest pairs tend to be far
# apart along the ring too, so its shortcuts are long. The paper reports that for the same wire, random
# shortcuts do better once they are short enough ([the figure](#figure-fig06)).

# %% tags=["parameters"]
L = 10_000
instances = 10
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot, studies, tabulate

page = Page("fig06_d1", L=L, instances=instances, seed=seed, repeats=repeats)
page.require(L=19, instances=2)

# %% tags=["idea"]
d1 = tabulate(studies.d1_prefixes, {"L": L, "max_t": L})  # lns.d1(L, t), for many t
grid = {"L": L, "t": grids.geometric(10, L, 0.8), "alpha": [0, 1, 2]}


def averaged(seed: int) -> pd.DataFrame:
    runs = lns.ensemble(lns.s1m, grid, instances, ["cost", "d"], seed=seed)
    return lns.summarise(runs, ["alpha", "t"], ["d", "cost"])


# %%
s1m = averaged(seed)
figure, axes = plot.panels(2, height=3.4, sharey=True)
for ax, x in zip(axes, ("cost", "t"), strict=True):
    plot.curves(ax, s1m.sort_values(x), x, "d", "alpha", "S1m")
    plot.curve(ax, d1, x, "d", "D1", markevery=0.12)
    plot.logarithmic(ax, "xy")
page.figure(
    figure,
    pd.concat([d1[["t", "cost", "d"]].assign(family="D1"), s1m.assign(family="S1m")]),
    "fig06",
    "D1 leads only while shortcuts are few (right). It takes no notice of wire, and on the same "
    f"wire short random shortcuts beat it (left). The curves with an α are S1m; all have {L:,} nodes.",
    alt="Mean distance of D1 and S1m on log scales, against cost on the left and t on the right.",
    number=6,
)

# %%
again = {n: claims.d1_power_law(d1, averaged(n)) for n in page.other_seeds}
page.verdict(claims.d1_power_law(d1, s1m), again)
