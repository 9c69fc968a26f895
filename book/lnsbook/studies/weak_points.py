"""The faults that the paper finds in D4s and the star, and whether D4 is free of them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lnslib.builders.deterministic import d3, d4, d4s
from lnslib.ensembles.tasks import Rows
from lnslib.metrics.distance import Survival, mean_distance, survival
from lnslib.metrics.load import load_without, node_load
from lnslib.metrics.navigation import longest_route


def top_nodes(m: int, b: int, k: int) -> Rows:
    """Ports and loads at the top nodes of D4s and D4, and what their loss does.

    Loads are shares of all pairs. By symmetry, one top node stands for them all.
    """
    L = m * b**k
    facts: dict[str, float] = {}
    pairs, tops = L * (L - 1), np.arange(0, L, b**k)
    for name, net, top in (("d4s", d4s(L, b, k), 0), ("d4", d4(L, b, k), k)):
        before, after = node_load(net) / pairs, load_without(net, top) / pairs
        routed = node_load(net, 2) / pairs
        # The paper's case for D4s is two opposite top nodes; D4 must stand any two.
        partners = tops[1:] + top if name == "d4" else tops[[m // 2]]
        found = {
            "degree": net.degrees.max(),
            "connected": min(connected_share(survival(net, [top, other])) for other in partners),
            "peak_after": after.max(),
            "rise": (after - before).max(),
        }
        for suffix, load in (("", before), ("_routed", routed)):
            loads = {"top": load[top], "mean": load.mean(), "peak": load.max()}
            found |= {key + suffix: value for key, value in loads.items()}
        facts |= {f"{name}_{key}": float(value) for key, value in found.items()}
    return [facts]


def lost_centre(L: int, h: int, hubs: str) -> Rows:
    """D3 without node 0: the share of hub pairs that its shortcuts still join, and d's growth."""
    net = d3(L, 2, h, hubs)
    u, v = net.shortcuts[(net.shortcuts != 0).all(axis=1)].T
    _, part = connected_components(coo_array((np.ones(len(u)), (u, v)), (L, L)), directed=False)
    sizes = np.bincount(part[np.arange(1, h) * L // h])
    joined = float((sizes * (sizes - 1)).sum() / ((h - 1) * (h - 2)))
    stretch = survival(net, [0]).mean_distance / mean_distance(net)
    return [{"star_hubs_connected": joined, "star_stretch": stretch}]


def longest_greedy(family: str, m: int, b: int, k: int) -> Rows:
    """The longest greedy route on "D4s" or "D4"."""
    net = {"D4s": d4s, "D4": d4}[family](m * b**k, b, k)
    return [{"L": net.L, "longest": longest_route(net, 1)}]


def connected_share(left: Survival) -> float:
    return left.connected_pairs / (left.connected_pairs + left.unreachable_pairs)
