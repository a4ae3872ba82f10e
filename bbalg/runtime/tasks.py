"""Single tasks: on a thread that can be left behind, or on an executor that may fail."""

import contextlib
import ctypes
import hashlib
import sys
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from pathlib import Path
from typing import TypeVar

from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning, OutOfTime

Answer = TypeVar("Answer")


def _source_digest() -> str:
    digest, root = hashlib.sha256(), Path(__file__).parents[1]
    for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("[!.]*.py")):
        with contextlib.suppress(OSError):
            digest.update(name.encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


SOURCE = _source_digest()  # taken at import: a worker may outlive the files that it started from


def release() -> str:
    """Return the loaded package's version with a digest, since many commits share a version."""
    return f"{sys.modules['bbalg'].__version__}+{SOURCE}"


class Background(Future[Answer]):
    """A task on a thread of its own, which delays neither its caller nor the end of Python."""

    def __init__(self, task: Callable[[], Answer]) -> None:
        super().__init__()
        self._guard = threading.Lock()
        self._thread: int | None = None  # set only while the task may be interrupted
        threading.Thread(target=self._run, args=(task,), daemon=True).start()

    def _run(self, task: Callable[[], Answer]) -> None:
        try:
            try:
                with self._guard:
                    if not self.set_running_or_notify_cancel():
                        return
                    self._thread = threading.get_ident()
                answer = task()
            finally:
                with self._guard:
                    self._thread = None
        except BaseException as error:
            self.set_exception(error)
        else:
            self.set_result(answer)

    def cancel(self) -> bool:
        """Stop the task as Ctrl-C would: at its next step in Python."""
        with self._guard:
            if self._thread is not None:
                thread, self._thread = ctypes.c_ulong(self._thread), None
                interrupt = ctypes.py_object(KeyboardInterrupt)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, interrupt)
            return super().cancel()


def finishes(future: Future[Answer], budget: Budget) -> bool:
    """Wait for a future; return whether it was done, failed or cancelled in time."""
    while not future.done() and not budget.expired:
        wait([future], min(0.1, budget.remaining))  # cancelling a future wakes nobody
    return future.done()


def within(budget: Budget, task: Callable[[], Answer]) -> Answer:
    """Return the answer of a task that does not look at the clock, or raise ``OutOfTime``."""
    if budget.remaining == float("inf"):
        return task()
    future = Background(task)
    try:
        if finishes(future, budget):
            return future.result()
        raise OutOfTime
    finally:
        future.cancel()
        finishes(future, Budget(0.1))


def _checked(wanted: str, task: Callable[[], Answer]) -> Answer:
    if wanted != release():
        raise BrokenExecutor(f"a worker has bbalg {release()}, not {wanted}")
    return task()


def send(executor: Executor, task: Callable[[], Answer]) -> Future[Answer]:
    """Submit a task that only this release of bbalg runs. A refusal is a future that failed."""
    try:
        return executor.submit(_checked, release(), task)
    except Exception as error:
        refused: Future[Answer] = Future()
        refused.set_exception(error)
        return refused


def failure(future: Future[Answer]) -> str | None:
    """Return why a future that is done has no answer, if it has none."""
    if future.cancelled():
        return "a task was cancelled"
    if (error := future.exception()) is None:
        return None
    return " ".join(str(error).split())[:200] or type(error).__name__


def warn_going_local(reason: str) -> None:
    """Say that the work goes on without the workers."""
    message = f"cannot use the workers ({reason}); going on locally"
    warnings.warn(message, BBAlgWarning, stacklevel=2)
