import itertools

import networkx as nx
import numpy as np
import pytest
from samples import as_graph, random_network, slow_route

import lnslib as lns
from lnsbook.studies import reference
from lnslib.metrics import navigation
from lnslib.metrics.kernels import hops

both_depths = pytest.mark.parametrize("depth", [1, 2])


@both_depths
def test_routes_totals_and_load_follow_the_literal_rule(depth):
    for seed in range(90):
        net = random_network(seed, largest=30)
        around, load, total = reference.neighbour_sets(net), np.zeros(net.L), 0
        for source, target in itertools.product(range(net.L), repeat=2):
            nodes = slow_route(around, source, target, depth)
            assert lns.route(net, source, target, depth) == nodes
            load[nodes[1:-1]] += 1
            total += len(nodes) - 1
        assert navigation.navigation_total(net, depth) == total, seed
        assert reference.navigation_total(net, depth) == total
        assert lns.node_load(net, depth).tolist() == load.tolist()


def test_sum_past_64_bits():
    assert navigation.navigation_total(lns.ring(10**7), 2) == 10**21 // 4


def test_ties_go_clockwise():
    assert lns.route(lns.ring(6), 0, 3) == [0, 1, 2, 3]
    assert lns.route(lns.Network(20, [(0, 4), (0, 6)]), 0, 5) == [0, 6, 5]


def test_shortest_path_load_matches_networkx():
    for seed in range(60):
        net = random_network(seed, largest=200 if seed < 6 else 50)
        expected = nx.betweenness_centrality(as_graph(net), normalized=False)
        assert lns.node_load(net) == pytest.approx([2 * expected[u] for u in range(net.L)])


@pytest.mark.parametrize("name", ["NARROW", "MOST_COUNTED"])
def test_wide_marks_and_long_lists_give_the_same(name, monkeypatch):
    nets = [lns.s2(400, 1200, 1100, 1.6), lns.s1m(300, 300, 1)]
    if name == "NARROW":
        monkeypatch.setattr(hops, "NARROW", 0)
    else:  # every node has more landmarks than are sorted by counting
        nets = [lns.ring_matchings(200, 30)]
    for net in nets:
        for depth in (1, 2):
            assert navigation.navigation_total(net, depth) == reference.navigation_total(net, depth)
