import contextlib
import os
import pickle
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import cloudpickle
import pytest

import bbalg
from bbalg import BBAlgError
from bbalg.runtime import dask_cluster
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.workers import Pool, ordered_map, pool
from tests.present.samples import samples
from tests.runtime.support import ABSOLUTE, NUMBERS, local_cluster, workers_do_the_work
from tests.support import DATA, named


@pytest.fixture
def cluster(monkeypatch):
    monkeypatch.setattr(dask_cluster, "WORKER_SECONDS", 0.1)
    with local_cluster() as started:
        yield started


def empty(cluster):
    cluster.sync(cluster.workers[0].close)


def kill_scheduler(cluster):
    cluster.sync(cluster.scheduler.close)
    cluster.scheduler_comm = None  # or closing the cluster waits for it


@pytest.mark.filterwarnings("default:.*has no worker")  # the command prints it
def test_a_cluster_without_workers_says_so(cluster, run):
    empty(cluster)
    with pytest.warns(BBAlgWarning) as caught, pool(scheduler=cluster.scheduler_address) as on:
        assert on == Pool()
    assert ["has no worker" in str(warning.message) for warning in caught] == [True, True]
    status, out, _ = run("distance", "bb-72", "--scheduler", cluster.scheduler_address)
    assert (status, "d = 6" in out) == (0, True)


@pytest.mark.parametrize("mishap", [empty, kill_scheduler])
def test_a_cluster_fails_in_the_middle(cluster, mishap):
    with pool(scheduler=cluster.scheduler_address) as on:
        answers = ordered_map(abs, NUMBERS, on)
        with workers_do_the_work():
            first = next(answers)
        with pytest.warns(BBAlgWarning, match="locally|has no worker") as caught:  # noqa: PT031
            mishap(cluster)
            assert [first, *answers] == ABSOLUTE
        assert any("going on locally" in str(warning.message) for warning in caught)
        with pytest.warns(BBAlgWarning, match="going on locally"):
            assert named("bb-144").distance(executor=on.executor).value == 12


WORKER = """
import asyncio, sys, distributed
async def main():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "nthreads": 2}
    async with distributed.Worker(sys.argv[1], **options) as worker:
        await worker.finished()
asyncio.run(main())
"""


@contextlib.contextmanager
def stranger(cluster, folder):
    """Add a worker that imports bbalg from a folder."""
    command = [sys.executable, "-c", WORKER, cluster.scheduler_address]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as worker:
        try:
            while len(cluster.scheduler.workers) < 2 and worker.poll() is None:
                time.sleep(0.05)
            yield
        finally:
            worker.kill()


@pytest.mark.parametrize("change", ["# the same version", "raise ImportError"])
def test_a_late_worker_with_other_source_is_left_out(cluster, tmp_path, change):
    package = Path(bbalg.__file__).parent
    shutil.copytree(package, tmp_path / "bbalg", ignore=shutil.ignore_patterns("__pycache__"))
    with (tmp_path / "bbalg" / "__init__.py").open("a") as file:
        file.write(change)
    with pool(scheduler=cluster.scheduler_address) as on, stranger(cluster, tmp_path):
        with pytest.warns(BBAlgWarning, match="is left out") as caught, workers_do_the_work(60):
            assert set(ordered_map(lambda _: os.getpid(), NUMBERS, on)) == {os.getpid()}
        assert not any("locally" in str(warning.message) for warning in caught)


def test_a_scheduler_that_never_answers():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(BBAlgError, match="cannot reach"), pool(None, address, Budget(0)):
            pass


def test_the_atlas_is_rebuilt_on_a_cluster(cluster, tmp_path):
    with workers_do_the_work(at_least=21):
        table = bbalg.build_atlas(tmp_path / "atlas.jsonl", 42, scheduler=cluster.scheduler_address)
    assert [row.code for row in table] == list(bbalg.atlas(42).codes)


def test_a_search_and_a_batch_run_on_a_cluster(cluster, tmp_path):
    path = tmp_path / "codes.jsonl"
    ring = bbalg.Ring(6, 3)
    with workers_do_the_work() as chunks:
        result = bbalg.search(ring, output=path, scheduler=cluster.scheduler_address)
    assert sum(map(len, chunks)) == result.examined
    assert result == bbalg.search(ring)
    with workers_do_the_work(at_least=len(result)):
        rows = list(bbalg.batch(path, scheduler=cluster.scheduler_address))
    assert [(row.status, row.code) for row in rows] == [("ok", found.code) for found in result]


@pytest.mark.parametrize(
    "options",
    [
        {"order": 15, "total_timeout": 1000},
        {"ring": bbalg.Ring.twisted((0, 3), (2, 1), q=4), "weights": (2, 2)},
    ],
    ids=["order", "twisted"],
)
def test_other_searches_run_on_a_cluster(cluster, options):
    with workers_do_the_work() as chunks:
        result = bbalg.search(**options, scheduler=cluster.scheduler_address)
    assert sum(map(len, chunks)) == result.examined
    assert result == bbalg.search(**options)


def test_every_public_value_can_be_sent_to_a_cluster():
    values = pickle.loads((DATA / "release-2" / "values.pickle").read_bytes())
    values |= {f"sample {name}": value for name, value in samples().items()}
    for name, value in values.items():
        sent = cloudpickle.dumps(value)
        assert b"_make_function" not in sent, f"the {name} takes code of ours along"
        received = pickle.loads(sent)
        assert type(received) is type(value), name
        assert received == value or str(received) == str(value), name
