"""Time budgets."""

import math
import numbers
import time

from bbalg.algebra.errors import BBAlgError, brief


class Deadline:
    """The moment at which a budget of ``seconds`` runs out; ``None`` never does."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, numbers.Real) and seconds >= 0):
            raise BBAlgError(f"a time-out is a number of seconds, 0 or more, not {brief(seconds)}")
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def remaining(self) -> float:
        """Seconds left, ``math.inf`` without a budget."""
        return max(0.0, self._end - time.monotonic())

    @property
    def expired(self) -> bool:
        """Whether the budget is spent."""
        return time.monotonic() >= self._end

    def share(self, fraction: float, at_most: float = math.inf) -> "Deadline":
        """Return an earlier deadline, after a fraction of the time that is left."""
        return Deadline(min(self.remaining * fraction, at_most))
