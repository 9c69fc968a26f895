"""Claims about ensembles. A comparison counts only when its 95% interval settles it."""

from itertools import combinations, pairwise

import numpy as np
import pandas as pd
from scipy.special import fdtri

from lnslib.companion.claims.verdict import (
    Estimate,
    Part,
    Verdict,
    at_least,
    estimates,
    every,
    opposite,
    some,
)
from lnslib.tradeoff import mean_interval


def s1_as_s1m(s1: pd.DataFrame, s1m: pd.DataFrame) -> Verdict:
    """Both tables have a row an instance, and share their settings of t = pL and α."""
    keys, parts = ["t", "alpha"], []
    for metric, symbol in (("d", "d"), ("ell", "ℓ")):
        ours, theirs = (
            [Estimate(*mean_interval(part[metric])) for _, part in runs.groupby(keys)]
            for runs in (s1, s1m)
        )
        ratios = [mine.over(other) for mine, other in zip(ours, theirs, strict=True)]
        parts.append(
            Part(
                f"Is S1's mean {symbol} within 10% of S1m's in every setting?",
                every(every([r.below(1.1), opposite(r.below(0.9))]) for r in ratios),
                f"the ratio farthest from 1 is {max(ratios, key=lambda r: abs(r.value - 1))}",
            )
        )
    variances = [runs.groupby(keys).d.var() for runs in (s1, s1m)]
    # The settings' variance ratios are pooled on a log scale, each with an F interval.
    reach = np.log(fdtri(*(runs.groupby(keys).size().min() - 1 for runs in (s1, s1m)), 0.975))
    centre = np.log(variances[0] / variances[1]).mean()
    spread = Estimate(
        *np.exp((centre + np.array([0, -1, 1]) * reach / len(variances[0]) ** 0.5) / 2)
    )
    wider = f"its standard deviation is {spread} times S1m's"
    parts.append(Part("Is S1's d more widely spread?", opposite(spread.below(1)), wider))
    return Verdict(8, "§3.1, §4.1", "S1 behaves as S1m does, with a wider spread.", parts)


def growth_exponents(means: pd.DataFrame) -> dict[float, Estimate]:
    """For each α, the γ in d ∝ L^γ between the least and the greatest size."""
    exponents = {}
    for alpha, part in means.groupby("alpha"):
        small, *_, large = estimates(part, "d", "L").values()
        growth = np.maximum(large.over(small), 1e-9)
        exponents[alpha] = Estimate(*np.log(growth) / np.log(part.L.max() / part.L.min()))
    return exponents


def small_world_ends(means: pd.DataFrame) -> Verdict:
    exponents = growth_exponents(means)
    steep = {alpha: gamma for alpha, gamma in exponents.items() if alpha > 2}
    part = Part(
        "With t = L, does d grow at least as fast as √L for each α > 2?",
        every(opposite(gamma.below(0.5)) for gamma in steep.values()),
        "; ".join(f"γ = {gamma} at α = {alpha:g}" for alpha, gamma in steep.items()),
    )
    return Verdict(9, "§3.1, Figure 3", "For α > 2 the small world is gone.", [part])


def ratios_at_equal_cost(first: pd.DataFrame, second: pd.DataFrame) -> list[Estimate]:
    """d of `first` over d of `second`, interpolated on log scales where their costs overlap."""
    low, high = max(first.cost.min(), second.cost.min()), min(first.cost.max(), second.cost.max())

    def at(table: pd.DataFrame, cost: float) -> Estimate:
        table = table.sort_values("cost")
        ends = (np.log(table.get(name, table.d).clip(lower=1)) for name in ("d", "d_low", "d_high"))
        return Estimate(*(np.exp(np.interp(np.log(cost), np.log(table.cost), y)) for y in ends))

    costs = np.geomspace(low, high, 5 if low < high else 0)
    return [at(first, cost).over(at(second, cost)) for cost in costs]


def _all_below_one(test: str, ratios: list[Estimate]) -> Part:
    measured = (
        f"the ratio runs from {min(ratios)} to {max(ratios)}" if ratios else "no costs overlap"
    )
    return Part(test, every(ratio.below(1) for ratio in ratios), measured)


