"""Claims that the paper makes in passing about hierarchies: their routes, load, growth and cost."""

import numpy as np
import pandas as pd

from lnsbook.claims import laws
from lnsbook.claims.exact import Facts
from lnsbook.claims.verdict import Part, Verdict, each


def greedy_order(table: pd.DataFrame) -> Verdict:
    """`table` has the `longest` greedy route of networks in which one parameter `grows`."""

    def bounded(name: str, rows: pd.DataFrame, drift: float) -> Part:
        rows = rows.assign(size=rows.k * rows.b + rows.m).sort_values("L")
        halves = rows.iloc[: len(rows) // 2 + 1], rows.iloc[len(rows) // 2 :]
        small = np.polyfit(halves[0]["size"], halves[0].longest, 1)[0]
        large = np.polyfit(halves[1]["size"], halves[1].longest, 1)[0]
        return Part(
            f"As {name} takes L over two decades, does the slope of the longest route against "
            f"kb + m steepen by under {drift:.0%} from the smaller networks to the larger?",
            large < (1 + drift) * small if laws.spans_enough(rows.L) else None,
            f"it goes from {small:.2f} to {large:.2f}",
        )

    def tests(drift: float = 0.25, foretell: bool = False) -> list[Part]:
        parts = [bounded(name, rows, drift) for name, rows in table.groupby("grows", sort=False)]
        taller = table[table.grows == "k"]
        return [*parts, laws.grows_as_log(taller, "longest", "it, as k grows,", foretell)]

    alternatives = {f"the slope may steepen by {drift:.0%}": tests(drift) for drift in (0.1, 0.5)}
    alternatives[laws.FORETOLD] = tests(foretell=True)
    says = "Greedy routes on D4s take O(kb + m) hops, and so O(log L) for fixed b and m."
    most = (table.longest / (table.k * table.b + table.m)).max()
    finding = (
        f"No route that we measured takes more than {np.ceil(10 * most) / 10:g} times kb + m hops"
    )
    return Verdict(24, "§2.1.2", says, tests(), alternatives, finding=finding)


def one_loss(facts: Facts, others: dict[str, Facts]) -> Verdict:
    """`*_rise` is the most load that any node gains when a top node fails, as a share of pairs."""

    def tests(facts: Facts, much: float = 0.1, mended: float = 0.5, high: int = 8) -> list[Part]:
        rise, relief = facts["d4s_rise"], facts["d4_rise"] / facts["d4s_rise"]
        return [
            Part(
                f"When D4s loses a top node, does some node take on {much:.0%} more of all pairs?",
                rise >= much,
                f"one takes on {rise:.1%}, and the peak goes from {facts['d4s_peak']:.1%} to "
                f"{facts['d4s_peak_after']:.1%}",
            ),
            Part(
                f"In D4, is that rise at most {mended:g} times as large?",
                relief <= mended,
                f"it is {relief:.2f} times as large, and the peak goes from {facts['d4_peak']:.1%} "
                f"to {facts['d4_peak_after']:.1%}",
                "rise in D4",
            ),
            Part(
                f"Have D4s's top nodes {high} edges or more?",
                facts["d4s_degree"] >= high,
                f"they have {facts['d4s_degree']:.0f}",
            ),
            Part(
                f"Has every node of D4 fewer than {high}?",
                facts["d4_degree"] < high,
                f"none has more than {facts['d4_degree']:.0f}",
            ),
        ]

    alternatives = {
        **{change: tests(other) for change, other in others.items()},
        **{f"“considerably” means {m:.0%} of all pairs": tests(facts, much=m) for m in (0.05, 0.2)},
        "a quarter less counts as a cure": tests(facts, mended=0.75),
        "any relief at all counts as a cure": tests(facts, mended=1),
        **{f"a high degree is {n} or more": tests(facts, high=n) for n in (6, 10)},
    }
    says = "The top nodes of D4s need many ports, and losing one loads the others heavily; D4 cures both."
    finding = (
        f"When a top node fails, one node of D4s takes on {facts['d4s_rise']:.0%} of all traffic "
        f"besides its own, against {facts['d4_rise']:.0%} in D4"
    )
    return Verdict(27, "§2.1.2", says, tests(facts), alternatives, finding=finding)


def small_worlds(table: pd.DataFrame) -> Verdict:
    """`table` has d against L for D2, and for the other families at one base each."""
    d2 = table[table.family == "D2"]
    others = {
        f"for {name}": (rows.L, rows.d)
        for name, rows in table[table.family != "D2"].groupby("family", sort=False)
    }

    last = d2[d2.L.max() <= 16 * d2.L]
    gamma = laws.exponent((last.L, last.d))

    def tests(limit: float = laws.SMALL_WORLD, foretell: bool = False) -> list[Part]:
        return [
            Part(
                f"Over the last 16-fold in size, is the exponent γ of D2's d under {limit:.2f}?",
                gamma < limit if laws.spans_enough(d2.L) else None,
                f"it is {gamma:.3f} up to L = {d2.L.max():,}",
            ),
            laws.fits_best("d", laws.LOG, [laws.POWER, laws.LOG_SQUARED], others, foretell),
        ]

    alternatives = {laws.small_world_up_to(g): tests(g) for g in laws.OTHER_SMALL_WORLDS}
    alternatives[laws.FORETOLD] = tests(foretell=True)
    says = "D4s and the multiplicative circulants are small worlds, and in practice so is D2."
    finding = f"D2's mean distance grows as L to the power {gamma:.2f}"
    finding += ", and the others' as log L" if tests()[1].holds else ""
    return Verdict(29, "§2.1.2, §3.2", says, tests(), alternatives, finding=finding)


def cheap_cycles(table: pd.DataFrame) -> Verdict:
    """`table` has networks of k cycles, each beside the circulant with the same steps."""

    most = (table.shortcuts / table.circulant_shortcuts).max()

    def tests(share: float) -> list[Part]:
        both = (table.cost <= share * table.circulant_cost) & (
            table.shortcuts <= share * table.circulant_shortcuts
        )
        return [
            each(
                "Is the cost from k − 1 to k?", table.cost.between(table.k - 1, table.k), "networks"
            ),
            each(
                f"Are cost and shortcuts at most {share:.0%} of the circulant's?",
                both,
                "networks",
                f", with at most {most:.0%} of its shortcuts",
            ),
        ]

    alternatives = {"“far fewer” means a quarter or less": tests(0.25)}
    says = "D4s and D4 take wire in proportion to k, and far fewer shortcuts than a circulant."
    finding = f"They have at most {most:.0%} of the shortcuts of a circulant with the same steps"
    return Verdict(31, "§2.1.2, §6", says, tests(0.5), alternatives, finding=finding)
