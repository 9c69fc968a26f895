# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Load
#
# The paper prefers D4 to D4s because D4s funnels traffic through its top nodes, but it does not
# measure this. We let every node send to every other, and count for each node the share of all pairs
# that pass *through* it. Traffic either splits evenly over the shortest paths, which is betweenness,
# or follows the two-level rule.
#
# D4s and D4 get the same $b$ and $k$. Both kinds of D3 get $K = 2$ and $\sqrt{L}$ hubs. The design is
# [ours](beyond_design.ipynb), for $w = 0.8$.

# %% tags=["parameters"]
L = 10_000
evaluations = 500
seed = 0

# %%
import numpy as np
import pandas as pd

from lnslib.companion import lineup, style
from lnslib.companion.page import Page

page = Page("beyond_load")

# %%
networks = lineup.networks(L, seed, evaluations)
if missing := lineup.what_is_missing(networks):
    page.text(missing)
loads = lineup.node_loads(networks)
rules = {"shortest": "shortest paths", "routed": "two-level routes"}
figure, axes = style.panels(2, sharey=True)
for ax, (column, title) in zip(axes, rules.items(), strict=True):
    for name, part in loads.groupby("network", sort=False):
        ranked = 100 * np.sort(part[column])[::-1]
        ax.plot(np.arange(1, L + 1), ranked, label=name, markevery=0.15, **style.look(name))
    ax.set(title=title, xlabel="nodes, busiest first", ylabel="pairs passing through (%)")
    ax.set_ylim(10 / L, 120)
    style.logarithmic(ax, "xy")
    ax.label_outer()
style.legend(figure, 5)
peak = loads.groupby("network", sort=False)[list(rules)].max()
page.figure(
    figure,
    loads,
    "load",
    "Under shortest paths, the share of all pairs that the busiest node carries is "
    + ", ".join(f"{share:.0%} in {name}" for name, share in peak.shortest.items())
    + ".",
    alt="The load on each node, sorted from the busiest, for each network under two ways of routing.",
)

# %%
rows = []
for column, title in rules.items():
    for name, part in loads.groupby("network", sort=False):
        share = 100 * part[column]
        rows.append(
            {
                "network": name,
                "routing": title,
                "largest degree": networks[name].degrees.max(),
                "busiest, %": share.max(),
                "mean, %": share.mean(),
                "spread": share.std(ddof=0) / share.mean(),
            }
        )
table = pd.DataFrame(rows)
b, k = lineup.shared_hierarchy(L)
page.table(
    table,
    "summary",
    f"The spread is the standard deviation over the mean. The hierarchy has b = {b}, k = {k}.",
)
page.text(
    f"Under two-level routes, the design's busiest node carries "
    f"{peak.routed['Designed'] / peak.routed['D4']:.2f} times as much as D4's. The paper's own claims "
    "about D4s and D4 are [judged apart](d4_mends.ipynb)."
)
