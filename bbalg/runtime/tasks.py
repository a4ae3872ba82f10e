"""Single tasks: on a thread that can be left behind, or on an executor that may fail."""

import contextlib
import hashlib
import math
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from typing import TypeVar

from bbalg.runtime.budget import Budget, stopped_by
from bbalg.runtime.errors import OutOfTime, warn

Answer = TypeVar("Answer")

WAKE_SECONDS = 0.1  # between looks at a future, since cancelling it or a budget wakes nobody
STOP_SECONDS = 0.1  # for a late task to stop, before its caller goes on without it
MAX_REASON_LENGTH = 200


def _source_names(folder: str, prefix: str = "") -> Iterator[str]:
    """Yield the Python files below a folder. Every import pays for this, and pathlib is slow."""
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith(".py") and not entry.name.startswith("."):
                yield prefix + entry.name
            elif entry.name != "__pycache__" and entry.is_dir(follow_symlinks=False):
                yield from _source_names(entry.path, f"{prefix}{entry.name}/")


def _source_digest() -> str:
    """Return a digest of the package's source files that is the same on every system."""
    root = os.path.dirname(os.path.dirname(__file__))
    names = sorted(_source_names(root))
    digest = hashlib.sha256()
    for name in names:
        with contextlib.suppress(OSError), open(f"{root}/{name}", "rb", buffering=0) as file:
            source = file.read()
            if b"\r" in source:  # looking for one byte is far quicker than replacing two
                source = source.replace(b"\r\n", b"\n")
            digest.update(name.encode() + source)
    return digest.hexdigest()[:12]


SOURCE = _source_digest()  # taken at import: a worker may outlive the files that it started from


def release() -> str:
    """Return the loaded package's version with a digest, since many commits share a version."""
    return f"{sys.modules['bbalg'].__version__}+{SOURCE}"


class Background(Future[Answer]):
    """A task on a thread of its own, which delays neither its caller nor the end of Python."""

    def __init__(self, task: Callable[[], Answer]) -> None:
        super().__init__()
        self._stop = threading.Event()
        threading.Thread(target=self._run, args=(task,), daemon=True).start()

    def _run(self, task: Callable[[], Answer]) -> None:
        if not self.set_running_or_notify_cancel():
            return
        try:
            with stopped_by(self._stop):
                answer = task()
        except BaseException as error:
            self.set_exception(error)
        else:
            self.set_result(answer)

    def cancel(self) -> bool:
        """Ask the task to stop: its next ``poll`` raises, and every budget that it asks is spent.

        So it stops only where it is written to stop, and leaves no import or cache half done.
        """
        self._stop.set()
        return super().cancel()


def finishes(future: Future[Answer], budget: Budget) -> bool:
    """Wait for a future; return whether it was done, failed or cancelled in time."""
    while not future.done() and not budget.expired:
        wait([future], min(WAKE_SECONDS, budget.remaining))
    return future.done()


def within(budget: Budget, task: Callable[[], Answer]) -> Answer:
    """Return the task's answer, or raise ``OutOfTime`` as soon as the budget is spent.

    The caller is on time even if the task is in a long call to compiled code. The task itself
    ends at its next ``poll`` or look at a budget, so each of its long loops needs one.
    """
    if budget.remaining == math.inf:
        return task()
    future = Background(task)
    try:
        if finishes(future, budget):
            return future.result()
        raise OutOfTime
    finally:
        future.cancel()
        wait([future], STOP_SECONDS)


def _run_if_same_release(wanted: str, task: Callable[[], Answer]) -> Answer:
    if wanted != release():
        raise BrokenExecutor(f"a worker has bbalg {release()}, not {wanted}")
    return task()


def send(executor: Executor, task: Callable[[], Answer]) -> Future[Answer]:
    """Submit a task that only this release of bbalg runs. A refusal is a future that failed."""
    try:
        return executor.submit(_run_if_same_release, release(), task)
    except Exception as error:
        refused: Future[Answer] = Future()
        refused.set_exception(error)
        return refused


def failure(future: Future[Answer]) -> str | None:
    """Return why a future that is done has no answer, if it has none."""
    if future.cancelled():
        return "a task was cancelled"
    error = future.exception()
    return None if error is None else one_line(error)


def one_line(error: BaseException) -> str:
    """Return an error's message as a short line, or its type if it has none."""
    message = " ".join(str(error).split())
    return message[:MAX_REASON_LENGTH] or type(error).__name__


def warn_going_local(reason: str) -> None:
    """Say that the work goes on without the workers."""
    warn(f"cannot use the workers ({reason}); going on locally", stacklevel=2)
