"""Claims about deterministic networks, where every measurement is exact."""

import numpy as np
import pandas as pd

from lnslib import bounds
from lnslib.companion.claims.verdict import LEAST_SPAN, Part, Verdict, every, grows_as_log

# As the paper prints them: the things compared against, never a result of ours.
PRINTED_TABLE_1 = pd.DataFrame(
    [
        (1024, 8.5, 4.0, 11.4563, 12.4992),
        (4096, 10.5, 5.0, 17.7199, 17.0229),
        (16384, 12.5, 5.0, 26.3773, 21.8356),
        (65536, 14.5, 6.0, 38.0082, 27.0769),
        (262144, 16.5, 7.0, 53.3045, 32.4278),
        (524288, 17.5, 8.0, 62.6001, 35.6748),
    ],
    columns=["L", "d2_cost", "d4_cost", "d2_d", "d4_ell2"],
).set_index("L")
PRINTED_DIGITS = {"d2_cost": 1, "d4_cost": 1, "d2_d": 4, "d4_ell2": 4}
PRINTED_EXPONENTS = {10: 1.44, 10**10: 1.84}


def _each(test: str, holds: pd.Series, cases: str, more: str = "") -> Part:
    return Part(test, every(holds), f"{holds.sum():,} of {len(holds):,} {cases}{more}")


def _bounded(test: str, value: pd.Series, bound: pd.Series) -> Part:
    ratio = value / bound
    spread = f", at {ratio.min():.3f} to {ratio.max():.3f} of the bound" if len(ratio) else ""
    return _each(test, value <= bound, "networks", spread)


def table_1(ours: pd.DataFrame) -> Verdict:
    rounded = ours.set_index("L")[list(PRINTED_DIGITS)].round(PRINTED_DIGITS)
    same = np.isclose(rounded, PRINTED_TABLE_1.loc[rounded.index], rtol=0, atol=1e-9).ravel()
    missing = PRINTED_TABLE_1.size - len(same)
    cells = Part(
        "Does every cell equal ours, rounded as printed?",
        every([*same, *[None] * missing]),
        f"{same.sum()} of {len(same)} cells agree"
        + (f"; {missing} not computed" if missing else ""),
    )
    formula = _each("Is D2's cost k − 3/2?", ours.d2_cost == ours.L.map(bounds.d2_cost), "sizes")
    says = "D2 and D4 have the tabulated costs and lengths, and D2 costs k − 3/2."
    return Verdict(1, "Table 1, §3.2", says, [cells, formula])


def d4_beats_d2(ours: pd.DataFrame) -> Verdict:
    large = ours[ours.L > 4000]
    says = "D4 is cheaper than D2, and for L > 4000 its ℓ⁽²⁾ is below D2's d."
    parts = [
        _each("Is D4 cheaper in every row?", ours.d4_cost < ours.d2_cost, "rows"),
        _each("Is its ℓ⁽²⁾ lower wherever L > 4000?", large.d4_ell2 < large.d2_d, "rows"),
    ]
    return Verdict(2, "§3.2", says, parts)


def d2_diameter(sizes: pd.DataFrame, exponents: dict[int, float]) -> Verdict:
    ratio = sizes.diameter / np.log2(sizes.L) ** sizes.L.map(bounds.d2_exponent)
    growth = Part(
        "Over two decades or more, does diameter / (log₂L)ᵝ stay within a factor of 2?",
        ratio.max() <= 2 * ratio.min() if sizes.L.max() >= LEAST_SPAN * sizes.L.min() else None,
        f"{ratio.min():.2f} to {ratio.max():.2f}, for L = {sizes.L.min():,} to {sizes.L.max():,}",
    )
    ends = Part(
        "Does the formula for β give the quoted values, to 0.01?",
        every(abs(exponents[L] - printed) <= 0.01 for L, printed in PRINTED_EXPONENTS.items()),
        " and ".join(f"{exponents[L]:.3f}" for L in PRINTED_EXPONENTS),
    )
    says = "D2's diameter grows as (log₂L)ᵝ, with β from 1.44 at L = 10 to 1.84 at L = 10¹⁰."
    return Verdict(3, "§3.2", says, [growth, ends])


