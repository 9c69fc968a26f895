# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # D4 against its bound
#
# Why should D4 stay short as the ring grows? A route can always climb level by level to the top cycle,
# ride it, and descend, and counting those hops bounds the mean distance. The paper proves such a bound
# for multiples of $b^k$ with $k \le b$, and conjectures that for any $L$
#
# $$ d \lesssim \lambda \left[ \frac{k(b+4)}{2} + \frac{L}{4b^k} - 2 \right], \qquad \lambda \simeq 1. $$
#
# We call this its *estimate*. With as many levels as fit, $k$ grows as $\log L$, and so does the estimate,
# until $k$ reaches the paper's limit of $b^2$; for $b = 4$ that takes billions of nodes. It is the heart
# of the paper's case, so we measure $d$ exactly, over all pairs ([the figure](#figure-fig07)). We also [prove
# the conjecture](../paper/ceiling_proof.md), with $\lambda = 1$ and about a quarter of a hop added.
#
# **Theorem.** *Every D4, that is, any with $3 \le b \le L/2$, $k \le b^2$ and $b^k + k < L$, has*
#
# $$ d \le \frac{k(b+4)}{2} + \frac{L}{4b^k} - 2 + \frac{L}{4(L-1)}. $$
#
# We call this its *ceiling*; it is `lns.bounds.d4_ceiling`.

# %% tags=["parameters"]
max_L = 20_000
survey_every_to = 150
survey_max_L = 2_100

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot, studies, tabulate

page = Page(
    "fig07_d4_bound", max_L=max_L, survey_every_to=survey_every_to, survey_max_L=survey_max_L
)
page.require(survey_every_to=30)

# %% tags=["idea"]
grid = [
    {"L": L, "b": b, "k": grids.tallest_d4(L, b)} for b in (4, 5) for L in grids.one_two_five(max_L)
]
series = lns.ensemble(lns.d4, grid, metrics=["d"]).drop(columns="instance")
series["estimate"] = list(map(lns.bounds.d4_estimate, series.L, series.b, series.k))

# %%
series["ratio"] = series.d / series.estimate

figure, axes = plot.panels(
    series.b.nunique(), 2, 4.6, squeeze=False, sharex=True, sharey="row", height_ratios=[2, 1]
)
for (top, bottom), (b, part) in zip(axes.T, series.groupby("b"), strict=True):
    top.plot(part.L, part.estimate, ":.", label="the estimate, λ = 1", **plot.GUIDE)
    plot.curve(top, part, "L", "d", "D4, measured", **plot.look("D4"))
    top.set(title=f"b = {b}", ylim=(0, series.estimate.max() * 1.08))
    plot.curve(bottom, part, "L", "ratio", "D4, measured", **plot.look("D4"))
    bottom.axhline(1, linestyle=":", **plot.GUIDE)
    bottom.set(ylabel="$d$ / estimate", ylim=(0.5, 1.05))
    plot.logarithmic(bottom, "x")
tightness = f"{series.ratio.min():.0%} to {series.ratio.max():.0%}"
page.figure(
    figure,
    series,
    "fig07",
    f"A logarithm is a straight line on these axes. D4 follows one, at {tightness} of the "
    "paper's estimate, which rises in steps because k is whole. Our ceiling is too close above it to draw.",
    alt="Mean distance of D4 and the paper's estimate against size, for b = 4 and 5, and their ratio.",
    number=7,
)

# %% [markdown]
# ```{container} web-only
# **Is the quarter of a hop needed?** The paper plots two bases, but its estimate is meant for any D4.
# So we hunt for a counterexample. We measure every $b$ and $k$ that D4 allows: at every small $L$, and
# then at round sizes, primes, and sizes at which one more level only just fits.
# ```

# %% tags=["web-only"]
sizes = grids.survey_sizes(survey_every_to, survey_max_L)
survey = tabulate(studies.every_d4, {"L": sizes})  # lns.d4 with every b and k
survey["ratio"] = survey.d / survey.estimate
survey["ceiling"] = list(map(lns.bounds.d4_ceiling, survey.L, survey.b, survey.k))
if (survey.d > survey.ceiling).any():
    raise RuntimeError(f"a D4 lies over the ceiling:\n{survey[survey.d > survey.ceiling]}")
survey["excess"] = survey.d - survey.estimate

# %%
near_miss = {"L": 60 * 1500 + 2, "b": 60, "k": 1}  # a top cycle whose last link is very short
excess = lns.ensemble(lns.d4, near_miss).d[0] - lns.bounds.d4_estimate(**near_miss)
page.text(
    f"We surveyed {len(survey):,} D4 networks. {(survey.excess > 0).sum() or 'None'} of them break the "
    "estimate, and "
    f"the worst is {abs(survey.excess.max()):.2f} hops {'over' if survey.excess.max() > 0 else 'under'} it. "
    f"Outside the survey, {near_miss['L']:,} nodes with one level of base {near_miss['b']} exceed it by "
    f"{excess:.2f}, so most of the quarter is needed."
)

# %%
powers = [{"L": 4**u, "b": 4, "k": u - 2} for u in range(3, 14) if 4**u <= max_L]
page.verdict(claims.general_estimate(series, lns.ensemble(lns.d4, powers, metrics=["d"]), survey))

# %% [markdown]
# ```{container} web-only
# **Why is it not tight?**
# The estimate is a sum of three allowances: $kb/2$ hops to climb to the top cycle and down again,
# $2k - 2$ ring steps to change level, and $L/4b^k$ hops on the top cycle. It charges every route for
# every level, though near pairs seldom go that high.
# ```

# %% [markdown]
# ## What the paper proves
#
# When $L = m\,b^k$, a climb takes at most $b/4$ hops a level on average, and the top cycle $m/4$. For
# even $b$ the paper proves
#
# $$ d_{\text{D4s}} \le \frac{bk}{2} + \frac{m}{4}\frac{L}{L-1}, $$
#
# and the same for D4 with $2k - 2$ more hops, if $k \le b$. We test these, their forms for odd $b$, and
# a sharper one for $m = b$, on every base from 3 to 8.

# %%
grid = [
    {"L": m * b**k, "b": b, "k": k}
    for b in range(3, 9)
    for k in range(2, b + 1)
    for m in (2, 3, b, 4 * b)
    if m * b**k <= max_L
]
kinds = {"D4s": (lns.d4s, lns.bounds.d4s_distance), "D4": (lns.d4, lns.bounds.d4_distance)}
parts = []
for name, (builder, formula) in kinds.items():
    part = lns.ensemble(builder, grid, metrics=["d"]).drop(columns="instance").assign(family=name)
    part["bound"] = list(map(formula, part.L, part.b, part.k))
    parts.append(part.assign(ratio=part.d / part.bound))
proved = pd.concat(parts, ignore_index=True)
page.data(proved, "proved")

# %%
page.verdict(claims.proved_bounds(proved, tabulate(studies.every_proved_case, {"L": sizes})))
