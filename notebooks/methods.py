# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Why it is fast
#
# The book measures large ensembles of networks, each over all its pairs of nodes. A search may rule a
# network out by a sample, but every length that is reported is exact. Three ideas make that affordable
# ([the figure](#figure-methods)).

# %% tags=["parameters"]
seed = 0

# %%
import numpy as np
from scipy.sparse.csgraph import shortest_path

import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("methods", seed=seed)

# %%
net = lns.s1m(48, 6, 0.5, seed)
nodes, linked = range(net.L), np.roll(np.eye(net.L), 1, axis=1)
linked[tuple(net.shortcuts.T)] = 1
distance = shortest_path(linked, directed=False).astype(int)
hop = np.array(
    [[lns.route(net, u, target)[min(1, abs(u - target))] for target in nodes] for u in nodes]
)
offset = (hop - np.arange(net.L)[:, None]) % net.L
kind = np.select([offset == 0, offset == 1, offset == net.L - 1], [0, 1, 2], 4)

figure, (bits, skeleton, hops) = plot.panels(3, height=3)
bits.imshow(distance <= 4, cmap="Blues", vmax=1.2)
bits.set(title="(a) reached within 4 hops", xlabel="source: one bit", ylabel="node: one row")
plot.draw_ring(skeleton, net, plot.colour("S1m"), "(b) joints and chains")
angle = 2 * np.pi * np.union1d(net.shortcuts, 0) / net.L
skeleton.scatter(np.sin(angle), np.cos(angle), s=45, color=plot.colour("D4"), zorder=5)
hops.imshow(kind, cmap="Greys")
hops.set(title="(c) the greedy next hop", xlabel="target", ylabel="node")
for ax in (bits, hops):
    ax.grid(False)
changes = (hop != np.roll(hop, 1, axis=1)).sum(axis=1).mean()
page.figure(
    figure,
    plot.edge_table({"ring": net}),
    "methods",
    f"One ring of {net.L} nodes, three ways. It has {len(angle)} joints. In (c), light is clockwise, "
    f"grey is anticlockwise and black is a shortcut; a row changes only {changes:.1f} times on average.",
    alt="A table of bits, a ring with its shortcut ends marked, and a table of next hops in long runs.",
)

# %% [markdown]
# **(a) Many searches at once.** Each node holds 512 bits, one for each source that has reached it.
# A hop is then an OR of its neighbours' rows, on vector instructions {cite:p}`nakao2020`. Sources are
# adjacent and nodes go in blocks of 16, so a block can be skipped before the wave arrives and once it
# is full. In a hierarchy, sources deep in it start early, so that all the waves arrive together.
#
# **(b) The skeleton.** If under a fifth of the nodes have a shortcut, only the distances between
# those *joints* are searched. The sum over each chain of ring between two joints has a closed form.
# Both methods first look for a rotation or reflection that maps the edges onto themselves, and
# search from one source of each kind.
#
# **(c) Only the changes.** For one target the next hops form a tree, and the routes add up to the sum
# of its depths. As the target moves, a node seldom changes its hop. So we split the targets in four,
# fold away every node that keeps its hop within a part, and repeat. The time is about $L \log L$ for
# bounded degrees or a single large hub, however long the routes are. It is more where two large
# hubs share many neighbours. Run backward, the same folding gives the load on every link.
#
# All sums are whole numbers, carried past 64 bits and divided once, so every processor and any
# number of threads give the same result.
#
# ## Measured speed
#
# These figures come from `make bench`, which is run apart from the build and first checks that all
# the libraries give the same answers.
#
# ```{include} /manual/benchmark/results.md
# :relative-images:
# ```
#
# ## Has the search a blind corner?
#
# `make bench` also tries `lns.design` at weights from 0 to 1, under caps from three ports to none, and
# with each routing and kind of limit.
#
# ```{include} /manual/design_grid/results.md
# ```
