"""Claims about who has the least objective. The tables are those of `Contest.best`."""

import numpy as np
import pandas as pd

from lnslib.companion.claims.verdict import (
    Answer,
    Estimate,
    Part,
    Verdict,
    at_least,
    estimates,
    every,
    opposite,
    some,
)
from lnslib.tradeoff import objective

TIE = 1.02  # a restricted optimum within 2% of the free one counts as optimal too
PAPER_SAMPLE = 100


def ratios(first: pd.DataFrame, second: pd.DataFrame) -> dict[float, Estimate]:
    ours, theirs = estimates(first, "G", "w"), estimates(second, "G", "w")
    return {w: ours[w].over(theirs[w]) for w in ours if w in theirs}


def _tally(answers: list[Answer]) -> str:
    others = {"fails": answers.count(False), "is unclear": answers.count(None)}
    rest = "".join(f", {word} at {count}" for word, count in others.items() if count)
    return f"it holds at {answers.count(True)} of {len(answers)} weights{rest}"


def _wins(test: str, found: dict[float, Estimate], share: float = 1, limit: float = 1) -> Part:
    answers = [ratio.below(limit) for ratio in found.values()]
    if not answers:
        return Part(test, None, "no weight in that range")
    worst = max(found, key=found.__getitem__)
    measured = f"{_tally(answers)}; the largest ratio is {found[worst]}, at w = {worst:g}"
    return Part(test, at_least(share, answers), measured)


def _within(found: dict[float, Estimate], low: float, high: float) -> dict[float, Estimate]:
    return {w: ratio for w, ratio in found.items() if low < w < high}


def s1m_optima(free: pd.DataFrame, full: pd.DataFrame, near_two: pd.DataFrame) -> Verdict:
    """`full` is optimised with t = L only, and `near_two` with 1.7 ≤ α ≤ 2.3 only."""

    def penalty(restricted: pd.DataFrame) -> dict[float, Estimate]:
        same = set(free.merge(restricted, on=["w", "call"]).w)
        found = ratios(restricted, free)
        return {w: Estimate(1, 1, 1) if w in same else ratio for w, ratio in found.items()}

    cheap = _within(penalty(full), 0, 0.35)
    parts = [
        _wins(
            "Above w = 0.35, is t = L within 2% of the best?",
            _within(penalty(full), 0.35, 1),
            1,
            TIE,
        ),
        Part(
            "Below it, do fewer shortcuts win by over 2% at some w?",
            some(opposite(ratio.below(TIE)) for ratio in cheap.values()),
            f"t = L scores up to {max(cheap.values())} times the best",
        ),
        _wins(
            "Below w = 0.5, is some α from 1.7 to 2.3 within 2% of the best?",
            _within(penalty(near_two), 0, 0.5),
            limit=TIE,
        ),
    ]
    says = "For S1m, t = L is best above w ≈ 0.35, and α near 2 is best below w ≈ 0.5."
    return Verdict(16, "§5.1, Figure 11", says, parts)


def deeper_is_better(best: dict[str, pd.DataFrame]) -> Verdict:
    parts = [
        _wins("Is min G below min G″ at every w?", ratios(best["d"], best["ell2"])),
        _wins("Is min G″ below min G′ at every w?", ratios(best["ell2"], best["ell"])),
    ]
    return Verdict(17, "§5.1, Figure 12", "For S1m, min G ≤ min G″ ≤ min G′ at every w.", parts)


def s2_beats_s1m(s2: dict[str, pd.DataFrame], s1m: dict[str, pd.DataFrame]) -> Verdict:
    parts = [
        _wins(f"Is S2's min {symbol} below S1m's at every w?", ratios(s2[metric], s1m[metric]))
        for metric, symbol in (("ell", "G′"), ("ell2", "G″"))
    ]
    return Verdict(18, "§5.2, Figure 13", "S2 beats S1m under both navigations.", parts)


def d4_wins(best: dict[str, pd.DataFrame]) -> Verdict:
    scores = pd.DataFrame({name: table.set_index("w").G for name, table in best.items()})
    lead = scores["D4"] / scores.drop(columns="D4").min(axis=1)
    high = scores[scores.index > 0.8]
    d3_wins = high[["D3 star", "D3 double loop"]].min(axis=1) < high["D4"]
    star, loop = high.iloc[-1][["D3 star", "D3 double loop"]]
    parts = [
        _wins(
            "Below w = 0.8, is D4's G″ under the G of D3 and of the circulants?",
            _within({w: Estimate(r, r, r) for w, r in lead.items()}, 0, 0.8),
        ),
        Part(
            "Above it, does D3 win at some w?", some(d3_wins), f"at {d3_wins.sum()} of {len(high)}"
        ),
        Part(
            "At the largest w, is the star the better D3?",
            star < loop,
            f"{star:.2f} against {loop:.2f} at w = {high.index[-1]:g}",
        ),
    ]
    says = (
        "D4 beats D3 and the circulants for w ≲ 0.8; above that D3 may win, most of all the star."
    )
    return Verdict(19, "§5.2, Figure 14", says, parts)


def deterministic_wins(best: dict[str, pd.DataFrame]) -> Verdict:
    parts = [
        _wins(f"Does {name} beat S2 at 90% of the weights?", ratios(best[name], best["S2"]), 0.9)
        for name in ("D3 double loop", "D4")
    ]
    return Verdict(20, "§5.2, Figure 15", "D3 and D4 beat S2 for practically every w.", parts)


def picked_against_mean(runs: pd.DataFrame, best: pd.DataFrame, seed: int) -> pd.DataFrame:
    """At each w, G″ of the chosen setting's instance at the fifth percentile of ℓ⁽²⁾.

    The intervals, for it and for its ratio to the mean, come from resampling the instances.
    """
    rng, rows = np.random.default_rng(seed), []
    for w, setting in zip(best.w, best.call, strict=True):
        scores = objective(runs[runs.call == setting].sort_values("ell2"), w, "ell2").to_numpy()
        n = len(scores)
        samples = scores[np.vstack([np.arange(n), np.sort(rng.integers(n, size=(2000, n)))])]
        picked = samples[:, -(-n // 20) - 1]
        row = {"w": w, "instances": n}
        for name, values in (("G", picked), ("ratio", picked / samples.mean(axis=1))):
            low, high = np.quantile(values[1:], [0.025, 0.975])
            row |= {name: values[0], f"{name}_low": low, f"{name}_high": high}
        rows.append(row)
    return pd.DataFrame(rows)


def picking_hardly_helps(picked: pd.DataFrame) -> Verdict:
    found = estimates(picked, "ratio", "w")
    small_gain = [opposite(ratio.below(0.9)) for ratio in found.values()]
    most = min(found, key=found.__getitem__)
    part = Part(
        "Does the fifth best of 100 instances gain under 10% on the mean at every w?",
        every(small_gain) if picked.instances.min() >= PAPER_SAMPLE else None,
        f"with {picked.instances.min()} instances, {_tally(small_gain)}; the least ratio to the "
        f"mean is {found[most]}, at w = {most:g}",
    )
    return Verdict(21, "§5.2, Figure 16", "Picking good S2 instances hardly helps.", [part])
