# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The price of not knowing the way
#
# A router that sees less misses shortcuts that pass nearby, so its network needs more wire and still
# takes more hops. The paper tunes S1m for each way of routing, and finds the same order at every weight
# ([the figure](#figure-fig12)).

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%
from functools import partial

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, Verdict, claims, grids, plot

page = Page(
    "fig12_s1m_objectives",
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
s1m = {
    "L": L,
    "t": grids.geometric(L // 200, L, per_doubling=3),
    "alpha": grids.evenly(0, 3, 0.05 if fine else 0.1),
}
families = {
    "S1m": (lns.s1m, s1m),
    # "Yours": (lns.ring_matchings, {"L": L, "count": [1, 2, 4], "reach": [8, 40, L]}),
}
metrics = ["ell", "ell2", "d"]  # hops by greedy routes, two-level routes and shortest paths
best = {
    name: {metric: tune(*family, metric=metric).assign(family=name) for metric in metrics}
    for name, family in families.items()
}

# %%
tables = [table for by_metric in best.values() for table in by_metric.values()]
figure, ax = plot.panels()
plot.objective_curves(ax, tables)
page.figure(
    figure,
    pd.concat(tables),
    "fig12",
    f"The less a router sees, the worse the best network on {L:,} nodes scores.",
    alt="The least objective of S1m against the weight w, for the three ways of routing.",
    number=12,
)


# %%
def judged(draws: dict) -> Verdict:
    return claims.deeper_is_better({m: tune(lns.s1m, s1m, metric=m, **draws) for m in metrics})


if {"ell", "ell2", "d"} <= set(metrics):  # the claim is about these
    page.verdict(
        claims.deeper_is_better(best["S1m"]),
        {n: judged(draws) for n, draws in page.other_draws.items()},
    )
page.findings(
    draws_for_a_score=f"Each best score of a random family is a mean over at least {instances:,}.",
)
