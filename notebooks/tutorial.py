# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Build one yourself
#
# The ideas of this book fit in a few lines of plain Python. Here we build a small D4, route on it, and
# check both against `lnslib`, the library behind every other page.
#
# ```{container} web-only
# To try the exercises, download this page's notebook by the button at its top.
# ```
#
# A network is a list that holds, for each node, the set of its neighbours. Start with a ring. Level $i$
# goes round it in steps of $b^i$, so several levels stop at the same places. There they stand in a row,
# each on a node of its own.

# %% tags=["parameters", "show-input"]
nodes = 108
b = 3
k = 3
source = 13
target = 64

# %%
from itertools import pairwise

import pandas as pd

from lnsbook.kit import Page, plot

page = Page("tutorial", nodes=nodes, b=b, k=k, source=source, target=target)
if nodes % b**k or k > b:
    raise ValueError(f"nodes must be a multiple of b^k, with k <= b; got {nodes}, b = {b}, k = {k}")
if not (0 <= source < nodes and 0 <= target < nodes):
    raise ValueError(f"source and target must be from 0 to {nodes - 1}, got {source} and {target}")


# %% tags=["show-input"]
import lnslib as lns


def build(L: int, b: int, order: list[int], stagger: int = 1) -> list[set[int]]:
    def node(stop: int, level: int) -> int:
        row = [i for i in order if stop % b**i == 0]
        return (stop + stagger * (1 + row.index(level))) % L

    neighbours = [{(u - 1) % L, (u + 1) % L} for u in range(L)]
    for level in order:
        for stop in range(0, L, b**level):
            u, v = node(stop, level), node(stop + b**level, level)
            neighbours[u].add(v)
            neighbours[v].add(u)
    return neighbours


levels = list(range(1, k + 1))
network = build(nodes, b, order=levels)

# %% [markdown]
# This is the whole of D4 if $L$ is a multiple of $b^k$ and $k \le b$. For other sizes the paper adds
# rules that keep two cycles off the same node.
#
# The paper's router has no map of the network, but looks two links ahead. It steps to the target if it
# can. If not, it asks of each neighbour how near the target *that* node's neighbours get, and steps to
# the best. A tie goes to the most clockwise.


# %% tags=["show-input"]
def gap(u: int, v: int, L: int) -> int:
    return min((u - v) % L, (v - u) % L)


