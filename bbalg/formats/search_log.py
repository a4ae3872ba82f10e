"""The JSON Lines file of a search, from which a killed search resumes.

Every line carries the search's identity and its candidate's number, so the file alone says how
far the search came. A small file beside it also remembers candidates that gave no line.
"""

import contextlib
import json
import os
import time
from pathlib import Path
from typing import Any

from bbalg.algebra.errors import BBAlgError
from bbalg.algebra.files import FilePath, parse_json, read_json, reporting, write_text
from bbalg.formats.plain import FORMAT


class SearchLog:
    """``records`` are the lines so far; all candidates before ``position`` are dealt with."""

    def __init__(self, path: FilePath, identity: str) -> None:
        self.path, self.identity = Path(path), identity
        self.marker = (
            self.path.with_name(self.path.name + ".position") if self.path.name else self.path
        )
        self.records: list[dict[str, Any]] = []
        with reporting("open", path):
            self._file = self.path.open("a+b")
        try:
            self._lock()
            self._read()
        except BaseException:
            self._file.close()
            raise
        self.position, self._marked = self._position(), time.monotonic()

    def _lock(self) -> None:
        with contextlib.suppress(ImportError):  # Windows has no fcntl
            import fcntl

            try:
                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise BBAlgError(f"another search is writing to {self.path}") from None

    def _read(self) -> None:
        if not self.path.is_file():
            raise BBAlgError(f"{self.path} is no regular file, so a search cannot resume from it")
        self._file.seek(0)
        opening = json.dumps({"format": FORMAT, "search": self.identity}).encode()[:-1]
        for number, line in enumerate(iter(self._file.readline, b""), 1):
            if not line.endswith(b"\n") and (line.startswith(opening) or opening.startswith(line)):
                self._file.truncate(self._file.tell() - len(line))  # cut off by a kill
                break
            if not line.strip():
                continue
            record = parse_json(
                line.decode("utf-8-sig", "replace"), f"line {number} of {self.path}"
            )
            known = isinstance(record, dict) and record.get("search") == self.identity
            if not known or not isinstance(record.get("index"), int) or not line.endswith(b"\n"):
                raise BBAlgError(
                    f"line {number} of {self.path} is not from this search; it was kept"
                )
            if self.records and record["index"] <= self.records[-1]["index"]:
                raise BBAlgError(f"line {number} of {self.path} is out of order; it was kept")
            self.records.append(record)

    def _position(self) -> int:
        position = self.records[-1]["index"] + 1 if self.records else 0
        with contextlib.suppress(BBAlgError, TypeError, KeyError):  # without it, work is redone
            saved = read_json(self.marker)
            if (saved["search"], saved["lines"]) == (self.identity, len(self.records)):
                return max(position, saved["position"])
        return position

    def add(self, index: int, record: dict[str, Any]) -> None:
        """Append the line of a candidate."""
        self.records.append({"format": FORMAT, "search": self.identity, "index": index, **record})
        with reporting("write", self.path):
            self._file.write(json.dumps(self.records[-1]).encode() + b"\n")
            self._file.flush()

    def advance(self, position: int) -> None:
        """Note that all candidates before this one are dealt with."""
        self.position = position
        if time.monotonic() > self._marked + 1:
            self._mark()

    def _mark(self) -> None:
        os.fsync(self._file.fileno())
        saved = {"format": FORMAT, "search": self.identity, "lines": len(self.records)}
        write_text(self.marker, json.dumps({**saved, "position": self.position}))
        self._marked = time.monotonic()

    def close(self) -> None:
        """Save the position and close the file."""
        with self._file:
            self._mark()
