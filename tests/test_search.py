import itertools
import math

import pytest

import lnslib as lns
from lnslib.builders.deterministic import d4_levels
from lnslib.companion import reference
from lnslib.search import annealing, designer
from lnslib.search.baseline import best_d4, score


def every_d4(L):
    return [lns.d4(L, b, k) for b in range(3, L // 2 + 1) for k in d4_levels(L, b)]


@pytest.mark.parametrize("L", [5, 6, 7, 13, 50, 201])
def test_pruning_never_loses_the_best_d4(L):
    limits = [(4, math.inf), (3, math.inf), (4, 0.6), (4, 1), (4, 2.1)]
    for w, (cap, cost) in itertools.product((0.001, 0.03, 0.3, 1), limits):
        fits = [n for n in every_d4(L) if n.degrees.max() <= cap and lns.wiring_cost(n) <= cost]
        found = best_d4(L, w, cap, cost)
        assert (found and found.score) == min((score(net, w) for net in fits), default=None)


@pytest.mark.parametrize("L", [3, 4, 5, 8, 31, 200])
def test_design_keeps_the_cap_and_never_loses_to_d4(L):
    for w, cap, effort in itertools.product((0, 0.02, 0.5, 1), (2, 3, 4, 7, None), (0, 60)):
        net = lns.design(L, w, cap, evaluations=effort)
        rivals = [n for n in (lns.ring(L), *every_d4(L)) if n.degrees.max() <= (cap or L)]
        assert net.degrees.max() <= (cap or L)
        assert score(net, w) <= min(score(rival, w) for rival in rivals)


def test_design_is_repeatable_and_keeps_its_budget(monkeypatch):
    calls = []
    monkeypatch.setattr(annealing, "score", lambda net, w: calls.append(net) or score(net, w))
    net = lns.design(500, 0.7, seed=1, evaluations=200)
    assert 150 < len(calls) <= 200 + 1  # the ring comes free
    assert net == lns.design(500, 0.7, seed=1, evaluations=200)
    assert net != lns.design(500, 0.7, seed=2, evaluations=200)


def test_design_beats_d4_by_the_slow_reference():
    L, w = 1000, 0.8
    net = lns.design(L, w, evaluations=600)
    slow = w * reference.navigation_total(net, 2) / (L * (L - 1)) + (1 - w) * lns.wiring_cost(net)
    assert slow == pytest.approx(score(net, w), rel=1e-14)
    assert slow < 0.93 * best_d4(L, w).score


def test_any_number_of_threads_finds_what_the_first_release_found(monkeypatch):
    for threads in (1, 2, 4):
        monkeypatch.setattr(designer, "thread_count", lambda count=threads: count)
        net = lns.design(1000, 0.8, seed=5, evaluations=400)
        assert (len(net.shortcuts), int(net.shortcuts.sum())) == (371, 368697)
