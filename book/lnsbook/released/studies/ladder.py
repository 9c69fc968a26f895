"""From D4 to our design, an idea at a time."""

import numpy as np

from lnslib.builders.deterministic import d4, d4_levels
from lnslib.builders.nested import Layout, woven_cycles
from lnslib.ensembles.tasks import Rows
from lnslib.metrics.cost import wiring_cost
from lnslib.metrics.navigation import navigation_length
from lnslib.network import Network

BASES = range(3, 9)


def steps(L: int, b: int, k: int, wire: float) -> Rows:
    """From d4(L, b, k). The last two are the best of their kind that take so much `wire`."""
    levels = np.arange(k)
    in_a_row = np.broadcast_to(levels[:, None, None], (k, k, 2)).copy()
    spaced = Layout((b,) * k, in_a_row, 0 * levels, np.ones_like(levels), 2)
    # Each cycle takes one unit of wire, and the top level gets all that are left.
    shapes = [
        (b, k, round(wire) - k + 1) for b in BASES for k in d4_levels(L, b) if k <= round(wire)
    ]
    networks = {
        "spaced": [spaced.build(L)],
        "ordered": [woven_cycles(L, [b] * k)],
        "top cycles": [woven_cycles(L, [b] * k, cycles) for b, k, cycles in shapes],
        "same wire": [_d4_with_top_cycles(L, *shape) for shape in shapes],
    }

    def shortfall(net: Network) -> tuple[bool, float]:
        """On a small ring, a link that skips too many hubs is shorter the other way round."""
        return abs(wiring_cost(net) - round(wire)) > 0.5, navigation_length(net, 2)

    return [
        {"step": step, "shortcuts": min(options, key=shortfall).shortcuts.tolist()}
        for step, options in networks.items()
    ]


def _d4_with_top_cycles(L: int, b: int, k: int, cycles: int) -> Network:
    """Each top node is joined to the one so many ahead, in place of the next."""
    shortcuts = d4(L, b, k).shortcuts
    top = np.arange(k, L + 1, b**k) % L
    lower = shortcuts[~np.isin(shortcuts, top).all(axis=1)]
    return Network(L, np.vstack([lower, np.column_stack([top, np.roll(top, -cycles)])]))
