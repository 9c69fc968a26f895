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
# The paper ends by naming D4 as the network to prefer. That is a claim about all that it considers, so
# we enter them all, with one that it never scored: D4s. [The figure](#figure-against_d4) gives every
# network the same two-level router. The verdict keeps the paper's own scoring, which grants shortest
# paths to D4's deterministic rivals, and leaves out the weights above 0.8, which the paper concedes.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%

import lnslib as lns
from lnsbook.claims import conclusion
from lnsbook.contest import standings
from lnsbook.contest.rules import CAP_4, NO_CAP
from lnsbook.pages import style
from lnsbook.pages.page import Page

page = Page("paper_conclusion")
contest = page.contest

# %%
best = standings.of_the_paper(contest)
d4 = best[best.family == "D4"][["cap", "metric", "w", "G"]]
relative = best.merge(d4, on=["cap", "metric", "w"], suffixes=("", "_d4"))
for end in ("", "_low", "_high"):
    relative[f"ratio{end}"] = relative[f"G{end}"] / relative.G_d4
routed = relative[(relative.metric == "ell2") & (relative.family != "D4")]
free = routed[routed.cap == NO_CAP]
rivals = {
    "the best rival with four ports": routed[routed.cap == CAP_4],
    "the best rival other than D4s": free[free.family != "D4s"],
    "D4s": free[free.family == "D4s"],
}
rivals = {name: rows.loc[rows.groupby("w").ratio.idxmin()] for name, rows in rivals.items()}
looks = [style.GUIDE | {"linestyle": "--"}, style.GUIDE | {"marker": "o"}, {}]
figure, ax = style.panels()
for (name, rows), look in zip(rivals.items(), looks, strict=True):
    style.curve(ax, rows, "w", "ratio", name, **look)
ax.axhline(1, color=style.LOOKS["D4"][0], label="D4")
ax.set(ylabel="best score, relative to D4's")
style.logarithmic(ax, "y")
page.figure(
    figure,
    relative,
    "against_d4",
    "A curve under 1 beats D4. Only networks with more than four ports come near to doing so.",
    alt="The best scores of D4s and of the other rivals, relative to that of D4, against the weight w.",
)

# %%
repeated = {n: standings.of_the_paper(c) for n, c in contest.under_other_seeds(repeats).items()}
page.verdict(
    conclusion.d4_is_best(best), {n: conclusion.d4_is_best(t) for n, t in repeated.items()}
)

# %% [markdown]
# D4s has the same cycles and the same wire as D4, but pays no ring step to change level. It therefore
# wins on any ring whose size suits it, and the score sees only hops and wire. The paper's reasons for
# leaving D4s, its many ports and its fragility, are the subject of [the next
# part](../parts/fitness.md).

# %%
page.data(conclusion.who_beats_d4(best), "beaten")
capped, older, simple = (rows.set_index("w").ratio for rows in rivals.values())
if (older >= 1).all():
    against_older = "at any price of wire"
elif (older[older.index < 0.8] >= 1).all():
    against_older = "unless wire is very cheap"
else:
    against_older = "only at some prices of wire"
opening = "D4 wins" if (capped >= 1).mean() > 0.5 else "D4 seldom wins, even"
sibling = (
    f", but its simpler sibling D4s scores up to {1 - simple.min():.0%} better"
    if simple.min() < 1
    else ""
)
page.findings(
    winner=f"**{opening} if a node may have only four ports and its router looks two links ahead.** "
    "With more "
    f"ports allowed, it beats the paper's other designs {against_older}{sibling}.",
)
roomy = standings.d4s_on_larger_rings(L, "ell2")
at_half = lns.objective(roomy, 0.5, "ell2").min() / contest.best("D4", "ell2").set_index("w").G[0.5]
page.text(
    f"Allow D4s up to 5% more nodes, and at w = 0.5 it scores {1 - at_half:.0%} lower than D4."
)

# %% [markdown]
# The same contest tests an earlier step: the paper ruled out D1 before it had a score.

# %%
again = {n: conclusion.chance_beats_d1(table) for n, table in repeated.items()}
page.verdict(conclusion.chance_beats_d1(best), again)
