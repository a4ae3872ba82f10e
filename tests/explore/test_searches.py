import contextlib
import itertools
import json
import shutil
import subprocess
import sys
import time

import pytest

import bbalg
from bbalg import BBAlgError, Ring
from bbalg.explore.search_results import leaders
from bbalg.minweight.settings import load_kernels
from bbalg.runtime.dask_cluster import DaskCluster
from bbalg.runtime.workers import pool
from tests.explore.support import warns_of_lost_lines
from tests.runtime.support import workers_do_the_work
from tests.support import DATA, GROSS, make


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


@pytest.mark.parametrize(
    "space",
    [
        {"order": 24},
        {"order": 10, "weights": (4, 4), "min_k": 4, "min_d": 3},
        {"order": 8, "q": 3},
        {"ring": Ring(6, 3), "min_k": 0},
        {"ring": Ring(4, 4), "self_dual": True},
        {"ring": Ring(6, 6), "self_dual": True, "sample": 20},
        {"ring": Ring(6, 3), "covers_of": make((3, 3), *GROSS)},
    ],
)
def test_the_leaders_are_the_first_best_codes_of_the_whole_search(space):
    whole = bbalg.search(**space)
    result = bbalg.search(**space, best=True)
    first_best = {}
    for found in whole:
        if found.distance.value > first_best.setdefault(found.k, found).distance.value:
            first_best[found.k] = found
    assert list(result) == [first_best[k] for k in sorted(first_best, reverse=True)] != []
    assert (result.examined, result.best) == (whole.examined, whole.best)
    assert all((f.code.b == f.code.a.involution()) for f in whole if whole.self_dual)


def test_screening_loses_no_code_that_passes_the_filters():
    whole = bbalg.search(order=24)
    filtered = bbalg.search(order=24, min_k=8, min_d=4)
    assert list(filtered) == [f for f in whole if f.k >= 8 and f.distance.value >= 4] != []
    assert not bbalg.search(order=24, min_d=10**30).codes


@pytest.mark.slow
def test_a_search_for_leaders_resumes_on_workers(tmp_path):
    path = tmp_path / "leaders.jsonl"
    space = {"order": 32, "self_dual": True, "output": path}
    in_turn = []
    whole = bbalg.search(**space, best=True, on_code=in_turn.append)
    assert (8, 8) in [(found.k, found.distance.value) for found in whole]  # arXiv:2510.05211
    assert whole.codes == leaders(in_turn)
    lines = path.read_text().splitlines(True)
    path.write_text("".join(lines[:4]))
    later = []
    with warns_of_lost_lines(), workers_do_the_work():
        assert bbalg.search(**space, best=True, workers=2, on_code=later.append) == whole
    assert later == in_turn[4:]
    for other in ({}, {"best": True, "self_dual": False, "weights": (4, 4)}):
        with pytest.raises(BBAlgError, match="not from this search"):
            bbalg.search(**space | other)


def test_leaders_under_a_time_out_bound_the_best_distances():
    exact = bbalg.search(order=31, best=True)
    hurried = bbalg.search(order=31, best=True, timeout=0)
    for leader in exact:
        bounds = [found.distance for found in hurried if found.k == leader.k]
        assert bounds[0].lower <= leader.distance.value <= max(each.upper for each in bounds)
    assert hurried.undecided


@pytest.mark.parametrize("best", [False, True])
def test_a_code_that_may_reach_min_d_is_kept_and_counted_as_undecided(best):
    (exact,) = bbalg.search(order=31, best=True, min_d=6)
    hurried = bbalg.search(order=31, best=best, min_d=exact.distance.value, timeout=0)
    assert exact.code in [found.code for found in hurried]
    assert hurried.complete
    assert f"{hurried.undecided} of them with bounds on d only" in " ".join(str(hurried).split())


def test_stored_leaders_open(tmp_path):
    shutil.copytree(DATA / "leaders-1", tmp_path, dirs_exist_ok=True)
    new = []
    options = {"output": tmp_path / "search.jsonl", "on_code": new.append}
    resumed = bbalg.search(order=9, self_dual=True, best=True, **options)
    assert (resumed, new) == (bbalg.load(tmp_path / "saved.json"), [])
    assert (resumed.self_dual, resumed.leaders_only, resumed.complete) == (True, True, True)


@pytest.mark.parametrize(
    ("space", "total"),
    [
        ({"order": 36, "min_k": 99}, "of 240 classes"),
        ({"ring": Ring(15, 3), "min_k": 99}, "of at least 259 classes"),
        ({"ring": Ring(6, 6), "sample": 7}, "of at most 7 classes"),
        ({"ring": Ring(6, 3), "covers_of": make((3, 3), *GROSS)}, "of at most 16 classes"),
    ],
)
def test_progress_shows_the_total(monkeypatch, space, total):
    monkeypatch.setattr("bbalg.runtime.progress.REFRESH_SECONDS", 0)
    lines = []
    bbalg.search(**space, progress=lines.append)
    assert any(f"s: 1 {total} examined" in line for line in lines), lines[:3]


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
