# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Hops against wire
#
# A supercomputer is many thousands of processors, which spend much of their time sending each other
# messages. They cannot all be wired to each other: a processor's router has only a few **ports**, one
# for each link, and long cables are expensive. So a message is passed from router to router, and each such
# **hop** delays it.
#
# The cheapest way to join the processors, or **nodes**, is a ring. But on a ring of $L$ nodes a typical
# message goes a quarter of the way round, which is 2500 hops if there are 10,000 nodes.
#
# Now add a few longer links, **shortcuts** ([the figure](#figure-fig01)). A message can walk to the
# nearest one, jump, and walk on. With enough shortcuts, well placed, the hops grow only as $\log L$:
# ten times the nodes *adds* a few hops, where on the ring it multiplied them by ten. Such a network is
# a **small world** {cite:p}`watts1998`. The paper draws a ring and a square lattice, and then studies
# only the ring.

# %% tags=["parameters"]
side = 6
t = 6
seed = 0

# %%
import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("fig01_lattices", side=side, t=t, seed=seed)
page.require(side=2)

# %%
net = lns.s1m(side**2, t, 0, seed)
colour = plot.colour("S1m")
figure, (left, right) = plot.panels(2, height=2.8)
plot.draw_ring(left, net, colour, "(a) one dimension")

x, y = np.meshgrid(range(side), range(side))
right.plot(x, y, x.T, y.T, color="0.55", linewidth=1)
right.scatter(x, y, s=14, color="0.2", zorder=3)
far = [
    (u, v)
    for u in range(side**2)
    for v in range(u)
    if abs(x.flat[u] - x.flat[v]) + abs(y.flat[u] - y.flat[v]) > 1
]
links = np.random.default_rng(seed).choice(far, t, replace=False)
for pair in links:
    arc = {"arrowstyle": "-", "color": colour, "connectionstyle": "arc3,rad=0.2"}
    right.annotate("", *zip(x.flat[pair], y.flat[pair], strict=True), arrowprops=arc)
right.set(title="(b) two dimensions", aspect="equal")
right.set_axis_off()

grid = pd.DataFrame(links, columns=["u", "v"]).assign(network="grid", L=side**2)
page.figure(
    figure,
    pd.concat([plot.edge_table({"ring": net}), grid]),
    "fig01",
    f"On a ring of {net.L} nodes, {t} random shortcuts take the mean distance from "
    f"{lns.mean_distance(lns.ring(net.L)):.1f} hops to {lns.mean_distance(net):.1f}. "
    "The open circle is node 0. The same idea works on a square lattice.",
    alt="A ring of nodes crossed by a few chords, beside a square grid crossed by a few arcs.",
    number=1,
)

# %% [markdown]
# Two numbers describe such a network. The paper's measure of quality is the **mean distance** $d$: the
# hops on a shortest path, averaged over all pairs of nodes. Its measure of cost is **wire**. A
# shortcut's length is the number of ring steps between its ends, the shorter way round. Add these
# lengths up to $C$, and the wire per node is $C/L$. So one unit of wire equals the total length of the
# ring, which itself is free.
#
# Figures with a plain number are the paper's, rebuilt from its captions; those that we add are numbered
# A1, A2 and so on. The paper's claims appear in boxes, each with its place in the paper and our
# verdict. Their numbers are only labels.