def next_hop(network: list[set[int]], here: int, target: int) -> int:
    L = len(network)
    if target in network[here]:
        return target

    def promise(v: int) -> int:
        return min(gap(beyond, target, L) for beyond in network[v])

    clockwise_first = sorted(network[here], key=lambda v: (here + L // 2 - v) % L)
    return min(clockwise_first, key=promise)


def route(network: list[set[int]], source: int, target: int) -> list[int]:
    passed = [source]
    while passed[-1] != target:
        passed.append(next_hop(network, passed[-1], target))
    return passed


passed = route(network, source, target)
lengths = [gap(u, v, nodes) for u, v in pairwise(passed)]

# %%
figure, (left, right) = plot.panels(2, height=3.3)
for level in levels:
    step, colour = b**level, plot.look("D4", k - level, k)["color"]
    cycle = [(u % nodes, (u + step) % nodes) for u in range(level, level + nodes, step)]
    plot.draw_ring(left, lns.Network(nodes, cycle), colour, "the network")
    left.plot([], color=colour, label=f"level {level}: steps of {step}")
plot.draw_ring(right, lns.d4(nodes, b, k), "0.8", f"a route of {len(passed) - 1} hops")
plot.draw_route(right, nodes, passed, "#0072B2")
left.set(xlim=right.get_xlim(), ylim=right.get_ylim())
page.figure(
    figure,
    pd.DataFrame({"node": passed}),
    "built",
    f"D4 on {nodes} nodes. The route's hops have the lengths {', '.join(map(str, lengths)) or 0}.",
    alt="A ring with cycles of ever longer links, and beside it the same ring with one route marked.",
)

# %% [markdown]
# A long route climbs to ever longer cycles, with a ring step at each change, and then comes down again
# ([the figure](#figure-built)). Now average over all ordered pairs, and compare with the library. If the
# two differed, the book would not build.


# %% tags=["show-input"]
from itertools import permutations
from statistics import fmean


def mean_hops(network: list[set[int]]) -> float:
    pairs = permutations(range(len(network)), 2)
    return fmean(len(route(network, u, v)) - 1 for u, v in pairs)


def as_network(network: list[set[int]]) -> lns.Network:
    links = [(u, v) for u, near in enumerate(network) for v in near]
    return lns.Network(len(network), links)


hops = mean_hops(network)
assert as_network(network) == lns.d4(nodes, b, k)
assert hops == lns.navigation_length(lns.d4(nodes, b, k), depth=2)
print(f"The same network, and {hops:.4f} hops by both counts.")

# %% [markdown]
# ## Exercises
#
# **1.** What does the network cost? Add up the lengths of its shortcuts, and divide by $L$. Could you
# have said so without computing?

# %% tags=["solution"]
lengths = [gap(u, v, nodes) for u, near in enumerate(network) for v in near if u < v]
cost = sum(length for length in lengths if length > 1) / nodes
assert cost == lns.wiring_cost(as_network(network))
print(f"C/L = {cost}: each of the k cycles goes round the ring once.")

# %% [markdown]
# **2.** Build D4s with `stagger=0`. What happens to the hops, to the ports,
# and to `lns.width`, which is the fewest nodes that cut the ring?

# %% tags=["solution"]
for name, stagger in (("D4", 1), ("D4s", 0)):
    net = as_network(build(nodes, b, levels, stagger))
    length = lns.navigation_length(net, depth=2)
    print(f"{name:3}: {length:.2f} hops, {net.degrees.max()} ports, width {lns.width(net)}")

# %% [markdown]
# **3.** Write a greedy router, which looks only at its own neighbours. Which cycles does its route
# use?

# %% tags=["solution"]
passed = [source]
while (here := passed[-1]) != target:
    clockwise_first = sorted(network[here], key=lambda v: (here + nodes // 2 - v) % nodes)
    passed.append(min(clockwise_first, key=lambda v: gap(v, target, nodes)))
assert passed == lns.route(as_network(network), source, target, depth=1)
print("Its hops have the lengths", [gap(u, v, nodes) for u, v in pairwise(passed)])

# %% [markdown]
# **4.** Count how many routes take each link. Which link is the busiest, and what share of all pairs
# does it carry?

# %% tags=["solution"]
from collections import Counter

taken = Counter()
for pair in permutations(range(nodes), 2):
    taken.update(pairwise(route(network, *pair)))
(u, v), load = taken.most_common(1)[0]
assert load == lns.link_load(as_network(network), depth=2).load.max()
print(
    f"From {u} to {v}, of length {gap(u, v, nodes)}: {load / (nodes * (nodes - 1)):.1%} of all pairs."
)

# %% [markdown]
# **5.** Beat D4. Its levels stand in the order 1, 2, 3, so the longest links are at the far end of each
# row. Try the other orders, here and on 1024 nodes with $b = k = 4$.
# Where does the top level belong? Does the gain take any wire or ports?

# %% tags=["solution"]
for L, base, top in ((nodes, b, k), (1024, 4, 4)):
    orders = permutations(range(1, top + 1))
    nets = {order: as_network(build(L, base, list(order))) for order in orders}
    best = min(nets, key=lambda order: lns.navigation_length(nets[order], depth=2))
    print(f"On {L} nodes:")
    for name, net in (("D4", lns.d4(L, base, top)), (f"the order {best}", nets[best])):
        length, wire = lns.navigation_length(net, depth=2), lns.wiring_cost(net)
        print(f"  {name}: {length:.2f} hops, wire {wire:g}, {net.degrees.max()} ports")
