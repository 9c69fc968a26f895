from dataclasses import replace

import pytest

import lnslib as lns
from lnslib.companion import contest
from lnslib.companion.contest import Contest
from lnslib.companion.families import family
from lnslib.search.baseline import best_d4


def test_the_grid_finds_the_best_d4_and_its_calls_rebuild_it():
    for row in Contest(400, fine=True).best("D4", "ell2").itertuples():
        assert best_d4(400, row.w).score == pytest.approx(row.G)
        assert lns.navigation_length(eval(row.call), 2) == row.ell2


def test_descent_comes_close_to_a_whole_grid():
    best = Contest(300, 0, 60, 20, fine=True).best("S1m", "d")
    grid = {"L": 300, "t": [20, 50, 100, 200, 300], "alpha": [a / 5 for a in range(16)]}
    means = lns.summarise(lns.ensemble(lns.s1m, grid, 60), ["t", "alpha"], ["cost", "d"])
    assert (best.G < 1.05 * lns.minima(means, best.w).G).all()


def test_reported_instances_took_no_part_in_the_choice(monkeypatch):
    tables = []

    def watched(*arguments, **options):
        tables.append(lns.ensemble(*arguments, **options))
        return tables[-1]

    monkeypatch.setattr(contest, "ensemble", watched)
    row = Contest(300, 0, 8, 2).best("S2", "ell").iloc[4]
    *choosing, reported = tables
    assert not set(reported.seed) & {seed for table in choosing for seed in table.seed}
    assert lns.objective(reported[reported.call == row.call], row.w, "ell").mean() == pytest.approx(
        row.G
    )


@pytest.mark.parametrize("name", ["S2", "S1m", "D3 star", "D4s"])
def test_the_cap_holds(name):
    assert Contest(400, 0, 8, 4).best(name, "d").max_degree.max() > 4
    assert Contest(400, 0, 8, 4, max_degree=4).best(name, "d").max_degree.max() <= 4


def test_an_optimum_on_the_grids_edge_fails(monkeypatch):
    cramped = replace(
        family("D4", 400, False),
        layers=[[{"L": 400, "b": b, "k": 1} for b in (3, 4)]],
        on_edge=lambda row: row["b"] == 4,
    )
    monkeypatch.setattr(contest, "family", lambda *_: cramped)
    with pytest.raises(RuntimeError, match=r"lns.d4\(400, 4, 1\) is on the grid's edge"):
        Contest(400).best("D4", "d")
