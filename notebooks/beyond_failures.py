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
# How do these networks stand up to an enemy, and to bad luck? After each loss we count the pairs of
# working nodes that no longer have a path. Any path will do here, though the routers of this book do
# not steer round a failure.
#
# Our enemy tries two attacks. One finds the fewest nodes that cut off an arc of the ring, for arcs of
# many lengths and places. The other takes the busiest node, again and again. Neither is sure to be the
# worst possible, so [the figure](#figure-attacks) may flatter any network.

# %% tags=["parameters"]
L = 10_000
evaluations = 500  # accepted, but no search is run
instances = 10
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, grids, plot, studies, tabulate

page = Page(
    "beyond_failures", "evaluations", L=L, evaluations=evaluations, instances=instances, seed=seed
)
page.require(L=66, instances=1, seed=0)

# %%
most, d4 = 64, entries.d4_entry(L, 0.8)
networks = {
    "D4": d4["net"],
    "Woven cycles": lns.woven_cycles(L, [d4["b"]] * d4["k"]),
    "Nested cycles": lns.nested_cycles(L, [d4["b"]] * d4["k"]),
}
for name, builder in {"D4s": lns.d4s, "D3 star": lns.d3, "D3 double loop": lns.d3}.items():
    (setting,) = grids.settings_in(entries.tuned(name, L, "ell2").query("w == 0.8"), builder)
    networks[name] = builder(**{key: value for key, (value,) in setting.items()})
attacks, accidents = [], []
for name, net in networks.items():
    cuts = tabulate(studies.least_cuts, {"net": net, "places": min(48, 2 * instances)})
    greedy = tabulate(studies.ranked_again, {"net": net, "most": most, "seed": seed})
    for attack, found in (("least cuts", cuts), ("greedy attack", greedy)):
        # With more nodes to spend, an enemy can do at least as well.
        left = found.set_index("failed").connected.reindex(range(1, most + 1)).fillna(1).cummin()
        attacks.append(
            pd.DataFrame({"network": name, "attack": attack, "parted": 100 * (1 - left)})
        )
    chance = {"net": net, "share": 0.05, "seed": seed, "instance": range(instances)}
    runs = tabulate(studies.lose_at_random, chance)
    accidents.append(runs.assign(network=name, parted=100 * (1 - runs.connected)))
attacks = pd.concat(attacks).reset_index()
worst = attacks.groupby(["network", "failed"], sort=False).parted.max().unstack()
halved = (worst >= 40).idxmax(axis=1).where(worst[most] >= 40).sort_values()
figure, ax = plot.panels(height=2.4)
bars = ax.barh(halved.index, halved.fillna(most), color=[plot.colour(n) for n in halved.index])
ax.bar_label(bars, [f"{n:.0f}" if n <= most else f"over {most}" for n in halved], padding=3)
ax.set(xlabel="nodes that an enemy must remove")
ax.grid(False)
page.figure(
    figure,
    attacks,
    "attacks",
    f"The fewest nodes, of {L:,}, whose loss we found to leave two fifths of all pairs without a path. "
    "The paper's networks are tuned for two-level routes at w = 0.8, and our recipes have D4's ratios.",
    alt="Bars of the number of nodes whose loss splits each network.",
)

# %% [markdown]
# Halving a hierarchy takes two cuts, and so twice its width. Where the cycles have nodes of their
# own, as in D4, taking the busiest nodes is a poor attack, for it scatters its blows along the top
# cycle.
#
# Chance seldom hits all the nodes of one cut, but it does hit both ends of a short stretch of ring.

# %%
accidents = lns.summarise(pd.concat(accidents), "network", "parted")
page.data(accidents, "accidents")
by_chance = accidents.set_index("network").parted
page.text(
    f"With one node in twenty lost at random, about {by_chance['D4']:.0f}% of D4's pairs lose their path, "
    f"on average over {instances} draw{'s' * (instances > 1)}. "
    f"Woven cycles lose {by_chance['Woven cycles']:.0f}%, and nested ones "
    f"{by_chance['Nested cycles']:.0f}%. The double loop loses {by_chance['D3 double loop']:.1f}%, "
    f"but has {networks['D3 double loop'].degrees.max()} ports and "
    f"{lns.wiring_cost(networks['D3 double loop']) / d4['cost']:.0f} times D4's wire."
)
page.findings(
    fragile=f"Remove {halved['D4']:.0f} well-chosen nodes of {L:,} from a D4 with {d4['k']} levels, and two "
    "fifths of all pairs have no path.",
)
