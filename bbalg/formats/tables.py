"""Rows of a table of codes, as people really save them: CSV, TSV, JSON or JSON Lines."""

import csv
import json
import os
import re
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator
from typing import IO, Any, NamedTuple

from bbalg.algebra.text.spelling import has_glued_exponent, has_glued_minus
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.runtime.files import FORMAT, FilePath, open_text, reporting, require_format, unique_keys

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
_SHARED = ("q", "l", "m", "orders", "lattice")  # what a wrapper may say for all its rows

Pairs = list[tuple[str, Any]]


class Row(NamedTuple):
    """The nonempty cells of a row, or else what is wrong with it."""

    line: int
    cells: dict[str, Any]  # those in COLUMNS
    problem: str | None = None
    others: tuple[tuple[str, Any], ...] = ()  # the other cells, under their titles as written
    number: int | None = None  # in JSON, where a line may hold many rows
    glued_table: bool = False  # whether some row writes x3 for x^3, if that matters to this one


def column(title: str) -> str:
    """Return a column's name without case, blanks, LaTeX or an argument list."""
    plain = unicodedata.normalize("NFKC", title).casefold()
    plain = re.sub(r"\(\s*x\s*,\s*y\s*\)|[\s$\\\"'#{}\u200b\ufeff]", "", plain)
    return _ALIASES.get(plain, plain)


def _format_problem(version: object, where: str) -> str | None:
    try:
        require_format(version, where)
    except BBAlgError as error:
        return str(error)
    return None


def _row(line: int, pairs: Pairs) -> Row:
    cells: dict[str, Any] = {}
    others, problem = [], None
    for title, value in pairs:
        name = column(title)
        if isinstance(value, str):  # undo the marks by which spreadsheets keep a cell as text
            value = re.sub(
                r"^'(?=[-+=@\d])|^=\"(.*)\"$", r"\1", value.strip("\u200b\ufeff").strip()
            )
        if name == "format":
            problem = problem or _format_problem(value, "it")
        elif name not in COLUMNS:
            others.append((title.strip(), value))
        elif value not in (None, "") and cells.setdefault(name, value) not in (value,):
            problem = problem or f"the column {name} is given twice, with different values"
    return Row(line, cells, problem, tuple(others))


def _delimited_row(line: int, titles: list[str], cells: list[str]) -> Row:
    """Return a row of text cells, in which a version is text too and may be left empty."""
    pairs: Pairs = list(zip(titles, cells, strict=False))
    for place, (title, text) in enumerate(pairs):
        if column(title) == "format" and re.fullmatch(rf"\s*({FORMAT}([.,]0+)?)?\s*", text):
            pairs[place] = title, FORMAT
    return _row(line, pairs)


def _lines(file: IO[str]) -> Iterator[tuple[int, str]]:
    for number, text in enumerate(iter(lambda: file.readline(MAX_ROW), ""), 1):
        if len(text) == MAX_ROW:
            raise LimitError(f"line {number} is above the limit of {MAX_ROW} characters")
        yield number, text.replace("\x1a", "").replace("\0", "")


def _cells(text: str, delimiter: str) -> list[str] | None:
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text)
    try:
        cells = next(
            csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True), []
        )
    except csv.Error:
        return None
    return _rejoined(cells) if delimiter == "," and "]]" in text else cells


def _rejoined(cells: list[str]) -> list[str]:
    """Put together an [[n,k,d]] that was written without quotation marks."""
    joined, place = [], 0
    while place < len(cells):
        size = 1
        if cells[place].lstrip("$").startswith("[["):
            size = next((i for i, c in enumerate(cells[place : place + 3], 1) if "]]" in c), 1)
        joined.append(",".join(cells[place : place + size]))
        place += size
    return joined


def _header(lines: Iterator[tuple[int, str]]) -> tuple[str, list[str]]:
    for number, text in lines:
        for delimiter in ",;\t|":
            titles = _cells(text, delimiter) or []
            names = set(map(column, titles))
            if {"a", "b"} <= names:
                if not ({"l", "m"} <= names or {"orders", "lattice"} & names):
                    raise BBAlgError(f"the header in line {number} lacks the columns l and m")
                return delimiter, titles
        if number > MAX_TITLE_LINES:
            break
    raise BBAlgError("found no header row with the columns l, m, a and b")


def _delimited(file: IO[str]) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))
    lines = _lines(file)
    delimiter, titles = _header(lines)
    names = list(map(column, titles))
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
            yield _delimited_row(number, titles, cells)


def _objects(line: int, value: Any, shared: Pairs) -> Iterator[Row]:
    """Yield the row of an object, or the rows of the list of objects that it wraps."""
    if not isinstance(value, dict):
        yield Row(line, {}, "a row must be a JSON object")
        return
    names = set(map(column, value))
    lists = [k for k, v in value.items() if isinstance(v, list) and v and isinstance(v[0], dict)]
    pairs = [*(pair for pair in shared if column(pair[0]) not in names), *value.items()]
    if "a" not in names:  # a wrapper's or a heading's version holds for the rows after it
        for title, item in pairs:
            if column(title) == "format" and (problem := _format_problem(item, f"line {line}")):
                raise _UnknownFormatError(problem)
    if len(lists) == 1 and "a" not in names:
        shared = [
            _handed_down(*pair) for pair in pairs if pair[0] != lists[0] and pair[0] != "format"
        ]
        for item in value[lists[0]]:
            yield from _objects(line, item, shared)
    else:
        yield _row(line, pairs)


def _handed_down(title: str, value: Any) -> tuple[str, Any]:
    """Return a wrapper's key as a cell of its rows; its own name or n is not theirs."""
    own = column(title) in COLUMNS and column(title) not in (*_SHARED, "b")
    return (f"{title} (outside the rows)", None) if own else (title, value)


class _UnknownFormatError(BBAlgError):
    """A version that makes the rest of the file unreadable."""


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
            yield from _objects(line, value, [])
        except _UnknownFormatError:
            raise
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


def _numbered_json(file: IO[str]) -> Iterator[Row]:
    return (row._replace(number=number) for number, row in enumerate(_json(file), 1))


def _texts(row: Row) -> list[str]:
    return [text for text in map(row.cells.get, "ab") if isinstance(text, str)]


def _mixes_spellings(file: IO[str], reader: Callable[[IO[str]], Iterator[Row]]) -> bool:
    """Return whether the table has both an x3 and an x-1, which may then be a power too."""
    blocks = polled(iter(lambda: file.read(2**20) + file.readline(MAX_ROW), ""))
    if not any("\\u" in block or has_glued_minus(block) for block in blocks):
        return False
    file.seek(0)
    try:
        return any(has_glued_exponent(text) for row in polled(reader(file)) for text in _texts(row))
    except OutOfTime:
        raise
    except BBAlgError:  # reported when the rows before it are done
        return False


def read_rows(path: FilePath, encoding: str | None = None) -> Iterator[Row]:
    """Yield a table's rows one at a time. The format is seen from the content."""
    with open_text(path, encoding) as file, reporting("read", path):
        start = file.read(4096).lstrip("\ufeff")
        file.seek(0)
        if start.startswith(("PK\x03\x04", "\xd0\xcf\x11\xe0")):
            raise BBAlgError(f"{os.fspath(path)} is a spreadsheet or an archive; save it as CSV")
        reader = _numbered_json if _STARTS_AS_JSON.match(start) else _delimited
        glued = _mixes_spellings(file, reader)
        file.seek(0)
        yield from (row._replace(glued_table=glued) for row in reader(file))
