import contextlib
import itertools
import multiprocessing
import operator
import os
import time
import types
from concurrent.futures import ThreadPoolExecutor

import pytest

from bbalg.runtime import workers
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.workers import Pool, ordered_map, pool
from tests.runtime.support import ABSOLUTE, NUMBERS, Failing, FakeClock, forever


@pytest.mark.parametrize("way", ["refuses", "breaks", "cancels"])
def test_no_answer_is_lost_with_the_executor(way):
    with pytest.warns(BBAlgWarning, match="going on locally") as caught:
        assert list(ordered_map(abs, NUMBERS, Pool(Failing(5, way), 2))) == ABSOLUTE
    assert len(caught) == 1


def test_a_worker_process_dies():
    with pool(2) as on:
        answers = ordered_map(abs, NUMBERS, on)
        first = next(answers)
        next(iter(on.executor._processes.values())).kill()
        while not on.executor._broken:
            time.sleep(0.01)
        with pytest.warns(BBAlgWarning, match="going on locally"):
            assert [first, *answers] == ABSOLUTE


def process_ids(on):
    return set(ordered_map(operator.call, [os.getpid] * 4, on))


def test_a_pool_ends_its_own_processes_and_no_others():
    child = multiprocessing.get_context("spawn").Process(target=time.sleep, args=[600])
    with contextlib.ExitStack() as later:
        with pool(2) as first:
            ended = process_ids(first)
            child.start()
            later.callback(child.join)
            later.callback(child.kill)
            second = later.enter_context(pool(2))
            kept = process_ids(second)
        alive = {process.pid for process in multiprocessing.active_children()}
        assert os.getpid() not in ended | kept
        assert not alive & ended
        assert alive >= {child.pid, *kept}
        assert os.getpid() not in process_ids(second)


def test_windows_gets_no_more_processes_than_it_takes(monkeypatch):
    monkeypatch.setattr(workers, "sys", types.SimpleNamespace(platform="win32"))
    with pool(100) as on:
        assert (on.size, on.executor._max_workers) == (61, 61)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("tasks", [["0", "1", "x"], map(str, map(int, ["0", "1", "x"]))])
def test_an_error_comes_after_the_answers_before_it(tasks):
    with ThreadPoolExecutor(2) as executor:
        answers = ordered_map(int, tasks, Pool(executor, 2))
        assert (next(answers), next(answers)) == (0, 1)
        with pytest.raises(ValueError, match="invalid literal"):
            next(answers)


@pytest.mark.parametrize("remote", [False, True])
def test_a_deadline_ends_the_answers(remote):
    clock = FakeClock()
    on = Pool(Failing(3, "hangs"), 2) if remote else Pool()

    def task(number):
        return number if number < 3 else forever()

    def numbers():
        yield from range(3)
        clock.step = 0.05  # time starts to pass with the task that never ends
        yield from itertools.count(3)

    assert list(ordered_map(task, numbers(), on, Budget(0.3, clock=clock))) == [0, 1, 2]
    assert not list(ordered_map(task, itertools.count(), on, Budget(0)))
