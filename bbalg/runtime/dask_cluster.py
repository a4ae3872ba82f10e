"""An executor on a Dask cluster that never blocks, and breaks when the cluster is of no use."""

import asyncio
import contextlib
import functools
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future
from typing import Any

from bbalg.runtime.budget import Budget, off_the_clock
from bbalg.runtime.errors import BBAlgError, warn
from bbalg.runtime.tasks import Answer, failure, finishes, one_line, release

WORKER_SECONDS = 5  # for a worker to join a cluster that has none
WORKER_SHARE = 0.25  # of the time left, at most, for the same
ANSWER_SECONDS = 10  # for the scheduler to answer
LEAST_ANSWER_SECONDS = 0.7  # for its first answer, however short the budget is
LATE_SECONDS = 0.3  # by which a silent scheduler may delay the caller
CLOSE_SECONDS = 1  # for the client to take its leave, in the background
POLL_SECONDS = 0.2  # between looks at the workers
CLOSED_POLL_SECONDS = 0.02  # between looks at whether the executor was shut down


def _release_check() -> Callable[[str, bytes], tuple[str | None, Any]]:
    """Return a function that is pickled by value, so that it runs where bbalg is missing."""

    def run(wanted: str, task: bytes) -> tuple[str | None, Any]:
        """Return None and the answer, or this worker's address and what it has of bbalg."""
        import pickle

        from distributed import get_worker

        try:
            from bbalg.runtime import tasks

            found = f"bbalg {tasks.release()}"
        except Exception:
            found = "no bbalg or an older one"
        if found != f"bbalg {wanted}":
            return get_worker().address, found
        return None, pickle.loads(task)()

    return run


