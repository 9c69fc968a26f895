import pandas as pd
import pytest

import lnslib as lns
from lnsbook.kit import Between, Contest, Entrant, claim, study

pytestmark = pytest.mark.filterwarnings("ignore:a best")
CONTEST = Contest(240, seed=0, instances=4)


def spokes(n, step):
    return lns.Network(n, [(u, u + step) for u in range(0, n - step, step)])


def test_a_listed_grid_is_tried_whole():
    steps = [3, 8, 15, 40]
    best = CONTEST.least_score(Entrant("Spokes", spokes, step=steps), "ell")
    nets = {step: spokes(240, step) for step in steps}
    for row in best.itertuples():
        scores = {
            step: row.w * lns.navigation_length(net, 1) + (1 - row.w) * lns.wiring_cost(net)
            for step, net in nets.items()
        }
        assert row.G == pytest.approx(min(scores.values())) == scores[row.step]
    assert best.call[0] == f"spokes(n=240, step={best.step[0]})" and len(best) == 9


def test_a_random_builder_is_reported_on_draws_that_did_not_choose_it():
    seeds = []

    def drawn(L, t, seed):
        seeds.append(seed)
        return lns.s1m(L, t, 1, seed)

    entrant = Entrant("Drawn", drawn, t=50)
    best = CONTEST.least_score(entrant, "d")
    assert len(set(seeds)) == 8
    fresh = [lns.mean_distance(lns.s1m(240, 50, 1, seed)) for seed in seeds[4:8]]
    assert best.d[0] == pytest.approx(sum(fresh) / 4) and (best.G_low < best.G).all()
    assert sorted(CONTEST.draws(entrant, best, 4).d) == sorted(fresh)


def test_a_setting_may_share_its_name_with_a_result():
    best = CONTEST.least_score(Entrant("Tree", lns.hub_tree, w=[0.2, 0.8], max_degree=4), "d")
    assert best.w.tolist() == CONTEST.weights and "w=0.8" in best.call.iloc[-1]


@pytest.mark.parametrize(
    ("name", "builder", "wide", "narrow"),
    [
        ("S1m", lns.s1m, {"t": Between(1, 240)}, {"t": Between(1, 20)}),
        ("D4", lns.d4, {"b": Between(3, 120)}, {"b": Between(9, 12)}),
        ("D3 double loop", lns.d3, {"h": Between(1, 240)}, {"h": Between(1, 9)}),
    ],
)
def test_a_range_gets_the_books_search_and_binds_it(name, builder, wide, narrow):
    free = CONTEST.least_score(Entrant(name, builder, **wide), "d")
    pd.testing.assert_frame_equal(free, CONTEST.best(name, "d"))
    held = CONTEST.least_score(Entrant(name, builder, **narrow), "d")
    ((setting, limits),) = narrow.items()
    assert held[setting].between(limits.low, limits.high).all() and held.G.sum() > free.G.sum()


@pytest.mark.parametrize(
    ("builder", "settings", "metric", "cause"),
    [
        (spokes, {"step": Between(2, 9)}, "d", "no search for it; list the values"),
        (spokes, {"stride": 3}, "d", "Mine: there is no setting stride, only step"),
        (lns.d4, {"base": Between(3, 9)}, "d", "no setting base, only b, k"),
        (lns.d4, {"b": Between(500, 600)}, "d", "b must be from 3 to 120"),
        (lns.s1m, {"t": Between(300, 400)}, "d", "t must be from 0 to 240"),
        (lns.d4, {"L": 100, "b": 4, "k": 2}, "d", "leave out L"),
        (lns.d4, {"b": 4, "k": 2}, "hops", "metric must be one of"),
        (lns.d4(100, 4, 2), {}, "d", "builder must be a function"),
    ],
)
def test_a_bad_entrant_is_refused_with_its_cause(builder, settings, metric, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        CONTEST.least_score(Entrant("Mine", builder, **settings), metric)


def test_every_listed_value_is_tried_beside_a_range():
    s2 = Entrant("S2", lns.s2, t=[120, 360, 720], c=Between(0, 4000), alpha=Between(0, 8))
    assert set(CONTEST.least_score(s2, "ell2").t) == {120, 360, 720}


def test_a_range_beyond_the_books_grid_gives_its_best():
    best = CONTEST.least_score(Entrant("D4", lns.d4, b=Between(60, 120), k=Between(1, 30)), "ell2")
    every = lns.ensemble(lns.d4, {"L": 240, "b": range(60, 121), "k": 1}, 1, ["cost", "ell2"])
    assert list(best.G) == pytest.approx(list(lns.minima(every, best.w, "ell2").G))


def test_a_claim_or_study_that_is_not_there_is_named():
    with pytest.raises(ValueError, match="1 to 31, got 32"):
        claim(32)
    with pytest.raises(ValueError, match=r"one of .*d1_prefixes, .*got 'd5'"):
        study("d5", {})


def test_a_narrow_range_of_c_is_searched():
    s2 = Entrant("S2", lns.s2, t=240, c=Between(1, 20), alpha=Between(1, 3))
    assert CONTEST.least_score(s2, "d").c.between(1, 20).all()
