"""Tables whose cells are separated by commas, semicolons, tabs or bars."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from typing import IO

from bbalg.formats.rows.grids import (
    MAX_TITLE_LINES,
    NO_HEADER,
    Header,
    NoHeaderError,
    names_polynomials,
)
from bbalg.formats.rows.row import MAX_ROW, Row
from bbalg.runtime.errors import LimitError

MAX_CELL_LINES = 20
MAX_HEADER = 2**18  # characters

_RULE = re.compile(r"\s*+\|?(?:\s*+:?-{2,}+:?\s*+\|?)++\s*+")  # under the header in Markdown


def _lines(file: IO[str]) -> Iterator[tuple[int, str]]:
    for number, text in enumerate(iter(lambda: file.readline(MAX_ROW), ""), 1):
        if len(text) == MAX_ROW:
            raise LimitError(f"line {number} is above the limit of {MAX_ROW} characters")
        yield number, text.replace("\x1a", "").replace("\0", "")


def _cells(text: str, delimiter: str, width: int = 0) -> list[str] | None:
    text = re.sub(rf'" ++(?={re.escape(delimiter)}|$)', '"', text)
    try:
        cells = next(
            csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True), []
        )
    except csv.Error:
        return None
    return _rejoined(cells) if delimiter == "," and (len(cells) > width or "]]" in text) else cells


def _rejoined(cells: list[str]) -> list[str]:
    """Put together an [[n,k,d]], an (l,m) or a list that was written without quotation marks."""
    joined = []
    start = 0
    depth = 0
    for end, cell in enumerate(cells, 1):
        depth += cell.count("[") + cell.count("(") - cell.count("]") - cell.count(")")
        if depth <= 0:
            joined.append(",".join(cells[start:end]))
            start = end
            depth = 0
    return joined + cells[start:]


def _header(lines: Iterator[tuple[int, str]]) -> tuple[str, Header]:
    lacking = None
    for number, text in lines:
        for delimiter in ",;\t|" * (len(text) <= MAX_HEADER):
            if names_polynomials(titles := _cells(text, delimiter) or []):
                try:
                    return delimiter, Header(number, titles)
                except NoHeaderError as error:  # perhaps a title such as "A, B"
                    lacking = lacking or error
        if number > MAX_TITLE_LINES:
            break
    raise lacking or NoHeaderError(f"found {NO_HEADER}")


def read(file: IO[str]) -> Iterator[Row]:
    """Yield the rows under the header, one line at a time."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))
    lines = _lines(file)
    delimiter, header = _header(lines)
    ahead: deque[tuple[int, str]] = deque()  # read in search of a closing quote
    while first := ahead.popleft() if ahead else next(lines, None):
        (number, text) = first
        used = 0
        width = len(header.titles)
        while (cells := _cells(text, delimiter, width)) is None and used < MAX_CELL_LINES:
            if used == len(ahead):
                if not (more := next(lines, None)):
                    break
                ahead.append(more)
            text = text + ahead[used][1]
            used = used + 1
        if cells is None:
            yield Row(number, {}, "a quotation mark is not closed")
            continue
        for _ in range(used):
            ahead.popleft()
        filled = [cell for cell in cells if cell.strip()]
        comment = len(filled) < 3 and text.lstrip(' "').startswith(("#", "```"))
        if not filled or comment or _RULE.fullmatch(text):
            continue
        if header.is_replaced_by(cells):
            header = Header(number, cells)
        else:
            yield header.row(number, cells)