class DaskCluster(Executor):
    """Runs tasks on the workers that have this release of bbalg; each task checks its worker.

    All talk with the scheduler happens on an event loop in a thread of its own. ``size`` is the
    number of the workers' threads, and ``broken`` says why the cluster was given up.
    """

    def __init__(self, address: str, budget: Budget) -> None:
        try:
            with off_the_clock():
                from distributed import Client
        except ImportError:
            raise BBAlgError(
                "a scheduler needs the extra 'cluster': pip install '.[cluster]'"
            ) from None
        self.address = address
        self.size = 0
        self.broken = ""
        self._workers: set[str] = set()
        self._refused: set[str] = set()  # the workers that lack this release
        self._client: Any = None
        self._ready: Future[None] = Future()
        self._closed = threading.Event()
        self._thread = threading.Thread(
            target=asyncio.run, args=(self._serve(Client, budget),), daemon=True
        )
        self._thread.start()

    def wait_until_ready(self) -> None:
        """Wait until the cluster has a worker or is given up; no scheduler at all is an error."""
        finishes(self._ready, Budget())
        if reason := failure(self._ready):
            raise BBAlgError(f"cannot reach a Dask scheduler at {self.address}: {reason}")

    async def _serve(self, connect: Callable[..., Any], budget: Budget) -> None:
        """Connect, watch the cluster until the executor is shut down, and disconnect."""
        self._loop = asyncio.get_running_loop()
        seconds = min(ANSWER_SECONDS, max(LEAST_ANSWER_SECONDS, budget.remaining))
        try:
            async with asyncio.timeout(seconds):
                self._client = connect(
                    self.address, timeout=ANSWER_SECONDS, set_as_default=False, asynchronous=True
                )
                await self._client
                await self._count_workers()
        except Exception as error:
            silence = TimeoutError(f"no answer in {seconds:.2g} s")
            self._ready.set_exception(error if str(error) else silence)
        else:
            watching = asyncio.create_task(self._watch(budget))
            while not self._closed.is_set():
                await asyncio.sleep(CLOSED_POLL_SECONDS)
            watching.cancel()
        with contextlib.suppress(Exception):
            await asyncio.wait_for(self._client.close(), CLOSE_SECONDS)

    async def _count_workers(self) -> None:
        threads = await self._client.scheduler.ncores()
        self._workers = set(threads)
        self.size = sum(threads.values())

    async def _watch(self, budget: Budget) -> None:
        """Follow the workers that come and go, until the cluster is of no use."""
        patience = None
        try:
            while self._client.status == "running":
                if self._workers - self._refused:
                    patience = None
                    self._set_ready()
                elif self._workers:
                    raise BrokenExecutor(f"no Dask worker has bbalg {release()}")
                elif patience is None:
                    patience = budget.search_share(WORKER_SHARE, WORKER_SECONDS)
                    wait = f"waiting {patience.remaining:.1f} s for one"
                    warn(f"the Dask cluster at {self.address} has no worker; {wait}")
                elif patience.expired:
                    raise BrokenExecutor("the Dask cluster has no worker")
                await asyncio.sleep(POLL_SECONDS)
                seconds = ANSWER_SECONDS if self._ready.done() else budget.remaining + LATE_SECONDS
                await self._recount(Budget(min(seconds, ANSWER_SECONDS)))
        except BrokenExecutor as error:
            self.broken = str(error)
        except OSError:
            pass  # a time-out or a lost connection, which gets the reason below
        except Exception as error:
            self.broken = f"the Dask client failed: {one_line(error)}"
        finally:
            self.broken = self.broken or f"the Dask scheduler at {self.address} does not answer"
            self._set_ready()

    async def _recount(self, budget: Budget) -> None:
        """Count the workers, but wait for no scheduler that the client has already lost."""
        counting = asyncio.create_task(self._count_workers())
        while not await _finishes_soon(counting):
            if budget.expired or self._client.status != "running":
                counting.cancel()
                raise TimeoutError
        counting.result()

    def _set_ready(self) -> None:
        if not self._ready.done():
            self._ready.set_result(None)

    def submit(self, fn: Callable[..., Answer], /, *args: Any, **kwargs: Any) -> Future[Answer]:
        """Start a task; its future fails with ``BrokenExecutor`` if the cluster is given up."""
        import cloudpickle

        if self.broken:
            raise BrokenExecutor(self.broken)
        task = cloudpickle.dumps(functools.partial(fn, *args, **kwargs))
        return asyncio.run_coroutine_threadsafe(self._run(task), self._loop)

    async def _run(self, task: bytes) -> Any:
        """Return a pickled task's answer; try other workers while the one that got it refuses."""
        while not self.broken:
            allowed = None  # any worker, also one that joins later
            if self._refused:
                allowed = self._workers - self._refused
                if not allowed:
                    await asyncio.sleep(POLL_SECONDS)
                    continue
            reply = await self._attempt(task, allowed)
            if reply is None:
                continue
            refuser, answer = reply
            if refuser is None:
                return answer
            if refuser not in self._refused:
                self._refused.add(refuser)
                warn(f"the Dask worker {refuser} is left out: it has {answer}, not {release()}")
        raise BrokenExecutor(self.broken)

    async def _attempt(self, task: bytes, allowed: set[str] | None) -> Any:
        """Return a worker's reply, or None once all the allowed workers are gone."""
        where = None if allowed is None else sorted(allowed)
        remote = self._client.submit(_release_check(), release(), task, pure=False, workers=where)
        reply = asyncio.ensure_future(remote.result())
        try:
            while not self.broken and (allowed is None or allowed & self._workers):
                if await _finishes_soon(reply):
                    return reply.result()
            return None
        finally:
            if not reply.cancel() and not reply.cancelled():
                reply.exception()  # or asyncio logs it
            remote.release()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Drop all tasks and leave the cluster, without waiting long for a dead scheduler."""
        self._closed.set()
        self._thread.join(LATE_SECONDS)


async def _finishes_soon(future: asyncio.Future[Any]) -> bool:
    await asyncio.wait([future], timeout=POLL_SECONDS)
    return future.done()
