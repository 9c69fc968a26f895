"""Losses of nodes and of links at random, with the distances that they leave."""

import numpy as np

from lnsbook.studies.attacks import Remains
from lnslib.ensembles.tasks import Rows
from lnslib.network import Network

DISTANCE_SOURCES = 16


def at_random(net: Network, shares: list[float], seed: int, instance: int) -> Rows:
    """Lose each share of the nodes, and then of the links."""
    rng, rows = np.random.default_rng([seed, instance]), []
    for kind, size in (("nodes", net.L), ("links", net.L + len(net.shortcuts))):
        order = rng.permutation(size)
        for share in shares:
            left = Remains(net, **{kind: order[: round(share * size)]})
            found = {
                "connected": left.connected,
                "distance": left.traffic(DISTANCE_SOURCES, rng)[1],
            }
            rows.append({"lost": kind, "share": share} | found)
    return rows
