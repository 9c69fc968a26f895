# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Failures
#
# The paper calls D4s and the star fragile. We remove nodes from the networks of the last page,
# either at random or in order of their load in the whole network, busiest first. Then we count the
# pairs of remaining nodes that still have a path, and average the distance over *those pairs only*.
# A falling distance can therefore mean that a network has come apart, so read the two rows together.

# %% tags=["parameters"]
L = 10_000
evaluations = 500
instances = 10
seed = 0

# %%
import numpy as np
import pandas as pd

import lnslib as lns
from lnslib.companion import grids, lineup, style
from lnslib.companion.page import Page
from lnslib.companion.studies.stress import failures, random_failures, random_order
from lnslib.ensembles import tabulate

page = Page("beyond_failures")

# %%
networks = lineup.networks(L, seed, evaluations)
if missing := lineup.what_is_missing(networks):
    page.text(missing)
loads = dict(list(lineup.node_loads(networks).groupby("network")))
counts, measures = (
    grids.geometric(1, L // 10, 0.6),
    ["connected", "unreachable_pairs", "mean_distance"],
)
parts = []
for name, net in networks.items():
    base = lineup.setting(net) | {"counts": [counts]}
    runs = tabulate(random_failures, base | {"seed": seed, "instance": range(instances)})
    parts.append(lns.summarise(runs, "failed", measures).assign(network=name, order="at random"))
    busiest = np.argsort(-loads[name].shortest.round(12).to_numpy(), kind="stable")
    attack = tabulate(failures, base | {"order": [busiest]})[["failed", *measures]]
    parts.append(attack.assign(network=name, order="busiest first"))
table = pd.concat(parts, ignore_index=True)

figure, axes = style.panels(2, 2, height=6.2, sharex=True, sharey="row")
for (top, bottom), (order, half) in zip(axes.T, table.groupby("order"), strict=True):
    for name, part in half.groupby("network", sort=False):
        style.curve(top, part, "failed", "connected", name, **style.look(name))
        style.curve(bottom, part, "failed", "mean_distance", name, **style.look(name))
    top.set(title=order, ylabel="share of pairs connected", ylim=(-0.03, 1.03))
    bottom.set(xlabel="nodes failed", ylabel="mean distance, connected pairs")
    style.logarithmic(bottom, "xy")
for ax in axes.flat:
    ax.label_outer()
style.legend(figure, 5)
worst = table[(table.order == "at random") & (table.failed == counts[-1])].set_index("network")
page.figure(
    figure,
    table,
    "failures",
    f"With {counts[-1]:,} nodes lost at random, the share of pairs still connected is "
    + ", ".join(f"{share:.1%} for {name}" for name, share in worst.connected.items())
    + ".",
    alt="Connected pairs and their mean distance against failed nodes, at random and busiest first.",
)

# %%
turns = [random_order(L, seed, instance).index(0) + 1 for instance in range(instances)]
page.text(
    "The star's fate hangs on whether its centre is among the lost, so a single draw can move its "
    f"curve. The centre fails in {sum(turn <= counts[-1] for turn in turns)} of these {instances} "
    f"draws, at the earliest as loss number {min(turns)}."
)
lost = counts[max(1, len(counts) - 3)]
attacked = table[table.order == "busiest first"].set_index(["failed", "network"]).loc[lost]
kept, distance = attacked.connected, attacked.mean_distance
page.headline(
    f"**Under attack**, once its {lost} busiest nodes have failed, our design keeps "
    f"{kept['Designed']:.0%} of its pairs connected. D4 keeps {kept['D4']:.0%}, at a mean distance "
    f"of {distance['D4']:.0f}."
)

# %% [markdown]
# Sharing nodes between levels shortens routes, and it is also the weak point. Where all levels end
# on the same few nodes, little or nothing passes over them, and losing them cuts the ring. D4's
# stagger leaves each level a way past the hubs of the others.
