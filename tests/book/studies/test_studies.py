"""The pages' own computations against slow versions, and their tests on networks that fail them."""

import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from samples import as_graph

import lnslib as lns
from lnsbook.claims import exact, hierarchy
from lnsbook.released import portfolio
from lnsbook.released.studies.dominance import no_worse_than
from lnsbook.released.studies.estimate_terms import hops_by_term
from lnsbook.released.studies.route_hops import hops_by_kind
from lnsbook.studies import attacks, grids, survey, weak_points
from lnslib.ensembles import tabulate
from lnslib.metrics.load import load_without
from lnslib.metrics.navigation import longest_route
from lnslib.network import all_edges


@pytest.mark.parametrize(("L", "b", "k"), [(41, 3, 2), (67, 3, 3), (53, 4, 2)])
def test_hops_are_sorted_as_a_list_of_all_shortest_paths_sorts_them(L, b, k):
    graph, tops, means = lns.to_networkx(lns.d4(L, b, k)), set(range(k, L + 1, b**k)), []
    for ends in itertools.permutations(range(L), 2):
        counts = []
        for path in nx.all_shortest_paths(graph, *ends):
            kinds = "".join(
                "r" if (u - v) % L in (1, L - 1) else "t" if u in tops else "s"
                for u, v in itertools.pairwise(path)
            )
            changes, top = kinds.strip("r").count("r"), kinds.count("t")
            counts.append((len(kinds) - changes - top, changes, top))
        means.append(np.mean(counts, axis=0))
    terms = pd.DataFrame(hops_by_term(L, b, k))
    assert terms.taken.tolist() == pytest.approx(np.mean(means, axis=0))
    assert terms.allowed.sum() == pytest.approx(lns.bounds.d4_estimate(L, b, k))


@pytest.mark.parametrize("seed", range(5))
def test_the_longest_route_and_the_load_after_a_loss(seed):
    net = lns.s1m(30, 4 * seed, 1, seed) if seed else lns.d4s(36, 3, 2)
    pairs = list(itertools.permutations(range(net.L), 2))
    for depth in (1, 2):
        assert longest_route(net, depth) == max(len(lns.route(net, *p, depth)) - 1 for p in pairs)
    graph = lns.to_networkx(net)
    graph.remove_edges_from(list(graph.edges(seed)))
    slow = nx.betweenness_centrality(graph, normalized=False)
    assert load_without(net, seed) == pytest.approx([2 * slow[u] for u in range(net.L)])


def test_the_survey_holds_every_d4_that_can_be_built():
    def builds(b, k):
        try:
            return bool(lns.d4(90, b, k))
        except ValueError:
            return False

    valid = [pair for pair in itertools.product(range(1, 90), range(1, 12)) if builds(*pair)]
    assert [(row["b"], row["k"]) for row in survey.every_d4(90)] == valid
    assert {1009, 1030, 1000} <= set(grids.survey_sizes(50, 1100))


def test_the_estimate_is_exceeded_at_one_level():
    assert 1.006 < lns.mean_distance(lns.d4(335, 9, 1)) / lns.bounds.d4_estimate(335, 9, 1) < 1.007


def test_figure_10s_rule_gives_the_k_of_table_1():
    assert grids.least_routes([1024, 4096, 16384, 65536], [4]).k.tolist() == [4, 5, 5, 6]


def test_greedy_routes_pass_on_d4s_and_fail_on_d4():
    routes = tabulate(
        weak_points.longest_greedy, {"family": ["D4s", "D4"], "m": 4, "b": 3, "k": range(1, 7)}
    )
    outcomes = {
        name: hierarchy.greedy_order(rows.assign(grows="k")).outcome
        for name, rows in routes.groupby("family")
    }
    assert outcomes == {"D4s": "reproduced", "D4": "not reproduced"}


def test_the_stars_test_passes_on_the_star_and_fails_on_the_double_loop():
    (facts,) = weak_points.top_nodes(4, 3, 2)
    for hubs, falls_apart in (("star", True), ("double-loop", False)):
        (lost,) = weak_points.lost_centre(200, 14, hubs)
        assert exact.fragility(facts | lost).parts[-1].holds == falls_apart


