"""Spreading tasks over processes or a Dask cluster."""

import functools
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.context import SpawnContext, SpawnProcess
from typing import Any, NamedTuple, TypeVar

from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, brief, integer
from bbalg.runtime.tasks import Answer, failure, finishes, send, warn_going_local, within

MAX_WORKERS = 4096
MAX_WINDOWS_PROCESSES = 61  # Python's limit for one pool of processes on Windows
GRACE_SECONDS = 0.5  # for a task that knows the deadline to hand in what it has
TASKS_PER_WORKER = 8  # sent ahead, so that no worker idles while an earlier task is slow

Task = TypeVar("Task")


def _core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def worker_count(workers: int | None, name: str = "threads") -> int:
    """Return a user's number of workers; by default, one a core."""
    if workers is None:
        return _core_count()
    if integer(workers, name, 1) > MAX_WORKERS:
        raise LimitError(f"{name} is limited to {MAX_WORKERS}")
    return workers


class Pool(NamedTuple):
    """An executor and how many tasks it runs at once; no executor means this process."""

    executor: Executor | None = None
    size: int = 1


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


class _OwnProcesses(SpawnContext):
    """Starts the processes of one pool and remembers them, so that no others are ever ended."""

    def __init__(self) -> None:
        self._made: list[SpawnProcess] = []

    def Process(self, *arguments: Any, **keywords: Any) -> SpawnProcess:  # type: ignore[override]
        process = SpawnProcess(*arguments, **keywords)
        self._made.append(process)
        return process

    def kill(self) -> None:
        for process in self._made:
            if process.pid is not None:  # it was started
                process.kill()


@contextmanager
def _processes(count: int) -> Iterator[Pool]:
    if sys.platform == "win32":
        count = min(count, MAX_WINDOWS_PROCESSES)
    processes = _OwnProcesses()
    executor = ProcessPoolExecutor(count, processes, _start_worker)
    try:
        yield Pool(executor, count)
    finally:
        processes.kill()  # or the shutdown would wait for tasks that nobody needs
        executor.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str, budget: Budget) -> Iterator[Pool]:
    from bbalg.runtime.dask_cluster import DaskCluster

    if not isinstance(address, str) or not address.strip():
        raise BBAlgError(f"scheduler is the address of a Dask scheduler, not {brief(address)}")
    with DaskCluster(address, budget) as cluster:
        cluster.wait_until_ready()
        if cluster.broken:
            warn_going_local(cluster.broken)
            yield Pool()
        else:
            yield Pool(cluster, min(max(1, cluster.size), MAX_WORKERS))


@contextmanager
def pool(
    workers: int | None = None, scheduler: str | None = None, budget: Budget | None = None
) -> Iterator[Pool]:
    """Yield local worker processes, a Dask cluster, or by default just this process.

    ``workers`` is a number of processes, and ``scheduler`` the address of a Dask scheduler.
    The ``budget`` shortens the wait for a scheduler and its workers.
    """
    if workers is not None and scheduler is not None:
        raise BBAlgError("choose one of workers and scheduler")
    if scheduler is not None:
        with _cluster(scheduler, budget or Budget()) as started:
            yield started
    elif workers is not None and worker_count(workers, "workers") > 1:
        with _processes(workers) as started:
            yield started
    else:
        yield Pool()


def ordered_map(
    function: Callable[[Task], Answer],
    tasks: Iterable[Task],
    on: Pool,
    budget: Budget | None = None,
) -> Iterator[Answer]:
    """Yield the answers in order, with only a few tasks in flight, so that memory stays flat.

    If the workers fail, this process does their tasks. No task starts after the ``budget``,
    and the answers end before the first that is not finished half a second later.
    """
    budget = budget or Budget()
    calls: Iterator[Callable[[], Answer]] = (functools.partial(function, task) for task in tasks)
    try:
        if on.executor is not None:
            yield from _on_workers(calls, on.executor, TASKS_PER_WORKER * on.size, budget)
        while not budget.expired and (call := next(calls, None)):
            yield within(budget.overtime(GRACE_SECONDS), call)
    except OutOfTime:
        if not budget.expired:  # a task's own time-out must not pass for the end of the tasks
            raise


def _on_workers(
    calls: Iterator[Callable[[], Answer]],
    executor: Executor,
    window: int,
    budget: Budget,
) -> Iterator[Answer]:
    """Yield an answer for each call that is taken; take no more once the workers have failed.

    At most ``window`` calls are under way at once.
    """
    last_call = budget.overtime(GRACE_SECONDS)
    running: deque[tuple[Callable[[], Answer], Future[Answer]]] = deque()
    workers_failed = False
    bad_task: Exception | None = None
    try:
        while True:
            while not (workers_failed or bad_task or budget.expired) and len(running) < window:
                try:
                    call = next(calls)
                except StopIteration:
                    break
                except Exception as error:  # the answers before a bad task still count
                    bad_task = error
                    break
                running.append((call, send(executor, call)))
                _, oldest = running[0]
                if oldest.done():  # hand its answer on before more tasks are drawn
                    break
            if not running:
                break
            call, future = running[0]
            if not finishes(future, last_call):
                raise OutOfTime
            running.popleft()
            reason = failure(future)
            if reason is None:
                yield future.result()
                continue
            if budget.expired:
                raise OutOfTime
            answer = within(last_call, call)  # an error of the task itself is raised again here
            if not workers_failed:
                warn_going_local(reason)
            workers_failed = True
            yield answer
    finally:
        for _, future in running:
            future.cancel()
    if bad_task:
        raise bad_task
