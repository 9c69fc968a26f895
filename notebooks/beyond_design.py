# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two recipes that beat D4
#
# Most of a route's hops run along cycles. The rest are ring steps, at its two ends and at each *hub*, the few
# nodes in a row where levels meet. Keep D4's cycles and its four ports, and ask only how a hub should be
# laid out ([the figure](#figure-ideas)).
#
# **Weave the levels.** A route seldom changes level unless it is to reach the highest level of that hub,
# or to leave it. D4 lines the levels up as 1, 2, 3, 4, 5, so the others lie 4, 3, 2 and 1 steps from the
# highest. Put that one in the middle instead, and the rest before and after it by turns. Three levels
# then stand as 2, 3, 1, and five as 2, 4, 5, 3, 1. These are *woven cycles*.
#
# **Nest the levels.** On D4's lowest cycle, a greedy router's best link
# is always the next of that cycle, since a ring step toward a longer link gains just one node.
# So it rides that cycle all the way. Take the choice from it. Give the middle node to the highest level,
# and end the shorter links before it, two to a node, the longer ones nearer. Start them again after it, in
# mirror image: five levels stand as 1+2, 3+4, 5, 3+4, 1+2. Now the router must walk through the middle,
# where it meets the longest link. These are *nested cycles*.
#
# The builders `lns.woven_cycles` and `lns.nested_cycles` take a list of *ratios*, from the lowest level up.
# With `[5, 3]`, level 1 stops at every fifth node, and level 2 at every third of those stops. A ratio of 1
# lays a second cycle through the same stops, on the nodes next door.

# %% tags=["parameters"]
L = 10_000
evaluations = 0
checked_weights = [0.8]
seed = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, plot, studies, tabulate

page = Page(
    "beyond_design", L=L, evaluations=evaluations, checked_weights=checked_weights, seed=seed
)
page.require(L=16)
if not all(0 <= w <= 1 for w in checked_weights):
    raise ValueError(f"checked_weights must be from 0 to 1, got {checked_weights}")

# %% tags=["idea"]
d4, woven = lns.d4(108, b=3, k=3), lns.woven_cycles(108, [3, 3, 3])
nested = lns.nested_cycles(108, [3, 3, 3])

# %%
source, target, hub = 23, 60, range(22, 35)
trips = {
    "D4, looking ahead": (d4, 2),
    "woven, looking ahead": (woven, 2),
    "D4, greedy": (d4, 1),
    "nested, greedy": (nested, 1),
}
routes = {name: lns.route(net, source, target, depth) for name, (net, depth) in trips.items()}
figure, axes = plot.panels(2, 2, height=4.2, gridspec_kw={"wspace": 0.1})
for ax, (name, (net, _)) in zip(axes.flat, trips.items(), strict=True):
    plot.draw_levels(ax, net, 3, routes[name], hub)
    middle = 29 if net is d4 else 27
    ax.axvspan(middle - 1.4, middle + 1.4, ymax=0.3, color="0.88", linewidth=0, zorder=0)
    ax.set_title(f"{name}: {len(routes[name]) - 1} hops in all", loc="left")
page.figure(
    figure,
    plot.edge_table({"D4": d4, "Woven cycles": woven, "Nested cycles": nested}),
    "ideas",
    f"One hub, shaded, of a ring of 108 nodes with ratios [3, 3, 3], before (left) and after (right). "
    f"The trip from {source} to {target} is chosen to show the difference.",
    alt="Four rows of numbered nodes under arcs of three sizes, each with a route marked. The greedy "
    "route on D4 keeps to the smallest arcs, and the others climb to the largest.",
)

# %%
stuck, climbs = (", ".join(map(str, routes[name][:6])) for name in ("D4, greedy", "nested, greedy"))
page.text(
    f"Follow the greedy router from {source}. On D4 it goes {stuck}, …, and level 1 carries it past the "
    "long link that starts at 30. On nested cycles level 1 ends at 26, so it has to step to 27, and "
    f"finds the long link there: {climbs}, … [The table](#table-recipes) does the same on a large ring."
)

