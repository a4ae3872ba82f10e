import threading
from pathlib import Path

import pytest

from bbalg.runtime import tasks
from bbalg.runtime.budget import Budget, poll
from bbalg.runtime.errors import OutOfTime
from tests.runtime.support import Failing, forever


def test_an_answer_an_error_or_a_time_out():
    assert tasks.within(Budget(60), lambda: 7) == 7
    with pytest.raises(ZeroDivisionError):
        tasks.within(Budget(60), lambda: 1 / 0)
    with pytest.raises(OutOfTime):
        tasks.within(Budget(0.01), forever)


def test_a_cancelled_task_stops_only_where_it_looks_and_stays_stopped():
    started = threading.Event()
    cancelled = threading.Event()
    seen = []

    def task():
        own = Budget()
        started.set()
        cancelled.wait()
        seen.append(sum(range(1000)))  # no exception lands in the midst of other work
        with pytest.raises(OutOfTime):  # and swallowing one does not revive the task
            poll()
        seen.append(own.expired)
        poll()

    future = tasks.Background(task)
    started.wait()
    future.cancel()
    poll()  # other threads go on
    cancelled.set()
    assert isinstance(future.exception(), OutOfTime)
    assert seen == [499500, True]


def test_a_refusal_is_a_future_that_failed():
    executor = Failing(1, "refuses")
    done, refused = (tasks.send(executor, lambda: 7) for _ in range(2))
    assert (done.result(), tasks.failure(done)) == (7, None)
    assert "after shutdown" in str(tasks.failure(refused))


def test_the_digest_covers_every_source_file():
    root = Path(tasks.__file__).parents[1]
    expected = [path.relative_to(root).as_posix() for path in root.rglob("[!.]*.py")]
    assert sorted(tasks._source_names(str(root))) == sorted(expected)
