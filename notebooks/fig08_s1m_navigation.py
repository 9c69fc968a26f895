# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Greedy routes on random shortcuts
#
# For shortest paths, longer shortcuts are simply better. But a greedy router can use a shortcut only if
# it lands nearer the target, so it needs some of every length. The paper finds a best $\alpha$ for
# greedy routes ([the figure](#figure-fig08)), and says that it moves with the number of shortcuts.

# %% tags=["parameters"]
L = 10_000
instances = 10
side_instances = 10  # for other seeds
seed = 0
repeats = 0

# %%
import pandas as pd

import lnslib as lns
from lnsbook.kit import Page, claims, grids, plot

page = Page(
    "fig08_s1m_navigation",
    L=L,
    instances=instances,
    side_instances=side_instances,
    seed=seed,
    repeats=repeats,
)
page.require(instances=2, side_instances=2)


# %% tags=["idea"]
alphas = [0, 0.2, 0.4, 0.6, 0.8, 1]
grid = {"L": L, "t": grids.paper_counts(L), "alpha": alphas}  # t is 1%, 3% and 10% of L
runs = lns.ensemble(lns.s1m, grid, instances, ["cost", "ell"], seed=seed)

# %%
figure = plot.instances_against_cost(runs, "ell")
page.figure(
    figure,
    runs,
    "fig08",
    "Each line dips and rises again: past some point, longer shortcuts take more wire and make "
    f"greedy routes worse. Each dot is one network of {L:,} nodes, and each mark a mean.",
    alt="Greedy route length against cost for three numbers of shortcuts, on log scales.",
    number=8,
)

# %% [markdown]
# Far from its target a route needs long shortcuts, and near it short ones. At $\alpha = 1$ there are
# equally many of every scale, which is best on a large ring with a shortcut at every node
# {cite:p}`kleinberg2000`. But with few shortcuts, one that is shorter than the walk to find it is
# wasted. So the best $\alpha$ lies below 1, and rises toward it as shortcuts multiply.


# %%
def averaged(instances: int, seed: int) -> pd.DataFrame:
    further = grid | {"alpha": [*alphas, 1.2, 1.4]}  # does the verdict hold past the paper's range?
    runs = lns.ensemble(lns.s1m, further, instances, ["cost", "ell"], seed=seed)
    return lns.summarise(runs, ["t", "alpha"], ["ell", "cost"])


means = averaged(instances, seed)
page.data(means, "minima")
again = {n: claims.moving_minimum(averaged(side_instances, n)) for n in page.other_seeds}
page.verdict(claims.moving_minimum(means), again)
