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
# D4 is one point in a large space of hierarchies. Can a search do better on D4's own terms: the
# objective $G''$, and no node with more than four edges?
#
# `lns.design` starts from cycles within cycles. It anneals the ratio of each level to the one below,
# which need not be equal or whole; then the places where the levels meet; and last single shortcuts.
# It scores every candidate exactly, and stores no answers. We set it against the best of *all* D4s.

# %% tags=["parameters"]
L = 10_000
evaluations = 500
checked_weights = [0.8]
seed = 0

# %%
import numpy as np
import pandas as pd

import lnslib as lns
from lnslib.companion import drawing, lineup, style
from lnslib.companion.contest import TENTHS
from lnslib.companion.page import Page
from lnslib.companion.studies.designs import d4_rival
from lnslib.companion.studies.slow_check import slow_figures
from lnslib.ensembles import tabulate
from lnslib.metrics.cost import shortcut_lengths

page = Page("beyond_design")

# %%
designs = lineup.designs(L, sorted({*TENTHS, *checked_weights}), seed, evaluations)
table = tabulate(d4_rival, {"L": L, "w": list(designs)}).rename(columns={"score": "d4_G"})
table["cost"] = [lns.wiring_cost(net) for net in designs.values()]
table["ell2"] = [lns.navigation_length(net, 2) for net in designs.values()]
table["G"] = table.w * table.ell2 + (1 - table.w) * table.cost
table["margin"] = 100 * (1 - table.G / table.d4_G)

figure, (left, right) = style.panels(2, height=3.5)
style.curve(left, table, "w", "d4_G", "best D4", **style.look("D4"))
style.curve(left, table, "w", "G", "designed", **style.look("Designed"))
style.curve(right, table, "w", "margin", "designed", **style.look("Designed"))
left.set(ylabel="G″")
right.set(ylabel="margin under D4 (%)", ylim=(0, None))
style.legend(figure)
margin = table.set_index("w").margin
page.figure(
    figure,
    table,
    "margin",
    f"The design is ahead at {(margin > 0).sum()} of {len(margin)} weights, by "
    f"{margin.min():.1f}% to {margin.max():.1f}%. The values are exact, for one seed of the search.",
    alt="G double prime of the best D4 and of the designed network against w, and the margin.",
)

# %%
page.headline(
    f"**Our designed network** has a G″ {margin[0.5]:.1f}% under the best D4's at w = 0.5, and "
    f"{margin[0.8]:.1f}% under it at w = 0.8, with L = {L:,} and the same degree cap of 4."
)
names = {
    "d4_G": "D4 G″",
    "cost": "our C/L",
    "ell2": "our ℓ⁽²⁾",
    "G": "our G″",
    "margin": "margin, %",
}
page.table(table.drop(columns="L").rename(columns=names), "designs", "The best D4, and our design.")

# %% [markdown]
# ## What the winner looks like
#
# We take the design for $w = 0.8$. The rings show the long shortcuts. Below them is the stretch
# around one end of the longest, where the levels meet.

# %%
rival = table.set_index("w").loc[lineup.WEIGHT]
pair = {"D4": lns.d4(L, rival.b, rival.k), "Designed": designs[lineup.WEIGHT]}
figure, axes = style.panels(2, 2, height=6.6, height_ratios=[5, 4])
for (top, bottom), (name, net) in zip(axes.T, pair.items(), strict=True):
    lengths, colour = shortcut_lengths(net), style.LOOKS[name][0]
    drawing.draw_ring(top, lns.Network(L, net.shortcuts[lengths > L / 150]), colour, name)
    drawing.draw_stretch(bottom, net, net.shortcuts[lengths.argmax(), 1], 12, colour, "")
page.figure(
    figure,
    drawing.edge_table(pair),
    "winner",
    " ".join(
        f"{name}: {len(net.shortcuts):,} shortcuts, cost {lns.wiring_cost(net):.2f}."
        for name, net in pair.items()
    ),
    alt="The long shortcuts of D4 and of the design round the ring, and a close view of one hub of each.",
)

# %% [markdown]
# ## Why it wins
#
# In D4 a node belongs to one level, and its two spare ports both serve that level. Changing level
# always takes a ring step, so it pays to have few levels, each with several hops. The design lets a
# node hold one end from each of two levels. Changing level is then cheap, and it can afford more
# levels with fewer hops on each. To see where hops go, we follow routes between random pairs.

# %%
pairs = [(u, v) for u, v in np.random.default_rng(seed).integers(L, size=(2000, 2)) if u != v]
rows = []
for name, net in pair.items():
    for source, target in pairs:
        steps = abs(np.diff(lns.route(net, source, target, 2)))
        on_ring = np.isin(steps, (1, L - 1)).sum()
        rows.append({"network": name, "ring": on_ring, "shortcut": len(steps) - on_ring})
hops = lns.summarise(pd.DataFrame(rows), "network", ["ring", "shortcut"])
page.text(
    " ".join(
        f"**{r.network}** takes {r.ring:.1f} ± {r.ring_high - r.ring:.1f} ring steps and "
        f"{r.shortcut:.1f} ± {r.shortcut_high - r.shortcut:.1f} shortcuts a route."
        for r in hops.itertuples()
    )
)

# %% [markdown]
# ## An independent check
#
# A search will exploit any flaw in its scorer. So we measure the winner again with a slow version of
# the routing rule that shares no code with the fast one, and stop the build if the two differ.

# %%
slow = tabulate(slow_figures, [lineup.setting(designs[w]) for w in checked_weights])
for w, row in zip(checked_weights, slow.itertuples(), strict=True):
    fast = table.set_index("w").loc[w]
    if (row.hops / (L * (L - 1)), row.wire / L) != (fast.ell2, fast.cost) or row.degree > 4:
        raise RuntimeError(f"the slow reference disagrees at w = {w}: {row}")
    page.text(
        f"At w = {w:g}, both count {row.hops:,} hops and {row.wire:,} units of wire, and the "
        f"largest degree is {row.degree}."
    )

# %% [markdown]
# Short routes are not all that a designer wants. The pages on [load](beyond_load.ipynb) and
# [failures](beyond_failures.ipynb) show what this network gives up for them.
