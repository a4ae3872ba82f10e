"""The JSON Lines file of a search, from which a killed search resumes.

Every line carries the search's identity and its candidate's number, so the file alone says how
far the search came. Its digest covers the line and the digest before it, and so also vouches that
the candidates in between gave no line. A small file beside it, the *marker*, does that for
the candidates after the last line.

Lines without a digest vouch for nothing. They stay at the end of the file until the search has
examined their candidates again.
"""

import codecs
import contextlib
import itertools
import json
import os
import time
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple

from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, warn
from bbalg.runtime.files import (
    FORMAT,
    FilePath,
    checksum,
    parse_json,
    read_json,
    replacing,
    reporting,
    require_format,
    write_text,
)

MAX_LINE_BYTES = 2**24
SAVE_SECONDS = 1  # at least, between two saves of the position
WORK_PER_SAVE = 10  # on a slow disk, the search works this many times as long as it saves
_PADDING = b"\0\x1a \t\r\n"  # what a crash or an editor may leave around a line


class Line(NamedTuple):
    """A line as it is in the file; ``number`` counts from 1, and is 0 for one of this run."""

    number: int
    candidate: int
    digest: str
    text: bytes

    @property
    def record(self) -> dict[str, Any]:
        """The line's JSON object."""
        return parse_json(self.text.decode("utf-8", "replace"), "a line")


def short_digest(content: Any) -> str:
    """Return the digest of a JSON value, as long as the file has it."""
    return checksum(content)[:16]


def _unpadded(text: bytes) -> bytes:
    return text.removeprefix(codecs.BOM_UTF8).strip(_PADDING)


def _digest(previous: str, record: dict[str, Any]) -> str:
    content = {key: value for key, value in record.items() if key != "digest"}
    return short_digest([previous, content])


class _Written(NamedTuple):
    """How many of the lines the file starts with, and in how many bytes."""

    lines: int
    size: int


