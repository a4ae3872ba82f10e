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

_DELIMITERS = ",;\t|"
_FEWEST_CELLS = 3  # l, a and b
_SPLIT_LIST = re.compile(r",\s*+[\[({]\s*+-?\d++\s*+,")  # a list of numbers outside quotation marks

_RULE = re.compile(r"\s*+\|?(?:\s*+:?-{2,}+:?\s*+\|?)++\s*+")  # under the header in Markdown


def _lines(file: IO[str]) -> Iterator[tuple[int, str]]:
    for number, text in enumerate(iter(lambda: file.readline(MAX_ROW), ""), 1):
        if len(text) == MAX_ROW:
            raise LimitError(f"line {number} is above the limit of {MAX_ROW} characters")
        yield number, text.replace("\x1a", "").replace("\0", "")  # old marks of a file's end


def _cells(text: str, delimiter: str, width: int = 0) -> list[str] | None:
    """Return the cells of a line under ``width`` titles; None if a quotation is not closed."""
    if delimiter == "|":  # Markdown escapes the bar of a presentation
        text = text.replace(r"\|", r"\mid ")
    text = re.sub(rf'" ++(?={re.escape(delimiter)}|$)', '"', text)
    reader = csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader, [])
    except csv.Error:
        return None
    if delimiter == "," and (len(cells) > width or "]]" in text or _SPLIT_LIST.search(text)):
        return _rejoined(cells)
    return cells


def _rejoined(cells: list[str]) -> list[str]:
    """Put together an [[n,k,d]], an (l,m) or a list that was written without quotation marks."""
    joined = []
    start = 0
    depth = 0
    for end, cell in enumerate(cells, 1):
        depth += sum(map(cell.count, "[({")) - sum(map(cell.count, "])}"))
        if depth <= 0:
            joined.append(",".join(cells[start:end]))
            start = end
            depth = 0
    return joined + cells[start:]


def _header(lines: Iterator[tuple[int, str]]) -> tuple[str, Header]:
    lacking = None
    for number, text in lines:
        delimiters = _DELIMITERS if len(text) <= MAX_HEADER else ""
        for delimiter in delimiters:
            titles = _cells(text, delimiter) or []
            if names_polynomials(titles):
                try:
                    return delimiter, Header(number, titles)
                except NoHeaderError as error:  # perhaps a title such as "A, B"
                    lacking = lacking or error
        if number > MAX_TITLE_LINES:
            break
    raise lacking or NoHeaderError(f"found {NO_HEADER}")


class _Lookahead:
    """Numbered lines, some of which may have been read in search of a closing quotation mark."""

    def __init__(self, lines: Iterator[tuple[int, str]]) -> None:
        self.lines = lines
        self.ahead: deque[tuple[int, str]] = deque()

    def take(self) -> tuple[int, str] | None:
        return self.ahead.popleft() if self.ahead else next(self.lines, None)

    def cells(self, text: str, delimiter: str, width: int) -> list[str] | None:
        """Return the cells of a line. If a quoted cell goes on, take its further lines too."""
        further: list[tuple[int, str]] = []
        cells = _cells(text, delimiter, width)
        while cells is None and len(further) < MAX_CELL_LINES and (line := self.take()):
            further.append(line)
            text += line[1]
            cells = _cells(text, delimiter, width)
        if cells is None:
            self.ahead.extendleft(reversed(further))
        return cells


def read(file: IO[str]) -> Iterator[Row]:
    """Yield the rows under the header, one line at a time."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))
    lines = _lines(file)
    delimiter, header = _header(lines)
    body = _Lookahead(lines)
    for number, text in iter(body.take, None):
        cells = body.cells(text, delimiter, len(header.titles))
        if cells is None:
            yield Row(number, {}, "a quotation mark is not closed")
            continue
        filled = [cell for cell in cells if cell.strip()]
        comment = len(filled) < _FEWEST_CELLS and text.lstrip(' "').startswith(("#", "```"))
        if not filled or comment or _RULE.fullmatch(text):
            continue
        if header.is_replaced_by(cells):
            header = Header(number, cells)
        else:
            yield header.row(number, cells)
