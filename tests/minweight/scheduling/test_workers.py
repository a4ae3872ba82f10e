import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from bbalg.minweight.scheduling import workers
from bbalg.runtime import tasks
from bbalg.runtime.errors import BBAlgWarning
from tests.runtime.support import Failing, workers_do_the_work
from tests.support import named


@pytest.mark.parametrize("good", [0, 1, 7])
@pytest.mark.parametrize("way", ["refuses", "breaks", "cancels", "hangs"])
def test_a_failing_executor_loses_no_shard(good, way, monkeypatch):
    if way == "hangs":
        monkeypatch.setattr(workers, "SILENCE_SECONDS", 0)
    monkeypatch.setattr(workers, "START_SECONDS", 0)
    code, settings = named("bb-144"), {"method": "cluster", "information_sets": False}
    executor = Failing(good, way)
    with pytest.warns(BBAlgWarning, match="going on locally") as caught:
        found = code.distance(threads=2, executor=executor, **settings)
    assert executor.good < 0  # it did its good tasks first
    assert (found.value, len(caught)) == (12, 1)
    assert found.levels == code.distance(threads=1, **settings).levels


def test_an_executor_with_another_release_is_not_used(monkeypatch):
    monkeypatch.setattr(tasks, "SOURCE", tasks.SOURCE)
    monkeypatch.setattr(workers, "START_SECONDS", math.inf)
    with (
        ThreadPoolExecutor(1, initializer=lambda: setattr(tasks, "SOURCE", "other")) as executor,
        pytest.warns(BBAlgWarning, match=r"a worker has bbalg \S+other"),
    ):
        assert named("bb-72").distance(executor=executor).value == 6


@pytest.fixture
def patient(monkeypatch):
    """Wait for the workers however busy the machine is."""
    monkeypatch.setattr(workers, "START_SECONDS", math.inf)
    monkeypatch.setattr(workers, "SILENCE_SECONDS", math.inf)


def test_processes_agree_with_threads(patient):
    code = named("bb-288")
    with (
        workers_do_the_work() as answers,
        ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool,
    ):
        remote = code.distance(executor=pool)
    assert remote == code.distance(threads=1)
    assert remote.levels[-1] == code.distance(threads=2).levels[-1]
    remote_nodes = sum(outcome.nodes for outcome, _ in answers)
    assert remote_nodes >= sum(nodes for _, _, nodes in remote.levels)
