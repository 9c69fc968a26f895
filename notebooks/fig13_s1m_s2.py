# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Figure 13: S1m against S2
#
# Which random construction is better when each may choose its parameters? The paper says S2, under
# both navigations. S2 includes S1m as $c = 0$, so it cannot be worse; the question is whether it is
# measurably better.

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0

# %%
import pandas as pd

from lnslib.companion import style
from lnslib.companion.claims import rankings
from lnslib.companion.contest import Contest
from lnslib.companion.page import Page

page = Page(
    "fig13_s1m_s2", L=L, instances=instances, scan_instances=scan_instances, fine=fine, seed=seed
)
contest = Contest(L, seed, instances, scan_instances, fine)

# %%
s1m, s2 = (
    {metric: contest.best(name, metric) for metric in ("ell", "ell2")} for name in ("S1m", "S2")
)
figure, ax = style.panels()
style.objective_curves(ax, [*s1m.values(), *s2.values()])
style.legend(figure)
gain = {metric: 1 - rankings.ratios(s2[metric], s1m[metric])[0.5].value for metric in s2}
page.figure(
    figure,
    pd.concat([*s1m.values(), *s2.values()]),
    "fig13",
    f"At w = 0.5, S2 gains {gain['ell']:.0%} on S1m with greedy routes, and {gain['ell2']:.0%} with "
    "two-level routes.",
    alt="The least objectives of S1m and S2 against the weight w, under both navigations.",
)

# %%
chosen = s2["ell2"]
share = chosen.c / chosen.t
page.text(
    f"Under G″ the best S2 conjoins {share.min():.0%} to {share.max():.0%} of its shortcuts. S1m "
    "cannot have more shortcuts than nodes, but S2 can, and we let it: it uses up to "
    f"{chosen.t.max() / L:.1f} per node. The paper does not say whether it went past one."
)
page.verdict(rankings.s2_beats_s1m(s2, s1m))
