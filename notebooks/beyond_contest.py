# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A contest on equal terms
#
# The paper scores some families by shortest paths and others by routes, and lets ports multiply freely.
# Here a round fixes the router, the ports and the weight, for every family alike. D4s may add 5% to the
# nodes, to reach a size that suits it. We also enter two rivals from [related
# work](../paper/related.md): bypass rings, whose nodes take turns at a few lengths of link, and random
# pairings of nearby nodes.
#
# Against the best known family we set our own best ([the table](#table-winners)). In the full edition
# a short run of `lns.design` is made for each round, and often gives a [hub tree](beyond_floor.ipynb).
# Then we run the round again among
# networks at least as wide as D4. A search made for the round has an edge over fixed families, all the
# more as we do not tune those again for width. So the table shows how much they leave to gain, and not
# that ours is the best.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
evaluations = 0
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, plot

page = Page(
    "beyond_contest",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    evaluations=evaluations,
    seed=seed,
)
page.require(L=200, instances=2)

# %%
measured = entries.every_entry(
    L, fine, evaluations, seed, instances=instances, scan_instances=scan_instances
)
known = measured[measured.made_for.isna()]
entered = measured[measured.made_for.notna()]
rows = []
for kind, needs in entries.rounds(L, fine).items():
    for need in needs:
        theirs = entries.best_for(known, need, L)
        ours = entries.best_for(entered, need, L)
        rows.append(
            {
                "ranking": kind,
                "routing": plot.ROUTINGS[need.metric],
                "ports": need.max_degree or "any",
            }
            | {"w": need.w, "min_width": need.min_width}
            | {f"known_{key}": theirs[key] for key in ("family", "call", "G")}
            | {f"our_{key}": ours[key] for key in ("call", "G", "above_floor")}
        )
results = pd.DataFrame(rows)
page.data(results, "rounds")
shown = results[(results.w == 0.5) & (results.ports != 8)]
# Each round goes above the same round with a least width.
shown = pd.concat(pair for _, pair in shown.groupby(["routing", "ports"], sort=False))
shown = shown.assign(width=[f"≥ {n}" if n > 1 else "any" for n in shown.min_width])
names = {"known_family": "best known family", "known_G": "its score", "our_G": "ours"}
won = (results.our_G < 0.99 * results.known_G).sum()
lost = (results.known_G < 0.99 * results.our_G).sum()
page.table(
    shown[["routing", "ports", "width", *names]].rename(columns=names),
    "winners",
    f"The rounds at w = 0.5. The rules of the round decide which family wins. Of the {len(results)} "
    f"rounds that we ran, ours wins {won} by over 1%, and a known family {lost or 'none'}."
    + (
        ""
        if evaluations
        else " This edition makes no search for a round, and enters only our recipes."
    ),
    1,
)

# %% [markdown]
# With ports to spare, D4s keeps all its levels on the same nodes, and changes level for free. Four
# ports forbid that, and so does a minimum width. A greedy router cannot climb in D4, so the best D4 for
# it has few levels, and is narrow. But it can climb if the long link lies on its way, and the search
# finds such layouts.
#
# <a href="results/beyond_contest/contest.csv" download>A further table</a> has every network that is unbeaten
# in its family, with the call that builds it.

# %%
designs = entered[(entered.family == "Our design") & (entered.made_for == entered.metric)]
contestants = pd.concat([known, designs])[
    ["metric", "family", "call", "max_degree", "cost", "length"]
]
caps = {"no cap": L, "degree ≤ 8": 8, "degree ≤ 4": 4}
points = pd.concat(
    lns.pareto_front(part, "length").assign(cap=label)
    for label, cap in caps.items()
    for _, part in contestants[contestants.max_degree <= cap].groupby(["metric", "family"])
)
page.data(points, "contest")
