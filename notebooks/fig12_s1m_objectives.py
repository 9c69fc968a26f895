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
import pandas as pd

from lnsbook.claims import rankings
from lnsbook.pages import plots, style
from lnsbook.pages.page import Page

page = Page("fig12_s1m_objectives")

# %%
best = {metric: page.contest.best("S1m", metric) for metric in ("ell", "ell2", "d")}
figure, ax = style.panels()
plots.objective_curves(ax, best.values())
page.figure(
    figure,
    pd.concat(best.values()),
    "fig12",
    "The less a router sees, the worse the best network scores.",
    alt="The least objective of S1m against the weight w, for the three ways of routing.",
    number=12,
)

# %%
again = {
    n: rankings.deeper_is_better({metric: other.best("S1m", metric) for metric in best})
    for n, other in page.contest.under_other_seeds(repeats).items()
}
page.verdict(rankings.deeper_is_better(best), again)
page.findings(
    draws_for_a_score=f"Each best score of a random family is a mean over at least {instances:,}.",
)
