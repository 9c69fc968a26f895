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
import pandas as pd

import lnslib as lns
from lnsbook.claims import rankings
from lnsbook.contest.rules import ROUTINGS
from lnsbook.pages import plots, style
from lnsbook.pages.page import Page

page = Page("fig14_deterministic")
contest = page.contest

# %%
metrics = {"Circulant": "d", "D3 star": "d", "D3 double loop": "d", "D4": "ell2"}
best = {name: contest.best(name, metric) for name, metric in metrics.items()}
figure, ax = style.panels()
plots.objective_curves(ax, best.values())
style.logarithmic(ax, "y")
table = pd.concat(best.values(), ignore_index=True)
page.figure(
    figure,
    table,
    "fig14",
    "D4 is far the lowest while wire is expensive. Its curve only rises, and those of its "
    "rivals turn down where wire is nearly free.",
    alt="The least objectives of circulants, both kinds of D3, and D4, against the weight w.",
    number=14,
)
others = {
    f"all are scored by {ROUTINGS[metric]}": {name: contest.best(name, metric) for name in metrics}
    for metric in ("d", "ell2")
}
others["D3 is built on the bare ring only"] = best | {
    name: contest.best(name, "d", lambda setting: setting["K"] == 2)
    for name in ("D3 star", "D3 double loop")
}
page.verdict(rankings.d4_wins(best, others))

# %% [markdown]
# D4 gets short routes from very little wire, but once it has all the levels that fit, it cannot buy
# shorter ones at any price. D3 can always add links, and so catches up in the end.

# %%
fronts = []
for name, metric in metrics.items():
    front = lns.pareto_front(contest.measured(name, metric), metric).query("cost >= 0.5")
    fronts.append(front[["call", "cost"]].assign(length=front[metric], family=name, metric=metric))
page.data(pd.concat(fronts), "fronts")
