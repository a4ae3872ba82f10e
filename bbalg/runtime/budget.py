"""What a run may spend: its deadline, its cancellation and its line of progress.

A public function makes one ``Budget`` and passes it down. A search looks at it and returns what
it has. The algebra has nothing to return half-way, and is reached through cached properties that
take no arguments. So its inner loops call ``poll``, which abandons the work inside
``with budget.enforced()`` and does nothing elsewhere.
"""

from __future__ import annotations

import copy
import math
import numbers
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Annotated, Any, TypeVar

from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief
from bbalg.runtime.progress import Progress, StatusLine

T = TypeVar("T")

Seconds = Annotated[float | None, Takes("a number of seconds, or None for no time-out")]

TIME_OUT, INTERRUPTED = "time-out", "interrupted"
LEAST_SECONDS = 0.5  # the algebra gets this long under any budget, so small codes always finish

_ENFORCED: ContextVar[float] = ContextVar("the moment at which poll raises", default=math.inf)


class Budget:
    """Runs out after ``seconds``, or when it or any part of it is cancelled."""

    def __init__(self, seconds: float | None = None, progress: Progress = False) -> None:
        if seconds is not None and not (isinstance(seconds, numbers.Real) and seconds >= 0):
            raise BBAlgError(f"a time-out is a number of seconds, 0 or more, not {brief(seconds)}")
        self.status = StatusLine(progress)
        self._cancellation: list[float] = []  # its moment; all parts share the list
        self._restart(math.inf if seconds is None or seconds > 1e100 else float(seconds))

    def _restart(self, seconds: float) -> None:
        now = time.monotonic()
        self._end = min(now + seconds, _ENFORCED.get())  # a call within another ends with it
        self._limit = max(self._end, now + LEAST_SECONDS)  # for the algebra

    def __reduce__(self) -> tuple[Any, ...]:
        return Budget, (self.remaining,)  # another process has its own clock

    @property
    def remaining(self) -> float:
        """Seconds left, ``math.inf`` without a deadline."""
        return 0.0 if self._cancellation else max(0.0, self._end - time.monotonic())

    @property
    def expired(self) -> bool:
        """Whether the budget is spent or cancelled."""
        return self.remaining == 0

    def cancel(self) -> None:
        """End this budget with all that it came from or gave rise to, as after Ctrl-C."""
        self._cancellation.append(time.monotonic())

    @property
    def cancelled(self) -> bool:
        """Whether the run was cancelled."""
        return bool(self._cancellation)

    @property
    def reason(self) -> str:
        """Why work that is cut short has stopped."""
        return INTERRUPTED if self.cancelled else TIME_OUT

    def portion(self, fraction: float, at_most: float = math.inf) -> Budget:
        """Return a part of the time that is left."""
        part = copy.copy(self)
        part._restart(min(self.remaining * fraction, at_most))
        part._limit = min(part._limit, self._limit)
        return part

    def share(self, fraction: float, at_most: float = math.inf) -> Budget:
        """Return a part for a search; the algebra that it needs may take the whole."""
        part = self.portion(fraction, at_most)
        part._limit = self._limit
        return part

    def for_searches(self) -> Budget:
        """Return the same budget, but with no limit on the algebra."""
        part = copy.copy(self)
        part._limit = math.inf
        return part

    def overtime(self, seconds: float) -> Budget:
        """Return a budget that ends this much later, for finishing what has begun."""
        return Budget(self.remaining + seconds)

    def quiet(self) -> Budget:
        """Return the same budget for a step that shows no progress of its own."""
        part = copy.copy(self)
        part.status = StatusLine(False)
        return part

    def __copy__(self) -> Budget:
        part = object.__new__(Budget)
        vars(part).update(vars(self))
        return part

    @contextmanager
    def enforced(self, goal: str | None = None) -> Iterator[None]:
        """Make the algebra in the block raise ``OutOfTime``, naming the goal, once it is spent."""
        ends = [moment + LEAST_SECONDS for moment in self._cancellation]
        token = _ENFORCED.set(min(self._limit, _ENFORCED.get(), *ends))
        try:
            yield
        except OutOfTime:
            if goal is None:
                raise
            raise OutOfTime(f"time ran out before {goal}; give a longer timeout") from None
        finally:
            _ENFORCED.reset(token)


def poll() -> None:
    """Raise ``OutOfTime`` if an enforced deadline has passed."""
    if time.monotonic() >= _ENFORCED.get():
        raise OutOfTime


def polled(items: Iterable[T]) -> Iterator[T]:
    """Yield the items, with a ``poll`` before each."""
    for item in items:
        poll()
        yield item


def foresee(seconds: float) -> None:
    """Raise ``OutOfTime`` before a step that cannot be cut short and would end too late."""
    if time.monotonic() + max(0.0, seconds - LEAST_SECONDS) >= _ENFORCED.get():
        raise OutOfTime
