# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The best random family
#
# Which random family is better when each may choose its parameters? The paper says S2 ([the
# figure](#figure-fig13)). It includes S1m as $c = 0$, so it cannot be worse; the question is whether it
# is measurably better.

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

import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page(
    "fig13_s1m_s2",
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
s2 = {
    "L": L,
    "t": grids.geometric(L // 200, 16 * L, per_doubling=3 if fine else 1.25),
    "alpha": grids.evenly(0, 3, 0.05 if fine else 0.2),
    # The best c grows with t, so we list the share of shortcuts that are not conjoined. c follows.
    "free": [2 ** (-step / 2) for step in range(0, 20, 1 if fine else 2)],
    "c": lambda t, free: t - math.ceil(free * t),
}
families = {
    "S1m": (lns.s1m, s1m),
    "S2": (lns.s2, s2),
    # "Yours": (lns.ring_matchings, {"L": L, "count": [1, 2, 4], "reach": [8, 40, L]}),
}
metrics = ["ell", "ell2"]  # hops by greedy routes and by two-level routes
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
    "fig13",
    f"Compare the two curves of each line style: on {L:,} nodes, S2 is the lower with either router.",
    alt="The least objectives of S1m and S2 against the weight w, under both navigations.",
    number=13,
)

# %% [markdown]
# S2 gains in two ways. Its shortcuts meet, so a route walks less between them. And it can spend more
# wire on more shortcuts, where S1m, once every node has one, can only make them longer. The paper does
# not say whether it lets S2 have more shortcuts than nodes; we do, and the box also gives the result
# without them.


# %%
def routed(name: str, draws: dict) -> dict[str, pd.DataFrame]:
    return {metric: tune(*families[name], metric=metric, **draws) for metric in metrics}


one_a_node = "S2 may have no more shortcuts than nodes"
held = partial(tune, lns.s2, s2 | {"t": np.append(s2["t"], L)}, where=lambda s: s["t"] <= L)
if {"ell", "ell2"} <= set(metrics):  # the claim is about these
    again = {
        n: claims.s2_beats_s1m(routed("S2", draws), routed("S1m", draws))
        for n, draws in page.other_draws.items()
    }
    others = {one_a_node: {metric: held(metric=metric) for metric in metrics}}
    page.verdict(claims.s2_beats_s1m(best["S2"], best["S1m"], others), again)

# %% [markdown]
# The paper makes two more claims about the random families, on shortest paths, and plots neither.


# %%
def shortest(**draws: int) -> dict[str, pd.DataFrame]:
    all_three = {"S1": (lns.s1, s1m | {"p": lambda t: t / L})} | families
    return {
        name: tune(*all_three[name], metric="d", **draws).assign(family=name)
        for name in ("S1", "S1m", "S2")
    }


optima, repeated = shortest(), {n: shortest(**draws) for n, draws in page.other_draws.items()}
page.data(pd.concat(optima.values()), "shortest")
page.verdict(
    claims.s2_is_best_random(optima, {one_a_node: held(metric="d")}),
    {n: claims.s2_is_best_random(other, {}) for n, other in repeated.items()},
)
page.verdict(claims.same_optimum(optima), {n: claims.same_optimum(b) for n, b in repeated.items()})
