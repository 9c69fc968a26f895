# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Traffic
#
# Let every node send to every other. The busiest link fills first, so its load in one direction sets the
# **throughput**: the rate at which each node can send.
#
# However a message is routed, its links must span at least the ring distance between its ends, which is
# $L/4$ steps on average. So the $L^2$ pairs must cover $L^3/4$ steps in all. With the ring, the
# network's links span $L + C$ steps in each direction. Some link must then carry at least
#
# $$\frac{L^3/4}{2(L + C)} = \frac{L^2}{8\,(1 + C/L)} \text{ pairs.}$$
#
# This is the classical bound on channel load {cite:p}`dally2004`, counted in wire. No layout gets round
# it: to double the throughput of a network at the bound, double its wire, ring included
# ([the figure](#figure-bound)).

# %% tags=["parameters"]
L = 10_000
evaluations = 0  # accepted, but no search is run
seed = 0

# %%
import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, grids, plot

page = Page("beyond_load", "evaluations", L=L, evaluations=evaluations, seed=seed)
page.require(L=100)

# %%
designs = pd.DataFrame(entries.d4_entry(L, w) for w in (0.2, 0.5, 0.8))
nestings = [(b, k) for b in range(2, 11) for k in range(1, 14) if b**k <= L / 4 < b ** (k + 1)]
steps = grids.geometric(3, round(L**0.5), 0.7)
sweeps = {
    "S1m": (lns.s1m, {"L": L, "t": L, "alpha": [0.5, 1, 1.25, 1.5, 1.75, 2]}),
    "Circulant": (lns.multiplicative_circulant, {"L": L, "s": steps, "k": 2}),
    "D4s": (lns.d4s, [{"L": L - L % b**k, "b": b, "k": k} for b, k in nestings]),
}
parts = []
for name, (builder, grid) in sweeps.items():
    runs = lns.ensemble(builder, grid, 1, ["cost", "busiest_link"], seed=seed)
    parts.append(runs[["L", "cost", "busiest_link"]].assign(family=name))
points = pd.concat([*parts, designs[list(parts[0])]]).drop_duplicates()
least = [lns.bounds.least_link_load(r.L, r.cost) / (r.L * (r.L - 1)) for r in points.itertuples()]
points = points.assign(percent=100 * points.busiest_link, over_bound=points.busiest_link / least)

figure, ax = plot.panels(height=3.5)
plot.family_curves(ax, points, "cost", "percent", linestyle="", markersize=6)
costs = np.geomspace(points.cost.min(), points.cost.max())
bound = [100 * lns.bounds.least_link_load(L, cost) / (L * (L - 1)) for cost in costs]
ax.plot(costs, bound, label="the bound", **plot.GUIDE)
ax.set(ylabel="pairs on the busiest link, one way (%)")
plot.logarithmic(ax, "xy")
page.figure(
    figure,
    points,
    "bound",
    f"The busiest link under two-level routes, for networks of about {L:,} nodes. Wire sets the least "
    "possible load. Circulants come near it, and D4 typically lies "
    f"{points[points.family == 'D4'].over_bound.median():.1f} times above it.",
    alt="The busiest link's load against wire per node for each family, all above a falling bound.",
)

# %% [markdown]
# Why are the hierarchies so far above the bound? They spend as much wire on every level, but most pairs
# are far apart, and all of those ride the top cycle. An eighth of all pairs cross any point of the ring
# in each direction, so a single top cycle carries nearly that, however many levels lie beneath it. A
# circulant spreads the same traffic over many parallel links.

# %%
load = entries.d4_entry(L, 0.8)["busiest_link"]
page.text(
    f"In the best D4 on {L:,} nodes for w = 0.8, one link carries {load:.0%} of all traffic in each "
    f"direction, so a node can "
    f"send at only 1/{L * load:,.0f} of a link's rate. No network this cheap suits heavy traffic "
    "between all pairs. We try [other traffic](beyond_torus.ipynb) later."
)

# %% [markdown]
# ## Width
#
# How hard is a network to cut? We call its **width** the fewest nodes whose loss stops every way round
# the ring ([the figure](#figure-width)). One such cut opens the ring, and a second splits the network
# in two. The bare ring has width 1, and so has D4s. In D4, a cut needs one node of each level.

# %%
examples = {"D4s": (lns.d4s(108, 3, 3), [0]), "D4": (lns.d4(108, 3, 3), [1, 2, 3])}
figure, axes = plot.panels(1, 2, height=2.9)
for ax, (name, (net, cut)) in zip(axes, examples.items(), strict=True):
    plot.draw_flat(ax, net, 20, plot.colour(name), cut)
    ax.set_title(f"{name}: width {lns.width(net)}", loc="left")
page.figure(
    figure,
    plot.edge_table({name: net for name, (net, _) in examples.items()}),
    "width",
    "A stretch of ring, laid flat. Without the crossed nodes and their dotted links, nothing joins the "
    "left to the right.",
    alt="Two rows of nodes with arcs above them. One crossed node cuts D4s, and three cut D4.",
)
