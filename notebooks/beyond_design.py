# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A network that beats D4
#
# D4 is one point in a large space of hierarchies. Can a search do better on D4's own terms, which are
# the objective $G''$ and four ports at a node, without giving up what D4 was made for?
#
# `lns.design` starts from cycles within cycles, and improves them by simulated annealing: it makes a
# small random change, keeps it if it helps, and sometimes keeps it if it does not. A sample of routes
# rules out the poor candidates, and the rest are scored exactly.
# We ask it for a network that is at least as [wide](beyond_load.ipynb) as the best D4,
# and whose busiest link is no busier; at $w = 0.8$, where wire is cheap, we allow only 0.6 of D4's load.
# [The table](#table-designs) has the results of one seed, and another seed would find other networks.

# %% tags=["parameters"]
L = 10_000
evaluations = 500
checked_weights = [0.8]
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.contest.our_entries import D4, OURS, SAME_WIRE, WEIGHTS, against_d4, best_d4, ladder
from lnsbook.pages.page import Page
from lnsbook.studies.slow_check import slow_figures
from lnslib.ensembles import tabulate

page = Page("beyond_design")


# %%
def compared(rows: pd.DataFrame, w: float) -> pd.DataFrame:
    """With G″, and its margin under the first row's."""
    G = lns.objective(rows, w, "ell2")
    return rows.assign(G=G, margin=100 * (1 - G / G.iloc[0]), percent=100 * rows.busiest_link)


COLUMNS = {
    "ell2": "hops ℓ⁽²⁾",
    "cost": "wire C/L",
    "width": "width",
    "percent": "busiest link, %",
    "margin": "gain on D4's G″, %",
}
weights = sorted({*WEIGHTS, *checked_weights})
designs = dict(zip(weights, against_d4(L, seed, evaluations, weights), strict=True))
table = pd.concat(compared(pd.DataFrame([best_d4(L, w), designs[w]]), w) for w in weights)
page.data(table.drop(columns=["net", "b", "k", "made_for"]), "margin")
shown = table[["w", "family", *COLUMNS]].rename(columns=COLUMNS | {"family": "network"})
page.table(shown, "designs", "Our design beside the best D4, at each weight.", 1)
page.networks(
    "our", {w: row["net"] for w, row in designs.items()}, "Our designs as edge lists, for w ="
)

# %% [markdown]
# ## Where the gain comes from
#
# [The next table](#table-ladder) goes from D4 to our design an idea at a time, for $w = 0.8$.
#
# 1. **Space the hubs evenly.** D4 steps by powers of $b$, and leaves an odd piece where the ring closes.
# 2. **Reorder the nodes at a hub.** D4 lines its levels up on one side. We put the top level in the middle
#    and the others to either side in turn, so that none is far from the top. This is `lns.woven_cycles`.
# 3. **Add top cycles.** Join each top hub to one several hubs ahead, so that several cycles share the long
#    routes. We take the base and the levels that do best on as much wire as our design has.
# 4. **Search**, for the spacing of each level and the nodes at which the levels meet.
#
# More wire is open to D4 too, so the last row gives it the third idea alone, on as much wire as ours.

# %%
steps = compared(pd.DataFrame.from_dict(ladder(designs[0.8]), "index"), 0.8)
names = [
    "the best D4",
    "1. evenly spaced",
    "2. reordered",
    "3. more top cycles",
    "4. our design",
    SAME_WIRE,
]
shown = steps[list(COLUMNS)].rename(columns=COLUMNS).set_axis(names).reset_index(names="network")
page.table(shown, "ladder", "Each numbered row keeps the ideas above it.", 1)
ours, d4, same_wire = (steps.loc[name] for name in (OURS, D4, SAME_WIRE))
gains = steps.margin.diff().iloc[1:5]
page.text(
    f"The four steps change the margin by {', '.join(f'{gain:+.1f}' for gain in gains)} points. Our design "
    f"carries {ours.throughput / d4.throughput:.1f} times D4's traffic and is {ours.width} nodes wide, where "
    f"D4 is {d4.width}. But with extra top cycles, D4 is {same_wire.width} wide, and carries "
    f"{same_wire.throughput / ours.throughput:.1f} times as much as ours: wire buys both. What is left to "
    f"our credit is the route length, which is {ours.ell2:.1f} hops against {same_wire.ell2:.1f}."
)
margin = table[table.family == OURS].set_index("w").margin
page.headline(
    f"**A better network exists.** With {L:,} nodes and four links at each, our design beats the best D4 "
    f"on the paper's own score by {margin[0.5]:.1f}% when hops and wire count alike, and by "
    f"{margin[0.8]:.1f}% when hops count four times as much. It takes more wire. Spent on "
    f"extra top cycles for D4, that wire alone would gain {same_wire.margin:.1f}% in the second case."
)

# %% [markdown]
# ## An independent check
#
# A search will exploit any flaw in its scorer. So we measure our design again with a slow version of the
# routing rule that shares no code with the fast one, and stop the build if the two differ.

# %%
for w in checked_weights:
    (slow,) = tabulate(slow_figures, {"net": designs[w]["net"]}).itertuples()
    fast = designs[w]["ell2"], designs[w]["cost"]
    if (slow.hops / (L * (L - 1)), slow.wire / L) != fast or slow.degree > 4:
        raise RuntimeError(f"the slow reference disagrees at w = {w}: {slow}")
    page.text(f"At w = {w:g}, both count {slow.hops:,} hops and {slow.wire:,} units of wire.")
