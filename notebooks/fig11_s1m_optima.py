# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The best random shortcuts
#
# What should S1m look like at each weight, if hops are counted on shortest paths? The paper finds that
# every node should have a shortcut once $w$ passes about 0.35, and that $\alpha$ should be near 2 while
# $w$ is below about 0.5 ([the figure](#figure-fig11)).

# %% tags=["parameters"]
L = 10_000
instances = 10
scan_instances = 2
fine = False
seed = 0
repeats = 0

# %%
import pandas as pd

from lnsbook.claims import rankings
from lnsbook.claims.verdict import Verdict
from lnsbook.contest.optima import Contest
from lnsbook.pages import style
from lnsbook.pages.page import Page

page = Page("fig11_s1m_optima")
contest = page.contest

# %%
best = contest.best("S1m", "d")
figure, (left, right) = style.panels(2, height=2.7)
style.curve(left, best, "w", "alpha", "S1m")
style.curve(right, best, "w", "t", "S1m")
left.axhspan(1.8, 2.2, color="0.5", alpha=0.12, linewidth=0)
for ax, printed in ((left, 0.5), (right, 0.35)):
    ax.axvline(printed, linestyle=":", **style.GUIDE)
left.set(title="(a) best α")
right.set(title="(b) best t", ylim=(0, 1.05 * L))
page.figure(
    figure,
    best,
    "fig11",
    "As wire gets cheaper, the best S1m first buys more shortcuts (right), and then longer ones "
    "(left). The dotted lines are the weights that the paper names, and the shading is α near "
    "2.",
    alt="The best alpha and the best number of shortcuts of S1m, each against the weight w.",
    number=11,
)

# %% [markdown]
# Why does $\alpha$ stay near 2? It is the knee of the trade-off. Below it a few very long shortcuts take
# most of the wire, and above it [the small world is lost](fig03_s1m_distance.ipynb). The optimum is
# flat, so its place jumps about more than its score does. We read "near 2" as within 0.2, the step in
# $\alpha$ of the paper's other figures.


# %%
def judged(contest: Contest, other_reaches: tuple[float, ...] = ()) -> Verdict:
    def near_two(reach: float) -> pd.DataFrame:
        return contest.best("S1m", "d", lambda setting: abs(setting["alpha"] - 2) < reach + 1e-9)

    full = contest.best("S1m", "d", lambda setting: setting["t"] == L)
    others = {reach: near_two(reach) for reach in other_reaches}
    return rankings.s1m_optima(contest.best("S1m", "d"), full, near_two(0.2), 0.2, others)


half = best.set_index("w").loc[0.5]
page.findings(
    tuned_shortcuts="Many short shortcuts are a better buy: the best mix gives paths of "
    f"{half.d:.0f} hops for {half.cost:.0f} units of wire."
)
again = {n: judged(other) for n, other in contest.under_other_seeds(repeats).items()}
page.verdict(judged(contest, (0.1, 0.3)), again)
