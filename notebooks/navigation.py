# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two short-sighted routers
#
# The paper tries two routers, which [the figure](#figure-routes) follows on one journey.
#
# - **Greedy.** Step to the neighbour that is nearest the target along the ring {cite:p}`kleinberg2000`.
#   The mean length of such routes is $\ell$.
# - **Two-level.** Look one link further: step to the neighbour that has a neighbour nearest the target,
#   and there decide afresh {cite:p}`manku2004`. The mean length is $\ell^{(2)}$.
#
# The name "two-level" is the paper's, and has nothing to do with the levels of D4. Both
# routers always arrive, since the ring always offers a node that is nearer still.

# %% tags=["parameters"]
nodes = 81
source = 10
target = 52

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("navigation", nodes=nodes, source=source, target=target)
page.require(nodes=31)

# %% tags=["idea"]
net = lns.d4(nodes, 3, 3)
routes = {
    name: lns.route(net, source, target, depth) for name, depth in (("greedy", 1), ("two-level", 2))
}

# %%
figure, axes = plot.panels(2, height=3.2)
for ax, (name, passed) in zip(axes, routes.items(), strict=True):
    plot.draw_ring(ax, net, "0.8", f"{name}: {len(passed) - 1} hops")
    plot.draw_route(ax, nodes, passed, plot.colour("D4"))
page.figure(
    figure,
    pd.DataFrame([{"rule": name, "node": u} for name, passed in routes.items() for u in passed]),
    "routes",
    f"One journey on a D4 of {nodes} nodes. A longer cycle is reached by a ring step. A greedy router that "
    "is riding a cycle does not take that step, since its own link makes more progress; a two-level router "
    "sees what lies beyond it.",
    alt="Two copies of a D4 ring, one marked with a greedy route and one with a two-level route.",
)

# %% [markdown]
# ```{container} web-only
# It matters how the cycles meet ([the next figure](#figure-rings)). [The front page](../index.md) has these
# networks and more, and lets you move the two ends.
# ```

# %% tags=["web-only"]
size, trip = 108, (89, 29)
d4 = lns.d4(size, 3, 3)
networks = {
    "random": lns.s1m(size, len(d4.shortcuts), 1.5, seed=0),
    "D4s": lns.d4s(size, 3, 3),
    "D4": d4,
    "woven cycles": lns.woven_cycles(size, [3, 3, 3]),
    "nested cycles": lns.nested_cycles(size, [3, 3, 3]),
}
shown = {
    "D4, greedy": ("D4", 1),
    "D4, two links ahead": ("D4", 2),
    "nested cycles, greedy": ("nested cycles", 1),
}
figure, axes = plot.panels(3, height=2.9)
for ax, (title, (name, depth)) in zip(axes, shown.items(), strict=True):
    passed = lns.route(networks[name], *trip, depth)
    plot.draw_ring(ax, networks[name], "0.7", f"{title}: {len(passed) - 1} hops")
    plot.draw_route(ax, size, passed, plot.colour("D4"))
page.figure(
    figure,
    plot.edge_table(networks),
    "rings",
    f"One trip on {size} nodes, chosen to show the difference. A greedy router takes the link that ends "
    "nearest its target, and on D4 it stays on the shortest links. It climbs if it looks two links "
    "ahead, or if the cycles are nested.",
    alt="Three rings with the same trip marked: many short hops on the first, a few long ones on the rest.",
    leads=True,
    live=plot.live_ring(networks, "D4", *trip),
)