def more_and_shorter(means: pd.DataFrame) -> Verdict:
    curves = [part for _, part in means.groupby("t")]
    ratios = [r for few, many in pairwise(curves) for r in ratios_at_equal_cost(many, few)]
    part = _all_below_one(
        "Wherever two values of t share a cost, has the larger the lower d?", ratios
    )
    says = "At equal cost, more and shorter shortcuts give the lower d."
    return Verdict(10, "§3.1, Figure 4", says, [part])


def conjoining_shortens(means: pd.DataFrame) -> Verdict:
    parts = []
    for alpha, part in means.groupby("alpha"):
        plain, *others = estimates(part, "d", "c").values()
        ratios = [other.over(plain) for other in others]
        lower = [ratio.below(1) for ratio in ratios]
        parts.append(
            Part(
                f"At α = {alpha:g}, is d below that at c = 0 for half of the c or more?",
                at_least(0.5, lower),
                f"for {lower.count(True)} of {len(lower)}; at best {min(ratios)} times",
            )
        )
    return Verdict(11, "§3.1, Figure 5", "S2 has a lower d than S1m over a wide range of c.", parts)


def d1_power_law(d1: pd.DataFrame, s1m: pd.DataFrame) -> Verdict:
    x, y = np.log(d1.t), np.log(d1.d)
    explained = np.corrcoef(x, y)[0, 1] ** 2
    law = Part(
        "From t = 1 to L, does one power of t explain 98% of the variance of log d?",
        explained >= 0.98 if d1.t.max() >= d1.L.max() else None,
        f"the power {np.polyfit(x, y, 1)[0]:.2f} explains {explained:.1%} up to t = {d1.t.max():,}",
    )
    steepest = s1m[s1m.alpha == s1m.alpha.max()]
    loses = _all_below_one(
        f"At equal cost, is d of S1m with α = {s1m.alpha.max():g} below D1's?",
        ratios_at_equal_cost(steepest, d1),
    )
    says = "D1's d falls as a power of t, and D1 loses to S1m at large α."
    return Verdict(12, "§3.2, Figure 6", says, [law, loses])


def moving_minimum(means: pd.DataFrame) -> Verdict:
    curves = {t: estimates(part, "ell", "alpha") for t, part in means.groupby("t")}
    best = {t: min(curve, key=curve.__getitem__) for t, curve in curves.items()}
    dips = [
        curve[best[t]].over(curve[end]) if end != best[t] else Estimate(1, 1, 1)
        for t, curve in curves.items()
        for end in (min(curve), max(curve))
    ]
    inside = Part(
        "For each t, is ℓ lower at some inner α than at both ends?",
        every(dip.below(1) for dip in dips),
        f"the least ℓ is at most {max(dips)} times that at an end",
    )
    few, many = min(curves), max(curves)
    if best[few] != best[many]:
        swaps = [curves[a][best[a]].over(curves[a][best[b]]) for a, b in ((few, many), (many, few))]
        moves = some(swap.below(1) for swap in swaps)
    else:  # the minimum stays put only if it is sharp at both t
        rivals = [
            curves[t][best[t]].over(e)
            for t in (few, many)
            for a, e in curves[t].items()
            if a != best[t]
        ]
        moves = False if every(rival.below(1) for rival in rivals) else None
    shift = Part(
        "Is the best α for the fewest shortcuts measurably wrong for the most, or the reverse?",
        moves,
        ", ".join(f"α = {alpha:g} at t = {t}" for t, alpha in best.items()),
    )
    says = "S1m's ℓ has a minimum in α, whose place depends on t."
    return Verdict(13, "§4.1, Figure 8", says, [inside, shift])


def conjoining_guides(means: pd.DataFrame) -> Verdict:
    parts = []
    for alpha, part in means.groupby("alpha"):
        curve = list(estimates(part, "ell", "c").values())
        overall = curve[-1].over(curve[0])
        rise = max(
            (late.over(early) for early, late in combinations(curve, 2)), key=lambda r: r.low
        )
        parts.append(
            Part(
                f"At α = {alpha:g}, does ℓ end lower than it starts, with no clear rise on the way?",
                every([overall.below(1), not rise.low > 1]),
                f"at c = {part.c.max():,} it is {overall} times that at c = 0, and the nearest thing "
                f"to a rise is a factor of {rise}",
            )
        )
    return Verdict(14, "§4.1, Figure 9", "S2's ℓ falls as c grows.", parts)
