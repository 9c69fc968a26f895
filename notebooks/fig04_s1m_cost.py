# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Few long ones, or many short?
#
# Long shortcuts take more wire. For a fixed amount of it, is it better to lay a few long shortcuts or
# many shorter ones? The paper plots each network against the wire that it took ([the
# figure](#figure-fig04)), and answers: many shorter ones.

# %% tags=["parameters"]
L = 10_000
instances = 10
side_instances = 10  # for the larger t, and for other seeds
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page(
    "fig04_s1m_cost",
    L=L,
    instances=instances,
    side_instances=side_instances,
    seed=seed,
    repeats=repeats,
)
page.require(instances=2, side_instances=2)

# %% tags=["idea"]
counts = grids.paper_counts(L)  # 1%, 3% and 10% of L
grid = {"L": L, "t": counts, "alpha": [0, 0.2, 0.4, 0.6, 0.8, 1]}
runs = lns.ensemble(lns.s1m, grid, instances, ["cost", "d"], seed=seed)

# %%
means = lns.summarise(runs, ["t", "alpha"], ["d", "cost"])
figure = plot.instances_against_cost(runs, "d")
page.figure(
    figure,
    runs,
    "fig04",
    "Where two lines share an amount of wire, look which is lower: more shortcuts beat longer "
    f"ones. Each dot is one network of {L:,} nodes, and each mark a mean.",
    alt="Mean distance against cost for three numbers of shortcuts, on log scales.",
    number=4,
)

# %% [markdown]
# With few shortcuts, most of a route is the walk from one to the next, and that walk shrinks as they
# multiply. Their length matters far less, so long as a fair share of them is still long.
#
# The figure stops at one shortcut for ten nodes, but the paper draws general advice from it: take as
# many shortcuts as possible, and make them as short as the budget demands. So we follow that advice
# until every node has one. We judge it up to $\alpha = 2$, where the paper has just said that the
# small world ends. A small budget forces $\alpha$ past that, and then fewer shortcuts do better ([the
# figure](#figure-dense)).


# %%
def averaged(grid: dict, seed: int) -> pd.DataFrame:
    runs = lns.ensemble(lns.s1m, grid, side_instances, seed=seed)
    return lns.summarise(runs, ["t", "alpha"], ["d", "cost"])


further = {"L": L, "t": [L // 4, L // 2, L], "alpha": [1.5, 1.75, 2, 2.25, 2.5]}
dense = averaged(further, seed)
figure, ax = plot.panels(height=2.7)
plot.curves(ax, dense, "cost", "d", "t", "S1m")
plot.logarithmic(ax, "xy")
page.figure(
    figure,
    dense,
    "dense",
    f"S1m on {L:,} nodes. Along each curve α falls from 2.5 to 1.5. The curves cross: on a large budget "
    "the most shortcuts do best, and on a small one they do not.",
    alt="Mean distance of S1m against cost on log scales, for three large numbers of shortcuts.",
)

# %%
again = {
    n: claims.more_and_shorter(averaged(grid, n), averaged(further, n)) for n in page.other_seeds
}
page.verdict(claims.more_and_shorter(means, dense), again)

# %% [markdown]
# S1 leaves the number of shortcuts to chance as well. The paper says that this only widens the spread
# between draws, and goes on with S1m alone.


# %%
def both(instances: int, seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    metrics, shared = ["cost", "d", "ell"], {"L": L, "alpha": [0, 1]}
    shares = {"p": [t / L for t in counts]}
    drawn = lns.ensemble(lns.s1, shared | shares, instances, metrics, seed=seed)
    fixed = lns.ensemble(lns.s1m, shared | {"t": counts}, instances, metrics, seed=seed)
    return drawn.assign(t=(drawn.p * L).round().astype(int)), fixed


drawn, fixed = both(instances, seed)
again = {n: claims.s1_as_s1m(*both(side_instances, n)) for n in page.other_seeds}
page.verdict(claims.s1_as_s1m(drawn, fixed), again)
page.findings(
    draws=f"In this build, each mean in Figures 3, 4 and 8 is over {instances:,} random networks of "
    f"{L:,} nodes.",
)
