# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 3: random shortcuts and distance
#
# How does the mean distance of S1m depend on the number of shortcuts $t$ and their length exponent
# $\alpha$? The paper averages 1000 networks of $10^4$ nodes, finds that many long shortcuts are
# best, and says that past $\alpha = 2$ they are too short to make a small world.

# %% tags=["parameters"]
L = 10_000
instances = 10
size_instances = 10
seed = 0

# %%
import lnslib as lns
from lnslib.companion import grids, style
from lnslib.companion.claims import sampled
from lnslib.companion.page import Page

page = Page(
    "fig03_s1m_distance", L=L, instances=instances, size_instances=size_instances, seed=seed
)

# %%
alphas = [*grids.PAPER_ALPHAS, 1.25, 1.5, 1.75, 2, 2.5, 3]
runs = lns.ensemble(
    lns.s1m, {"L": L, "t": grids.paper_counts(L), "alpha": alphas}, instances, seed=seed
)
means = lns.summarise(runs, ["t", "alpha"], ["d", "cost"])
bare = lns.mean_distance(lns.ring(L))
figure, ax = style.panels()
style.curves(ax, means, "alpha", "d", "t", "S1m")
ax.axhline(bare, label="bare ring", **style.GUIDE)
style.logarithmic(ax, "y")
style.legend(figure)
most = means[means.t == means.t.max()].set_index("alpha").d
page.figure(
    figure,
    means,
    "fig03",
    f"With t = {means.t.max()}, d goes from {most[0]:.0f} at α = 0 to {most[3]:.0f} at α = 3; the "
    f"bare ring has {bare:.0f}. Bands, here and throughout, are 95% intervals of the mean.",
    alt="Mean distance of S1m against alpha, on a log scale, for three numbers of shortcuts.",
)

# %% [markdown]
# "Small world" is a statement about growth, so one size cannot test it. We give every node a
# shortcut, vary $L$ tenfold, and take $\gamma$ from $d \propto L^\gamma$. The bare ring has
# $\gamma = 1$, and the paper counts a network as a small world when $\gamma$ is far below that.

# %%
grid = [{"L": n, "t": n, "alpha": [1, 1.5, 2, 2.5, 3]} for n in (L // 10, L // 3, L)]
growth = lns.summarise(lns.ensemble(lns.s1m, grid, size_instances, seed=seed), ["alpha", "L"], "d")
gamma = sampled.growth_exponents(growth)
figure, ax = style.panels()
style.curves(ax, growth, "L", "d", "alpha", "S1m")
style.logarithmic(ax, "xy")
style.legend(figure, 5)
page.figure(
    figure,
    growth,
    "growth",
    "The growth exponent γ is "
    + ", ".join(f"{g.value:.2f} at α = {a:g}" for a, g in gamma.items())
    + ".",
    alt="Mean distance against the number of nodes, on log scales, for five values of alpha.",
)
page.verdict(sampled.small_world_ends(growth))
