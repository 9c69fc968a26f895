# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # One score for both
#
# Which is better, a network with short routes and much wire, or one with longer routes and little? That
# depends on what wire costs you. The paper makes the choice explicit with a **weight** $w$ between 0
# and 1, and gives each network one **score**:
#
# $$ G = w \times \text{hops} + (1 - w) \times \text{wire per node}. $$
#
# Lower is better. At $w = 0.5$, one hop less on every route is worth one more unit of wire at every
# node; at $w = 0.8$ it is worth four. So a high weight means cheap wire. The hops may be those of
# shortest paths, of greedy routes or of two-level routes, and the paper then writes $G$, $G'$ or $G''$.

# %% tags=["parameters"]
nodes = 1000
seed = 0

# %%
import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("weighing", nodes=nodes, seed=seed)
page.require(nodes=5)

# %%
networks = {
    "few shortcuts": lns.s1m(nodes, nodes // 8, 1.5, seed),
    "many short ones": lns.s1m(nodes, nodes, 1.9, seed),
    "many longer ones": lns.s1m(nodes, nodes, 1.4, seed),
    "many long ones": lns.s1m(nodes, nodes, 1, seed),
}
table = pd.DataFrame(
    {"network": name, "cost": lns.wiring_cost(net), "ell2": lns.navigation_length(net, 2)}
    for name, net in networks.items()
)

# %% [markdown]
# Against $w$, each network's score is a straight line, from its wire at the left to its hops at the
# right ([the figure](#figure-lines)). A family has a line for every setting of its parameters, and its
# **best score** at a weight is the lowest of those. That is why the curves to come are arches, or parts
# of one. [An appendix](../paper/method.md#finding-each-familys-best) says how we search for them.

# %%
weights = np.linspace(0, 1, 401)
lines = pd.DataFrame(
    {r.network: weights * r.ell2 + (1 - weights) * r.cost for r in table.itertuples()}
)
figure, ax = plot.panels(height=3)
ax.plot(weights, lines.min(axis=1), color="0.85", linewidth=9, label="the best of the four")
for i, (name, line) in enumerate(lines.items()):
    ax.plot(weights, line, label=name, **plot.look("S1m", i, 4) | {"marker": ""})
ax.set(
    xlabel="weight of hops $w$",
    ylabel="score",
    xlim=(0, 1),
    ylim=(0, 2 * lines.min(axis=1).max()),
)
page.figure(
    figure,
    lines.assign(w=weights),
    "lines",
    f"Four S1m networks on {nodes:,} nodes. At each weight the lowest line wins, and the winners "
    "together make an arch.",
    alt="Four straight lines of score against weight, with their lower edge marked.",
)
