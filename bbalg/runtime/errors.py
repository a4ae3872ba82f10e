"""Errors and warnings that a user can cause."""

import operator
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

MAX_BYTES = 16 * 10**8  # for one step, which leaves room for the rest within 2 GB


class BBAlgError(ValueError):
    """Base of every error that bad input causes."""


class ParseError(BBAlgError):
    """Text that is not a polynomial of the ring. ``position`` indexes the place in the text."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class LimitError(BBAlgError):
    """Input beyond a limit stated in docs/limits.md."""


class HypothesisError(BBAlgError):
    """A question that has an answer only under a hypothesis that the input does not meet."""


class ArgumentError(BBAlgError, TypeError):
    """An argument of the wrong type, or a call with the wrong arguments."""


class OutOfTime(BBAlgError):  # noqa: N818
    """The time budget ran out before there was anything to return."""

    def __init__(self, message: str = "out of time") -> None:
        super().__init__(message)


class BBAlgWarning(UserWarning):
    """Input that is valid but probably not what was meant."""


_COLLECTED: ContextVar[list[str] | None] = ContextVar("this thread's warnings", default=None)


def warn(message: str, stacklevel: int = 1) -> None:
    """Give a ``BBAlgWarning``; ``stacklevel`` counts from the caller, as in ``warnings.warn``."""
    collected = _COLLECTED.get()
    if collected is None:
        warnings.warn(message, BBAlgWarning, stacklevel=stacklevel + 1)
    else:
        collected.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Yield a list that takes the messages of ``warn`` in the block, in place of warnings.

    Unlike ``warnings.catch_warnings``, it leaves the warnings of other threads alone.
    """
    messages: list[str] = []
    token = _COLLECTED.set(messages)
    try:
        yield messages
    finally:
        _COLLECTED.reset(token)


def brief(value: object, width: int = 60) -> str:
    """Return ``repr(value)``, cut to a length that suits an error message."""
    if isinstance(value, int) and value.bit_length() > 4 * width:  # a digit holds under 4 bits
        return f"a number of {value.bit_length()} bits"
    try:
        text = repr(value)
    except (RecursionError, ValueError):
        return f"a {type(value).__name__}"
    return text if len(text) <= width else text[: width - 3] + "..."


def integer(value: Any, name: str, minimum: int | None = None) -> int:
    """Return ``value`` as an int, or raise an error that calls it ``name``."""
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or isinstance(value, bool):
        raise ArgumentError(f"{name} must be an integer, not {brief(value)}")
    if minimum is not None and number < minimum:
        raise BBAlgError(f"{name} must be at least {minimum}, not {brief(number)}")
    return number


def expect(value: object, kind: type, name: str) -> None:
    """Raise an error that names the argument unless ``value`` is a ``kind``."""
    if not isinstance(value, kind):
        raise ArgumentError(f"{name} must be of type {kind.__name__}, not {brief(value)}")


def require_memory(estimate: float, what: str) -> None:
    """Refuse a step that would take too many bytes."""
    if estimate > MAX_BYTES:
        raise LimitError(
            f"{what} would take about {estimate / 1e9:.1f} GB, "
            f"above the limit of {MAX_BYTES / 1e9} GB for one step"
        )
