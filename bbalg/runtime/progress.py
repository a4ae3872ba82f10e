"""A line of progress for long runs, in a terminal or in Jupyter."""

import sys
import time
from collections.abc import Callable
from typing import Any, Self

Progress = bool | Callable[[str], None] | None


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class StatusLine:
    """Shows the latest status after the first second, and clears it at the end.

    With ``progress=None`` it shows only in a terminal or a notebook. A function gets the text.
    """

    def __init__(self, progress: Progress = None) -> None:
        self._sink = progress if callable(progress) else self._show
        automatic = _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
        self._active = automatic if progress is None else bool(progress)
        self._start = time.monotonic()
        self._due = self._start + (0 if callable(progress) else 1)
        self._handle: Any = None
        self._width = 0

    def update(self, status: Callable[[], str]) -> None:
        """Show the status if it is time to."""
        now = time.monotonic()
        if self._active and now >= self._due:
            self._due = now + 0.25
            self._sink(f"{now - self._start:.0f} s: {status()}")

    def _show(self, text: str) -> None:
        if not _in_notebook():
            print(f"\r{text:{self._width}}", end="" if text else "\r", file=sys.stderr, flush=True)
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
