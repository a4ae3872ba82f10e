"""Who runs the tasks of a search: a user's executor while it answers, or else threads."""

import contextlib
import functools
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from typing import NamedTuple

from bbalg.minweight.problem import Outcome, Shard, Task
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import warn
from bbalg.runtime.tasks import Background, failure, finishes, send, warn_going_local
from bbalg.runtime.workers import worker_count

Timed = tuple[Outcome, float]  # with the seconds that it took

START_SECONDS = 2  # after which the search starts without the executor
START_SHARE = 0.25  # of the time left, if that is less
SILENCE_SECONDS = 10  # after which it takes its tasks back; each is meant to take 0.3 s
WAIT_SECONDS = 0.1  # for a result, between two looks at the clock


class Result(NamedTuple):
    """A task that is done."""

    task: Task
    outcome: Outcome
    seconds: float


def timed(task: Task) -> Timed:
    """Run a task and time it. This may be on another machine, so it reads that one's clock."""
    start = time.perf_counter()
    outcome = task.run()
    return outcome, time.perf_counter() - start


class Workers:
    """Keeps every task until its result is in, so that a failure loses no shard.

    The executor gets tasks only after it has run ``warm_up``, at first and after a silence.
    """

    def __init__(
        self, executor: Executor | None, count: int, warm_up: Callable[[], None], budget: Budget
    ) -> None:
        self._executor = executor
        self._count = count
        self._threads = count if executor is None else min(count, worker_count(None))
        self._warm_up = warm_up
        self._warming: Future[None] | None = None
        self._budget = budget
        self._last_heard = budget.clock()
        self._patience = SILENCE_SECONDS  # doubles, in case the tasks do take that long
        self._warned = False
        self._running: dict[Future[Timed], Task] = {}
        self.remote = False  # whether tasks go to the executor

    @property
    def size(self) -> int:
        """How many tasks run at once."""
        return self._count if self.remote else self._threads

    @property
    def free(self) -> int:
        """How many more tasks may start; an executor gets one in reserve."""
        reserve = 1 if self.remote else 0
        return self.size + reserve - len(self._running)

    @property
    def busy(self) -> bool:
        """Whether the result of some task is not in."""
        return bool(self._running)

    @property
    def _is_silent(self) -> bool:
        return self._budget.clock() > self._last_heard + self._patience

    def use_executor_if_ready(self) -> None:
        """Turn to the executor once it has warmed up. The first call waits a little for that."""
        if self._executor is None or self.remote:
            return
        if self._warming is None:
            self._warming = send(self._executor, self._warm_up)
            self._last_heard = self._budget.clock()
            finishes(self._warming, self._budget.search_share(START_SHARE, START_SECONDS))
        if not self._warming.done():
            if self._is_silent:
                self._warn_of_silence()
        elif reason := failure(self._warming):
            self._drop_executor(reason)
        else:
            self.remote = True

    def start(self, task: Task) -> None:
        """Start a task."""
        if not self._running:
            self._last_heard = self._budget.clock()
        work = functools.partial(timed, task)
        if self._executor is not None and self.remote:
            future = send(self._executor, work)
        else:
            future = Background(work)
        self._running[future] = task

    def collect(self) -> tuple[list[Result], list[Shard]]:
        """Wait a moment; return the results that are in, and the shards that came back undone."""
        wait(self._running, WAIT_SECONDS, FIRST_COMPLETED)
        results = []
        executor_failure = None
        for future in [future for future in self._running if future.done()]:
            # An error on one of our own threads is a fault, which ``result`` raises.
            if not isinstance(future, Background) and (reason := failure(future)):
                executor_failure = reason
                continue
            outcome, seconds = future.result()
            results.append(Result(self._running.pop(future), outcome, seconds))
            self._last_heard = self._budget.clock()
        if executor_failure:
            self._drop_executor(executor_failure)
            return results, self.cancel_all()
        if self._executor is not None and self.remote and self._is_silent:
            self._warn_of_silence()
            self._patience *= 2
            self.remote = False
            self._warming = send(self._executor, self._warm_up)
            return results, self.cancel_all()
        return results, []

    def cancel_all(self) -> list[Shard]:
        """Give up the tasks whose results are not in, and return their shards."""
        running = self._running
        self._running = {}
        for future in running:
            with contextlib.suppress(Exception):  # a broken executor's futures may fail here too
                future.cancel()
        return [shard for task in running.values() for shard in task.shards]

    def close(self) -> None:
        """Leave nothing waiting in the executor."""
        if self._warming is not None:
            with contextlib.suppress(Exception):
                self._warming.cancel()

    def _drop_executor(self, reason: str) -> None:
        self._executor = None
        self.remote = False
        warn_going_local(reason)

    def _warn_of_silence(self) -> None:
        if not self._warned:
            self._warned = True
            message = f"no worker has answered for {SILENCE_SECONDS} s; going on locally meanwhile"
            warn(message, stacklevel=2)
