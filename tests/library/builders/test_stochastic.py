from collections import Counter

import numpy as np
import pytest
from scipy import stats

import lnslib as lns
from lnslib.metrics.cost import shortcut_lengths


def length_law(L, alpha):
    """The chance of each length from 2 to L/2. The antipode is one node, any other length two."""
    lengths = np.arange(2, L // 2 + 1)
    weights = lengths**-alpha * np.where(2 * lengths == L, 1, 2)
    return weights / weights.sum()


@pytest.mark.parametrize("alpha", [0.0, 0.5, 1.0, 2.0, 3.5])
@pytest.mark.parametrize("L", [12, 13])
def test_a_lone_shortcut_follows_the_length_law(L, alpha):
    rng = np.random.default_rng(1)
    drawn = [shortcut_lengths(lns.s1m(L, 1, alpha, rng))[0] for _ in range(3000)]
    counts = np.bincount(drawn, minlength=L // 2 + 1)[2:]
    assert stats.chisquare(counts, 3000 * length_law(L, alpha)).pvalue > 1e-4
    assert stats.chisquare(counts, 3000 * length_law(L, alpha + 1)).pvalue < 1e-4


@pytest.mark.parametrize(
    "build",
    [
        lambda L: lns.s1(L, 0.05, 1),
        lambda L: lns.s1m(L, L // 20, 1),
        lambda L: lns.s2(L, L // 20, L // 200, 1),
    ],
)
def test_large_rings_follow_the_length_law(build):
    L, bins = 200_000, [2, 3, 5, 10, 100, 1000, 10_000, 50_000, 100_001]
    counts = np.histogram(shortcut_lengths(build(L)), bins)[0]
    expected = np.add.reduceat(length_law(L, 1.0), np.array(bins[:-1]) - 2) * counts.sum()
    assert stats.chisquare(counts, expected).pvalue > 1e-4


def test_s2_matches_a_literal_construction_on_a_crowded_ring():
    L, t, c, alpha, rng = 9, 7, 5, 2.5, np.random.default_rng(2)

    def literal():
        edges, firsts = set(), rng.permutation(L).tolist()
        while len(edges) < t:
            ends = sorted({u for edge in edges for u in edge})
            u = firsts.pop() if len(edges) < t - c else ends[rng.integers(len(ends))]
            free = [
                v for v in range(L) if 1 < abs(u - v) < L - 1 and frozenset((u, v)) not in edges
            ]
            if free:
                weights = np.array([min(abs(u - v), L - abs(u - v)) ** -alpha for v in free])
                edges.add(frozenset((u, rng.choice(free, p=weights / weights.sum()))))
        return lns.Network(L, [tuple(edge) for edge in edges])

    def tally(build):
        nets = [build() for _ in range(2500)]
        return Counter((min(n.degrees.max(), 6), min(shortcut_lengths(n).sum(), 19)) for n in nets)

    ours, theirs = tally(lambda: lns.s2(L, t, c, alpha, rng)), tally(literal)
    cells = [[ours[key], theirs[key]] for key in ours | theirs if ours[key] + theirs[key] > 20]
    assert stats.chi2_contingency(cells).pvalue > 1e-4


def test_s1_draws_a_binomial_number_of_shortcuts():
    counts = [len(lns.s1(200, 0.3, 1, seed).shortcuts) for seed in range(1000)]
    assert np.mean(counts) == pytest.approx(60, abs=1)
    assert np.var(counts) == pytest.approx(42, rel=0.2)


def test_seeds():
    assert lns.s1m(99, 40, 1, 3) == lns.s1m(99, 40, 1, np.random.default_rng(3))
    assert lns.s1m(99, 40, 1, 3) == lns.s2(99, 40, 0, 1, 3) != lns.s1m(99, 40, 1, 4)
    assert lns.s1m(99, 99, 1).degrees.min() >= 3


@pytest.mark.parametrize("alpha", [0, 1, 1 + 1e-15, 50, 5000, 1e308])
def test_full_graphs_and_steep_laws_finish(alpha):
    for L in (4, 5, 6, 60):
        room = L * (L - 3) // 2
        assert len(lns.s2(L, room, (room - 1) * (L > 4), alpha).shortcuts) == room
        assert len(lns.s1m(L, min(L, room), alpha).shortcuts) == min(L, room)
    assert lns.s1(3, 1, alpha) == lns.ring(3)
    assert len(lns.s1m(10**5, 10**5, alpha).shortcuts) == 10**5


def test_every_request_on_a_tiny_ring_finishes():
    for L in range(5, 9):
        for t in range(1, L * (L - 3) // 2 + 1):
            for c in range(max(0, t - L), t):
                assert {len(lns.s2(L, t, c, 3, seed).shortcuts) for seed in range(9)} == {t}
    with pytest.raises(ValueError, match="c must be 0 when L = 4"):
        lns.s2(4, 2, 1, 0)


def test_matchings():
    uniform, near = lns.ring_matchings(4001, 2), lns.ring_matchings(4001, 2, reach=100)
    assert uniform.degrees.max() == near.degrees.max() == 4
    assert len(uniform.shortcuts) > 3990
    assert shortcut_lengths(uniform).mean() == pytest.approx(1000, rel=0.05)
    assert shortcut_lengths(near).max() < 110


def test_a_seed_gives_the_network_that_it_always_gave():
    """NumPy does not promise a Generator's stream, and the published record rests on it."""
    built = [
        lns.s1(16, 0.3, 1, seed=7),
        lns.s1m(16, 4, 1, seed=7),
        lns.s2(16, 5, 2, 1.5, seed=7),
        lns.ring_matchings(10, 1, seed=7),
        lns.ring_matchings(12, 1, reach=5, seed=7),
    ]
    assert [net.shortcuts.tolist() for net in built] == [
        [[2, 6], [3, 7], [11, 15], [12, 14]],
        [[0, 6], [3, 6], [6, 10], [8, 10]],
        [[3, 5], [6, 14], [7, 9], [7, 10], [7, 11]],
        [[0, 4], [3, 7], [5, 9], [6, 8]],
        [[1, 3], [2, 4], [7, 9], [8, 10]],
    ]
