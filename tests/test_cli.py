import json

import pytest

import lnslib as lns
from lnslib.cli import main


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_design_then_measure(capsys):
    assert (
        main(
            ["design", "--nodes", "3e2", "--weight", "0.8", "--evaluations", "50", "--out", "n.txt"]
        )
        == 0
    )
    net = lns.design(300, 0.8, evaluations=50)
    assert lns.read_edges("n.txt") == net
    capsys.readouterr()
    assert main(["measure", "n.txt", "--json"]) == 0
    ours, rival = json.loads(capsys.readouterr().out).values()
    assert (ours["d"], ours["ell"]) == (lns.mean_distance(net), lns.navigation_length(net))
    assert rival["cost"] <= ours["cost"]
    assert rival["ell2"] == lns.navigation_length(lns.d4(300, rival["b"], rival["k"]), 2)


def test_a_ring_has_no_rival(capsys):
    lns.write_edges(lns.ring(9), "ring.txt")
    assert main(["measure", "ring.txt"]) == 0
    out = capsys.readouterr().out
    assert "2.5000" in out and "No D4" in out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("", "required"),
        ("measure missing.txt", "missing.txt: No such file"),
        ("measure .", "Is a directory"),
        ("design --nodes ten --weight 0.5 --out x", "--nodes"),
        ("design --nodes 10 --weight 5 --out x", "w must be from 0 to 1"),
        ("design --nodes 1e7 --weight 0.5 --out nowhere/x", "cannot write nowhere/x"),
        ("book --profile fast --out site", "choose from ci, quick, release"),
    ],
)
def test_a_mistake_gives_one_line(capsys, command, cause):
    try:
        status = main(command.split())
    except SystemExit as stop:
        status = stop.code
    (line,) = capsys.readouterr().err.splitlines()
    assert status != 0 and cause in line
