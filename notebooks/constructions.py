# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The constructions
#
# The paper compares three random ways to add shortcuts (S1, S1m, S2) with several deterministic
# ones (D1 to D4, and circulants). Here is each on a small ring. Where the paper's description
# leaves a choice, [our readings](../paper/readings.md) say which we made.

# %% tags=["parameters"]
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnslib.companion import drawing, style
from lnslib.companion.page import Page

page = Page("constructions")

# %%
networks = {
    "S1": ("p = 0.3, α = 1", lns.s1(64, 0.3, 1, seed)),
    "S1m": ("t = 20, α = 2", lns.s1m(64, 20, 2, seed)),
    "S2": ("t = 20, c = 16, α = 1", lns.s2(64, 20, 16, 1, seed)),
    "D1": ("t = 10", lns.d1(64, 10)),
    "D2": ("k = 6", lns.d2(64)),
    "Circulant": ("s = 8, k = 2", lns.multiplicative_circulant(64, 8, 2)),
    "D3 star": ("K = 4, h = 8", lns.d3(64, 4, 8, "star")),
    "D3 double loop": ("K = 4, h = 8", lns.d3(64, 4, 8)),
    "D4": ("b = 4, k = 2", lns.d4(64, 4, 2)),
}
figure, axes = style.panels(3, 3, height=8.2)
for ax, (name, (setting, net)) in zip(axes.flat, networks.items(), strict=True):
    drawing.draw_ring(ax, net, style.LOOKS[name][0], f"{name}\n{setting}")
figures = pd.DataFrame(
    {"network": name, "cost": lns.wiring_cost(net), "d": lns.mean_distance(net)}
    for name, (_, net) in networks.items()
)
page.figure(
    figure,
    drawing.edge_table({name: net for name, (_, net) in networks.items()}),
    "constructions",
    f"Nine rings of 64 nodes. Their costs run from {figures.cost.min():.1f} to "
    f"{figures.cost.max():.1f}, and their mean distances from {figures.d.min():.1f} to "
    f"{figures.d.max():.1f}. Node 0 is the open circle.",
    alt="Nine small rings, each with the shortcuts of one construction.",
)

# %% [markdown]
# ## Random shortcuts
#
# All three pick a first end, then draw the second with a probability that falls with its ring
# distance as $r^{-\alpha}$ {cite:p}`moukarzel2002`. At $\alpha = 0$ any node is as
# likely as any other; as $\alpha$ grows, shortcuts get shorter and cheaper.
#
# S1
# : Every node starts a shortcut with probability $p$.
#
# S1m
# : Exactly $t$ nodes, chosen at random, start one each.
#
# S2
# : Of $t$ shortcuts, $c$ are *conjoined*: they start at a node that already has one, so a route
#   can pass from one shortcut to the next without walking along the ring.
#
# ## Shortcuts by rule
#
# D1
# : Find the two nodes that are farthest apart, join them, and do this $t$ times.
#
# D2
# : On $L = 2^k$ nodes, the odd nodes form a cycle, so do twice the odd numbers, four times the odd
#   numbers, and so on. This is the Hanoi network HN4 {cite:p}`boettcher2008`.
#
# Multiplicative circulant
# : Every node has links of length $1, s, s^2, \ldots, s^{k-1}$.
#
# D3
# : Every node is joined to its $K$ nearest, and $h$ evenly spaced *hubs* are linked as a star or as
#   a double loop, in which each hub reaches $a$ and $a + 1$ hubs ahead {cite:p}`comellas2000`.
#
# D4s and D4
# : The paper's own proposal: $k$ cycles whose steps are $b, b^2, \ldots, b^k$. The next page looks
#   at them closely.
