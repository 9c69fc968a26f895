"""A woven network that is no worse than a given D4 in any respect."""

from itertools import product

from lnslib.builders.nested import woven_cycles
from lnslib.ensembles.tasks import Rows
from lnslib.metrics.cost import wiring_cost
from lnslib.metrics.navigation import navigation_length
from lnslib.network import Network
from lnslib.report import measurements


def no_worse_than(net: Network, b: int, k: int) -> Rows:
    """Of a few dozen with about the ratios of the D4 `net`, the one with the least ℓ⁽²⁾."""
    theirs, near, candidates = measurements(net), range(max(2, b - 1), b + 2), []
    for top_cycles, first, middle in product(range(1, min(k, 2) + 1), near, near):
        levels = k + 1 - top_cycles
        for last in {max(1, round(step / top_cycles)) for step in near}:
            ratios = [first, *[middle] * (levels - 2), last][:levels]
            woven = woven_cycles(net.L, ratios, top_cycles)
            if wiring_cost(woven) <= theirs["cost"]:
                candidates.append((navigation_length(woven, 2), ratios, top_cycles))
    for hops, ratios, top_cycles in sorted(candidates):
        if hops >= theirs["ell2"]:
            break
        ours = measurements(woven_cycles(net.L, ratios, top_cycles))
        no_higher = all(ours[name] <= theirs[name] for name in ("busiest_link", "max_degree"))
        if no_higher and ours["width"] >= theirs["width"]:
            return [{"call": f"woven_cycles({net.L}, {ratios}, {top_cycles})"} | ours]
    return []
