"""What a run may spend: its deadline, its cancellation and its line of progress.

A public function makes one ``Budget`` and passes it down. Two kinds of work spend it:

- A *search* looks at ``budget.expired`` and returns the bounds that it has.
- The *algebra* has nothing to return half-way, and is reached through cached properties that
  take no arguments. So its inner loops call ``poll``, which raises ``OutOfTime`` inside
  ``with budget.enforced()``.

A budget therefore has two deadlines, one for each kind. That of the algebra is never the earlier.
"""

from __future__ import annotations

import copy
import math
import numbers
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief
from bbalg.runtime.progress import Clock, Progress, StatusLine

T = TypeVar("T")

Seconds = Annotated[float | None, Takes("a number of seconds, or None for no time-out")]

TIME_OUT = "time-out"
INTERRUPTED = "interrupted"
LEAST_SECONDS = 0.5  # the algebra gets this long under any budget, so small codes always finish
_FOREVER = 1e100  # a longer time-out means none; an integer may be too large for a float


class _Stopwatch:
    """The system's clock, without the time of the pauses. Pauses may nest and overlap."""

    def __init__(self) -> None:
        self._guard = threading.Lock()
        self._open_pauses = 0
        # The seconds of earlier pauses, and the start of the present one. They are one value,
        # so that a reader in another thread never sees half a change.
        self._pauses = (0.0, math.inf)

    def read(self) -> float:
        uncounted, since = self._pauses
        return min(time.monotonic(), since) - uncounted

    def pause(self, after: float) -> None:
        with self._guard:
            self._open_pauses += 1
            uncounted, since = self._pauses
            self._pauses = (uncounted, min(since, time.monotonic() + after))

    def resume(self) -> None:
        with self._guard:
            self._open_pauses -= 1
            if self._open_pauses == 0:
                uncounted, since = self._pauses
                self._pauses = (uncounted + max(0.0, time.monotonic() - since), math.inf)


_STOPWATCH = _Stopwatch()
_system_clock = _STOPWATCH.read


@contextmanager
def off_the_clock(after: float = 0) -> Iterator[None]:
    """Stop the time of all budgets in a block that loads a library on its first use.

    The block's first ``after`` seconds still count. A budget with a clock of its own runs on.
    """
    _STOPWATCH.pause(after)
    try:
        yield
    finally:
        _STOPWATCH.resume()


@dataclass(frozen=True, slots=True)
class _Deadline:
    """A moment, with the clock that it is read from."""

    moment: float
    clock: Clock

    def on(self, clock: Clock) -> float:
        """Return the same moment as a reading of the given clock."""
        if clock is self.clock or self.moment == math.inf:
            return self.moment
        return clock() + self.moment - self.clock()


_NO_DEADLINE = _Deadline(math.inf, _system_clock)
_ENFORCED = ContextVar("the deadline at which poll raises", default=_NO_DEADLINE)
_STOP: ContextVar[threading.Event | None] = ContextVar("ends this thread's task", default=None)


def require_seconds(seconds: float | None) -> None:
    """Refuse a time-out that is neither None nor a number of seconds."""
    if seconds is not None and not (isinstance(seconds, numbers.Real) and seconds >= 0):
        raise BBAlgError(f"a time-out is a number of seconds, 0 or more, not {brief(seconds)}")


