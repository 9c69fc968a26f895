"""The advice, against every measured network rebuilt from its call and measured in full."""

import math

import pandas as pd
import pytest

import lnslib as lns
from lnsbook.contest import our_entries, ranking
from lnsbook.contest.our_entries import D4, OURS, SAME_WIRE, Need
from lnslib.search.baseline import best_d4
from lnslib.search.goal import Goal

L = 200
pytestmark = pytest.mark.filterwarnings("ignore:a best")


@pytest.fixture(scope="module")
def measured(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LNSLIB_CACHE", str(tmp_path_factory.mktemp("cache")))
        return ranking.every_entry(L, False, 100, 0, instances=2)


def test_no_measured_network_beats_the_advice_or_the_floor(measured):
    rebuilt = pd.DataFrame({call: lns.measure(eval(call)) for call in set(measured.call)}).T
    is_exact = ~measured.family.isin(["S1m", "S2", "Matchings"])
    exact = rebuilt.loc[measured.call[is_exact].unique()]
    free, wide = our_entries.rounds(L).values()
    for need in [*free, *wide, *ranking.heavy_traffic(L), Need(0.5, max_load=0.03)]:
        meets = (
            (exact.max_degree <= (need.max_degree or math.inf))
            & (exact.width >= need.min_width)
            & (exact.busiest_link <= (need.max_load or 1))
            & exact.index.isin(measured.call[measured.metric == need.metric])
        )
        advice = ranking.best_for(measured[is_exact], need, L)
        assert meets[advice["call"]]
        assert advice["G"] == pytest.approx(lns.objective(exact[meets], need.w, need.metric).min())
        assert ranking.best_for(measured, need, L)["G"] <= advice["G"]
        within = rebuilt[rebuilt.max_degree <= (need.max_degree or math.inf)]
        floor = lns.bounds.least_objective(L, need.w, need.max_degree)
        assert lns.objective(within, need.w).min() >= floor


def test_the_build_stops_at_a_network_under_the_floor(measured, monkeypatch):
    monkeypatch.setattr(ranking, "least_objective", lambda *_: 99)
    monkeypatch.setattr(our_entries, "made_for", lambda *_: [])
    with pytest.raises(RuntimeError, match="under the floor"):
        ranking.every_entry(L, False, 100, 0, instances=2)


def test_the_ladder_compares_at_equal_wire():
    (ours,) = our_entries.against_d4(1000, 0, 200, [0.8])
    steps = our_entries.ladder(ours)
    assert {row["max_degree"] for row in steps.values()} == {4}
    for name in ("spaced", "ordered"):
        assert steps[name]["cost"] == pytest.approx(steps[D4]["cost"], abs=0.05)
    for name in ("top cycles", SAME_WIRE):
        assert steps[name]["cost"] == pytest.approx(steps[OURS]["cost"], abs=0.5)


def test_the_best_wide_d4_is_entered_for_a_router_that_prefers_narrow_ones(measured):
    best = best_d4(L, Goal(0.5, "ell", min_width=3))
    entered = ranking.best_for(measured[measured.family == D4], Need(0.5, "ell", 4, 3), L)
    assert entered["G"] == pytest.approx(best.score)


def test_d4s_may_take_a_slightly_larger_ring(measured):
    sizes = {eval(call).L for call in measured.call[measured.family == "D4s"]}
    assert min(sizes) == L < max(sizes) <= 1.05 * L
