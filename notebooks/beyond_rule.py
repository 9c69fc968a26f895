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
# Most of the search's gain comes from one pattern, which is the builder `lns.nested_cycles`:
#
# 1. Make every few nodes a hub, and every few hubs a hub of the next level (we try ratios from 2
#    to 7), and so on until a handful are left. Spread them evenly, so that any $L$ will do.
# 2. On each level, join each hub to the next.
# 3. At a hub, give the centre to the *longest* shortcuts. Shorter ones leave from the nodes just
#    after it, and arrive at the nodes just before it, two to a node.
#
# With a ratio of 2, arrivals move one node ahead (`overlap=True`), so that a level's shortcuts
# cross. Does the gain last as the ring grows? At each size we try a dozen or so such networks, with
# no search, against D4 with $b$ from 3 to 12.

# %% tags=["parameters"]
max_L = 20_000

# %%
import pandas as pd

import lnslib as lns
from lnslib.companion import grids, style
from lnslib.companion.page import Page

page = Page("beyond_rule")

# %%
sizes, bases, weights = grids.one_two_five(max_L), list(range(3, 13)), [0.3, 0.5, 0.8]
grid = [setting for L in sizes for setting in grids.nested_settings(L)]
nested = lns.ensemble(lns.nested_cycles, grid, 1, ["cost", "ell2"])
d4 = lns.ensemble(lns.d4, grids.d4_settings(sizes, bases), 1, ["cost", "ell2"])
ours = pd.concat([lns.minima(part, weights, "ell2") for _, part in nested.groupby("L")])
theirs = pd.concat([lns.minima(part, weights, "ell2") for _, part in d4.groupby("L")])
grids.require_k_inside(theirs)
if theirs.b.max() == bases[-1]:
    raise RuntimeError("the best D4 has the largest b tried")
table = ours.merge(theirs[["L", "w", "b", "k", "G"]], on=["L", "w"], suffixes=("", "_d4"))
table["margin"] = 100 * (1 - table.G / table.G_d4)

figure, ax = style.panels()
style.curves(ax, table, "L", "margin", "w", "Nested cycles")
ax.axhline(0, **style.GUIDE)
ax.set(ylabel="G″ under the best D4's (%)")
style.logarithmic(ax, "x")
style.legend(figure)
page.figure(
    figure,
    table.drop(columns="instance"),
    "rule",
    f"The rule is ahead in {(table.margin > 0).sum()} of {len(table)} cases. At L = {sizes[-1]:,} "
    "its margin is "
    + ", ".join(
        f"{r.margin:.1f}% for w = {r.w:g}" for r in table[sizes[-1] == table.L].itertuples()
    )
    + ".",
    alt="The margin of nested cycles over the best D4 against the number of nodes, for three weights.",
)

# %%
shown = table[(table.w > 0.3) & table.L.isin([10**power for power in range(3, 9)])]
calls = [f"{r.ratios}, overlap={r.overlap}" for r in shown.itertuples()]
page.table(
    shown[["L", "w"]].assign(**{"arguments": calls, "G″": shown.G, "D4 G″": shown.G_d4}),
    "arguments",
    "What to pass to lns.nested_cycles after L.",
)
