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
from dataclasses import replace

import pandas as pd

from lnsbook.claims import conclusion, rankings
from lnsbook.contest import families
from lnsbook.contest.optima import Contest
from lnsbook.pages import plots, style
from lnsbook.pages.page import Page

page = Page("fig13_s1m_s2")
contest = page.contest


# %%
def routed(contest: Contest, name: str) -> dict[str, pd.DataFrame]:
    return {metric: contest.best(name, metric) for metric in ("ell", "ell2")}


s1m, s2 = routed(contest, "S1m"), routed(contest, "S2")
figure, ax = style.panels()
plots.objective_curves(ax, [*s1m.values(), *s2.values()])
page.figure(
    figure,
    pd.concat([*s1m.values(), *s2.values()]),
    "fig13",
    "Compare the two curves of each line style: with either router, S2 is the lower.",
    alt="The least objectives of S1m and S2 against the weight w, under both navigations.",
    number=13,
)

# %% [markdown]
# S2 gains in two ways. Its shortcuts meet, so a route walks less between them. And it can spend more
# wire on more shortcuts, where S1m, once every node has one, can only make them longer. The paper does
# not say whether it lets S2 have more shortcuts than nodes; we do, and also check without.

# %%
others = contest.under_other_seeds(repeats)
again = {n: rankings.s2_beats_s1m(routed(c, "S2"), routed(c, "S1m")) for n, c in others.items()}
held = {metric: contest.best("S2", metric, families.one_a_node) for metric in style.SYMBOLS}
page.verdict(rankings.s2_beats_s1m(s2, s1m, {families.ONE_A_NODE: held}), again)

# %% [markdown]
# The paper makes two more claims about the random families, on shortest paths, and plots neither.


# %%
def shortest(contest: Contest) -> dict[str, pd.DataFrame]:
    s1 = replace(contest, pooled_caps=()).best("S1", "d")
    return {"S1": s1, "S1m": contest.best("S1m", "d"), "S2": contest.best("S2", "d")}


best = shortest(contest)
page.data(pd.concat(best.values()), "shortest")
repeated = {n: shortest(other) for n, other in others.items()}
page.verdict(
    conclusion.s2_is_best_random(best, {families.ONE_A_NODE: held["d"]}),
    {n: conclusion.s2_is_best_random(other, {}) for n, other in repeated.items()},
)
page.verdict(
    conclusion.same_optimum(best), {n: conclusion.same_optimum(b) for n, b in repeated.items()}
)
