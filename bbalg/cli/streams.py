"""Standard output and error that may be full, closed, or a pipe whose reader has left."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Iterator
from typing import TextIO

from bbalg.runtime.printable import printable

ON_WINDOWS = sys.platform == "win32"


class OutputError(Exception):
    """Ends a command whose output cannot be written."""


class _Guard(io.TextIOBase):
    """A stream that remembers its first failure, and drops what is written after it."""

    def __init__(self, stream: TextIO | None) -> None:
        self.stream = stream
        self.failure: OSError | None = None

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return getattr(self.stream, "encoding", None) or "utf-8"

    def isatty(self) -> bool:
        return self.stream is not None and self.stream.isatty()

    def fileno(self) -> int:
        return super().fileno() if self.stream is None else self.stream.fileno()

    def close(self) -> None:
        """Leave the stream open: it belongs to the process."""

    def _fail(self, error: OSError) -> None:
        if ON_WINDOWS and error.errno == errno.EINVAL:  # how Windows reports a closed pipe
            error = BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))
        self.failure = error
        with contextlib.suppress(OSError), open(os.devnull, "wb") as null:
            os.dup2(null.fileno(), self.fileno())  # or Python fails to flush it again at exit

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # how typer tells a text stream from a binary one
            raise TypeError("a text stream takes str")
        if text and not self.failure:
            try:
                if self.stream is None:
                    raise OSError(errno.EBADF, "it is closed")
                self.stream.write(text)
            except OSError as error:
                self._fail(error)
        return len(text)

    def flush(self) -> None:
        if self.stream is not None and not self.failure:
            try:
                self.stream.flush()
            except OSError as error:
                self._fail(error)


class _Errors(_Guard):
    """Standard error: a failure costs no result, and only progress may move the cursor."""

    def write(self, text: str) -> int:
        if text.startswith("\r"):  # a line of progress, which replaces the one before
            super().write("\r" + printable(text[1:]))
        else:
            super().write(printable(text))
        return len(text)


class Output(_Guard):
    """Standard output. A failure shows at ``flush``.

    So a command that streams its results stops, and any other reaches its own exit status.
    """

    def flush(self) -> None:
        """Flush, or raise what ends the command."""
        super().flush()
        if isinstance(self.failure, BrokenPipeError):
            raise self.failure
        if self.failure:
            raise OutputError

    def finish(self) -> str | None:
        """Flush, and return why output was lost, unless the reader wanted no more."""
        super().flush()
        if self.failure is None or isinstance(self.failure, BrokenPipeError):
            return None
        return f"cannot write to standard output: {self.failure.strerror or self.failure}"


@contextlib.contextmanager
def guarded() -> Iterator[Output]:
    """Put guards in the place of standard output and error."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    output = Output(sys.stdout)
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(_Errors(sys.stderr)):
        yield output


def write_utf8() -> None:
    """Make standard output UTF-8, whatever the terminal's encoding."""
    stream = sys.stdout.stream if isinstance(sys.stdout, Output) else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def say(message: str) -> None:
    """Print a message, which may quote a user's file, on standard error."""
    print(printable(message), file=sys.stderr)