# %%
best = entries.d4_entry(L, 0.8)
ratios = [best["b"]] * best["k"]
networks = {
    "D4": best["net"],
    "woven": lns.woven_cycles(L, ratios),
    "nested": lns.nested_cycles(L, ratios),
}
(greedy_d4,) = entries.tuned("D4", L, "ell", weights=1).itertuples()
networks["D4, best for greedy"] = lns.d4(L, greedy_d4.b, greedy_d4.k)
same_wire = pd.DataFrame(
    {
        "cycles": name,
        "wire": lns.wiring_cost(net),
        "hops, looking ahead": lns.navigation_length(net, 2),
        "hops, greedy": lns.navigation_length(net, 1),
        "width": lns.width(net),
        "nodes to part 5% of pairs": entries.nodes_to_part(net),
    }
    for name, net in networks.items()
)
page.table(
    same_wire,
    "recipes",
    f"On {L:,} nodes: the best D4 for a router that looks ahead, at w = 0.8; both recipes with its ratios, "
    f"{ratios}; and the D4 whose greedy routes are shortest. The last column is the fewest "
    "nodes whose loss we found to leave that many pairs without a path.",
    1,
)

# %% [markdown]
# Weaving leaves each level on nodes of its own, so it keeps D4's width, and its small cuts are much the
# same. Nesting leaves no link over the middle node of a top hub, so the loss of that one node cuts the ring.
#
# Either gets wider, and spreads its traffic, if several links of a level run side by side; so would D4.
# Link every stop to the third ahead, and three links pass each point, for three units of wire and no more
# ports. The argument `top_cycles` gives that number for the top level, which needs it most. It may also be
# a list, which runs *down* from the top: `[4, 2]` means four there, and two on the level below.

# %%
ahead, greedy = (
    same_wire.set_index("cycles")[f"hops, {how}"] for how in ("looking ahead", "greedy")
)
saved = 1 - ahead["woven"] / ahead["D4"]
page.findings(
    better=f"Put D4's cycles in another order, and its routes are {abs(saved):.0%} "
    f"{'shorter' if saved > 0 else 'longer'} on the same wire, for {best['k']} cycles on {L:,} nodes.",
    climbing="End the short links of those cycles just before the long ones, and a greedy router takes "
    f"{greedy['nested']:.0f} hops. The best D4 for that router takes {greedy_d4.ell:.0f}, on "
    f"{'less' if greedy_d4.cost < same_wire.wire[2] else 'no less'} wire. But nesting makes a network "
    "easier to cut.",
)

# %% [markdown]
# ```{container} web-only
# **What does a search add?**
# `lns.design` tunes such recipes by simulated annealing: it makes a small random change, keeps it if it
# helps, and sometimes keeps it if it does not. Then it moves single levels and links. We ask it for
# D4's ports, at least its width, and no more load on a link; at $w = 0.8$ we allow only 0.6 of D4's
# load. [The table](#table-designs) has the results of one seed.
# ```

# %% tags=["web-only"]
weights = sorted({0.2, 0.5, 0.8, *checked_weights})
designs = dict(zip(weights, entries.against_d4(L, seed, evaluations, weights), strict=True))
pairs = []
for w in weights:
    pair = pd.DataFrame([entries.d4_entry(L, w), designs[w]])
    G = lns.objective(pair, w, "ell2")
    pairs.append(pair.assign(G=G, margin=100 * (1 - G / G[0]), percent=100 * pair.busiest_link))
table = pd.concat(pairs)
page.data(table.drop(columns=["net", "b", "k", "made_for"]), "margin")
columns = {
    "w": "w",
    "family": "network",
    "ell2": "hops",
    "cost": "wire",
    "width": "width",
    "percent": "busiest link, % each way",
    "margin": "gain in score, %",
}
page.table(
    table[list(columns)].rename(columns=columns),
    "designs",
    f"Our design beside the best D4, on {L:,} nodes. It keeps the width, but may have smaller cuts."
    + ("" if evaluations else " This edition stops at the recipe, and tunes it no further."),
    1,
)
page.networks(
    "our", {w: row["net"] for w, row in designs.items()}, "Our designs as edge lists, for w ="
)

# %% [markdown]
# ```{container} web-only
# A search will exploit any flaw in its scorer. So the full build measures our design again with a slow
# router that shares no code with the fast one, and stops if the two differ by a single hop.
# ```

# %% tags=["web-only"]
for w in checked_weights:
    (slow,) = tabulate(studies.slow_figures, {"net": designs[w]["net"]}).itertuples()
    fast = designs[w]["ell2"], designs[w]["cost"]
    if (slow.hops / (L * (L - 1)), slow.wire / L) != fast or slow.degree > 4:
        raise RuntimeError(f"the slow reference disagrees at w = {w}: {slow}")
