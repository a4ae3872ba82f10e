"""Time budgets.

A search looks at its ``Deadline`` and returns what it has. The algebra has nothing to return
half-way, and is reached through cached properties that take no arguments. So its inner loops call
``poll``, which abandons the work inside ``with deadline.enforced()`` and does nothing elsewhere.
"""

from __future__ import annotations

import math
import numbers
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Annotated, TypeVar

from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief

T = TypeVar("T")

Seconds = Annotated[float | None, Takes("a number of seconds, or None for no time-out")]

LEAST_SECONDS = 0.5  # the algebra gets this long under any budget, so small codes always finish

_ENFORCED: ContextVar[float] = ContextVar("the moment at which poll raises", default=math.inf)


class Deadline:
    """The moment at which a budget of ``seconds`` runs out; ``None`` never does."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, numbers.Real) and seconds >= 0):
            raise BBAlgError(f"a time-out is a number of seconds, 0 or more, not {brief(seconds)}")
        now = time.monotonic()
        self._end = math.inf if seconds is None or seconds > 1e100 else now + float(seconds)
        self._end = min(self._end, _ENFORCED.get())  # a call within another ends with it
        self._limit = max(self._end, now + LEAST_SECONDS)  # for the algebra

    @property
    def remaining(self) -> float:
        """Seconds left, ``math.inf`` without a budget."""
        return max(0.0, self._end - time.monotonic())

    @property
    def expired(self) -> bool:
        """Whether the budget is spent."""
        return time.monotonic() >= self._end

    def share(self, fraction: float, at_most: float = math.inf) -> Deadline:
        """Return an earlier deadline for a search; the algebra that it needs may take longer."""
        part = Deadline(min(self.remaining * fraction, at_most))
        part._limit = self._limit
        return part

    def portion(self, fraction: float, at_most: float = math.inf) -> Deadline:
        """Return an earlier deadline that binds the algebra too."""
        part = Deadline(min(self.remaining * fraction, at_most))
        part._limit = min(part._limit, self._limit)
        return part

    def for_searches(self) -> Deadline:
        """Return the same deadline, but with no limit on the algebra."""
        part = self.share(1)
        part._limit = math.inf
        return part

    @contextmanager
    def enforced(self) -> Iterator[None]:
        """Make the algebra inside the block raise ``OutOfTime`` once the budget is spent."""
        token = _ENFORCED.set(min(self._limit, _ENFORCED.get()))
        try:
            yield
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
