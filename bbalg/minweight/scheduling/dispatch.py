"""Cutting a list of shards into tasks of a fitting length, and running those.

Between two tasks the run looks at its deadline, saves its checkpoint and shows its progress.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import Any, Generic, Protocol, TypeVar

from bbalg.minweight.problem import Outcome, Problem, Search, Shard, Task
from bbalg.minweight.scheduling.workers import Result, Workers, timed
from bbalg.minweight.settings import Settings, load_kernels
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.tasks import Answer, within
from bbalg.runtime.workers import worker_count

SMALL_LENGTH = 300  # over the prime field; up to it, no single step can take long
SAVE_SECONDS = 1

REMOTE_TASK_SECONDS = 0.3
MIN_TASK_SECONDS = 0.03
MAX_TASK_SECONDS = 0.2
FIRST_QUOTA = 20  # nodes of a search's first task
FIRST_SMALL_QUOTA = 500  # the same on a small problem
SHORTENING = 8  # a short task is this many times shorter; a quota grows at most this many times


def is_small(problem: Problem) -> bool:
    """Return whether every single step on this problem is short."""
    return problem.length * problem.field.e <= SMALL_LENGTH


def in_time(problem: Problem, budget: Budget, step: Callable[[], Answer]) -> Answer:
    """Do a step that does not look at the clock; unless it is short, leave it at the deadline."""
    return step() if is_small(problem) else within(budget, step)


class Ledger(Protocol):
    """What keeps the results of the tasks: the bounds on a distance, or a listing."""

    problem: Problem
    state: Any

    @property
    def upper(self) -> int:
        """Only lighter words are wanted."""

    def record(self, task: Task, outcome: Outcome) -> None:
        """Take what a task has found, and what it has left."""


class Store(Protocol):
    """A checkpoint file."""

    def save(self, state: Any) -> None:
        """Write a ledger's state."""


Kept = TypeVar("Kept", bound=Ledger)


class Dispatcher(Generic[Kept]):
    """Runs shards here, on threads or on an executor, and hands each outcome to the bounds."""

    def __init__(
        self, bounds: Kept, settings: Settings, budget: Budget, checkpoint: Store | None
    ) -> None:
        self.bounds = bounds
        self.budget = budget
        self.checkpoint = checkpoint
        warm_up = functools.partial(load_kernels, min(bounds.problem.field.q, 3))
        self.workers = Workers(settings.executor, worker_count(settings.threads), warm_up, budget)
        self.quotas: dict[str, int] = {}  # for each search, the nodes that take about task_seconds
        self.began = budget.clock()
        self.saved = self.began

    @property
    def task_seconds(self) -> float:
        """How long a task should take: a small part of the time so far and of the time left."""
        if self.workers.remote:
            return REMOTE_TASK_SECONDS
        elapsed = self.budget.clock() - self.began
        seconds = min(MAX_TASK_SECONDS, elapsed / 20, self.budget.remaining / 4)
        return max(MIN_TASK_SECONDS, seconds)

    def between_tasks(self, search: Search, line: Callable[[], str]) -> None:
        """Raise ``OutOfTime`` at the deadline; save and show the progress when they are due."""
        if self.budget.expired:
            raise OutOfTime
        if self.budget.clock() > self.saved + SAVE_SECONDS:
            self._save()
        self.budget.status.update(line)

    def run(
        self,
        search: Search,
        level: int,
        shards: list[Shard],
        stop_weight: int,
        line: Callable[[], str],
        keep_local: bool = False,
    ) -> float:
        """Run shards and what they leave, until none is left; return the workers' seconds.

        Args:
            search, level, shards: The work.
            stop_weight: The work also ends when the witness is this light.
            line: Returns the line of progress.
            keep_local: Whether the search is too large to be sent to an executor.
        """
        workers = self.workers
        queue = list(shards)
        began = self.budget.clock()
        use_threads = False  # until the work has lasted long enough to repay them
        seconds = 0.0
        try:
            while (queue or workers.busy) and self.bounds.upper > stop_weight:
                self.between_tasks(search, line)
                workers.use_executor_if_ready()
                hand_out = not keep_local if workers.remote else use_threads
                quota = self._quota(search)
                # While others would wait for its shards, a task is short.
                others_wait = workers.size > 1 and (not hand_out or len(queue) < 2 * workers.size)
                if others_wait:
                    quota = math.ceil(quota / SHORTENING)

                if hand_out or workers.busy:
                    while hand_out and queue and workers.free > 0:
                        batch = _take_batch(queue, workers.free)
                        workers.start(Task(search, level, batch, quota, self.bounds.upper))
                    results, undone = workers.collect()
                    queue += undone
                    use_threads = True
                else:
                    results = [self._run_here(Task(search, level, queue, quota, self.bounds.upper))]
                    queue = []
                    elapsed = self.budget.clock() - began
                    use_threads = workers.size > 1 and elapsed >= self.task_seconds / SHORTENING

                for result in results:
                    self.bounds.record(result.task, result.outcome)
                    queue += result.outcome.left
                    seconds += result.seconds
                    self._fit_quota(result)
        finally:
            workers.cancel_all()
        return seconds

    def close(self) -> None:
        """Clear the line of progress, release the executor and save the last state."""
        self.budget.status.clear()
        self.workers.close()
        self._save()

    def _run_here(self, task: Task) -> Result:
        work = functools.partial(timed, task)
        outcome, seconds = in_time(self.bounds.problem, self.budget, work)
        return Result(task, outcome, seconds)

    def _quota(self, search: Search) -> int:
        first = FIRST_SMALL_QUOTA if is_small(self.bounds.problem) else FIRST_QUOTA
        return self.quotas.get(search.name, first)

    def _fit_quota(self, result: Result) -> None:
        """Set a search's quota by the speed of a task, unless that did too few nodes to tell."""
        search = result.task.search
        quota = self._quota(search)
        if SHORTENING * result.outcome.nodes >= quota:
            nodes_a_second = result.outcome.nodes / max(result.seconds, 1e-6)
            fitting = min(nodes_a_second * self.task_seconds, SHORTENING * quota)
            self.quotas[search.name] = max(1, int(fitting))

    def _save(self) -> None:
        if self.checkpoint is not None:
            self.checkpoint.save(self.bounds.state)
        self.saved = self.budget.clock()


def _take_batch(queue: list[Shard], free_workers: int) -> list[Shard]:
    """Remove one worker's shards from the queue: the last, and others at even steps before it.

    Half of the queue is held back, for whoever finishes a small batch early.
    """
    step = 2 * free_workers
    chosen = slice((len(queue) - 1) % step, None, step)
    batch = queue[chosen]
    del queue[chosen]
    return batch
