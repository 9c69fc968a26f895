# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas for D2, D3 and circulants
#
# For the constructions that it takes from others, the paper quotes formulas and shows no plot. We
# measure each against exact values.
#
# ## The diameter of D2
#
# The diameter, the longest shortest path, is said to grow as
#
# $$ (\log_2 L)^\beta, \qquad \beta = \frac{\sqrt{\log_2 L^2}}{\log_2 \log_2 L^2} + \frac12, $$
#
# where $\beta$ creeps up so slowly that D2 is a small world for any practical size. It outgrows a plain
# logarithm because each change of level in D2 is itself a journey ([the figure](#figure-d2_diameter)).

# %% tags=["parameters"]
max_L = 20_000

# %%
import itertools

import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot, studies, tabulate

page = Page("formulas", max_L=max_L)
page.require(max_L=64)

# %%
d2 = lns.ensemble(lns.d2, {"L": [2**k for k in range(4, int(max_L).bit_length())]}, 1, ["diameter"])
d2["formula"] = np.log2(d2.L) ** d2.L.map(lns.bounds.d2_exponent)
figure, ax = plot.panels(height=3.4)
plot.curve(ax, d2, "L", "diameter", "D2, measured", **plot.look("D2"))
ax.plot(d2.L, d2.formula, ":", label=r"$(\log_2 L)^\beta$", **plot.GUIDE)
plot.logarithmic(ax, "x")
page.figure(
    figure,
    d2,
    "d2_diameter",
    f"At L = {d2.L.iloc[-1]:,} the diameter is {d2.diameter.iloc[-1]}, and the formula gives "
    f"{d2.formula.iloc[-1]:.0f}.",
    alt="The diameter of D2 and the quoted formula, against the number of nodes on a log scale.",
)

# %%
page.verdict(claims.d2_diameter(d2))

# %% [markdown]
# ## Multiplicative circulants
#
# On $L = s^k$ nodes the diameter should be $k\lfloor s/2 \rfloor$ for odd $s$ and
# $ks/2 - \lfloor k/2 \rfloor$ for even $s$, and the cost $(s^k - 1)/(s - 1)$
# ([the table](#table-circulants)). A route writes its distance in base $s$ with digits of either sign, so
# it takes at most about $s/2$ hops of each length.

# %%
grid = [{"L": s**k, "s": s, "k": k} for s in range(2, 13) for k in range(2, 20) if s**k <= max_L]
table = lns.ensemble(lns.multiplicative_circulant, grid, 1, ["diameter", "cost"])
table["diameter_formula"] = list(map(lns.bounds.circulant_diameter, table.s, table.k))
table["cost_formula"] = list(map(lns.bounds.circulant_cost, table.s, table.k))
columns = ["s", "k", "diameter", "diameter_formula", "cost", "cost_formula"]
shown = table.groupby("s").tail(1)[columns].rename(columns=lambda name: name.replace("_", " by "))
page.table(shown, "circulants", "The largest circulant measured for each s.", digits=0)

# %%
page.verdict(claims.circulant_formulas(table))

# %% [markdown]
# The cost formula is the sum $1 + s + \dots + s^{k-1}$. Its first term is the ring, which the paper
# treats as free everywhere else. For $s = 2$ it also counts each link across the ring from both ends.
# The diameters are judged with D3's, below.
#
# ## The diameter of D3
#
# A route can always go to the nearest hub, cross the hub graph $H$, and come out again. That gives
# the bound $2\lceil(\lceil L/h \rceil - 1)/K\rceil + D_H$, where $D_H$ is 2 for the star and
# $\lceil(\sqrt{2h - 1} - 1)/2\rceil$ for the double loop ([the figure](#figure-d3_diameter)). It is
# often exact, because two nodes far from any hub have no better way.

# %%
grid = {
    "L": [500, 1001],
    "K": [2, 4, 6, 10],
    "h": [2, 5, 8, 13, 30, 61, 200],
    "hubs": ["star", "double-loop"],
}
d3 = lns.ensemble(lns.d3, grid, 1, ["diameter"])
d3["bound"] = list(map(lns.bounds.d3_diameter, d3.L, d3.K, d3.h, d3.hubs))
loops = tabulate(studies.double_loop, {"h": range(3, 501)})
loops["formula"] = loops.h.map(lns.bounds.double_loop_diameter)
figure, ax = plot.panels(height=3.6)
for hubs, name in (("star", "D3 star"), ("double-loop", "D3 double loop")):
    plot.curve(ax, d3[d3.hubs == hubs], "bound", "diameter", name, linestyle="")
ax.axline((10, 10), (100, 100), label="diameter = bound", **plot.GUIDE)
plot.logarithmic(ax, "xy")
page.figure(
    figure,
    d3,
    "d3_diameter",
    f"Of {len(d3)} networks, {(d3.diameter == d3.bound).sum()} meet the bound exactly and "
    f"{(d3.diameter > d3.bound).sum()} exceed it.",
    alt="The measured diameter of D3 against its bound, with the line of equality.",
)

# %%
grid = [
    {"L": L, "K": K, "h": h, "regular": True}
    for L, K, h in itertools.product(grid["L"], grid["K"], grid["h"])
    if grids.can_be_regular(L, K, h)
]
regular = lns.ensemble(lns.d3, grid, 1, ["diameter"])
regular["bound"] = list(map(lns.bounds.d3_diameter, regular.L, regular.K, regular.h))
page.verdict(claims.d3_formulas(d3, loops, regular, table))

# %% [markdown]
# ## Are they small worlds?
#
# The paper says so of D2, of the multiplicative circulants and of D4s. We take $s = b = 4$, and
# give D4s four top nodes ([the figure](#figure-small_worlds)). In the last two, four times the nodes
# means one more level, and each level adds the same few hops: that is a logarithm.

# %%
powers = [u for u in range(2, 14) if 4**u <= max_L]
plans = {
    "D2": (lns.d2, {"L": list(d2.L)}),
    "Circulant": (lns.multiplicative_circulant, [{"L": 4**u, "s": 4, "k": u} for u in powers]),
    "D4s": (lns.d4s, [{"L": 4**u, "b": 4, "k": u - 1} for u in powers]),
}
growth = pd.concat(lns.ensemble(*plan).assign(family=name) for name, plan in plans.items())
figure, ax = plot.panels(height=3.4)
plot.family_curves(ax, growth, "L", "d")
plot.logarithmic(ax, "x")
page.figure(
    figure,
    growth[["family", "L", "cost", "d"]],
    "small_worlds",
    "A logarithm is a straight line on these axes. D2 bends upward, and the other two do not.",
    alt="Mean distance of D2, a circulant and D4s against the number of nodes on a log scale.",
)

# %%
page.verdict(claims.small_worlds(growth))

# %% [markdown]
# What D4s and D4 save on a circulant is wire. We set each beside the circulant with the same steps.

# %%
grid = [
    {"L": 3 * b**k, "b": b, "k": k} for b in range(3, 9) for k in range(2, 10) if 3 * b**k <= max_L
]
metrics = ["cost", "shortcuts"]
steps = [{"L": s["L"], "s": s["b"], "k": s["k"] + 1} for s in grid]
full = lns.ensemble(lns.multiplicative_circulant, steps, 1, metrics)[metrics].add_prefix(
    "circulant_"
)
savings = pd.concat(lns.ensemble(build, grid, 1, metrics).join(full) for build in (lns.d4s, lns.d4))
page.verdict(claims.cheap_cycles(savings))
