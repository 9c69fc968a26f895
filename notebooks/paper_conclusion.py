# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # So is D4 the best?
#
# The paper ends by preferring its *subcirculant* networks, as D4 builds them. D4s is one too, but the paper
# has set it aside, and never scores it. We do: [the figure](#figure-against_d4) enters every family, and
# gives each the same two-level router.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%
from functools import partial

import pandas as pd

from lnsbook.kit import Page, claims, entries, plot

page = Page(
    "paper_conclusion",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    seed=seed,
    repeats=repeats,
)
page.require(L=200, instances=2)

# %%
# The families of Figures 6 and 13 to 15, with D2 and D4s, under each metric and limit on ports.
optima = partial(
    entries.optima_of_the_paper, L, fine, instances=instances, scan_instances=scan_instances
)
best = pd.concat(
    [optima(["no cap"], seed=seed), optima(["degree ≤ 4"], ["d", "ell2"], seed=seed)],
    ignore_index=True,
)
d4 = best[best.family == "D4"][["cap", "metric", "w", "G"]]
relative = best.merge(d4, on=["cap", "metric", "w"], suffixes=("", "_d4"))
for end in ("", "_low", "_high"):
    relative[f"ratio{end}"] = relative[f"G{end}"] / relative.G_d4
routed = relative[(relative.metric == "ell2") & (relative.family != "D4")]
free = routed[routed.cap == "no cap"]
rivals = {
    "best rival with four ports, D4s included": routed[routed.cap == "degree ≤ 4"],
    "best rival with any ports, D4s aside": free[free.family != "D4s"],
    "D4s": free[free.family == "D4s"],
}
rivals = {name: rows.loc[rows.groupby("w").ratio.idxmin()] for name, rows in rivals.items()}
looks = [plot.GUIDE | {"linestyle": "--"}, plot.GUIDE | {"marker": "o"}, {}]
figure, ax = plot.panels()
for (name, rows), look in zip(rivals.items(), looks, strict=True):
    plot.curve(ax, rows, "w", "ratio", name, **look)
ax.axhline(1, color=plot.colour("D4"), label="D4")
ax.set(ylabel="best score, relative to D4's")
plot.logarithmic(ax, "y")
always = (rivals["D4s"].ratio < 1).all()
page.figure(
    figure,
    relative,
    "against_d4",
    f"The best rivals' scores on {L:,} nodes, divided by D4's. A curve under 1 beats D4. With enough "
    "ports, D4s does so "
    f"{'at every weight' if always else 'only if the size suits it'}.",
    alt="The best scores of D4s and of the other rivals, relative to that of D4, against the weight w.",
)

# %% [markdown]
# The verdict keeps to the paper's own contest. That leaves out D4s, grants shortest paths to D1, D2, D3 and
# the circulants, and stops at $w = 0.8$, since the paper concedes the rest.

# %%
repeated = {n: optima(["no cap"], **draws) for n, draws in page.other_draws.items()}
page.verdict(claims.d4_is_best(best), {n: claims.d4_is_best(t) for n, t in repeated.items()})

# %% [markdown]
# D4s has the same cycles and the same wire as D4, but pays no ring step to change level. It therefore
# wins on any ring whose size suits it, and by more than here if the size has many small factors. The
# paper's reasons for leaving D4s, its many ports and its fragility, are not in the score. They are the
# subject of [the next part](d4_mends.ipynb).

# %%
capped, _, simple = (rows.set_index("w").ratio for rows in rivals.values())
page.data(capped.to_frame("four ports").assign(D4s=simple).reset_index(), "over_d4")
wins = "wins" if (capped >= 1).all() else "does not always win"
sibling = ""
if simple.min() < 1:
    most = entries.tuned("D4s", L, "ell2", fine).set_index("w").max_degree[simple.idxmin()]
    eight = (
        entries.tuned("D4s", L, "ell2", fine, max_degree=8).G
        / entries.tuned("D4", L, "ell2", fine).G
    )
    sibling = f" D4s scores up to {1 - simple.min():.0%} better with {most} ports"
    sibling += f", and {1 - eight.min():.0%} with 8." if most > 8 and eight.min() < 1 else "."
shortest = best.query("cap == 'no cap' and metric == 'd' and w == 0.5").set_index("family")
took = {n: f"{r.length:.0f} hops on {r.cost:.0f} units of wire" for n, r in shortest.iterrows()}
answer = (
    "Yes, if it is the right rule" if shortest.G["D4"] < shortest.G["S2"] else "Not at this size"
)
page.findings(
    rule=f"**{answer}.** Tune each family on {L:,} nodes, with wire and the hops of shortest paths "
    f"counted alike. The best random shortcuts then take {took['S2']}. The obvious rule, to join the "
    f"farthest pair, takes {took['D1']}. D4 takes {took['D4']}.",
    winner=f"Among the paper's networks on exactly {L:,} nodes, with routers that look two links ahead, "
    f"**D4 {wins} if a node may have only four ports.**{sibling}",
)

# %% [markdown]
# The paper drops D1 without scoring it, so we score it here.

# %%
again = {n: claims.chance_beats_d1(table) for n, table in repeated.items()}
page.verdict(claims.chance_beats_d1(best), again)
