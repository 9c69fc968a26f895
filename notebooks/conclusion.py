# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Conclusion
#
# The paper asked where to put shortcuts on a ring, so as to get short routes for little wire. Its
# answer stands in outline: random shortcuts take a great deal of wire, and a few cycles of ever longer
# links do better on a small part of it. The numbers below are those of the claims.
#
# ```{container} web-only
# [The figure](#figure-argument) sets their best networks side by side.
# ```

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
evaluations = 0
seed = 0

# %%
import re

import numpy as np
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, entries, plot

page = Page(
    "conclusion",
    L=L,
    instances=instances,
    scan_instances=scan_instances,
    fine=fine,
    evaluations=evaluations,
    seed=seed,
)
page.require(L=200, instances=2)

# %% tags=["web-only"]
tables = {
    "S2": entries.tuned(
        "S2", L, "ell2", fine, instances=instances, scan_instances=scan_instances, seed=seed
    ),
    "D4": entries.tuned("D4", L, "ell2", fine, all_tried=True),
    "D4s": entries.tuned("D4s", L, "ell2", fine, all_tried=True),
    "Our design": pd.DataFrame(entries.against_d4(L, seed, evaluations)),
    "Hub tree": pd.DataFrame(entries.tree_entry(L, w, None, "ell2") for w in (0.2, 0.5, 0.8, 0.9)),
}
labels = {
    "S2": "random shortcuts",
    "D4": "D4, four ports",
    "D4s": "D4s, more ports",
    "Our design": "ours, four ports",
    "Hub tree": "our trees, many ports",
}
figure, ax = plot.panels(height=3.5)
fronts = {}
for name, label in labels.items():
    fronts[name] = lns.pareto_front(tables[name].query("1.5 < cost < 300 and ell2 < 300"), "ell2")
    # Routes are jagged in the parameters, so a dense front gets a mark only here and there.
    marks = {"markevery": 0.07} if len(fronts[name]) > 12 else {"zorder": 5}
    plot.curve(
        ax, fronts[name][["cost", "ell2"]], "cost", "ell2", label, **plot.look(name), **marks
    )
ax.set(xlabel="wire, in lengths of the ring", ylabel="hops in a typical route")
plot.logarithmic(ax, "xy")
ax.set_ylim(bottom=0.4 * min(front.ell2.min() for front in fronts.values()))
plot.forbidden(ax, L, None, "no network can be here", "0.85")
d4 = fronts["D4"].iloc[-1]
random = np.exp(np.interp(-np.log(d4.ell2), -np.log(fronts["S2"].ell2), np.log(fronts["S2"].cost)))
page.figure(
    figure,
    pd.concat(
        front[["call", "cost", "ell2"]].assign(family=name) for name, front in fronts.items()
    ),
    "argument",
    f"The best networks of each kind on {L:,} nodes, for routers that look two links ahead. "
    f"Lower left is better. For {d4.ell2:.0f} hops D4 needs {d4.cost:.0f} times the ring's "
    f"length in wire, and random shortcuts about {random:.0f}.",
    alt="Hops against wire for five kinds of network. Cycles and trees lie nearest the limit.",
)

# %% [markdown]
# ```{include} /_generated/themes.md
# ```
#
# ## What we add
#
# [No network's score can grow more slowly](beyond_floor.ipynb) than that of a simple tree, and D4's grows
# faster. But trees are easy to cut, so D4's authors were right to ask for
# more than a score. Two small changes to their design keep its four ports: weave its levels for shorter
# routes, or nest them for a simpler router.
#
# ## What to build
#
# The choice turns on your router, and on three things that the paper's score leaves out: ports, traffic
# and failures. For each case, [the table](#table-build) gives one short call.


# %%
def figures(found: dict, need: tuple, whose: str = "") -> dict:
    own = {"hops": found[need.metric], "wire": found["cost"], "width": found["width"]}
    return {
        whose + name: value for name, value in (own | {"score": entries.score(found, need)}).items()
    }


