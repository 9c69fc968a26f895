# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The contestants
#
# The paper compares several **families** of networks. Their names begin with S if they are drawn at
# random (stochastic), and with D if they follow a rule (deterministic). Where its description leaves a
# choice, [an appendix](../paper/readings.md) gives ours.

# %% tags=["parameters"]
seed = 0

# %%
import lnslib as lns
from lnsbook.kit import Page, plot

page = Page("constructions", seed=seed)


# %%
def gallery(name: str, networks: dict, columns: int, height: float, caption: str) -> None:
    figure, axes = plot.panels(columns, -(-len(networks) // columns), height=height)
    for ax in axes.flat:
        ax.set_axis_off()
    for ax, (family, (setting, net)) in zip(axes.flat, networks.items(), strict=False):
        plot.draw_ring(ax, net, plot.colour(family), f"{family}\n{setting}")
        scores = f"wire {lns.wiring_cost(net):.1f}, hops {lns.mean_distance(net):.1f}"
        ax.text(0, -1.25, scores, ha="center", va="center", fontsize=9)
    page.figure(
        figure,
        plot.edge_table({family: net for family, (_, net) in networks.items()}),
        name,
        caption,
        alt=f"Small rings with the shortcuts of {', '.join(networks)}.",
    )


# %% [markdown]
# ## Random shortcuts
#
# All three random families ([the figure](#figure-random)) pick a shortcut's first end, and then draw
# its length $r$ with a probability that falls as $r^{-\alpha}$ {cite:p}`moukarzel2002`. At $\alpha = 0$
# any node is as likely as any other. As $\alpha$ grows, shortcuts get shorter and cheaper.
#
# - **S1.** Every node starts a shortcut with probability $p$.
# - **S1m.** Exactly $t$ nodes, chosen at random, start one each.
# - **S2.** Of $t$ shortcuts, $c$ are *conjoined*: they start at a node that already has one, so a route
#   can pass from one to the next without walking along the ring.

# %%
drawn = {
    "S1": ("p = 0.3, α = 1", lns.s1(64, 0.3, 1, seed)),
    "S1m": ("t = 20, α = 2", lns.s1m(64, 20, 2, seed)),
    "S2": ("t = 20, c = 16, α = 1", lns.s2(64, 20, 16, 1, seed)),
}
bare = lns.mean_distance(lns.ring(64))
caption = (
    f"Random shortcuts on 64 nodes, where the bare ring needs {bare:.1f} hops. In S2 they meet."
)
gallery("random", drawn, 3, 2.7, caption)

# %% [markdown]
# ## Shortcuts by rule
#
# The others need no dice ([the figure](#figure-constructions)).
#
# - **D1.** Join the two nodes that are the most hops apart, and do this $t$ times.
# - **D2.** The odd nodes form a cycle, and so do twice the odd numbers, four times the odd numbers, and
#   so on. This is the Hanoi network {cite:p}`boettcher2008`.
# - **Circulant.** Every node has links of length $1, s, s^2, \ldots, s^{k-1}$.
# - **D3.** Every node is joined to its $K$ nearest, and $h$ evenly spaced *hubs* are linked either as a
#   star or as a double loop, in which each reaches $a$ and $a + 1$ hubs ahead, with $a$ near $\sqrt{h/2}$
#   {cite:p}`comellas2000`.
#   A last step evens out the ports; the paper gives no rule for it, so we treat it as optional.
# - **D4s and D4.** The paper's own proposal, which deserves a closer look.

# %%
by_rule = {
    "D1": ("t = 10", lns.d1(64, 10)),
    "D2": ("L = 2⁶", lns.d2(64)),
    "Circulant": ("s = 8, k = 2", lns.multiplicative_circulant(64, 8, 2)),
    "D3 star": ("K = 4, h = 8", lns.d3(64, 4, 8, "star")),
    "D3 double loop": ("K = 4, h = 8", lns.d3(64, 4, 8)),
    "D4s": ("b = 4, k = 2", lns.d4s(64, 4, 2)),
    "D4": ("b = 4, k = 2", lns.d4(64, 4, 2)),
}
caption = "Shortcuts by rule on 64 nodes. D4s and D4 make do with a few thin cycles."
gallery("constructions", by_rule, 4, 5.2, caption)
