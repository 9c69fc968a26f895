# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 7: D4 against its bound
#
# A route on D4 can climb level by level to the top cycle, ride it, and descend. Counting those hops
# bounds the mean distance. The paper proves such a bound for tidy sizes, and conjectures that for
# any $L$
#
# $$ d \lesssim \lambda \left[ \frac{k(b+4)}{2} + \frac{L}{4b^k} - 2 \right], \qquad
# \lambda \simeq 1. $$ (eq-estimate)
#
# With $k$ as large as $b^k < L/2$ allows, this grows as $\log L$. Does $d$ keep under it, and by
# how much? Every $d$ below is exact: all pairs, no sampling.

# %% tags=["parameters"]
max_L = 20_000

# %%
import pandas as pd

import lnslib as lns
from lnslib import bounds
from lnslib.companion import grids, style
from lnslib.companion.claims import exact
from lnslib.companion.page import Page

page = Page("fig07_d4_bound", max_L=max_L)

# %%
grid = [
    {"L": L, "b": b, "k": grids.tallest_d4(L, b)} for b in (4, 5) for L in grids.one_two_five(max_L)
]
series = lns.ensemble(lns.d4, grid, metrics=["d"]).drop(columns="instance")
series["estimate"] = list(map(bounds.d4_estimate, series.L, series.b, series.k))
series["ratio"] = series.d / series.estimate

figure, axes = style.panels(2, 2, height=5.4, sharex=True, sharey="row", height_ratios=[2, 1])
for (top, bottom), (b, part) in zip(axes.T, series.groupby("b"), strict=True):
    top.plot(part.L, part.estimate, ":.", label="the estimate, λ = 1", **style.GUIDE)
    style.curve(top, part, "L", "d", "D4, measured", **style.look("D4"))
    top.fill_between(part.L, part.d, part.estimate, color="0.5", alpha=0.08)
    top.set(title=f"b = {b}", ylim=(0, series.estimate.max() * 1.08))
    style.curve(bottom, part, "L", "ratio", "D4, measured", **style.look("D4"))
    bottom.axhline(1, linestyle=":", **style.GUIDE)
    bottom.set(ylabel="$d$ / estimate", ylim=(0.5, 1.05))
    style.logarithmic(bottom, "x")
for ax in axes.flat:
    ax.label_outer()
style.legend(figure)
tightness = f"{series.ratio.min():.0%} to {series.ratio.max():.0%}"
page.figure(
    figure,
    series,
    "fig07",
    f"The measured d is {tightness} of the estimate. The estimate rises in steps because k is whole.",
    alt="Mean distance of D4 and the paper's estimate against size, for b = 4 and 5, and their ratio.",
)

# %%
powers = [{"L": 4**u, "b": 4, "k": u - 2} for u in range(3, 14) if 4**u <= max_L]
page.headline(
    f"**D4's mean distance** is {tightness} of the paper's estimate, for L up to {series.L.max():,}."
)
page.text(
    f"The least λ that covers these networks is {series.ratio.max():.3f}. The paper also works out "
    "one case, b = 4 and k = log₄L − 2, where the estimate becomes 2 log₂L − 6."
)
page.verdict(exact.general_estimate(series, lns.ensemble(lns.d4, powers, metrics=["d"])))

# %% [markdown]
# ## The proved bounds
#
# When $L = m\,b^k$, a climb takes at most $b/4$ hops a level on average, and the top cycle $m/4$.
# For even $b$ the paper's bounds are
#
# $$ d_{\text{D4s}} \le \frac{bk}{2} + \frac{m}{4}\frac{L}{L-1}, \qquad
# d_{\text{D4}} \le \frac{bk}{2} + \frac{m}{4}\frac{L}{L-1} + 2k - 2, $$ (eq-proved)
#
# the second for $k \le b$; its extra term pays for the ring steps between levels. For odd $b$, the
# first term becomes $(b^2 - 1)k/2b$ for D4s, but $(b^2 + 1)k/2b$ for D4.

# %%
grid = [
    {"L": m * b**k, "b": b, "k": k}
    for b in range(3, 9)
    for k in range(2, b + 1)
    for m in (2, 3, b, 4 * b)
    if m * b**k <= max_L
]
figure, axes = style.panels(2, 2, height=5.4, sharex=True, sharey="row", height_ratios=[3, 2])
kinds = {"D4s": (lns.d4s, bounds.d4s_distance), "D4": (lns.d4, bounds.d4_distance)}
parts = []
for (top, bottom), (name, (builder, formula)) in zip(axes.T, kinds.items(), strict=True):
    part = lns.ensemble(builder, grid, metrics=["d"]).drop(columns="instance").assign(family=name)
    part["bound"] = list(map(formula, part.L, part.b, part.k))
    part["ratio"] = part.d / part.bound
    parts.append(part)
    dots = style.look(name) | {"linestyle": "", "markersize": 3.5}
    top.vlines(part.L, part.d, part.bound, color="0.8", linewidth=0.8)
    top.plot(part.L, part.bound, "_", label="its proved bound", **style.GUIDE)
    style.curve(top, part, "L", "d", f"{name}, measured", **dots)
    style.curve(bottom, part, "L", "ratio", f"{name}, measured", **dots)
    bottom.axhline(1, linestyle=":", **style.GUIDE)
    bottom.set(ylabel="$d$ / bound")
    style.logarithmic(bottom, "x")
for ax in axes.flat:
    ax.label_outer()
style.legend(figure)
proved = pd.concat(parts, ignore_index=True)
page.figure(
    figure,
    proved,
    "proved",
    f"For b = 3 to 8 and L up to {proved.L.max():,}, d reaches {parts[0].ratio.max():.1%} of the "
    f"bound on D4s and {parts[1].ratio.max():.1%} on D4.",
    alt="Mean distances of D4s and D4 beside their proved bounds, and the ratios, against size.",
)

# %%
odd = proved[(proved.family == "D4") & (proved.b % 2 == 1)]
sharper = odd.d / (odd.bound - odd.k / odd.b)
page.text(
    f"Is D4's b² + 1 needed? With b² − 1 in its place, the bound holds for {(sharper <= 1).sum()} of "
    f"our {len(odd)} networks with odd b, and d reaches {sharper.max():.1%} of it."
)
page.verdict(exact.proved_bounds(proved))
