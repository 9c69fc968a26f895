"""Where a hierarchy's two-level routes spend their hops."""

from itertools import pairwise
from typing import Any

import numpy as np

from lnslib.ensembles.tasks import Rows
from lnslib.metrics.load import link_load
from lnslib.metrics.navigation import route
from lnslib.network import Network

SAME_LEVEL = 1.4  # links whose lengths differ by a smaller factor
SAMPLED_PAIRS = 2000


def hops_by_kind(net: Network, seed: int) -> Rows:
    """Mean hops of each kind, exact; and from a sample, how many changes of level need no ring step."""
    L, loads = net.L, link_load(net, 2)
    lengths, hops = _lengths(loads.v - loads.u, L), loads.load / (L * (L - 1))
    on_top = (lengths > 1) & (lengths * SAME_LEVEL > lengths.max())
    direct = []
    for source, target in np.random.default_rng(seed).integers(L, size=(SAMPLED_PAIRS, 2)):
        steps = _lengths(np.diff(route(net, source, target, 2)), L)
        for before, after in pairwise(np.flatnonzero(steps > 1)):
            if max(steps[before] / steps[after], steps[after] / steps[before]) > SAME_LEVEL:
                direct.append(after == before + 1)
    return [
        {
            "ring": float(hops[lengths == 1].sum()),
            "lower": float(hops[(lengths > 1) & ~on_top].sum()),
            "top": float(hops[on_top].sum()),
            "changes": len(direct) / SAMPLED_PAIRS,
            "direct": float(np.mean(direct)) if direct else 0.0,
        }
    ]


def _lengths(offsets: Any, L: int) -> np.ndarray:
    return np.asarray(np.minimum(offsets % L, -offsets % L))
