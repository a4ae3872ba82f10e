"""Spreading tasks over processes or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from bbalg.algebra.errors import BBAlgError, LimitError, integer

MAX_WORKERS = 4096

Task = TypeVar("Task")
Answer = TypeVar("Answer")


def worker_count(workers: int | None, name: str = "threads") -> int:
    """Return a user's number of workers; by default, one a core."""
    if workers is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else None
        return cores or os.cpu_count() or 1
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


@contextmanager
def _processes(count: int) -> Iterator[Pool]:
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield Pool(executor, count)
    except BrokenExecutor:
        raise BBAlgError("a worker process died, perhaps for lack of memory") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        executor.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise BBAlgError(
            "a scheduler needs the extra 'cluster': pip install '.[cluster]'"
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise BBAlgError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        yield Pool(client.get_executor(pure=False), max(1, sum(client.nthreads().values())))


@contextmanager
def pool(workers: int | None = None, scheduler: str | None = None) -> Iterator[Pool]:
    """Yield local worker processes, a Dask cluster, or by default just this process."""
    if workers is not None and scheduler is not None:
        raise BBAlgError("choose one of workers and scheduler")
    if scheduler is None and (workers is None or worker_count(workers, "workers") == 1):
        yield Pool()
        return
    with _processes(workers or 1) if scheduler is None else _cluster(scheduler) as started:
        yield started


def ordered_map(
    function: Callable[[Task], Answer], tasks: Iterable[Task], on: Pool
) -> Iterator[Answer]:
    """Yield the answers in order, with only a few tasks in flight, so that memory stays flat."""
    if on.executor is None:
        yield from map(function, tasks)
        return
    running: deque[Future[Answer]] = deque()
    try:
        for task in tasks:
            running.append(on.executor.submit(function, task))
            while running and (len(running) >= 8 * on.size or running[0].done()):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        for future in running:
            future.cancel()
