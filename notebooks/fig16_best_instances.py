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
# and average over many samples, taken again from our draws ([the figure](#figure-fig16)).

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%
import math
from functools import partial

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, Verdict, claims, grids, picked_against_mean, plot

page = Page(
    "fig16_best_instances",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    seed=seed,
    repeats=repeats,
)
page.require(L=200, instances=2)

# %% tags=["idea"]
tune = partial(
    lns.tune,  # at each weight w, finds the setting with the least w * hops + (1 - w) * cost
    weights=grids.weights(fine),
    cost="cost",  # wire per node; a cost or a metric may be any function of a network
    instances=instances,
    scan_instances=scan_instances,
    seed=seed,
)
s2 = {
    "L": L,
    "t": grids.geometric(L // 200, 16 * L, per_doubling=3 if fine else 1.25),
    "alpha": grids.evenly(0, 3, 0.05 if fine else 0.2),
    # The best c grows with t, so we list the share of shortcuts that are not conjoined. c follows.
    "free": [2 ** (-step / 2) for step in range(0, 20, 1 if fine else 2)],
    "c": lambda t, free: t - math.ceil(free * t),
}
families = {
    "S2": (lns.s2, s2),
    # "Yours": (lns.ring_matchings, {"L": L, "count": [1, 2, 4], "reach": [8, 40, L]}),
}
metric = "ell2"  # two-level routes
best = {name: tune(*family, metric=metric) for name, family in families.items()}


# %%
def enough_draws(name: str, means: pd.DataFrame, seed: int) -> pd.DataFrame:
    """Networks of the best settings. A full-sized run draws more until the gain is known to 5%."""
    builder, measures = families[name][0], [tune.keywords["cost"], metric]
    unsure, by_call = means, {}
    for times in (1, 2, 4, 8, 16) if instances >= 100 else (1,):
        for call, grid in zip(unsure.call, grids.settings_in(unsure, builder), strict=True):
            drawn = lns.ensemble(builder, grid, times * instances, measures, seed=seed)
            by_call[call] = drawn.iloc[:, -2:].set_axis(["cost", means.metric[0]], axis=1)
        runs = pd.concat(by_call, names=["call"]).reset_index("call")
        picked = picked_against_mean(runs, means, seed)
        if (unsure := means[picked.ratio_high - picked.ratio_low > 0.05]).empty:
            break
    return runs


draws = {name: enough_draws(name, means, seed) for name, means in best.items()}
figure, (top, bottom) = plot.panels(1, 2, height=3.8, sharex=True, height_ratios=[2, 1])
tables = []
for name, means in best.items():
    picked = picked_against_mean(draws[name], means, seed)
    label = f"{name}, a lucky draw"
    plot.curve(top, means, "w", "G", f"{name}, the mean", **plot.look(name, 0, 2))
    plot.curve(top, picked, "w", "G", label, **plot.look(name, 1, 2))
    plot.curve(bottom, picked, "w", "ratio", label, **plot.look(name, 1, 2))
    scores = means[["w", "call", "G", "G_low", "G_high"]]
    tables.append(scores.merge(picked, on="w", suffixes=("", "_picked")))
bottom.axhline(1, **plot.GUIDE)
top.set(xlabel="", ylabel="score")
bottom.set(ylabel="ratio")
page.figure(
    figure,
    pd.concat(tables),
    "fig16",
    f"On {L:,} nodes, the draw ranked {picked['rank'].min()} of {picked['sample'].min()} scores little "
    "better than an average one. The lower panel magnifies the difference.",
    alt="G double prime of S2 against w for the ensemble mean and a good instance, and their ratio.",
    number=16,
)

# %% [markdown]
# A large network has thousands of shortcuts, so good and bad luck mostly cancel within each draw. What
# luck remains comes from a few very long shortcuts, and those must be paid for.


# %%
def judged(seed: int, **fewer: int) -> Verdict:
    means = tune(*families["S2"], metric=metric, seed=seed, **fewer)
    return claims.picking_hardly_helps(
        picked_against_mean(enough_draws("S2", means, seed), means, seed)
    )


picked = partial(picked_against_mean, draws["S2"], best["S2"], seed)
verdict = claims.picking_hardly_helps(picked(), picked(by_objective=True))
page.verdict(verdict, {n: judged(**options) for n, options in page.other_draws.items()})
