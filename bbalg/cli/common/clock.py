"""How a command counts its time: from the start of the process, and through all its steps."""

import math

from bbalg.runtime.budget import Budget

start_up_seconds = 0.0  # set by the entry point, if the process is the command's own


def after_start_up(timeout: float | None) -> float | None:
    """Return what the start of Python has left of a time-out, which is at least half of it."""
    if timeout is None or timeout <= 0:
        return timeout
    return timeout - min(start_up_seconds, timeout / 2)


def seconds_left(budget: Budget) -> float | None:
    """Return the rest of a budget as the ``timeout`` of a library function."""
    return None if budget.remaining == math.inf else budget.remaining