def short(call: str) -> str:
    """With no space in its lists, so that a line breaks between them."""
    return re.sub(r", (?=[\d.]+[,\]])", ",", call.replace(f"({L},", "(L,")).removeprefix("lns.")


rows, shown = [], []
for case, need in entries.cases(L).items():
    best, recipe = entries.advised(L, need, seed, evaluations)
    searched = best["call"].startswith("lns.design")
    row = {
        "your case": case,
        "w": need.w,
        "build": "our search" if searched else "the recipe",
        **figures(best, need),
        "call": best["call"],
        "recipe": recipe["call"] if recipe else "",
        "nodes to part 5%": entries.nodes_to_part(best["net"]),
        "least width": need.min_width,
        "most load": need.max_load,
    }
    rows.append(row | figures(recipe, need, "recipe's ") if recipe else row)
    if recipe:
        least = row["score"] if evaluations or searched else entries.published_score(recipe["call"])
        shown.append(
            {
                "your case": case,
                "recipe": short(recipe["call"]),
                "w": need.w,
                "score": (score := entries.score(recipe, need)),
                "nodes to part 5%": entries.nodes_to_part(recipe["net"]),
                "search gains, %": 100 * (1 - least / score),
            }
        )
advice, shown = pd.DataFrame(rows), pd.DataFrame(shown).set_index("your case")
page.data(advice, "advice")

# %%
costly, cheap = entries.d4_entry(L, 0.5), entries.d4_entry(L, 0.8)
d4_scores = [lns.objective(d4, d4["w"], "ell2") for d4 in (costly, cheap)]
d4_cuts = [entries.nodes_to_part(d4["net"]) for d4 in (costly, cheap)]
effort = ""
if "our search" not in set(advice.build) and not evaluations:
    effort = " This edition runs no search, and quotes the published one."
elif evaluations < 6000:
    effort = " This edition's searches are cut short."
page.table(
    shown.reset_index(),
    "build",
    f"What to build on L = {L:,} nodes. Unless a row says otherwise, it has four ports, a router that looks "
    f"two links ahead, and at least D4's width. So routed, the best D4 scores {d4_scores[0]:.1f} at w = 0.5 "
    f"and {d4_scores[1]:.1f} at w = 0.8, and the fewest nodes that we found to part 5% of its pairs are "
    f"{d4_cuts[0]} and {d4_cuts[1]}. The last column is how far a search within the same limits lowers the "
    f"score; its result may be easier to cut.{effort}",
    1,
)

# %%
weaker = shown.index[shown["nodes to part 5%"] < shown.w.map({0.5: d4_cuts[0], 0.8: d4_cuts[1]})]
names = f"“{'”, “'.join(weaker)}”"
if list(weaker) == [case for case in shown.index if "any" in case]:
    names = "any width"
warning = f" Those for {names} are easier to cut than D4." if len(weaker) else ""
need = entries.cases(L)["cheap wire"]
page.text(
    f"**Build from a recipe.**{warning} For another size or other limits, run the search. It prints "
    "the best recipes that it meets, and how far they trail. This is the row for cheap wire, which "
    "asks for less load than D4 has:\n\n```console\n"
    f"lnslib design --nodes {L} --weight {need.w} --min-width {need.min_width} \\\n"
    f"    --max-load {need.max_load} --out mine.txt\n```"
)

# %% [markdown]
# ```{container} web-only
# <a href="results/conclusion/advice.csv" download>The whole table</a> has each row's limits, its hops and
# wire, and the call of its search.
# ```

# %% [markdown]
# Our routers do not steer round failures, and we have not compared with fat trees. We have counted
# every pair of nodes alike, and measured wire along the ring. A real program has other traffic, and a
# real machine room other distances, so [try your own case](beyond_torus.ipynb) before you lay a cable.
