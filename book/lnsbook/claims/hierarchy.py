"""Claims that the paper makes in passing about hierarchies: their routes, load, growth and cost."""

import numpy as np
import pandas as pd

from lnsbook.claims import laws, words
from lnsbook.claims.exact import OTHER_FAULTS, Facts, faults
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

    def tests(drift: float = words.OF_THE_ORDER, foretell: bool = False) -> list[Part]:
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
    """A fault is cured if the test that finds it in D4s does not find it in D4."""

    def tests(facts: Facts, limits: Facts | None = None) -> list[Part]:
        return [
            part._replace(test=f"Is D4 free of this fault? ({part.test})", holds=not part.holds)
            for part in faults(facts, "D4", limits)
        ]

    def relief(key: str) -> Part:
        ratio = facts[f"d4_{key}"] / facts[f"d4s_{key}"]
        return Part(
            f"Is D4's {key} in load under that of D4s?", ratio < 1, f"it is {ratio:.2f} of it"
        )

    rest = [part for part in tests(facts) if part.key in ("split", "ports")]
    alternatives = {
        "any relief at all counts as a cure": [*rest, relief("peak"), relief("rise")],
        **{change: tests(other) for change, other in others.items()},
        **{change: tests(facts, limits) for change, limits in OTHER_FAULTS.items()},
    }
    cured = (
        "It cures the ports, and survives two losses. " if all(part.holds for part in rest) else ""
    )
    its = f"With base {facts['b']:g}, its" if "b" in facts else "Its"
    finding = (
        f"{cured}{its} busiest node carries {facts['d4_peak'] / facts['d4s_peak']:.0%} as much as that "
        f"of D4s, and a failure adds {facts['d4_rise']:.0%} of all pairs to another's load"
    )
    if others:
        share, change = min((x["d4_peak"] / x["d4s_peak"], change) for change, x in others.items())
        finding += f". The first figure is {share:.0%} if {change}"
    says = "D4 cures those faults of D4s."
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
    finding = f"Toward {d2.L.max():,} nodes, D2's mean distance grows as L to the power {gamma:.2f}"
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

    alternatives = {
        "“essentially fewer” means half or less": tests(0.5),
        "it means a quarter or less": tests(0.25),
    }
    says = (
        "D4s and D4 take wire in proportion to k, and essentially fewer shortcuts than a circulant."
    )
    finding = (
        f"They have at most {most:.0%} of the shortcuts of a circulant with the same steps. "
        f"“Essentially fewer” means at most {1 - words.ESSENTIAL:.0%} to us, and 50% on a stricter reading"
    )
    return Verdict(
        31, "§2.1.2, §6", says, tests(1 - words.ESSENTIAL), alternatives, finding=finding
    )
