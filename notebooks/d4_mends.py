# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Does D4 cure the faults of D4s?
#
# Though it calls greedy routes on D4s long, the paper also bounds them: with $m$ nodes on the
# top cycle, they take at most some multiple of $kb + m$ hops. We let each of $k$, $b$ and $m$ grow in
# turn, and find the longest route.

# %% tags=["parameters"]
L = 10_000

# %%
import math

import pandas as pd

from lnsbook.kit import Page, claims, grids, studies, tabulate

page = Page("d4_mends", L=L)
page.require(L=200)  # for two levels and four top nodes

# %%
series = {
    "k": {"m": 4, "b": 3, "k": [k for k in range(1, 10) if 4 * 3**k <= L]},
    "b": {"m": 4, "b": grids.geometric(3, math.isqrt(L // 4), 2), "k": 2},
    "m": {"m": grids.geometric(4, L // 9, 1), "b": 3, "k": 2},
}
routes = pd.concat(
    tabulate(studies.longest_greedy, grid | {"family": "D4s"}).assign(grows=name)
    for name, grid in series.items()
)
page.data(routes, "greedy")

# %%
page.verdict(claims.greedy_order(routes))

# %% [markdown]
# The paper then sets D4s aside for three faults of the nodes on its top cycle: they need too many
# ports, they carry too much, and they cannot be spared. D4 is said to cure all three. None of this
# comes with data, so we measure it ([the table](#table-top_nodes)). A node's **load** is the share of
# all pairs whose traffic passes through it, here on shortest paths.

# %%
levels = {b: max(k for k in range(1, 20) if 4 * b**k <= L) for b in (5, 4, 3)}
facts = tabulate(studies.top_nodes, [{"m": L // b**k, "b": b, "k": k} for b, k in levels.items()])
table = pd.DataFrame(
    {"network": name, "b": row.b, "k": row.k}
    | {
        "ports": int(row[f"{name.lower()}_degree"]),
        "peak load, %": 100 * row[f"{name.lower()}_peak"],
        "peak load after losing one top node, %": 100 * row[f"{name.lower()}_peak_after"],
        "pairs connected after losing two, %": 100 * row[f"{name.lower()}_connected"],
    }
    for _, row in facts.astype(object).iterrows()
    for name in ("D4s", "D4")
)
page.table(
    table,
    "top_nodes",
    f"D4s and D4 of up to {L:,} nodes, with four top nodes or more. Staggering eases the load "
    "most with the smallest base. The verdicts use b = 5.",
    0,
)

# %% [markdown]
# Staggering moves the lower levels off the top nodes, which frees their ports and leaves a way round
# them. But distant pairs must still ride the one top cycle. The paper dismisses D3's star in a like
# way: without its centre, only the ring joins its hubs.

# %%
(star,) = tabulate(studies.lost_centre, {"L": L, "h": math.isqrt(L), "hubs": "star"}).to_dict(
    "records"
)
ours, *rest = [row | star for row in facts.to_dict("records")]
others = {f"the base is {row['b']}": row for row in rest}
routed = {key.removesuffix("_routed"): ours[key] for key in ours if key.endswith("_routed")}
page.verdict(claims.fragility(ours, others | {"traffic follows two-level routes": ours | routed}))
page.verdict(claims.one_loss(ours, others))
