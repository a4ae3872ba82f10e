"""Rows of a table of codes, as people really save them: CSV, TSV, JSON or JSON Lines."""

import csv
import json
import os
import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

from bbalg.algebra.errors import BBAlgError, LimitError
from bbalg.algebra.files import FilePath, open_text, reporting, unique_keys

MAX_ROW = 2**24  # characters
MAX_TITLE_LINES = 100
MAX_CELL_LINES = 20

COLUMNS = (
    "name",
    "q",
    "l",
    "m",
    "orders",
    "lattice",
    "a",
    "b",
    "n",
    "k",
    "d",
    "d_lower",
    "d_upper",
)
_ALIASES = {"ell": "l", "distance": "d"}


class Row(NamedTuple):
    """The known, nonempty cells of a row, or else what is wrong with it."""

    line: int
    cells: dict[str, Any]
    problem: str | None = None


def column(title: str) -> str:
    """Return a column's name without case, blanks, LaTeX or an argument list."""
    plain = unicodedata.normalize("NFKC", title).casefold()
    plain = re.sub(r"\(\s*x\s*,\s*y\s*\)|[\s$\\\"'#{}\u200b\ufeff]", "", plain)
    return _ALIASES.get(plain, plain)


def _row(line: int, pairs: list[tuple[str, Any]]) -> Row:
    cells: dict[str, Any] = {}
    for name, value in pairs:
        if isinstance(value, str):  # undo the marks by which spreadsheets keep a cell as text
            value = re.sub(
                r"^'(?=[-+=@\d])|^=\"(.*)\"$", r"\1", value.strip("\u200b\ufeff").strip()
            )
        if (
            name in COLUMNS
            and value not in (None, "")
            and cells.setdefault(name, value) not in (value,)
        ):
            return Row(line, {}, f"the column {name} is given twice, with different values")
    return Row(line, cells)


def _lines(file: IO[str]) -> Iterator[tuple[int, str]]:
    for number, text in enumerate(iter(lambda: file.readline(MAX_ROW), ""), 1):
        if len(text) == MAX_ROW:
            raise LimitError(f"line {number} is above the limit of {MAX_ROW} characters")
        yield number, text.replace("\x1a", "").replace("\0", "")


def _cells(text: str, delimiter: str) -> list[str] | None:
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text)
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return None


def _header(lines: Iterator[tuple[int, str]]) -> tuple[str, list[str]]:
    for number, text in lines:
        for delimiter in ",;\t|":
            names = list(map(column, _cells(text, delimiter) or []))
            if {"a", "b"} <= set(names):
                if not ({"l", "m"} <= set(names) or {"orders", "lattice"} & set(names)):
                    raise BBAlgError(f"the header in line {number} lacks the columns l and m")
                return delimiter, names
        if number > MAX_TITLE_LINES:
            break
    raise BBAlgError("found no header row with the columns l, m, a and b")


def _delimited(file: IO[str]) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))
    lines = _lines(file)
    delimiter, names = _header(lines)
    ahead: deque[tuple[int, str]] = deque()  # read in search of a closing quote
    while first := ahead.popleft() if ahead else next(lines, None):
        (number, text), used = first, 0
        while (cells := _cells(text, delimiter)) is None and used < MAX_CELL_LINES:
            if used == len(ahead):
                if not (more := next(lines, None)):
                    break
                ahead.append(more)
            text, used = text + ahead[used][1], used + 1
        if cells is None:
            yield Row(number, {}, "a quotation mark is not closed")
            continue
        for _ in range(used):
            ahead.popleft()
        filled = [cell for cell in cells if cell.strip()]
        comment = len(filled) < 3 and text.lstrip(' "').startswith(("#", "```"))
        if not filled or comment or list(map(column, cells)) == names:
            continue
        if any(cell.strip() for cell in cells[len(names) :]):
            yield Row(number, {}, f"it has {len(cells)} cells, but the header has {len(names)}")
        else:
            yield _row(number, list(zip(names, cells, strict=False)))


def _objects(line: int, value: Any) -> Iterator[Row]:
    """Yield the row of an object, or the rows of the list of objects that it wraps."""
    if not isinstance(value, dict):
        yield Row(line, {}, "a row must be a JSON object")
        return
    lists = [v for v in value.values() if isinstance(v, list) and v and isinstance(v[0], dict)]
    if len(lists) == 1 and "a" not in map(column, value):
        for item in lists[0]:
            yield from _objects(line, item)
    else:
        yield _row(line, [(column(key), item) for key, item in value.items()])


_COMMENT = r"(?:#|//|```).*(?:\n|$)"
_STARTS_AS_JSON = re.compile(rf"(?:\s|{_COMMENT})*+(\{{|\[\s*(\{{|\]|$))")
_BETWEEN = re.compile(rf"[\s,\[\]\x1a\0\ufeff]+|{_COMMENT}|")
_NEXT_OBJECT = re.compile(r"\n[ \t]*(?=\{)|\},\s*(?=\{)")


def _json(file: IO[str]) -> Iterator[Row]:
    """Yield objects from an array or from lines, holding only a window of the file."""
    decoder = json.JSONDecoder(object_pairs_hook=lambda items: unique_keys(items, "it"))
    text, place, line, window, unclosed = "", 0, 1, 2**16, 0
    while True:
        if len(text) - place < window:
            text, place = text[place:] + file.read(2 * window), 0
        between = _BETWEEN.match(text, place)
        assert between
        if skipped := between.group():
            line, place = line + skipped.count("\n"), between.end()
            if skipped[0] not in "#/`":
                unclosed += skipped.count("[") - skipped.count("]")
            continue
        if place == len(text):
            break
        try:
            value, end = decoder.raw_decode(text, place)
            yield from _objects(line, value)
        except (ValueError, RecursionError) as error:
            reason = getattr(error, "msg", str(error))
            cut_short = getattr(error, "pos", 0) > len(text) - 20 or "Unterminated" in reason
            if cut_short and len(text) - place >= window and window < MAX_ROW:
                window *= 4
                continue
            yield Row(line, {}, f"it is not valid JSON: {reason[:100]}")
            resume = _NEXT_OBJECT.search(text, place)
            end = resume.end() if resume else len(text)
        line, place = line + text.count("\n", place, end), end
    if unclosed > 0:
        yield Row(line, {}, "the file ends before its closing bracket")


def read_rows(path: FilePath, encoding: str | None = None) -> Iterator[Row]:
    """Yield a table's rows one at a time. The format is seen from the content."""
    with open_text(path, encoding) as file, reporting("read", path):
        start = file.read(4096).lstrip("\ufeff")
        file.seek(0)
        if start.startswith(("PK\x03\x04", "\xd0\xcf\x11\xe0")):
            raise BBAlgError(f"{os.fspath(path)} is a spreadsheet or an archive; save it as CSV")
        yield from (_json if _STARTS_AS_JSON.match(start) else _delimited)(file)
