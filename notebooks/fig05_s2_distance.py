# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Should they meet?
#
# S2 starts $c$ of its $t$ shortcuts where another already ends. That saves the walk between two
# shortcuts, but leaves longer stretches of ring with none. The paper finds a gain over S1m, which is
# $c = 0$, for a wide range of $c$ ([the figure](#figure-fig05)).

# %% tags=["parameters"]
L = 10_000
instances = 10
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page("fig05_s2_distance", L=L, instances=instances, seed=seed, repeats=repeats)
page.require(instances=2)

# %% tags=["idea"]
t = grids.paper_counts(L)[1]  # 3% of L
conjoined = [*(t * step // 10 for step in range(10)), t - 1]
grid = {"L": L, "t": t, "c": conjoined, "alpha": [0, 0.4, 0.8, 1.2]}


def averaged(seed: int) -> pd.DataFrame:
    runs = lns.ensemble(lns.s2, grid, instances, ["cost", "d"], seed=seed)
    return lns.summarise(runs, ["alpha", "c"], ["d", "cost"])


# %%
means = averaged(seed)
figure, ax = plot.panels()
plot.curves(ax, means, "c", "d", "alpha", "S2")
plot.logarithmic(ax, "y")
page.figure(
    figure,
    means,
    "fig05",
    f"Of {t} shortcuts on {L:,} nodes, c share an end with another. The left edge is S1m, and a curve "
    "that falls from there is a gain for S2.",
    alt="Mean distance of S2 against the number of conjoined shortcuts, for four values of alpha.",
    number=5,
)

# %% [markdown]
# With one shortcut to about thirty nodes, a route in S1m walks many ring steps each time it changes
# shortcut. A conjoined pair makes that change free. Long shortcuts still land all over the ring, so
# little is lost even when all hang together as one tree. Short ones huddle round the few that were
# placed freely, and then the best $c$ stops short of $t$.

# %%
again = {n: claims.conjoining_shortens(averaged(n)) for n in page.other_seeds}
page.verdict(claims.conjoining_shortens(means), again)
