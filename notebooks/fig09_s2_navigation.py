# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Greedy routes on shortcuts that meet
#
# Do conjoined shortcuts help a router that sees only its neighbours? The paper gives S2 as many
# shortcuts as nodes, and reports that routes get shorter as $c$ grows ([the figure](#figure-fig09)).
# Its text allows any $c < t$, and does not say where its plot stops.

# %% tags=["parameters"]
L = 10_000
instances = 10
seed = 0
repeats = 0

# %%
from string import ascii_lowercase

import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, plot

page = Page("fig09_s2_navigation", L=L, instances=instances, seed=seed, repeats=repeats)
page.require(instances=2)

# %% tags=["idea"]
conjoined = [L * percent // 100 for percent in (*range(0, 100, 10), 95, 99)]
grid = {"L": L, "t": L, "c": conjoined, "alpha": [1, 1.5, 2]}


def averaged(seed: int) -> pd.DataFrame:
    runs = lns.ensemble(lns.s2, grid, instances, ["cost", "ell"], seed=seed)
    return lns.summarise(runs, ["alpha", "c"], ["ell", "cost"])


# %%
means = averaged(seed)
figure, (axes,) = plot.panels(means.alpha.nunique(), height=2.7, squeeze=False)
for ax, letter, (alpha, part) in zip(axes, ascii_lowercase, means.groupby("alpha"), strict=False):
    plot.curve(ax, part, "c", "ell", "S2")
    ax.set(title=f"({letter}) α = {alpha:g}", ylabel=ax.get_ylabel() if letter == "a" else "")
page.figure(
    figure,
    means,
    "fig09",
    f"S2 on {L:,} nodes. Conjoining shortens greedy routes, until nearly all shortcuts are conjoined. "
    "Short shortcuts then lose some or all of the gain.",
    alt="Greedy route length of S2 against conjoined shortcuts, in a panel for each of three alphas.",
    number=9,
)

# %% [markdown]
# Conjoining gathers shortcuts at some nodes, so a router that takes one tends to land where it has a
# wide choice. As $c$ nears $t$, though, all shortcuts grow from a few seeds. If they are short, they no
# longer reach the whole ring.

# %%
again = {n: claims.conjoining_guides(averaged(n), L) for n in page.other_seeds}
page.verdict(claims.conjoining_guides(means, L), again)
