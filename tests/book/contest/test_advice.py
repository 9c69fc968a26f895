import itertools

import pytest

import lnslib as lns
from lnsbook.contest import advice, our_entries
from lnsbook.contest.recipes import WRITTEN_DOWN
from lnsbook.studies.attacks import Remains, fewest_to_part
from lnslib.search.goal import Goal


def test_every_case_has_a_recipe_written_down():
    needs = {*advice.cases(10**4).values(), our_entries.as_sound_as_d4(10**4, 0.2)}
    assert needs == set(WRITTEN_DOWN)


@pytest.mark.parametrize(("need", "call"), WRITTEN_DOWN.items())
def test_a_recipe_keeps_its_limits(need, call):
    w, metric, cap, width, load = need
    net = call()
    assert net.degrees.max() <= (cap or net.L) and Goal(w, metric, width, load).is_met_by(net)


def test_at_another_size_a_search_finds_the_recipe():
    need = advice.cases(300)["cheap wire"]
    best, recipe = advice.advised(300, need, seed=0, evaluations=0)
    assert Goal(need.w, need.metric, need.min_width, need.max_load).is_met_by(recipe["net"])
    assert best["net"] == eval(best["call"]) and recipe["net"] == eval(recipe["call"])
    assert advice.score(best, need) <= advice.score(recipe, need)


@pytest.mark.parametrize("net", [lns.ring(40), lns.d4(40, 4, 2), lns.nested_cycles(40, [4, 3])])
def test_the_fewest_nodes_to_part_pairs_against_every_set(net):
    fewest = next(
        count
        for count in itertools.count(1)
        for lost in itertools.combinations(range(net.L), count)
        if Remains(net, lost).connected <= 0.8
    )
    assert fewest_to_part(net, 0.2) == fewest


def test_it_finds_a_cut_that_parts_just_enough():
    net = lns.woven_cycles(10_000, [5, 3, 4, 4, 4])
    assert Remains(net, [390, 399, 401, 639, 641, 654]).connected <= 0.95
    assert fewest_to_part(net) <= 6
