"""The networks that released notebooks put under load and failures, and what they measured."""

import numpy as np
import pandas as pd

from lnsbook.studies.designs import designed
from lnsbook.studies.weak_points import connected_share
from lnslib import checks
from lnslib.builders.deterministic import d3, d4, d4s
from lnslib.ensembles import tabulate
from lnslib.ensembles.tasks import Rows
from lnslib.metrics.distance import survival
from lnslib.metrics.load import node_load
from lnslib.network import Network

WEIGHT = 0.8


def shared_hierarchy(L: int) -> tuple[int, int]:
    """The tallest (b, k) with at least four top-level hubs: one that D4s allows too, if any does."""
    L = checks.integer("L", L, 36, why="for two levels and four top-level hubs")
    options = [(k, b) for b in range(3, 11) for k in range(2, 10) if 4 * b**k <= L and k <= b * b]
    k, b = max(options, key=lambda option: (L % option[1] ** option[0] == 0, option))
    return b, k


def with_hubs(L: int) -> dict[str, Network]:
    """The paper's networks with hubs. D4s is left out where none of two levels has L nodes."""
    (b, k), hubs = shared_hierarchy(L), round(L**0.5)
    nested = {} if L % b**k else {"D4s": d4s(L, b, k)}
    return nested | {"D3 star": d3(L, 2, hubs, "star"), "D3 double loop": d3(L, 2, hubs)}


def what_is_missing(nets: dict[str, Network]) -> str:
    """A sentence for the page, or nothing."""
    L = nets["D4"].L
    absent = f"D4s is left out: it needs a multiple of b² nodes, and no b up to 10 suits L = {L:,}."
    return "" if "D4s" in nets else absent


def setting(net: Network) -> dict[str, Network]:
    return {"net": net}


def designs(L: int, weights: list[float], seed: int, evaluations: int) -> dict[float, Network]:
    table = tabulate(designed, {"L": L, "w": weights, "seed": seed, "evaluations": evaluations})
    return {row.w: Network(L, row.shortcuts) for row in table.itertuples()}


def networks(L: int, seed: int, evaluations: int) -> dict[str, Network]:
    ours = designs(L, [WEIGHT], seed, evaluations)[WEIGHT]
    return with_hubs(L) | {"D4": d4(L, *shared_hierarchy(L)), "Designed": ours}


def node_loads(nets: dict[str, Network]) -> pd.DataFrame:
    """A row for each node of each network."""
    parts = []
    for name, net in nets.items():
        row = tabulate(loads, setting(net)).iloc[0]
        shares = {"shortest": row.shortest, "routed": row.routed}
        parts.append(pd.DataFrame({"network": name, "node": np.arange(net.L)} | shares))
    return pd.concat(parts, ignore_index=True)


def loads(net: Network) -> Rows:
    """Each node's share of all pairs, under shortest paths and under two-level routes."""
    pairs = net.L * (net.L - 1)
    shortest, routed = node_load(net) / pairs, node_load(net, 2) / pairs
    return [{"shortest": shortest.tolist(), "routed": routed.tolist()}]


def failures(net: Network, order: list[int], counts: list[int]) -> Rows:
    """Fail the first `count` nodes of `order`, for each count."""
    rows = []
    for count in counts:
        left = survival(net, order[:count])
        rows.append({"failed": count, "connected": connected_share(left)} | left._asdict())
    return rows


def random_failures(net: Network, counts: list[int], seed: int, instance: int) -> Rows:
    return failures(net, random_order(net.L, seed, instance), counts)


def random_order(L: int, seed: int, instance: int) -> list[int]:
    return np.random.default_rng([seed, instance]).permutation(L).tolist()