def test_the_proofs_of_the_slips():
    assert (lns.wiring_cost(lns.circulant(9, [3])), lns.bounds.circulant_cost(3, 2)) == (3, 4)
    assert (lns.wiring_cost(lns.circulant(8, [2, 4])), lns.bounds.circulant_cost(2, 3)) == (4, 7)
    net = lns.d4s(8, 4, 1)
    assert (lns.route(net, 4, 1), lns.route(net, 1, 4)) == ([4, 0, 1], [1, 2, 3, 4])
    assert sum(len(lns.route(net, i, j)) - 1 for i in range(8) for j in range(i)) == 59
    assert lns.navigation_length(net) == 58 / 28


def connected_by_networkx(graph):
    pairs = sum(len(part) * (len(part) - 1) for part in nx.connected_components(graph))
    return pairs / (len(graph) * (len(graph) - 1))


def test_what_remains_matches_networkx():
    for seed in range(30):
        net, rng = lns.s1m(60, 20, 1, seed), np.random.default_rng(seed)
        nodes, links = rng.choice(60, 5, replace=False), rng.choice(80, 12, replace=False)
        graph = as_graph(net)
        graph.remove_edges_from(all_edges(net)[links].tolist())
        graph.remove_nodes_from(nodes.tolist())
        left = attacks.Remains(net, nodes, links)
        assert left.connected == pytest.approx(connected_by_networkx(graph))
        lengths = [n for _, row in nx.shortest_path_length(graph) for n in row.values() if n]
        assert left.traffic(55, rng)[1] == pytest.approx(np.mean(lengths))


@pytest.mark.parametrize("net", [lns.d4(1000, 4, 3), lns.d4s(729, 3, 4), lns.ring(50)], ids=repr)
def test_two_least_cuts_part_a_network_near_its_middle(net):
    cuts = attacks.least_cuts(net, 4)
    for cut in cuts:
        graph = as_graph(net)
        graph.remove_nodes_from(cut["nodes"])
        assert cut["connected"] == pytest.approx(connected_by_networkx(graph))
    assert min(cut["connected"] for cut in cuts if cut["failed"] <= 2 * lns.width(net)) < 0.6


def test_ranking_again_finds_the_second_weak_point():
    # With a star's centre gone, the busiest node is the middle of the line that is left.
    rows = attacks.ranked_again(lns.d3(90, 2, 9, "star"), 2, 0)
    assert [round(row["connected"], 1) for row in rows] == [1, 1, 0.5]


def test_pooled_designs_keep_their_limits_and_none_beats_another_at_its_own_weight():
    table = portfolio.portfolio(300, 0, 150, [0.3, 0.5, 0.8])
    d4, sound, fragile = (part.set_index("w") for _, part in table.groupby("family", sort=False))
    assert (sound.width >= d4.width).all() and (sound.max_degree <= 4).all()
    assert (sound.busiest_link <= d4.busiest_link * [1, 1, 0.6]).all()
    for w, own in fragile.iterrows():
        assert lns.objective(fragile, w, "ell2").min() == own.G
    assert eval(sound.call[0.8]) == sound.net[0.8]


def test_hops_of_each_kind_add_up():
    net = lns.d4s(256, 4, 3)
    (found,) = hops_by_kind(net, 0)
    total = found["ring"] + found["lower"] + found["top"]
    assert total == pytest.approx(lns.navigation_length(net, 2))
    assert found["direct"] > 0.9  # its levels share their nodes


def test_a_woven_network_is_no_worse_than_d4_in_anything():
    d4 = lns.d4(1000, 4, 3)
    (found,) = no_worse_than(d4, 4, 3)
    ours, theirs = lns.measure(eval(f"lns.{found['call']}")), lns.measure(d4)
    assert ours.ell2 < theirs.ell2 and ours.width >= theirs.width
    assert all(ours[name] <= theirs[name] for name in ("cost", "max_degree", "busiest_link"))
