# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 16: picking a good instance
#
# A designer builds one network, and could draw many and keep a lucky one. Would that rescue S2? The
# paper ranks 100 instances by route length, takes the fifth, and finds little gain on the mean. We
# do the same at each weight, in the ensemble that is best on average there.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0

# %%
import pandas as pd

from lnslib.companion import style
from lnslib.companion.claims import rankings
from lnslib.companion.contest import Contest
from lnslib.companion.families import family
from lnslib.companion.page import Page

page = Page(
    "fig16_best_instances",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    seed=seed,
)
contest = Contest(L, seed, instances, scan_instances, fine)

# %%
best = contest.best("S2", "ell2")
runs = contest.fresh(
    family("S2", L, fine), "ell2", best[["L", "t", "c", "alpha"]].to_dict("records")
)
picked = rankings.picked_against_mean(runs, best, seed)
figure, (top, bottom) = style.panels(1, 2, height=5, sharex=True, height_ratios=[2, 1])
style.curve(top, best, "w", "G", "ensemble mean", **style.look("S2", 0, 2))
style.curve(top, picked, "w", "G", "fifth percentile", **style.look("S2", 1, 2))
style.curve(bottom, picked, "w", "ratio", "fifth percentile", **style.look("S2", 1, 2))
bottom.axhline(1, **style.GUIDE)
top.set(xlabel="", ylabel="G″ of S2")
bottom.set(ylabel="ratio to the mean")
style.legend(figure)
page.figure(
    figure,
    pd.merge(best[["w", "call", "G", "G_low", "G_high"]], picked, on="w", suffixes=("", "_picked")),
    "fig16",
    f"The picked instance scores {picked.ratio.min():.0%} to {picked.ratio.max():.0%} of the mean. "
    "It is picked for its routes, and its cost counts as it comes.",
    alt="G double prime of S2 against w for the ensemble mean and a good instance, and their ratio.",
)
page.verdict(rankings.picking_hardly_helps(picked))
