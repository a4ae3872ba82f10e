import itertools
import multiprocessing
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.workers import Pool, ordered_map, pool
from tests.runtime.support import ABSOLUTE, NUMBERS, Failing, forever


@pytest.mark.parametrize("way", ["refuses", "breaks", "cancels"])
def test_no_answer_is_lost_with_the_executor(way):
    with pytest.warns(BBAlgWarning, match="going on locally") as caught:
        assert list(ordered_map(abs, NUMBERS, Pool(Failing(5, way), 2))) == ABSOLUTE
    assert len(caught) == 1


def test_a_worker_process_dies():
    with pool(2) as on:
        answers = ordered_map(abs, NUMBERS, on)
        first = next(answers)
        multiprocessing.active_children()[0].kill()
        while not on.executor._broken:
            time.sleep(0.01)
        with pytest.warns(BBAlgWarning, match="going on locally"):
            assert [first, *answers] == ABSOLUTE


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("tasks", [["0", "1", "x"], map(str, map(int, ["0", "1", "x"]))])
def test_an_error_comes_after_the_answers_before_it(tasks):
    with ThreadPoolExecutor(2) as executor:
        answers = ordered_map(int, tasks, Pool(executor, 2))
        assert (next(answers), next(answers)) == (0, 1)
        with pytest.raises(ValueError, match="invalid literal"):
            next(answers)


@pytest.mark.parametrize("on", [Pool(), Pool(Failing(3, "hangs"), 2)])
def test_a_deadline_ends_the_answers(on):
    def task(number):
        return number if number < 3 else forever()

    assert list(ordered_map(task, itertools.count(), on, Budget(0.3))) == [0, 1, 2]
    assert not list(ordered_map(task, itertools.count(), on, Budget(0)))