class Budget:
    """Runs out after ``seconds``, or when it or any share of it is cancelled.

    ``seconds`` is None for no deadline. ``progress`` says where the line of progress goes, as in
    ``StatusLine``. ``clock`` is a function that returns the time in seconds, by default the
    system's. All shares of the budget, its line of progress and ``poll`` read that clock.

    >>> now = 0
    >>> budget = Budget(10, clock=lambda: now)
    >>> half = budget.search_share(0.5)
    >>> now = 6
    >>> budget.remaining, half.expired
    (4.0, True)
    """

    def __init__(
        self, seconds: float | None = None, progress: Progress = False, clock: Clock | None = None
    ) -> None:
        require_seconds(seconds)
        self.clock = clock or _system_clock
        self.status = StatusLine(progress, clock)
        self._cancelled_at: list[float] = []  # all shares hold this same list
        self._restart(math.inf if seconds is None or seconds > _FOREVER else float(seconds))

    def _restart(self, seconds: float) -> None:
        now = self.clock()
        outer_end = _ENFORCED.get().on(self.clock)  # a call within another ends with it
        self._search_end = min(now + seconds, outer_end)
        self._algebra_end = max(self._search_end, now + LEAST_SECONDS)

    def __reduce__(self) -> tuple[Any, ...]:
        return Budget, (self.remaining,)  # another process has its own clock

    @property
    def remaining(self) -> float:
        """Seconds left for searches, ``math.inf`` without a deadline."""
        if self._cancelled_at or _task_is_stopped():
            return 0.0
        return max(0.0, self._search_end - self.clock())

    @property
    def expired(self) -> bool:
        """Whether the budget is spent or cancelled."""
        return self.remaining == 0

    def cancel(self) -> None:
        """End this budget with all that it came from or gave rise to, as after Ctrl-C."""
        self._cancelled_at.append(self.clock())

    @property
    def cancelled(self) -> bool:
        """Whether the run was cancelled."""
        return bool(self._cancelled_at)

    @property
    def reason(self) -> str:
        """Why work that is cut short has stopped."""
        return INTERRUPTED if self.cancelled else TIME_OUT

    def strict_share(self, fraction: float, at_most: float = math.inf) -> Budget:
        """Return a share of the time left that limits both the searches and the algebra.

        It lasts ``fraction`` of that time, and ``at_most`` so many seconds. Use it for a step
        that the run can do without, since the step may end in ``OutOfTime`` with nothing.
        """
        share = copy.copy(self)
        share._restart(min(self.remaining * fraction, at_most))
        share._algebra_end = min(share._algebra_end, self._algebra_end)
        return share

    def search_share(self, fraction: float, at_most: float = math.inf) -> Budget:
        """Return a share of the time left that limits the searches only.

        It lasts ``fraction`` of that time, and ``at_most`` so many seconds. The algebra keeps the
        deadline of the whole budget. Use it for a step whose bounds the run needs, however weak.
        """
        share = self.strict_share(fraction, at_most)
        share._algebra_end = self._algebra_end
        return share

    # Other names for the same two methods, which users' programs may call.
    portion = strict_share
    share = search_share

    def for_searches(self) -> Budget:
        """Return the same budget, but with no limit on the algebra."""
        same = copy.copy(self)
        same._algebra_end = math.inf
        return same

    def overtime(self, seconds: float) -> Budget:
        """Return a budget that ends this much later, for finishing what has begun."""
        return Budget(self.remaining + seconds, clock=self.clock)

    def quiet(self) -> Budget:
        """Return the same budget for a step that shows no progress of its own."""
        same = copy.copy(self)
        same.status = StatusLine(False)
        return same

    def __copy__(self) -> Budget:
        same = object.__new__(Budget)
        vars(same).update(vars(self))
        return same

    @contextmanager
    def enforced(self, goal: str | None = None) -> Iterator[None]:
        """Make the algebra in the block raise ``OutOfTime``, naming the goal, once it is spent."""
        end = min(self._algebra_end, _ENFORCED.get().on(self.clock))
        if self._cancelled_at:
            end = min(end, self._cancelled_at[0] + LEAST_SECONDS)
        token = _ENFORCED.set(_Deadline(end, self.clock))
        try:
            yield
        except OutOfTime:
            if goal is None:
                raise
            raise OutOfTime(f"time ran out before {goal}; give a longer timeout") from None
        finally:
            _ENFORCED.reset(token)


@contextmanager
def stopped_by(stop: threading.Event) -> Iterator[None]:
    """Let another thread end the work in the block by setting ``stop``.

    From then on, every budget is expired and ``poll`` raises, in this thread alone.
    """
    token = _STOP.set(stop)
    try:
        yield
    finally:
        _STOP.reset(token)


def _task_is_stopped() -> bool:
    stop = _STOP.get()
    return stop is not None and stop.is_set()


def poll() -> None:
    """Raise ``OutOfTime`` if an enforced deadline has passed, or this thread's task is stopped."""
    deadline = _ENFORCED.get()
    if deadline.clock() >= deadline.moment or _task_is_stopped():
        raise OutOfTime


def polled(items: Iterable[T]) -> Iterator[T]:
    """Yield the items, with a ``poll`` before each."""
    for item in items:
        poll()
        yield item


def foresee(seconds: float) -> None:
    """Raise ``OutOfTime`` before a step that cannot be cut short and would end too late."""
    deadline = _ENFORCED.get()
    overrun = max(0.0, seconds - LEAST_SECONDS)
    if deadline.clock() + overrun >= deadline.moment or _task_is_stopped():
        raise OutOfTime
