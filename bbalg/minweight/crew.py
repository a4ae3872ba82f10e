"""Who runs the tasks of a search: a user's executor while it answers, or else this process."""

import contextlib
import time
import warnings
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait

from bbalg.minweight.problem import Outcome, Shard
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.tasks import Background, failure, finishes, send, warn_going_local
from bbalg.runtime.workers import worker_count

Timed = tuple[Outcome, float]  # with the seconds that it took

START_SECONDS = 2  # after which the search starts without the executor
SILENCE_SECONDS = 10  # after which it takes its tasks back; each is meant to take 0.3 s


class Crew:
    """Keeps the shards of every task until its result is in, so that a failure loses none.

    The executor gets tasks only after it has run ``warm_up``, at first and after a silence.
    """

    def __init__(
        self, executor: Executor | None, workers: int, warm_up: Callable[[], None]
    ) -> None:
        self._executor, self._workers, self._warm_up = executor, workers, warm_up
        self._threads = workers if executor is None else min(workers, worker_count(None))
        self._probe: Future[None] | None = None
        self._heard, self._warned = time.monotonic(), False
        self._patience = SILENCE_SECONDS  # doubles, in case the tasks do take that long
        self._running: dict[Future[Timed], list[Shard]] = {}
        self.remote = False

    @property
    def size(self) -> int:
        """How many tasks run at once."""
        return self._workers if self.remote else self._threads

    @property
    def free(self) -> int:
        """How many more tasks may start; an executor gets one in reserve."""
        return self.size + self.remote - len(self._running)

    @property
    def shards(self) -> list[Shard]:
        """The shards of the tasks whose results are not in."""
        return [shard for batch in self._running.values() for shard in batch]

    def muster(self, budget: Budget) -> None:
        """Turn to the executor if it is ready."""
        if self._executor is None or self.remote:
            return
        if self._probe is None:
            self._probe, self._heard = send(self._executor, self._warm_up), time.monotonic()
            finishes(self._probe, budget.share(0.25, START_SECONDS))
        if not self._probe.done():
            if time.monotonic() > self._heard + self._patience:
                self._warn_of_silence()
        elif reason := failure(self._probe):
            self._dismiss(reason)
        else:
            self.remote = True

    def start(self, task: Callable[[], Timed], batch: list[Shard]) -> None:
        """Start the task that works on these shards."""
        if not self._running:
            self._heard = time.monotonic()
        future = send(self._executor, task) if self._executor and self.remote else Background(task)
        self._running[future] = batch

    def collect(self) -> tuple[list[Timed], list[Shard]]:
        """Wait a moment; return the results that are in, and the shards that came back undone."""
        wait(self._running, 0.1, FIRST_COMPLETED)
        results, reason = [], None
        for future in [future for future in self._running if future.done()]:
            if not isinstance(future, Background) and (why := failure(future)):
                reason = why
            else:
                results.append(future.result())
                del self._running[future]
                self._heard = time.monotonic()
        if reason:
            self._dismiss(reason)
        elif self._executor and self.remote and time.monotonic() > self._heard + self._patience:
            self._warn_of_silence()
            self._patience *= 2
            self.remote, self._probe = False, send(self._executor, self._warm_up)
        else:
            return results, []
        return results, self.recall()

    def recall(self) -> list[Shard]:
        """Give up the tasks whose results are not in, and return their shards."""
        shards, running, self._running = self.shards, self._running, {}
        for future in running:
            with contextlib.suppress(Exception):  # a broken executor's futures may fail here too
                future.cancel()
        return shards

    def close(self) -> None:
        """Leave nothing waiting in the executor."""
        if self._probe is not None:
            with contextlib.suppress(Exception):
                self._probe.cancel()

    def _dismiss(self, reason: str) -> None:
        self._executor, self.remote = None, False
        warn_going_local(reason)

    def _warn_of_silence(self) -> None:
        if not self._warned:
            self._warned = True
            message = f"no worker has answered for {SILENCE_SECONDS} s; going on locally meanwhile"
            warnings.warn(message, BBAlgWarning, stacklevel=2)
