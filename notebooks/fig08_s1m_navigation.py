# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 8: greedy routes on S1m
#
# For shortest paths, longer shortcuts are simply better. A greedy router differs: it can use a
# shortcut only if that lands nearer the target, so it needs some of every length. The paper finds a
# best $\alpha$ for greedy routes, and says that it moves with the number of shortcuts.

# %% tags=["parameters"]
L = 10_000
instances = 10
side_instances = 10  # for other seeds
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnslib.companion import grids, style
from lnslib.companion.claims import sampled
from lnslib.companion.claims.verdict import other_seeds
from lnslib.companion.page import Page

page = Page("fig08_s1m_navigation")


# %%
def measured(instances: int, seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    runs = lns.ensemble(lns.s1m, grids.figure_8(L), instances, ["cost", "ell"], seed=seed)
    return runs, lns.summarise(runs, ["t", "alpha"], ["ell", "cost"])


runs, means = measured(instances, seed)
best = means.loc[means.groupby("t").ell.idxmin()]
shown = runs[runs.alpha <= 1]
figure, ax = style.panels(height=4.6)
style.clouds(ax, shown, "ell")
style.legend(figure, 6)
page.figure(
    figure,
    shown,
    "fig08",
    "The least mean ℓ is "
    + ", ".join(f"{row.ell:.0f} for t = {row.t}" for row in best.itertuples())
    + ". A dot is an instance, and lines join the means.",
    alt="Three clouds of dots, greedy route length against cost, one for each number of shortcuts.",
)

# %% [markdown]
# The minima are shallow. They show better with each curve divided by its least value, and with
# $\alpha$ taken past the paper's limit of 1.

# %%
least = means.groupby("t").ell.transform("min")
relative = means.assign(**{name: means[name] / least for name in ("ell", "ell_low", "ell_high")})
figure, ax = style.panels(height=3.6)
style.curves(ax, relative, "alpha", "ell", "t", "S1m")
ax.set(ylabel=r"$\ell$ / least $\ell$", ylim=(0.95, 2))
style.legend(figure)
page.figure(
    figure,
    means,
    "minima",
    "The best α is " + ", ".join(f"{r.alpha:g} for t = {r.t}" for r in best.itertuples()) + ".",
    alt="Greedy route length relative to its minimum, against alpha, for three numbers of shortcuts.",
)
again = {
    n: sampled.moving_minimum(measured(side_instances, n)[1]) for n in other_seeds(seed, repeats)
}
page.verdict(sampled.moving_minimum(means), again)
