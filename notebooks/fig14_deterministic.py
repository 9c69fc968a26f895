# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The best rule
#
# Among the networks built by rule, the paper finds D4 best up to $w \approx 0.8$. Beyond that, wire is
# so cheap that D3 may win, above all with its hubs in a star ([the figure](#figure-fig14)). As in Table
# 1, D4 bears a handicap: it is scored by two-level routes, and its rivals by shortest paths.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0

# %%
import math
from functools import partial

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page(
    "fig14_deterministic",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    seed=seed,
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
circulant = {"L": L, "s": range(2, 2 * math.isqrt(L)), "k": range(1, L.bit_length())}
degrees = range(2, 26 if fine else 18, 2)  # of the ring under the hubs
star = {
    "L": L,
    "K": degrees,
    "h": grids.geometric(1, L // 2, per_doubling=24 if fine else 4),
    "hubs": "star",
}
# A double loop's wire depends only on its step a, so the most hubs that share a step often win.
fullest = [2 * a * (a + 1) + 1 for a in range(math.isqrt(L // 2))]
hubs = fullest + grids.geometric(1, L // 2, per_doubling=6 if fine else 2)
loop = {"L": L, "K": degrees, "h": hubs, "regular": [False, True]}  # True evens out ports
d4 = {"L": L, "b": range(3, 3 * math.isqrt(L)), "k": range(1, L.bit_length())}
families = {  # by "d", shortest paths, or by "ell2", two-level routes
    "Circulant": (lns.multiplicative_circulant, circulant, "d"),
    "D3 star": (lns.d3, star, "d"),
    "D3 double loop": (lns.d3, loop, "d"),
    "D4": (lns.d4, d4, "ell2"),
    # "Yours": (lns.bypass_ring, {"L": L, "lengths": [[4, 16], [8, 64]]}, "ell2"),
}
best = {
    name: tune(builder, grid, metric=metric).assign(family=name)
    for name, (builder, grid, metric) in families.items()
}

# %%
figure, ax = plot.panels()
plot.objective_curves(ax, best.values())
plot.logarithmic(ax, "y")
page.figure(
    figure,
    pd.concat(best.values()),
    "fig14",
    f"On {L:,} nodes, D4 is by far the lowest while wire is expensive. Its curve only rises, and those "
    "of its rivals fall again as wire gets cheap.",
    alt="The least objectives of circulants, both kinds of D3, and D4, against the weight w.",
    number=14,
)

# %%
optima = {name: best[name] for name in ("Circulant", "D3 star", "D3 double loop", "D4")}
others = {
    f"all are scored by {plot.ROUTINGS[metric]}": {
        name: tune(*families[name][:2], metric=metric) for name in optima
    }
    for metric in ("d", "ell2")
}
others["D3 is built on the bare ring only"] = optima | {
    name: tune(lns.d3, families[name][1] | {"K": 2}, metric=families[name][2])
    for name in ("D3 star", "D3 double loop")
}
page.verdict(claims.d4_wins(optima, others))

# %% [markdown]
# D4 gets short routes from very little wire, but once it has all the levels that fit, it cannot buy
# shorter ones at any price. D3 can always add links, and so catches up in the end.
