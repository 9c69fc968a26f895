# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # How long must they be?
#
# The paper first varies the number of shortcuts $t$ in S1m, and the exponent $\alpha$ that sets their
# lengths ([the figure](#figure-fig03)). It finds that many long shortcuts are best, and says that past
# $\alpha = 2$ they are too short to make a small world.

# %% tags=["parameters"]
L = 10_000
instances = 10
size_instances = 10
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page(
    "fig03_s1m_distance",
    L=L,
    instances=instances,
    size_instances=size_instances,
    seed=seed,
    repeats=repeats,
)
page.require(instances=2, size_instances=2)

# %% tags=["idea"]
alphas = [0, 0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3]
grid = {"L": L, "t": grids.paper_counts(L), "alpha": alphas}  # t is 1%, 3% and 10% of L
runs = lns.ensemble(lns.s1m, grid, instances, ["cost", "d"], seed=seed)
means = lns.summarise(runs, ["t", "alpha"], ["d", "cost"])

# %%
bare = lns.mean_distance(lns.ring(L))
figure, ax = plot.panels()
plot.curves(ax, means, "alpha", "d", "t", "S1m")
ax.axhline(bare, label="bare ring", **plot.GUIDE)
plot.logarithmic(ax, "y")
page.figure(
    figure,
    means,
    "fig03",
    f"S1m on {L:,} nodes. Up to α = 1, what counts is the number of shortcuts. By α = 3 they are so "
    "short that the network is little better than the bare ring.",
    alt="Mean distance of S1m against alpha, on a log scale, for three numbers of shortcuts.",
    number=3,
)

# %%
long = means[(means.alpha == 0) & (means.t == means.t.max())].iloc[0]
page.findings(
    random_shortcuts=f"**{'They work' if long.d < bare / 2 else 'They do little'}, at a "
    f"{'high' if long.cost > 2 else 'low'} price in wire.** On {L:,} nodes, give one node in ten "
    f"a shortcut to anywhere, and a typical shortest path falls from {bare:,.0f} hops to {long.d:.0f}. "
    f"But that takes {long.cost:.0f} times as much wire as the ring itself.",
)

# %% [markdown]
# Why is $\alpha = 2$ special? Group the shortcuts by length, into 2 to 4, 4 to 8, 8 to 16 and so on.
# The group near length $r$ has a number of shortcuts in proportion to $r^{1-\alpha}$, and so wire in
# proportion to $r^{2-\alpha}$. At $\alpha = 2$ every group has the same wire. Below 2 the long groups
# have the most, and on a large enough ring a route finds a long jump wherever it needs one. Above 2
# they thin out, until nothing bridges the large distances and a route must creep.

# %% [markdown]
# "Small world" is a statement about growth, so one size cannot test it. We give every node a shortcut
# and let the ring grow ([the figure](#figure-growth)). On the bare ring $d$ grows as the first power of
# $L$. The paper accepts a small power as a small world, and [we draw the
# line](../paper/method.md#laws-of-growth) at 1/3.


# %%
def over_sizes(seed: int, alphas: list[float], spacing: int = 1) -> pd.DataFrame:
    sizes = [n for n in (L // 100, L // 30, L // 10, L // 3, L) if n >= 50]
    grid = [{"L": n, "t": n // spacing, "alpha": alphas} for n in sizes]
    runs = lns.ensemble(lns.s1m, grid, size_instances, seed=seed)
    return lns.summarise(runs, ["alpha", "L"], "d")


steep = [2.05, 2.1, 2.5, 3]
growth = over_sizes(seed, [1, 2, *steep])
figure, ax = plot.panels()
plot.curves(ax, growth[growth.alpha.isin([1, 2, 2.05, 3])], "L", "d", "alpha", "S1m")
sizes, start = growth.L.unique(), growth[growth.alpha == 2].d.iloc[0]
ax.plot(sizes, start * (sizes / sizes[0]) ** (1 / 3), ":", label="power 1/3", color="black")
plot.logarithmic(ax, "xy")
page.figure(
    figure,
    growth,
    "growth",
    "On these axes a power of L is a straight line, and one steeper than the black dots is no "
    "small world. Long shortcuts (α = 1) make one; from about α = 2 on, they do not.",
    alt="Mean distance against the number of nodes, on log scales, for four values of alpha.",
)

# %%
again = {n: claims.small_world_ends(over_sizes(n, steep)) for n in page.other_seeds}
page.verdict(claims.small_world_ends(growth, over_sizes(seed, steep, 10)), again)
