import itertools
import json
import subprocess
import sys
import time

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, Ring
from bbalg.algebra.automorphisms import automorphisms
from bbalg.explore import candidates
from tests import oracle
from tests.codes.test_symmetries import block_permutations
from tests.support import GROSS, make, named


def brute_force_classes(ring, weights):
    """Map every pair of polynomials, as a vector, to the first of its class."""
    field, size = oracle.gf(ring.q), ring.dim
    permutations = np.array(list(block_permutations(ring, True)))

    def vectors(weight):
        for places in itertools.combinations(range(size), weight):
            for values in itertools.product(range(1, ring.q), repeat=weight):
                yield np.bincount(places, values, size).astype(int)

    classes = {}
    for a, b in itertools.product(*map(vectors, weights)):
        if (first := (*a, *b)) not in classes:
            for s, t in itertools.product(range(1, ring.q), repeat=2):
                scaled = np.concatenate([field.mul[s, a], field.mul[t, b]])
                classes.update(dict.fromkeys(map(tuple, scaled[permutations]), first))
    return classes


@pytest.mark.parametrize(
    ("ring", "weights"),
    [
        (Ring(3, 3), (3, 3)),
        (Ring(4, 2), (3, 3)),
        (Ring(4, 2), (2, 4)),
        (Ring(6, 2), (3, 2)),
        (Ring(7), (3, 3)),
        (Ring(2, 2, 2), (2, 2)),
        (Ring(3, 2, q=3), (3, 3)),
        (Ring(5, q=4), (2, 2)),
        (Ring(3), (1, 3)),
    ],
    ids=str,
)
def test_the_same_classes_as_brute_force(ring, weights):
    classes, result = brute_force_classes(ring, weights), bbalg.search(ring, weights, min_k=0)
    met = [classes[(*f.code.a.to_vector(), *f.code.b.to_vector())] for f in result]
    assert sorted(met) == sorted(set(classes.values()))
    assert result.complete
    assert all(f.distance.value == oracle.distance(f.code) for f in result if ring.dim + f.k <= 14)
    sampled = bbalg.search(ring, weights, min_k=0, sample=40)
    drawn = [classes[(*f.code.a.to_vector(), *f.code.b.to_vector())] for f in sampled]
    assert len(set(drawn)) == len(drawn)
    assert not sampled.complete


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
    code, kill = named("bb-360"), killer(cluster, lambda line: "level 22" in line)
    with pool(scheduler=cluster.scheduler_address) as on:
        distance = code.distance(threads=on.size, executor=on.executor, progress=kill)
    assert not kill.alive
    assert (distance.value, distance.levels[-1]) == (24, code.distance().levels[-1])


@pytest.mark.parametrize(
    ("ring", "weights"), [(Ring(16, q=2**16), (2, 1)), (Ring(19, 19), (20, 20))], ids=str
)
def test_the_total_budget_binds_the_enumeration(ring, weights):
    result = bbalg.search(ring, weights, total_timeout=0.1)
    assert (result.timed_out, result.complete) == (True, False)


def test_the_candidates_do_not_depend_on_the_size_of_a_block(monkeypatch):
    def drawn():
        ring = Ring(3, 3, q=4)
        return [
            *candidates.all_classes(ring, (2, 3)),
            *candidates.sampled_classes(ring, (2, 3), 60, 0),
        ]

    whole = drawn()
    monkeypatch.setattr(candidates, "BLOCK", 50)
    assert drawn() == whole


@pytest.mark.parametrize(
    "orders", [(1,), (7, 1), (12, 6), (9, 27), (2, 4, 8), (4, 2, 4), (6, 6, 6)]
)
def test_automorphisms_are_counted_without_a_list(orders):
    group = Ring(*orders).group
    listed = 168 * 11232 if orders == (6, 6, 6) else len(automorphisms(group))  # GL_3(2) x GL_3(3)
    assert candidates.automorphism_count(group) == listed