def circulant_formulas(table: pd.DataFrame) -> Verdict:
    with_ring = np.isclose(table.cost + 1, table.cost_formula).sum()
    parts = [
        _each("Is the diameter as given?", table.diameter == table.diameter_formula, "circulants"),
        _each(
            "Is the cost as given, by the paper's own definition of cost?",
            (table.cost - table.cost_formula).abs() < 1e-9,
            "circulants",
            f"; {with_ring} agree once the ring is counted too",
        ),
    ]
    says = "A multiplicative circulant has the stated diameter, and costs (sᵏ − 1)/(s − 1)."
    return Verdict(4, "§2.1.2", says, parts)


def d3_formulas(networks: pd.DataFrame, loops: pd.DataFrame) -> Verdict:
    parts = [
        _bounded("Does the diameter keep within the bound?", networks.diameter, networks.bound),
        _each("Is the double loop's diameter as given?", loops.diameter == loops.formula, "loops"),
    ]
    says = "D3's diameter is at most 2⌈(⌈L/h⌉ − 1)/K⌉ plus that of the hub graph."
    return Verdict(5, "§3.2", says, parts)


def proved_bounds(table: pd.DataFrame) -> Verdict:
    parts = [
        _bounded(f"Does d of {name} keep within its bound?", part.d, part.bound)
        for name in ("D4s", "D4")
        for part in [table[table.family == name]]
    ]
    says = "The mean distances of D4s, and of D4 with L = m·bᵏ and k ≤ b, obey the proved bounds."
    return Verdict(6, "§3.2", says, parts)


def general_estimate(series: pd.DataFrame, powers: pd.DataFrame) -> Verdict:
    parts = [
        _bounded("Is d within the estimate at λ = 1?", series.d, series.estimate),
        _bounded("Is d ≤ 2 log₂L − 6 in the stated case?", powers.d, 2 * np.log2(powers.L) - 6),
        grows_as_log(series, "d", "d"),
    ]
    says = "For any L, d of D4 stays under k(b+4)/2 + L/(4bᵏ) − 2, and so grows as log L."
    return Verdict(7, "§3.2, Figure 7", says, parts)


def hierarchical_routes(lengths: pd.DataFrame, series: pd.DataFrame) -> Verdict:
    largest = lengths.loc[lengths.groupby("family", sort=False).L.idxmax()].set_index("family")
    parts = [
        Part(
            f"Are greedy routes on {name} at least 1.5 d at the largest size?",
            row.ell >= 1.5 * row.d,
            f"ℓ/d = {row.ell / row.d:.2f} at L = {row.L:,.0f}",
        )
        for name, row in largest.iterrows()
    ]
    excess = (lengths.ell2 / lengths.d)[lengths.family == "D4"].max()
    close = Part("Is ℓ⁽²⁾ of D4 within 1.25 d?", excess <= 1.25, f"ℓ⁽²⁾/d is at most {excess:.2f}")
    says = (
        "Greedy routes are long on D2, D4s and D4; on D4, two-level routes come close to d and "
        "grow as log L."
    )
    parts += [close, grows_as_log(series, "ell2", "ℓ⁽²⁾")]
    return Verdict(15, "§2.1.2, §4.2, Figure 10", says, parts)


def fragility(facts: dict[str, float]) -> Verdict:
    """`facts` holds loads as shares of all pairs, and shares of pairs that stay connected."""
    relief = facts["d4_peak"] / facts["d4s_peak"]
    parts = [
        Part(
            "Do D4s's top nodes carry at least 10 times the mean load?",
            facts["d4s_top"] >= 10 * facts["d4s_mean"],
            f"{facts['d4s_top'] / facts['d4s_mean']:.0f} times",
        ),
        Part(
            "Does losing two opposite top nodes split D4s?",
            facts["d4s_connected"] < 1,
            f"{facts['d4s_connected']:.1%} of pairs stay connected",
        ),
        Part(
            "Does D4 stay whole when it loses any two of its top nodes?",
            facts["d4_connected"] == 1,
            f"{facts['d4_connected']:.1%} stay connected at worst",
        ),
        Part(
            "Is D4's busiest node loaded at least a quarter less than D4s's?",
            relief <= 0.75,
            f"it carries {relief:.2f} times as much",
        ),
        Part(
            "Without its centre, does the star lose half of its pairs or more?",
            facts["star_connected"] <= 0.5,
            f"{facts['star_connected']:.1%} stay connected, and d grows "
            f"{facts['star_stretch']:.0f}-fold",
        ),
    ]
    says = (
        "D4s is fragile and heavily loaded at its top nodes, D4 mends that, and the star falls "
        "apart without its centre."
    )
    return Verdict(22, "§2.1.2, §5.2", says, parts)
