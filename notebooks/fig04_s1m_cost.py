# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 4: what the distance costs
#
# Long shortcuts take more wire. For a fixed amount of it, is it better to lay a few long shortcuts
# or many shorter ones? The paper plots every instance against its actual cost, and answers: many
# shorter ones.

# %% tags=["parameters"]
L = 10_000
instances = 10
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnslib.companion import grids, style
from lnslib.companion.claims import sampled
from lnslib.companion.page import Page

page = Page("fig04_s1m_cost", L=L, instances=instances, seed=seed)

# %%
counts = grids.paper_counts(L)
runs = lns.ensemble(
    lns.s1m, {"L": L, "t": counts, "alpha": grids.PAPER_ALPHAS}, instances, seed=seed
)
means = lns.summarise(runs, ["t", "alpha"], ["d", "cost"])
figure, ax = style.panels(height=4.6)
style.clouds(ax, runs, "d")
style.legend(figure, 6)
few, many = means.set_index(["t", "alpha"]).loc[[(counts[1], 0), (counts[2], 1)]].itertuples()
page.figure(
    figure,
    runs,
    "fig04",
    f"{counts[1]} shortcuts at α = 0 cost {few.cost:.0f} and give d = {few.d:.1f}; {counts[2]} at "
    f"α = 1 cost {many.cost:.0f} and give d = {many.d:.1f}. A dot is an instance, and lines join "
    "the means.",
    alt="Three clouds of dots, mean distance against cost, one for each number of shortcuts.",
)
page.verdict(sampled.more_and_shorter(means))

# %% [markdown]
# ## Does S1 differ?
#
# S1 draws the number of shortcuts too. The paper says that this only widens the spread, and goes on
# with S1m alone. We compare the two at $p = t/L$.

# %%
metrics = ["cost", "d", "ell"]
fixed = lns.ensemble(lns.s1m, {"L": L, "t": counts, "alpha": [0, 1]}, instances, metrics, seed=seed)
grid = {"L": L, "p": [t / L for t in counts], "alpha": [0, 1]}
drawn = lns.ensemble(lns.s1, grid, instances, metrics, seed=seed)
drawn["t"] = (drawn.p * L).round().astype(int)
sides = {
    name: table.groupby(["t", "alpha"]).agg(
        d=("d", "mean"), spread=("d", "std"), ell=("ell", "mean")
    )
    for name, table in (("S1", drawn), ("S1m", fixed))
}
table = pd.concat([side.add_prefix(f"{name} ") for name, side in sides.items()], axis=1)
page.table(
    table.reset_index().rename(columns={"alpha": "α", "S1 ell": "S1 ℓ", "S1m ell": "S1m ℓ"}),
    "s1",
    "Means of d and ℓ. The spread is the standard deviation of d between instances.",
    digits=1,
)
page.verdict(sampled.s1_as_s1m(drawn, fixed))
