# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The rule behind the winners
#
# A search is slow on a large ring, and explains nothing. Part of our design's gain comes from one
# pattern, which is the builder `lns.woven_cycles`. This notebook, which is not in the book, follows it
# to large rings:
#
# 1. Make every few nodes a hub, and every few hubs a hub of the next level, until a few dozen at most
#    are left. Spread them evenly, so that any $L$ will do.
# 2. On each level, join each hub to the next. On the top level, join it to the second or third next
#    instead, if there is wire to spare: two or three cycles then share the long-distance traffic.
# 3. At a hub, give each level a node of its own. The highest takes the hub itself, and the others take
#    the nodes to either side in turn.
#
# A narrower rule is `lns.nested_cycles`. In step 3 it has the lower levels arrive just
# before the hub and leave just after it, two to a node.
#
# Do the gains last as the ring grows? At each size we try a dozen or so settings of each rule, with no
# search, against D4 with $b$ from 3 to 12 ([the figure](#figure-rule)). A woven network counts only
# if it is at least as wide as that D4, and its busiest link is no busier.

# %% tags=["parameters"]
max_L = 20_000

# %%
from collections.abc import Callable

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, grids, plot

page = Page("beyond_rule", max_L=max_L)

# %%
sizes, bases, weights = grids.one_two_five(max_L), list(range(3, 13)), [0.3, 0.5, 0.8]
theirs = pd.concat(lns.tune(lns.d4, grids.d4_settings([L], bases), weights, "ell2") for L in sizes)


def soundness(builder: Callable, setting: dict) -> pd.Series:
    return lns.ensemble(builder, setting, 1, ["width", "busiest_link"]).iloc[0]


rows = []
for rival in theirs.itertuples():
    limits = soundness(lns.d4, {"L": rival.L, "b": rival.b, "k": rival.k})
    nested = lns.tune(lns.nested_cycles, grids.nested_settings(rival.L), rival.w, "ell2")
    found = {"Nested cycles": nested.iloc[0]}
    woven = lns.ensemble(lns.woven_cycles, grids.woven_settings(rival.L), 1, ["cost", "ell2"])
    for _, row in woven.assign(G=lns.objective(woven, rival.w, "ell2")).sort_values("G").iterrows():
        own = soundness(
            lns.woven_cycles, {"L": row.L, "ratios": [row.ratios], "top_cycles": row.top_cycles}
        )
        if own.width >= limits.width and own.busiest_link <= limits.busiest_link:
            found["Woven cycles"] = row.combine_first(own)
            break
    beside = {
        "w": rival.w,
        "G_d4": rival.G,
        "width_d4": limits.width,
        "busiest_link_d4": limits.busiest_link,
    }
    rows += [row.to_dict() | beside | {"rule": name} for name, row in found.items()]
table = pd.DataFrame(rows).drop(columns="instance")
table["margin"] = 100 * (1 - table.G / table.G_d4)

figure, axes = plot.panels(2, sharey=True)
for ax, name in zip(axes, ("Woven cycles", "Nested cycles"), strict=True):
    plot.curves(ax, table[table.rule == name], "L", "margin", "w", name)
    ax.axhline(0, **plot.GUIDE)
    ax.set(title=name, ylabel="G″ under the best D4's (%)")
    plot.logarithmic(ax, "x")
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=3, columnspacing=1)
woven = table[table.rule == "Woven cycles"]
page.figure(
    figure,
    table,
    "rule",
    f"Woven cycles are ahead, and no less sound, in {(woven.margin > 0).sum()} of {len(theirs)} cases. "
    f"At L = {sizes[-1]:,} their margin is "
    + ", ".join(
        f"{r.margin:.1f}% for w = {r.w:g}" for r in woven[sizes[-1] == woven.L].itertuples()
    )
    + ".",
    alt="The margins of woven and of nested cycles over the best D4 against the number of nodes.",
)

# %% [markdown]
# Why does the margin last? A larger ring needs more levels. D4 lines them up, so its top hubs grow into
# long rows of nodes, and a route from the wrong side must walk the row. Weaving halves the longest such
# walk. The curves are jagged because a level comes whole or not at all, in D4 as in ours.
# [The table](#table-arguments) says what to build.

# %%
shown = woven[(woven.w > 0.3) & woven.L.isin([10**power for power in range(3, 9)])]
columns = {
    "ratios": shown.ratios.map(str),
    "top_cycles": shown.top_cycles.astype(int),
    "margin, %": shown.margin,
    "width (D4's)": [f"{r.width:.0f} ({r.width_d4:.0f})" for r in shown.itertuples()],
    "load over D4's": shown.busiest_link / shown.busiest_link_d4,
}
page.table(
    shown[["L", "w"]].assign(**columns),
    "arguments",
    "What to pass to lns.woven_cycles, and what it gives.",
)