class SearchLog:
    """The output, for a caller that holds its lock. Only ``note`` and ``save`` change the file.

    What is known changes by single assignments, and a write can be repeated, so Ctrl-C or a full
    disk may come at any point.
    """

    def __init__(self, path: FilePath, identity: str) -> None:
        self.path = Path(path)
        self.identity = identity
        if os.path.exists(path) and not os.path.isfile(path):
            raise BBAlgError(f"{self.path} is no regular file, so a search cannot resume from it")
        with reporting("open", path):
            self.path.open("a+b").close()
        self.marker = self.path.with_name(self.path.name + ".position")
        self.lines: list[Line] = []  # those with a digest
        self._unproved: dict[int, Line] = {}  # the others, by candidate
        self._position = 0
        self._written = _Written(0, 0)
        self._rewrite = False  # the file has lines without a digest, so appending will not do
        self._copy_first = False  # a line gives way, so the old file is to be kept
        self._failing = False  # the last write did not finish
        self._warned = False  # of a failed write
        self._owns_marker = True
        self._marker_warning: str | None = None
        self._due = time.monotonic() + SAVE_SECONDS

    @property
    def position(self) -> int:
        """The number of candidates that are dealt with."""
        if not self.lines:
            return self._position
        return max(self._position, self.lines[-1].candidate + 1)

    @property
    def _head(self) -> dict[str, Any]:
        """The keys with which every line and the marker begin."""
        return {"format": FORMAT, "search": self.identity}

    @property
    def _last_digest(self) -> str:
        return self.lines[-1].digest if self.lines else self.identity

    def refusal(self, number: int, cause: object) -> BBAlgError:
        """Return the error for a line that cannot be trusted."""
        return BBAlgError(
            f"line {number} of {self.path} is damaged: {cause}. The file was kept; restore it, "
            "or delete this line and all after it to have them found again"
        )

    def read(self) -> None:
        """Read the lines and the position, and refuse a file whose digests do not form a chain."""
        last = -1
        with reporting("read", self.path), self.path.open("rb") as file:
            for number, text in polled(self._texts(file)):
                line = self._line(number, text, last)
                last = line.candidate
                if not line.digest:
                    self._unproved[last] = line
                    self._rewrite = True
                    continue
                self.lines.append(line)
                if text.endswith(b"\n"):
                    self._written = _Written(len(self.lines), file.tell())
        self._read_marker()

    def _texts(self, file: IO[bytes]) -> Iterator[tuple[int, bytes]]:
        """Yield the numbered lines, without blank ones and one that a kill cut off."""
        opening = json.dumps(self._head).encode().removesuffix(b"}")
        for number, text in enumerate(iter(lambda: file.readline(MAX_LINE_BYTES), b""), 1):
            if len(text) == MAX_LINE_BYTES:
                raise self.refusal(number, "it is above the limit of 16 MB")
            core = _unpadded(text)
            is_ours = core.startswith(opening) or opening.startswith(core)
            is_whole = text.endswith(b"\n") or core.endswith(b"}")
            if core and (is_whole or not is_ours):
                yield number, text

    def _line(self, number: int, text: bytes, last: int) -> Line:
        where = f"line {number} of {self.path}"
        record = parse_json(text.decode("utf-8", "replace"), where)
        if isinstance(record, dict) and "search" in record:
            require_format(record.get("format"), where)
        if not isinstance(record, dict) or record.get("search") != self.identity:
            raise BBAlgError(f"{where} is not from this search; it was kept")
        if type(record.get("index")) is not int or record["index"] <= last:
            raise self.refusal(number, "it is out of order")
        if "digest" in record and self._unproved:
            raise self.refusal(min(self._unproved.values()).number, "it has no digest")
        if "digest" in record and record["digest"] != _digest(self._last_digest, record):
            raise self.refusal(number, "it was edited, or a line before it is missing")
        whole = text.rstrip(b"\0\x1a\n") + b"\n"
        return Line(number, record["index"], record.get("digest", ""), whole)

    def _mark(self, position: int) -> dict[str, Any]:
        mark = {**self._head, "lines": len(self.lines), "position": position}
        return mark | {"digest": _digest(self._last_digest, mark)}

    def _marker_is_from_a_search(self) -> bool:
        """Return whether the file may be replaced: it is a marker, or what a crash left of one."""
        if not os.path.isfile(self.marker):
            return False
        with reporting("read", self.marker), self.marker.open("rb") as file:
            text = _unpadded(file.read(MAX_LINE_BYTES)).replace(b"\0", b"")  # UTF-16 has these
        opening = json.dumps(self._head).encode()
        return b'"search"' in text or opening.startswith(text)

    def _read_marker(self) -> None:
        """Take the position if it was saved for exactly these lines; without it, work is redone."""
        if not os.path.lexists(self.marker):
            return
        if not self._marker_is_from_a_search():
            self._owns_marker = False
            self._marker_warning = (
                f"{self.marker} is not from a search and was kept, "
                "so a later run examines the candidates after the last line again"
            )
            return
        saved: dict[str, Any] = {}
        with contextlib.suppress(BBAlgError, TypeError):
            saved = {**read_json(self.marker)}
        require_format(saved.get("format", FORMAT), str(self.marker))
        position = saved.get("position")
        count = saved.get("lines")
        if type(position) is int and saved == self._mark(position):
            self._position = position
            return
        held = len(self.lines) + len(self._unproved)
        behind = type(count) is int and count < len(self.lines)  # as after a kill
        unsigned = "digest" not in saved and count == held  # it goes with lines without digests
        if held and not behind and not unsigned:
            self._marker_warning = (
                f"{self.marker} does not match the lines of {self.path}, "
                "so the candidates after the last line are examined again"
            )

    def warn_of_marker(self) -> None:
        """Warn if the marker is of no use. Call it once the lines have passed all their checks."""
        if self._marker_warning is not None:
            warn(self._marker_warning)

    def note(self, candidate: int, record: dict[str, Any] | None) -> bool:
        """Take the next candidate's record, if it has one; return whether the file lacked it."""
        old = self._unproved.get(candidate)
        kept = old is not None and record is not None and self._agrees(old, record)
        if old and not kept:
            self._correct(old)
        if record is not None:
            last_unproved = next(reversed(self._unproved), 0)
            if not old and candidate < last_unproved:
                warn(f"{self.path} lacked the line of candidate {candidate}, which is added")
            record = {**self._head, "index": candidate, **record}
            digest = _digest(self._last_digest, record)
            text = json.dumps(record | {"digest": digest}).encode() + b"\n"
            self.lines.append(Line(0, candidate, digest, text))
            if not self._rewrite and not self._failing:
                with self._warning_on_failure():
                    self._append()
        self._position = candidate + 1
        if time.monotonic() > self._due:
            self.save()
        return record is not None and not kept

    @staticmethod
    def _agrees(old: Line, record: dict[str, Any]) -> bool:
        given = {k: v for k, v in old.record.items() if k not in ("format", "search", "index")}
        return all(key in record and record[key] == value for key, value in given.items())

    def _correct(self, old: Line) -> None:
        self._copy_first = True
        warn(
            f"line {old.number} of {self.path} differs from what is proved now, and gives way; "
            f"the file as it was is kept as {self._copy_name()}"
        )

    def _copy_name(self) -> str:
        names = (f"{self.path}.old{number or ''}" for number in itertools.count())
        return next(name for name in names if not os.path.lexists(name))

    def finish(self) -> None:
        """Note that no candidate is left, so that a line beyond the last one is wrong."""
        for line in self._waiting():
            self._correct(line)
        self._unproved = {}

    def _waiting(self) -> list[Line]:
        """Return the lines without a digest whose candidates are yet to be examined."""
        position = self.position
        return [line for line in self._unproved.values() if line.candidate >= position]

    @contextlib.contextmanager
    def _warning_on_failure(self) -> Iterator[None]:
        try:
            with reporting("write", self.path):
                yield
        except BBAlgError as error:
            if not self._warned:
                warn(f"{error}; the search goes on, and a later run redoes what is not saved")
            self._warned = True

    def _append(self) -> None:
        count, size = self._written
        self._failing = True  # until the write is whole
        if not self.path.exists() or self.path.stat().st_size < size:  # cut during this run
            self._replace()
            return
        text = b"".join(line.text for line in self.lines[count:])
        with self.path.open("r+b", buffering=0) as file:
            file.seek(size)
            try:
                while file.tell() < size + len(text):
                    file.write(text[file.tell() - size :])
            except OSError:
                file.truncate(size)  # other readers should meet no half line
                raise
            file.truncate()
        self._written = _Written(len(self.lines), size + len(text))
        self._failing = False

    def _replace(self) -> None:
        if self._copy_first:
            with replacing(self._copy_name()) as copy:
                copy.write(self.path.read_bytes())
            self._copy_first = False
        waiting = self._waiting()
        with replacing(self.path) as file:
            file.writelines(line.text for line in (*self.lines, *waiting))
        self._written = _Written(len(self.lines), sum(len(line.text) for line in self.lines))
        self._rewrite = bool(waiting)
        self._failing = False

    def save(self) -> None:
        """Write the lines that the file lacks, and then the position; warn if that fails."""
        start = time.monotonic()
        with self._warning_on_failure():
            if self._rewrite:
                self._replace()
            else:
                self._append()
                with self.path.open("r+b") as file:
                    os.fsync(file.fileno())
            if self._owns_marker:
                write_text(self.marker, json.dumps(self._mark(self.position)))
        end = time.monotonic()
        self._due = end + max(SAVE_SECONDS, WORK_PER_SAVE * (end - start))
