"""A line of progress for long runs, in a terminal or in Jupyter."""

import sys
import time
from collections.abc import Callable
from typing import Any, Self

Progress = bool | Callable[[str], None] | None
Clock = Callable[[], float]  # returns the time in seconds, from any fixed moment

FIRST_SECONDS = 1  # a run that ends sooner shows no line
REFRESH_SECONDS = 0.25


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class StatusLine:
    """Shows the latest status after the first second, and clears it at the end.

    With ``progress=None`` it shows only in a terminal or a notebook. A function gets the text,
    from the start. ``clock`` replaces the system's clock.
    """

    def __init__(self, progress: Progress = None, clock: Clock | None = None) -> None:
        self._clock = clock or time.monotonic
        self._sink = progress if callable(progress) else self._show
        automatic = _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
        self._active = automatic if progress is None else bool(progress)
        self._start = self._clock()
        self._due = self._start if callable(progress) else self._start + FIRST_SECONDS
        self._handle: Any = None
        self._width = 0

    def update(self, status: Callable[[], str]) -> None:
        """Show the status if it is time to."""
        now = self._clock()
        if self._active and now >= self._due:
            self._due = now + REFRESH_SECONDS
            self._sink(f"{now - self._start:.0f} s: {status()}")

    def _show(self, text: str) -> None:
        if not _in_notebook():
            padded = text.ljust(self._width)  # to cover the line before
            end = "" if text else "\r"
            print(f"\r{padded}", end=end, file=sys.stderr, flush=True)
        elif self._handle is None:
            from IPython.display import display

            self._handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._handle.update({"text/plain": text}, raw=True)
        self._width = len(text)

    def clear(self) -> None:
        """Take the line away, so that other output can follow."""
        if self._width:
            self._show("")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
