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
# Then we run the round again, and ours must be at least as wide as D4. D4s is then out, since its width
# is always 1. The other families need not keep that limit, which can only flatter them. But a search made
# for the round has an edge over any fixed family. So the table shows how much they leave to gain, and not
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
        rivals = known[known.family != "D4s"] if need.min_width > 1 else known
        theirs = entries.best_for(rivals, need._replace(min_width=1), L)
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
shown["our width"] = [f"≥ {n}" if n > 1 else "any" for n in shown.min_width]
names = {"known_family": "best known family", "known_G": "its score", "our_G": "ours"}
won = (results.our_G < 0.99 * results.known_G).sum()
lost = (results.known_G < 0.99 * results.our_G).sum()
page.table(
    shown[["routing", "ports", "our width", *names]].rename(columns=names),
    "winners",
    f"The rounds at w = 0.5, on {L:,} nodes. The rules of the round decide which family wins. "
    f"Of the {len(results)} rounds that we ran, ours wins {won} by over 1%, and a known family "
    f"{lost or 'none'}."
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
# <a href="results/beyond_contest/rounds.csv" download>A file</a> has every round, with the calls that build
# both networks.
