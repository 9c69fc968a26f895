"""Against a real scheduler and real workers, each a process of its own on loopback."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

import lnslib as lns
from lnslib.ensembles import workers
from lnslib.ensembles.store import Store

GRID = {"L": 2000, "t": [500, 2000], "alpha": 1}


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        contact = folder / "scheduler.json"
        self.scheduler = self.start(
            "scheduler",
            "--port=0",
            "--dashboard-address=127.0.0.1:0",
            f"--scheduler-file={contact}",
        )
        while not (contact.exists() and contact.read_text().endswith("}")):
            assert self.scheduler.poll() is None
            time.sleep(0.05)
        self.address = json.loads(contact.read_text())["address"]

    def start(self, *arguments, path=""):
        command = [sys.executable, "-m", "dask", *arguments, "--host=127.0.0.1", "--no-dashboard"]
        # A cache of their own shows that the workers need not share our disk.
        env = os.environ | {"LNSLIB_CACHE": str(self.folder / "theirs"), "PYTHONPATH": str(path)}
        process = subprocess.Popen(command, env=env, cwd=self.folder, stderr=subprocess.DEVNULL)
        self.processes.append(process)
        return process

    def worker(self, **options):
        local = "--dashboard-address=127.0.0.1:0"
        return self.start("worker", self.address, "--nthreads=1", "--no-nanny", local, **options)


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 30)
    started = Cluster(tmp_path)
    yield started
    if client := workers._clients.pop(started.address, None):
        client.close()
    for process in started.processes:
        process.kill()
        process.wait()


def kill_midway(monkeypatch, process):
    """Kill `process` when the third result arrives; return every value that arrives."""
    places, add = [], Store.add

    def watching(store, key, values):
        places.append([(key, place) for place in values])
        if len(places) == 3:
            process.kill()
        add(store, key, values)

    monkeypatch.setattr(Store, "add", watching)
    return places


def test_a_killed_worker_loses_nothing_and_repeats_nothing(cluster, monkeypatch):
    victim, _ = cluster.worker(), cluster.worker()
    expected = lns.ensemble(lns.s1m, GRID, 400, ["d", "ell2"], cache=False)
    workers.connect(cluster.address).wait_for_workers(2, timeout=30)
    arrived = kill_midway(monkeypatch, victim)
    runs = lns.ensemble(lns.s1m, GRID, 400, ["d", "ell2"], scheduler=cluster.address)
    assert victim.wait(5) < 0
    assert_frame_equal(runs, expected, check_exact=True)
    places = [place for batch in arrived for place in batch]
    assert len(places) == len(set(places)) == 1600
    assert not (cluster.folder / "theirs").exists()


@pytest.mark.parametrize("lost", ["scheduler", "last worker"])
def test_losing_the_cluster_is_an_error_not_a_hang(cluster, monkeypatch, lost):
    worker = cluster.worker()
    workers.connect(cluster.address)
    monkeypatch.setattr(workers, "PATIENCE", 1)
    kill_midway(monkeypatch, cluster.scheduler if lost == "scheduler" else worker)
    with pytest.raises(ConnectionError, match=r"went away|has no workers"):
        lns.ensemble(lns.s1m, GRID, 2000, ["ell2"], scheduler=cluster.address)


def test_a_worker_with_other_code_is_refused(cluster, tmp_path):
    copy = shutil.copytree(Path(lns.__file__).parent, tmp_path / "other" / "lnslib")
    with open(copy / "metrics" / "cost.py", "a") as source:
        source.write("CHANGED = True\n")
    cluster.worker(path=copy.parent)
    with pytest.raises(RuntimeError, match="does not run this lnslib code"):
        lns.ensemble(lns.s1m, GRID, scheduler=cluster.address)


def test_an_unreachable_scheduler_is_named(monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 1)
    with socket.socket() as ours:  # a port that we hold, and on which nothing listens
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        monkeypatch.setenv("LNSLIB_SCHEDULER", address)
        with pytest.raises(ConnectionError, match=f"no Dask scheduler answers at {address}"):
            lns.ensemble(lns.s1m, GRID)


@pytest.mark.parametrize("address", ["nonsense://127.0.0.1:1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_named(address):
    with pytest.raises(ValueError, match="must look like tcp://host:port"):
        lns.ensemble(lns.s1m, GRID, scheduler=address)
