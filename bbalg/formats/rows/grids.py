"""Cells under a header row, as in CSV, a sheet, a tabular or a list of lists."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from bbalg.formats.rows import titles
from bbalg.formats.rows.row import Row, Skipped, row_of
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.runtime.files import FORMAT

MAX_TITLE_LINES = 100
MAX_ROW_LINES = 100
NO_HEADER = "no header row with the columns l, m, a and b (or l, a and b)"

_VERSION = re.compile(rf"\s*({FORMAT}([.,]0+)?)?\s*")


class NoHeaderError(BBAlgError):
    """Cells that are no table of codes."""


class Record(NamedTuple):
    """The cells of one line of a grid. An empty one is ""."""

    line: int
    cells: list[Any]
    notes: tuple[str, ...] = ()


def is_empty(cell: Any) -> bool:
    """Return whether a cell holds nothing but blanks."""
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _titles(cells: Sequence[Any]) -> tuple[str, ...]:
    return tuple(cell if isinstance(cell, str) else "" for cell in cells)


def _names_a_and_b(cells: Sequence[Any]) -> bool:
    return {"a", "b"} <= titles.named(_titles(cells))


def names_polynomials(cells: Sequence[Any]) -> bool:
    """Return whether the cells are titles: with a and b, or with a list and its torus."""
    if _names_a_and_b(cells):
        return True
    return titles.list_polynomials(_titles(cells)) and titles.name_a_torus(_titles(cells))


def _holds_polynomials(title: str) -> bool:
    """Return whether a title other than a and b may stand above polynomials."""
    is_numbered = titles.polynomial_number(title) is not None
    return is_numbered or titles.is_polynomial_list(title) or titles.further_letter(title) == "c"


class Header:
    """The titles of a table of codes."""

    def __init__(self, line: int, cells: Sequence[Any]) -> None:
        self.titles = tuple("" if cell is None else str(cell) for cell in cells)
        if not titles.name_a_torus(self.titles):
            raise NoHeaderError(
                f"the header in line {line} lacks the columns l and m, "
                "or l alone for codes in one variable"
            )
        meanings = titles.meanings(self.titles)
        self.polynomials = [
            place
            for place, (title, names) in enumerate(zip(self.titles, meanings, strict=True))
            if {"a", "b"} & set(names) or _holds_polynomials(title)
        ]
        self.versions = [i for i, t in enumerate(self.titles) if titles.column(t) == "format"]

    def is_replaced_by(self, cells: Sequence[Any]) -> bool:
        """Return whether a line is a header again, perhaps with other columns."""
        if any(isinstance(c, int | float) or (isinstance(c, str) and c.isdigit()) for c in cells):
            return False
        return names_polynomials(cells) and titles.name_a_torus(tuple(map(str, cells)))

    def row(self, line: int, cells: Sequence[Any]) -> Row:
        """Return the row of these cells, in which a version may be text or left empty."""
        width = len(self.titles)
        if not all(map(is_empty, cells[width:])):
            return Row(line, {}, f"it has {len(cells)} cells, but the header has {width}")
        values = list(cells[:width])
        values += [""] * (width - len(values))
        for place in self.versions:
            if _VERSION.fullmatch(str(values[place])):
                values[place] = FORMAT
        return row_of(line, list(zip(self.titles, values, strict=True)))


def _stacked(above: Sequence[Any], below: Sequence[Any]) -> list[str]:
    """Return the titles of a header of two lines, such as d above "lower" and "upper"."""
    found = []
    for top, bottom in zip_longest(map(str, above), map(str, below), fillvalue=""):
        name = titles.column(top)
        narrows = name in titles.COLUMNS and not titles.column(bottom).startswith(name)
        found.append(f"{top} {bottom}".strip() if narrows or not bottom else bottom)
    return found


def _heading(cells: Sequence[Any], header: Header | None) -> str | None:
    """Return the one text of a line that is a heading or a footnote."""
    filled = {place: cell for place, cell in enumerate(cells) if not is_empty(cell)}
    texts = list(filled.values())
    if not all(isinstance(text, str) and text == texts[0] for text in texts):
        return None
    if header and (filled.keys() <= set(header.polynomials) or texts[0].isdigit()):
        return None
    return str(texts[0])


def _header(records: Iterator[Record]) -> tuple[Header, list[str]]:
    """Return the first header, and the headings above it."""
    above: list[Any] = []
    headings: list[str] = []
    for line, cells, _ in islice(records, MAX_TITLE_LINES):
        for candidate in (_stacked(above, cells), cells):
            if names_polynomials(candidate):
                return Header(line, candidate), headings
        if heading := _heading(cells, None):
            headings.append(heading)
            above = []
        else:
            above = cells
    raise NoHeaderError(f"found {NO_HEADER}")


def _is_broken_sum(above: str, below: str) -> bool:
    """Return whether one cell starts a sum, and the cell below carries it on."""
    return not above.startswith("+") and (above.endswith("+") or below.startswith("+"))


def _continues(header: Header, last: Record, record: Record) -> bool:
    """Return whether a line only carries on the polynomials of the last one."""
    pairs = enumerate(zip_longest(last.cells, record.cells, fillvalue=""))
    new = [(i, str(old), str(cell)) for i, (old, cell) in pairs if cell not in ("", old)]
    if not new:
        return False
    return all(i in header.polynomials and _is_broken_sum(old, cell) for i, old, cell in new)


def _joined(last: Record, record: Record) -> Record:
    pairs = zip_longest(last.cells, record.cells, fillvalue="")
    cells = [
        old if new in ("", old) else f"{str(old).rstrip('+')} + {str(new).lstrip('+')}"
        for old, new in pairs
    ]
    return Record(last.line, cells, last.notes + record.notes)


def _whole(
    header: Header, record: Record, following: Record | None, lines: Iterator[Record]
) -> tuple[Record, Record | None]:
    """Return a line joined with those that carry it on, and the line after them."""
    for _ in range(MAX_ROW_LINES):
        if not following or not _continues(header, record, following):
            return record, following
        record = _joined(record, following)
        following = next(lines, None)
    raise LimitError(f"the row in line {record.line} is above the limit of {MAX_ROW_LINES} lines")


def _is_second_line(header: Header, cells: Sequence[Any]) -> bool:
    """Return whether the line after a header belongs to it."""
    if not _names_a_and_b(header.titles) and _names_a_and_b(_stacked(header.titles, cells)):
        return True  # a and b stand under the title "polynomials"
    pairs = enumerate(zip_longest(header.titles, cells, fillvalue=""))
    new = {place: cell for place, (title, cell) in pairs if cell not in ("", title)}
    wordy = all(isinstance(c, str) and re.search(r"[^\W\d]", c) for c in new.values())
    first = next(place for place, title in enumerate(header.titles) if title)  # holds headings
    return wordy and not new.keys() & {first, *header.polynomials}


def typeset_rows(records: Iterable[Record], caption: str = "") -> Iterator[Row | Skipped]:
    """Yield the rows of a table that is laid out for the eye, with headings and broken lines."""
    lines = (record for record in polled(records) if not all(map(is_empty, record.cells)))
    header, above = _header(lines)
    caption = " ".join([caption, *above])
    heading = ""
    follows_header = True
    record = next(lines, None)
    while record:
        following = next(lines, None)
        if follows_header and _is_second_line(header, record.cells):
            header = Header(record.line, _stacked(header.titles, record.cells))
        elif text := _heading(record.cells, header):
            heading = text
            if re.search(r"\d", text):
                yield Skipped(f"the text {brief(text)} in line {record.line} is not read")
        elif header.is_replaced_by(record.cells):
            header = Header(record.line, record.cells)
        else:
            record, following = _whole(header, record, following, lines)
            row = header.row(record.line, record.cells)
            notes = row.notes + record.notes
            yield row._replace(heading=f"{caption} {heading}".strip(), notes=notes)
        record = following
        follows_header = False
