import contextlib
import itertools
import json
import subprocess
import sys
import time

import pytest

import bbalg
from bbalg import BBAlgError, Ring
from bbalg.minweight.settings import load_kernels
from bbalg.runtime.dask_cluster import DaskCluster
from bbalg.runtime.workers import pool
from tests.runtime.support import workers_do_the_work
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
    path.with_suffix(".jsonl.position").unlink(missing_ok=True)  # and before it saved its position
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
    with workers_do_the_work() as chunks:
        result = bbalg.search(Ring(6, 6), workers=2, output=path)
    assert sum(map(len, chunks)) == result.examined
    assert result == bbalg.search(Ring(6, 6))
    with workers_do_the_work(at_least=len(result)):
        assert [r.status for r in bbalg.batch(path, workers=2)] == ["ok"] * len(result)


@pytest.fixture
def cluster():
    import dask
    from distributed import LocalCluster

    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    # Dask keeps asking a dead worker for its result, by default for 30 s.
    short_wait = dask.config.set({"distributed.comm.timeouts.connect": "5s"})
    with (
        short_wait,
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            **options,
        ) as started,
    ):
        yield started


@contextlib.contextmanager
def a_worker_dies(cluster, at_task):
    """Kill one worker process of the cluster as soon as so many tasks have been sent."""
    victim = next(iter(cluster.workers.values())).process.process
    sent = itertools.count(1)
    submit = DaskCluster.submit

    def submit_and_kill(*arguments):
        future = submit(*arguments)
        if next(sent) == at_task:
            victim.kill()
        return future

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DaskCluster, "submit", submit_and_kill)
        yield
    assert next(sent) > at_task


def test_a_dask_cluster_that_loses_a_worker(cluster):
    with a_worker_dies(cluster, at_task=4), workers_do_the_work() as chunks:
        remote = bbalg.search(Ring(6, 6), scheduler=cluster.scheduler_address)
    assert sum(map(len, chunks)) == remote.examined
    assert remote == bbalg.search(Ring(6, 6))


def test_a_distance_search_that_loses_a_worker(cluster):
    code = bbalg.atlas[360, 12].code
    with cluster.get_client() as client:
        client.run(load_kernels)  # or the search may be over before the workers are ready
    with (
        a_worker_dies(cluster, at_task=3),
        workers_do_the_work(at_least=2),
        pool(scheduler=cluster.scheduler_address) as on,
    ):
        distance = code.distance(threads=on.size, executor=on.executor)
    assert (distance.value, distance.levels[-1]) == (24, code.distance().levels[-1])


@pytest.mark.parametrize(
    ("ring", "weights"), [(Ring(16, q=2**16), (2, 1)), (Ring(19, 19), (20, 20))], ids=str
)
def test_the_total_budget_binds_the_enumeration(ring, weights):
    result = bbalg.search(ring, weights, total_timeout=0.1)
    assert (result.timed_out, result.complete) == (True, False)
