# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Rule against chance
#
# The paper's last comparison takes the best random family, S2, against D3's double loop and D4 ([the
# figure](#figure-fig15)). It concludes that a rule is better at practically every weight.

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
from lnsbook.contest import families
from lnsbook.contest.estimates import ratios
from lnsbook.contest.rules import ROUTINGS
from lnsbook.pages import plots, style
from lnsbook.pages.page import Page

page = Page("fig15_final")
contest = page.contest

# %%
metrics = {"S2": "ell2", "D3 double loop": "d", "D4": "ell2"}
best = {name: contest.best(name, metric) for name, metric in metrics.items()}
figure, ax = style.panels()
plots.objective_curves(ax, best.values())
page.figure(
    figure,
    pd.concat(best.values()),
    "fig15",
    "The gap between S2 and D4 is what a rule gains on chance. The double loop is scored by "
    "shortest paths, as in the paper, which flatters it.",
    alt="The least objectives of S2, D3 with a double loop, and D4, against the weight w.",
    number=15,
)

# %% [markdown]
# Why does D4 win by so much? The best S2 has $\alpha$ near 2, so like D4 it spends about equally on
# every scale of length. But D4's links of one scale join end to end, and lead to the next scale; one
# unit of wire for each is enough. Random links of one scale are scattered, and a route has to hunt
# for the next. It takes many units of wire before the hunt is short.

# %%
random, ruled = (best[name].set_index("w").loc[0.5] for name in ("S2", "D4"))
page.findings(
    rule_or_chance="With hops and wire counted alike, the best random network takes "
    f"{random.cost / ruled.cost:.1f} times D4's wire, and its routes are "
    f"{random.ell2 / ruled.ell2:.1f} times as long.",
)
others = {
    f"all are scored by {ROUTINGS[metric]}": {name: contest.best(name, metric) for name in metrics}
    for metric in ("d", "ell2")
}
others[families.ONE_A_NODE] = best | {"S2": contest.best("S2", "ell2", families.one_a_node)}
alike = others["all are scored by shortest paths"]
upsets = {
    name: [w for w, r in ratios(alike["S2"], alike[name]).items() if r.value < 1]
    for name in ("D3 double loop", "D4")
}
if won := [f"{name} at w = {min(ws):g}" for name, ws in upsets.items() if ws]:
    page.text(
        "Random networks suffer most from a short-sighted router. If all are scored by shortest paths, "
        f"S2 overtakes {', and '.join(won)}."
    )
again = {
    n: rankings.deterministic_wins(best | {"S2": other.best("S2", "ell2")})
    for n, other in contest.under_other_seeds(repeats).items()
}
page.verdict(rankings.deterministic_wins(best, others), again)
