"""A clock, a Dask cluster and a watch on workers; tasks and executors that fail or never end."""

import contextlib
import time
import types
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor

import pytest

from bbalg.runtime import budget
from bbalg.runtime.budget import poll
from bbalg.runtime.dask_cluster import DaskCluster


class FakeClock:
    """A clock for ``Budget`` that moves by ``step`` at each reading, and when it is advanced."""

    def __init__(self, step=0.0):
        self.now = 0.0
        self.step = step

    def __call__(self):
        self.now += self.step
        return self.now

    def advance(self, seconds):
        self.now += seconds


def as_system_clock(patch, step=0.0):
    """Return a fake clock that every budget reads in place of the system's."""
    clock = FakeClock(step)
    patch.setattr(budget, "time", types.SimpleNamespace(monotonic=clock))
    return clock


def local_cluster():
    """Return a Dask cluster of one worker, in this process, that listens on 127.0.0.1 only."""
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
    )


@contextlib.contextmanager
def workers_do_the_work(at_least=1, kinds=(ProcessPoolExecutor, DaskCluster)):
    """Fail unless executors of these kinds answer so many tasks in the block, and fail none.

    It yields a list, which holds the answers afterwards. An answer of None does not count,
    since that is what a task returns that only warms a worker up.
    """
    futures = []
    errors = []
    answers = []

    def watched(submit):
        def submit_and_record(*arguments, **keywords):
            try:
                future = submit(*arguments, **keywords)
            except Exception as error:
                errors.append(error)
                raise
            futures.append(future)
            return future

        return submit_and_record

    with pytest.MonkeyPatch.context() as patch:
        for kind in kinds:
            patch.setattr(kind, "submit", watched(kind.submit))
        yield answers
    for future in futures:
        if not future.done() or future.cancelled():
            continue
        error = future.exception()
        if error is None and future.result() is not None:
            answers.append(future.result())
        elif error is not None and not isinstance(error, BrokenExecutor):
            errors.append(error)  # closing a pool breaks the tasks that are no longer needed
    assert not errors, f"the workers failed: {errors[0]!r}"
    assert len(answers) >= at_least, f"the workers answered only {len(answers)} tasks"


class Failing(Executor):
    """Does some tasks at once, and then fails in a given way."""

    def __init__(self, good, way):
        self.good, self.way = good, way

    def submit(self, function, *arguments):
        future, self.good = Future(), self.good - 1
        if self.good >= 0:
            future.set_result(function(*arguments))
        elif self.way == "refuses":
            raise RuntimeError("cannot schedule new futures after shutdown")
        elif self.way == "breaks":
            future.set_exception(BrokenExecutor("a worker died"))
        elif self.way == "cancels":
            future.cancel()
        return future


NUMBERS, ABSOLUTE = range(0, -60, -1), list(range(60))


def forever(*_):
    while True:
        poll()
        time.sleep(0.01)
