"""The networks whose load and failures the book compares."""

from typing import Any

import numpy as np
import pandas as pd

from lnslib.builders.deterministic import d3, d4, d4s
from lnslib.companion.studies.designs import designed
from lnslib.companion.studies.stress import loads
from lnslib.ensembles import tabulate
from lnslib.network import Network

WEIGHT = 0.8


def designs(L: int, weights: list[float], seed: int, evaluations: int) -> dict[float, Network]:
    table = tabulate(designed, {"L": L, "w": weights, "seed": seed, "evaluations": evaluations})
    return {row.w: Network(L, row.shortcuts) for row in table.itertuples()}


def shared_hierarchy(L: int) -> tuple[int, int]:
    """The tallest (b, k) that D4s and D4 both allow with at least four top-level hubs."""
    options = [
        (k, b) for b in range(3, 11) for k in range(2, 10) if L % b**k == 0 and 4 * b**k <= L
    ]
    if not options:
        raise ValueError(f"L must be a multiple of b², and at least 4b², for a b in 3…10; got {L}")
    k, b = max(options)
    return b, k


def networks(L: int, seed: int, evaluations: int) -> dict[str, Network]:
    b, k = shared_hierarchy(L)
    hubs = round(L**0.5)
    return {
        "D4s": d4s(L, b, k),
        "D4": d4(L, b, k),
        "D3 star": d3(L, 2, hubs, "star"),
        "D3 double loop": d3(L, 2, hubs),
        "Designed": designs(L, [WEIGHT], seed, evaluations)[WEIGHT],
    }


def setting(net: Network) -> dict[str, Any]:
    """A network as a point of a study's grid."""
    return {"L": net.L, "shortcuts": [net.shortcuts]}


def node_loads(nets: dict[str, Network]) -> pd.DataFrame:
    """A row for each node of each network."""
    parts = []
    for name, net in nets.items():
        row = tabulate(loads, setting(net)).iloc[0]
        shares = {"shortest": row.shortest, "routed": row.routed}
        parts.append(pd.DataFrame({"network": name, "node": np.arange(net.L)} | shares))
    return pd.concat(parts, ignore_index=True)
