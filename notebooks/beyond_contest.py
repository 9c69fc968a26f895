# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A fair contest
#
# *This part of the book is our own work, not the paper's.*
#
# The paper scores D3 by shortest paths and D4 by two-level routes, leaves D4s out, and lets degrees
# grow freely, though a router has only so many ports. Here every family meets under the same metric,
# with no cap on degree and with caps of 8 and 4.
#
# We add a rival that designers use, a ring with random matchings {cite:p}`koibuchi2012`, and let it
# limit the reach of its links. D2 exists only at powers of two, so it enters at the first that holds
# $L$ nodes. S1m stands in for S1.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnslib.companion import chart, standings, style
from lnslib.companion.contest import Contest
from lnslib.companion.page import Page

page = Page("beyond_contest")

# %%
rounds = []
for label, cap in standings.CAPS.items():
    contest = Contest(L, seed, instances, scan_instances, fine, cap)
    for metric in style.SYMBOLS:
        rounds.append(
            [table.assign(cap=label) for table in standings.all_families(contest, metric)]
        )
best, points = (pd.concat(tables, ignore_index=True) for tables in zip(*rounds, strict=True))
best = best[standings.COLUMNS]
winners = standings.winners(best)
verdicts = (
    winners.groupby(["cap", "metric"], sort=False).apply(style.winners_in_words).unstack(sort=False)
)
page.table(
    verdicts.rename(columns=style.SYMBOLS).rename_axis(index="degree", columns=None).reset_index(),
    "winners",
    "Who wins where. Two names mean that the 95% intervals do not part the first from the second.",
)
page.headline(
    f"**In a fair contest** on two-level routes, the winner is {verdicts.ell2['no cap']} with no cap "
    f"on degree, and {verdicts.ell2['degree ≤ 4']} at degree 4."
)

# %%
figure, axes = style.panels(3, 3, height=8.4, sharex=True, sharey=True)
panels = best.groupby(["cap", "metric"], sort=False)
for ax, ((cap, metric), panel) in zip(axes.flat, panels, strict=True):
    for name, part in panel.groupby("family", sort=False):
        style.curve(ax, part, "w", "G", name, markersize=3, linewidth=1, **style.look(name))
    ax.set(title=f"{style.SYMBOLS[metric]}, {cap}", ylabel="least objective")
    ax.set_ylim(0.8 * best.G.min(), 4 * winners.G.max())
    style.logarithmic(ax, "y")
    ax.label_outer()
style.legend(figure, 5)
tally = winners.family.value_counts()
page.figure(
    figure,
    best,
    "contest",
    f"{tally.index[0]} wins most often: {tally.iloc[0]} of {len(winners)} combinations of metric, "
    "cap and weight. Curves far above the winners are cut off.",
    alt="Nine panels of least objective against w for ten families, by metric and degree cap.",
)

# %% [markdown]
# ## Try your own weight
#
# Each point is a network on its family's Pareto front; for a random family it is the mean of an
# ensemble that was best at some $w$. The dashed line joins all points that would tie with the
# winner. Hover over a point for the call that builds it.

# %%
page.embed(
    chart.contest_chart(points), "chart", "Cost against path length, for a chosen weight", 720
)

# %% [markdown]
# ## Matchings as usually built
#
# The usual random matching ignores distance, and a link then spans a quarter of the ring on average.

# %%
runs = lns.ensemble(lns.ring_matchings, {"L": L, "count": 2}, instances, ["cost", "d"], seed=seed)
uniform = lns.summarise(runs, "count", ["cost", "d"]).iloc[0]
d4 = points.query("family == 'D4' and metric == 'd'").nsmallest(1, "length").iloc[0]
extra, saved = uniform.cost - d4.cost, d4.length - uniform.d
page.text(
    f"Two such matchings give degree 4 and d = {uniform.d:.3f} (95% interval {uniform.d_low:.3f} to "
    f"{uniform.d_high:.3f}) at a cost of {uniform.cost:,.0f}. The shortest D4 has d = {d4.length:.1f} "
    f"at a cost of {d4.cost:.1f}. "
    + (f"They tie at w = {extra / (extra + saved):.3f}." if saved > 0 else "D4 wins at any w.")
)
