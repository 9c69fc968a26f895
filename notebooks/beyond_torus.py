# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Your own case
#
# The paper aims to improve on the torus, and scores every network by hops between all pairs. But a
# torus is built for programs whose nodes talk to their neighbours in a grid. Which wins then
# ([the table](#table-torus))?
#
# Number a grid row by row, and the ring already joins each row. A link from every node to the one a row
# ahead makes a torus, twisted in that each row runs on into the next; a further link, a layer ahead,
# makes it three-dimensional. To try any traffic, list who sends to whom, and count the links of their
# routes:

# %% tags=["parameters"]
L = 10_000
deadlock_L = 1000
evaluations = 0
seed = 0

# %%
import math
from collections import Counter
from itertools import pairwise

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, studies, tabulate

page = Page("beyond_torus", L=L, deadlock_L=deadlock_L, evaluations=evaluations, seed=seed)
page.require(L=27, deadlock_L=6)


# %% tags=["show-input"]
def traffic(net: lns.Network, pairs: list, depth: int = 2) -> tuple[float, int]:
    """The mean hops, and the most messages on one direction of a link."""
    load = Counter()
    for source, target in pairs:
        load.update(pairwise(lns.route(net, source, target, depth)))
    return load.total() / len(pairs), max(load.values())


n = math.isqrt(L)
transpose = [(n * y + x, n * x + y) for y in range(n) for x in range(n) if x != y]
hops, busiest = traffic(lns.circulant(L, [n]), transpose)


# %%
def entrants(size: int) -> dict[str, tuple[lns.Network, int]]:
    """Each network, and how many links ahead its router looks."""
    row, edge, d4 = math.isqrt(size), round(size ** (1 / 3)), entries.d4_entry(size, 0.8)
    ratios = [d4["b"]] * d4["k"]
    return {
        "2-D torus": (lns.circulant(size, [row]), 2),
        "3-D torus": (lns.circulant(size, [edge, edge**2]), 2),
        "D4": (d4["net"], 2),
        "woven": (lns.woven_cycles(size, ratios), 2),
        "nested (greedy)": (lns.nested_cycles(size, ratios), 1),
    }


def neighbours(*steps: int) -> list[tuple[int, int]]:
    return [(u, (u + way * step) % L) for u in range(L) for step in steps for way in (1, -1)]


edge = round(L ** (1 / 3))
# Each pattern, and the messages that a node sends in it.
patterns = {
    "2-D grid": (neighbours(1, n), 4),
    "3-D grid": (neighbours(1, edge, edge**2), 6),
    "transpose": (transpose, 1),
}
networks = entrants(L)
heaviest = min(
    (need for need in entries.cases(L).values() if need.max_load), key=lambda need: need.max_load
)
if recipe := entries.advised(L, heaviest, seed, evaluations)[1]:
    networks["many cycles"] = recipe["net"], 2
rows = []
for name, (net, depth) in networks.items():
    busiest = lns.link_load(net, depth).load.max()
    found = {"all pairs": (lns.navigation_length(net, depth), busiest / (L - 1))}
    for pattern, (pairs, messages) in patterns.items():
        hops, busiest = traffic(net, pairs, depth)
        found[pattern] = hops, busiest / messages
    built = {"network": name, "ports": net.degrees.max(), "wire": lns.wiring_cost(net)}
    rows += [built | {"traffic": key, "hops": h, "load": x} for key, (h, x) in found.items()]
table = pd.DataFrame(rows)
page.data(table, "traffic")
cells = table.assign(
    both=[
        f"{r.hops:.1f} ({r.load:,.{2 if r.load < 1 else 1 if r.load < 100 else 0}f})"
        for r in table.itertuples()
    ]
)
cells = cells.assign(wire=cells.wire.round().astype(int))
shown = cells.pivot_table("both", ["network", "wire"], "traffic", aggfunc="first", sort=False)
page.table(
    shown.rename_axis(columns=None).reset_index(),
    "torus",
    f"Mean hops on {L:,} nodes, and in brackets the busiest link's load, as a multiple of all that one node "
    "sends. A transpose sends (x, y) to (y, x). "
    "The 3-D torus has six ports, and the rest four. D4 is tuned for w = 0.8, and the two "
    "recipes have its ratios"
    + (f"; “many cycles” is {recipe['call'].removeprefix('lns.')}." if recipe else "."),
)

# %%
hops, load = (table.pivot(index="traffic", columns="network", values=v) for v in ("hops", "load"))
wire = table.groupby("network").wire.first()
far, cheap = ["all pairs", "transpose"], hops.columns != "many cycles"
lighter, shorter = (
    part.loc[far, cheap].idxmin(axis=1).eq("3-D torus").all() for part in (load, hops)
)
page.text(
    "**If your program talks to its neighbours in a grid, build the torus that matches it.** A message "
    f"then takes one hop, against {hops.D4['2-D grid']:.1f} on a D4 tuned for all pairs, whose "
    f"busiest link carries {load.D4['2-D grid'] / load['2-D torus']['2-D grid']:.0f} times as much. "
    "When messages go far, "
    f"as between all pairs or in a transpose, the 3-D torus {'has' if lighter else 'may not have'} less "
    f"load than D4 and the two plain recipes, and {'takes' if shorter else 'may not take'} fewer hops. "
    "Many cycles side by side bring a recipe nearer to it. "
    f"A torus pays in wire: the 2-D torus takes {wire['2-D torus'] / wire['D4']:.0f} times "
    f"as much as D4, and the 3-D one {wire['3-D torus'] / wire['D4']:.0f} times. But we measure wire "
    "along the ring, which is hard on a torus. Folded on a floor, a 2-D one has only short links."
)

# %% [markdown]
# Our routes can also deadlock, unless each link has several buffers. The web edition has a rule for them.
#
# ```{container} web-only
# **Deadlock.** A message holds one link's buffer while it waits for the next. If such waits can form a
# loop, the network can lock up {cite:p}`dally2004`. The cure is to give each link several buffers,
# called virtual channels, and to use them in an order.
#
# Here is one. List the node numbers along a route, and call each place where they stop falling and start
# to rise a *dip*. The route 9, 4, 7, 8, 2, 5 has two, at 4 and at 2. Start in the channel whose number is
# the count of dips, here 2, and move one channel down at each. Within one channel a route's numbers then
# only rise and then fall, and a loop of waits would need a dip. The build lists which channel waits for
# which, over all routes, and looks for a loop.
# ```

# %% tags=["web-only"]
checked = pd.concat(
    tabulate(studies.channel_cycles, {"net": net, "depth": depth}).assign(network=name)
    for name, (net, depth) in entrants(deadlock_L).items()
).set_index("network")[["cycle_in_one", "channels", "cycle_in_those"]]
page.data(checked.reset_index(), "deadlock")
if checked.cycle_in_those.any():
    raise RuntimeError(f"the virtual channels leave a cycle:\n{checked}")
safe = ", ".join(checked.index[~checked.cycle_in_one])
page.text(
    f"On {deadlock_L:,} nodes, **with one channel our routes can deadlock** on the first five networks"
    f"{f' but {safe}' if safe else ''}. The rule leaves no loop. It takes these channels: "
    + "; ".join(f"{name}, {count}" for name, count in checked.channels.items())
    + ". They are enough, but may not be the fewest: an ordinary torus needs only two, if it routes "
    "one dimension at a time."
)
