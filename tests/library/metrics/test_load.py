import itertools
from collections import Counter

import igraph
import numba
import numpy as np
import pytest
from samples import random_network, slow_route

import lnslib as lns
from lnsbook.studies import reference
from lnslib.metrics import navigation
from lnslib.metrics.kernels import windows
from lnslib.network import adjacency, all_edges

both_depths = pytest.mark.parametrize("depth", [1, 2])


def by_link(table):
    return dict(zip(zip(table.u, table.v, strict=True), table.load, strict=True))


@numba.njit
def walked_loads(first, neighbours, depth):
    """Every node's hop for each target, then every route hop by hop: loads[u, v]."""
    L = len(first) - 1
    loads, hop = np.zeros((L, L), np.int64), np.empty(L, np.int64)
    for target in range(L):
        gap = np.minimum((np.arange(L) - target) % L, (target - np.arange(L)) % L)
        score = gap.copy()
        for v in range(L):
            if depth == 2:
                score[v] = gap[neighbours[first[v] : first[v + 1]]].min()
        score[target] = -1
        for u in range(L):
            near = neighbours[first[u] : first[u + 1]]
            hop[u] = near[np.argmin(score[near] * L + (u + L // 2 - near) % L)]
        for u in range(L):
            while u != target:
                loads[u, hop[u]] += 1
                u = hop[u]
    return loads


@both_depths
def test_link_load_follows_the_literal_rule(depth):
    for seed in range(90):
        net = random_network(seed, largest=30)
        around, taken = reference.neighbour_sets(net), Counter()
        for source, target in itertools.product(range(net.L), repeat=2):
            taken.update(itertools.pairwise(slow_route(around, source, target, depth)))
        expected = [[u, v, taken[u, v]] for u in range(net.L) for v in sorted(around[u])]
        assert lns.link_load(net, depth).to_numpy().tolist() == expected, seed


@both_depths
@pytest.mark.parametrize("narrow", [False, True], ids=["one window", "many windows"])
def test_folding_matches_every_route_walked(depth, narrow, monkeypatch):
    if narrow:
        monkeypatch.setattr(windows, "LEAST_ROOM", 1)
        monkeypatch.setattr(windows, "LEAST_SHARE", 7)
    dense = [lns.s2(120, 5000, 4950, 0.5), lns.d3(400, 4, 400, "star"), lns.d3(150, 60, 9)]
    for net in dense + [random_network(seed, largest=400) for seed in range(150)]:
        walked, table = walked_loads(*adjacency(net), depth), lns.link_load(net, depth)
        assert table.load.tolist() == walked[table.u, table.v].tolist()
        assert lns.node_load(net, depth).tolist() == (walked.sum(axis=1) - net.L + 1).tolist()
        assert navigation.navigation_total(net, depth) == walked.sum()


def test_shortest_path_load_on_links_matches_igraph():
    for seed in range(60):
        net = random_network(seed, largest=200 if seed < 6 else 50)
        links = [(u, v) for edge in all_edges(net).tolist() for u, v in (edge, edge[::-1])]
        expected = igraph.Graph(links, directed=True).edge_betweenness()
        assert by_link(lns.link_load(net)) == pytest.approx(dict(zip(links, expected, strict=True)))


@pytest.mark.parametrize("depth", [None, 1, 2])
def test_no_network_beats_the_bound(depth):
    for seed in range(60):
        net = random_network(seed)
        least = lns.bounds.least_link_load(net.L, lns.wiring_cost(net))
        assert lns.link_load(net, depth).load.max() >= least * (1 - 1e-12)
    for L in (10, 11):  # on a bare ring, shortest paths meet it
        assert lns.link_load(lns.ring(L)).load.max() == lns.bounds.least_link_load(L, 0)


def test_a_large_ring_is_counted_exactly():
    assert set(lns.link_load(lns.ring(10**6 + 1), 2).load) == {500_000 * 500_001 // 2}


def test_throughput_is_what_fills_the_busiest_link():
    figures = lns.measure(lns.ring(9))
    # Each node sends 1/8 of its rate to each other one, and 10 pairs share a link.
    assert (figures["busiest_link"], figures["throughput"]) == pytest.approx((10 / 72, 8 / 10))
