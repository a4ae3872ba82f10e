import json
import subprocess
import sys
import time

import pytest

import bbalg
from bbalg import BBAlgError, Ring
from tests.support import GROSS, make


@pytest.mark.parametrize(("orders", "pair"), [((6, 6), (12, 6)), ((15, 3), (8, 10))])
def test_published_codes_are_found(orders, pair):
    result = bbalg.search(Ring(*orders))
    assert pair in [(f.k, f.distance.value) for f in result.best]
    filtered = bbalg.search(Ring(*orders), min_k=8, min_d=6)
    assert filtered.codes == tuple(f for f in result if f.k >= 8 and f.distance.value >= 6)


def test_covers_and_large_spaces(run):
    result = bbalg.search(Ring(12, 6), covers_of=make((6, 6), *GROSS))
    assert (result.complete, result.best[0].k, result.best[0].distance.value) == (True, 12, 12)
    assert "[[144, 12, 12]]" in run("search", 12, 6, "--covers-of", "bb-72")[1]
    assert bbalg.search(Ring(31, 5), (6, 6), min_k=300).sampled


def test_a_killed_search_resumes(tmp_path, run):
    whole, path = tmp_path / "whole.jsonl", tmp_path / "killed.jsonl"
    expected = bbalg.search(Ring(9, 6), output=whole)
    process = subprocess.Popen(
        [sys.executable, "-m", "bbalg", "search", "9", "6", "--output", path]
    )
    while process.poll() is None and (not path.exists() or path.stat().st_size < 1500):
        time.sleep(0.002)
    process.kill()
    process.wait()
    path.write_bytes(path.read_bytes()[:1490])  # as if it died within a line
    assert bbalg.search(Ring(9, 6), output=path) == expected
    assert path.read_bytes() == whole.read_bytes()
    assert run("search", 9, 6, "--output", path, "--json")[:2] == (0, "")
    assert {"q", "orders", "a", "b", "n", "k", "d_lower", "d_upper"} <= set(
        json.loads(path.read_text().splitlines()[0])
    )
    with pytest.raises(BBAlgError, match="not from this search"):
        bbalg.search(Ring(9, 6), min_d=4, output=path)
    assert path.read_bytes() == whole.read_bytes()


def test_worker_processes(tmp_path):
    path = tmp_path / "codes.jsonl"
    result = bbalg.search(Ring(6, 6), workers=2, output=path)
    assert result == bbalg.search(Ring(6, 6))
    assert [r.status for r in bbalg.batch(path, workers=2)] == ["ok"] * len(result)


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        **options,
    ) as started:
        yield started


def killer(cluster, when):
    """Return a callback that kills one worker process, once."""
    alive = [next(iter(cluster.workers.values())).process.process]

    def callback(news):
        if alive and when(news):
            alive.pop().kill()

    callback.alive = alive
    return callback


def test_a_dask_cluster_that_loses_a_worker(cluster):
    from bbalg.runtime.workers import pool

    kill = killer(cluster, lambda found: found.distance.lower >= 6)
    remote = bbalg.search(Ring(12, 6), scheduler=cluster.scheduler_address, on_code=kill)
    assert not kill.alive
    assert remote == bbalg.search(Ring(12, 6))
    cluster.wait_for_workers(2)
    code, kill = bbalg.atlas[354, 4].code, killer(cluster, lambda line: "level 26" in line)
    with pool(scheduler=cluster.scheduler_address) as on:
        distance = code.distance(threads=on.size, executor=on.executor, progress=kill)
    assert not kill.alive
    assert (distance.value, distance.levels[-1]) == (28, code.distance().levels[-1])


@pytest.mark.parametrize(
    ("ring", "weights"), [(Ring(16, q=2**16), (2, 1)), (Ring(19, 19), (20, 20))], ids=str
)
def test_the_total_budget_binds_the_enumeration(ring, weights):
    result = bbalg.search(ring, weights, total_timeout=0.1)
    assert (result.timed_out, result.complete) == (True, False)
