# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The paper's proposal, D4s and D4
#
# A circulant gives links of all its lengths to every node, which takes much wire. The paper picks a **base**
# $b$ and keeps the lengths $b, b^2, \ldots, b^k$, but lays only *one* cycle of each. We call the $k$
# cycles **levels**, and such a network a hierarchy. Each level goes once round the ring, and so takes
# one unit of wire. A route climbs from the ring to the top level, rides it, and comes down again, as a
# traveller goes from street to road to motorway.
#
# In the simple form, D4s, all cycles pass through node 0, and the nodes where they meet need many
# ports. D4 staggers them, by starting cycle $i$ at node $i$ ([the figure](#figure-fig02)). No node then
# needs more than four ports, but a route pays one ring step to change level. D4 also works for any $L$,
# where D4s needs a multiple of $b^k$.

# %% tags=["parameters"]
nodes = 81
b = 3
k = 3

# %%
import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("fig02_d4_layout", nodes=nodes, b=b, k=k)
if b < 3 or nodes % b**k or nodes <= b**k:
    raise ValueError(f"b must be over 2, and nodes a multiple of b^k above it; got {b} and {nodes}")

# %% tags=["idea"]
networks = {"D4s": lns.d4s(nodes, b, k), "D4": lns.d4(nodes, b, k)}

# %%
figure = plot.rings_and_close_ups(networks, 4)
simple, staggered = networks.values()
page.figure(
    figure,
    plot.edge_table(networks),
    "fig02",
    f"Under each ring of {nodes} nodes is a close view of its top. In D4s the cycles meet at one node, "
    f"which needs {simple.degrees.max()} ports. In D4 they sit side by side, and "
    f"{staggered.degrees.max()} are enough.",
    alt="Two rings with nested arcs. In D4s the arcs share their ends; in D4 they are offset.",
    number=2,
)
