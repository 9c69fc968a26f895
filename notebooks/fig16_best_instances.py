# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Can luck rescue chance?
#
# A designer builds one network, and could draw many and keep a lucky one. The paper ranks 100 draws of
# S2 by route length, takes the fifth, and finds little gain on the mean. We do the same at each weight,
# and average over resamples ([the figure](#figure-fig16)).

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%
from dataclasses import replace

import pandas as pd

from lnsbook.claims import rankings
from lnsbook.contest.families import family
from lnsbook.contest.optima import Contest
from lnsbook.pages import style
from lnsbook.pages.page import Page

page = Page("fig16_best_instances")
contest = page.contest


# %%
def enough_runs(contest: Contest) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The instances of the best settings, and those settings."""
    best = unsure = contest.best("S2", "ell2")
    runs = pd.DataFrame({"call": []})
    for times in (1, 2, 4, 8, 16) if instances >= rankings.PAPER_SAMPLE else (1,):
        settings = unsure[["L", "t", "c", "alpha"]].to_dict("records")
        larger = replace(contest, instances=times * instances)
        drawn = larger.fresh(family("S2", L, fine), "ell2", settings)
        runs = pd.concat([runs[~runs.call.isin(drawn.call)], drawn])
        picked = rankings.picked_against_mean(runs, best, seed)
        if (unsure := best[picked.ratio_high - picked.ratio_low > 0.05]).empty:
            break
    return runs, best


runs, best = enough_runs(contest)
picked = rankings.picked_against_mean(runs, best, seed)
label = f"the draw ranked {picked['rank'].min()} of {picked['sample'].min()}"
figure, (top, bottom) = style.panels(1, 2, height=3.8, sharex=True, height_ratios=[2, 1])
style.curve(top, best, "w", "G", "the mean", **style.look("S2", 0, 2))
style.curve(top, picked, "w", "G", label, **style.look("S2", 1, 2))
style.curve(bottom, picked, "w", "ratio", label, **style.look("S2", 1, 2))
bottom.axhline(1, **style.GUIDE)
top.set(xlabel="", ylabel="score of S2")
bottom.set(ylabel="ratio")
page.figure(
    figure,
    pd.merge(best[["w", "call", "G", "G_low", "G_high"]], picked, on="w", suffixes=("", "_picked")),
    "fig16",
    "A lucky draw can hardly be told from an average one. The lower panel magnifies the "
    "difference.",
    alt="G double prime of S2 against w for the ensemble mean and a good instance, and their ratio.",
    number=16,
)

# %% [markdown]
# A large network has thousands of shortcuts, so good and bad luck mostly cancel within each draw. What
# luck remains comes from a few very long shortcuts, and those must be paid for.

# %%
again = {
    n: rankings.picking_hardly_helps(rankings.picked_against_mean(*enough_runs(other), n))
    for n, other in contest.under_other_seeds(repeats).items()
}
by_objective = rankings.picked_against_mean(runs, best, seed, by_objective=True)
page.verdict(rankings.picking_hardly_helps(picked, by_objective), again)
