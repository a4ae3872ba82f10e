"""Tables in Excel workbooks, through openpyxl. No formula is computed."""

import datetime
import itertools
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

from bbalg.formats.rows.archive import Survey, in_usual_namespaces, surveyed, with_carets
from bbalg.formats.rows.grids import NO_HEADER, NoHeaderError, Record, typeset_rows
from bbalg.formats.rows.row import Row, Skipped, Unreadable
from bbalg.runtime.budget import off_the_clock, poll
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, brief

MAX_LINES = 2**20  # as in Excel
MAX_CELLS = 5 * 10**6  # with the empty ones to the left of others

# The day with the number 0, in each of Excel's two date systems.
_DAY_ZERO = {1900: datetime.datetime(1899, 12, 31), 1904: datetime.datetime(1904, 1, 1)}
_LAST_SAFE_DAY = 58  # Excel counts a 29 February 1900, so the days 59 and 60 read alike
_DIGITS = 15  # Excel's precision
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f])_")  # a control character, such as _x000D_


class _Sheet(NamedTuple):
    """openpyxl's views of a sheet: of its stored values and, if there are any, of its formulas."""

    values: Any
    formulas: Any = None


class _Merged(NamedTuple):
    """A merged cell, with its columns and its last line counted from 1."""

    left: int
    right: int
    bottom: int
    value: Any

    @property
    def width(self) -> int:
        return self.right - self.left + 1


@contextmanager
def _reading() -> Iterator[None]:
    """Turn whatever a damaged workbook causes into an error that says so."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on features that openpyxl would not write back
            yield
    except OutOfTime:
        raise
    except BBAlgError as error:
        raise type(error)(f"cannot read the workbook: {error}") from None
    except Exception as error:  # openpyxl and zipfile name no exceptions for bad input
        raise BBAlgError(f"the workbook is damaged: {brief(error, 120)}") from None


def _text(runs: list[Any]) -> str:
    """Return formatted text, with a caret before what is raised."""
    raised = (getattr(getattr(run, "font", None), "vertAlign", "") == "superscript" for run in runs)
    return with_carets(zip(raised, map(str, runs), strict=True))


def _date(value: Any, where: str, day_zero: datetime.datetime) -> int | Unreadable:
    """Return a small number that is only formatted as a date; what was typed as one is lost."""
    if isinstance(value, datetime.datetime):
        days = (value - day_zero) / datetime.timedelta(days=1)
        if days.is_integer() and 0 < days <= _LAST_SAFE_DAY:
            return int(days)
    advice = "format the column as text and type the value again"
    return Unreadable(f"the cell {where} holds the date or time {value}; {advice}")


def _plain(value: Any) -> Any:
    """Return a number or a text as Excel shows it."""
    if value is None:
        return ""
    if isinstance(value, float):
        shown = float(f"{value:.{_DIGITS}g}")
        return int(shown) if shown.is_integer() and abs(shown) < 10**_DIGITS else shown
    if isinstance(value, list):
        value = _text(value)
    if isinstance(value, str):
        return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), value).strip()
    return value


class _Workbook:
    """Reads the sheets of a workbook, within one allowance of cells."""

    def __init__(self, file: IO[bytes]) -> None:
        with off_the_clock():
            import openpyxl

        with _reading():
            self.survey: Survey = surveyed(file)
            if self.survey.is_strict:
                file = in_usual_namespaces(file)
            options = {"read_only": True, "keep_links": False}
            book = openpyxl.load_workbook(file, data_only=True, rich_text=True, **options)
            views = [book.worksheets]
            if self.survey.has_formulas:
                views.append(openpyxl.load_workbook(file, **options).worksheets)
            self.sheets = [_Sheet(*pair) for pair in zip(*views, strict=True)]
        self.day_zero = _DAY_ZERO[1904 if book.epoch.year == 1904 else 1900]
        self.cells = 0

    def _spend(self, line: int, cells: int) -> None:
        poll()
        self.cells += 1 + cells
        if line > MAX_LINES or self.cells > MAX_CELLS:
            raise LimitError(f"it is above the limit of {MAX_LINES} rows or {MAX_CELLS} cells")

    def _value(self, cell: Any, formula: Any, path: str) -> Any:
        value = cell.value
        if self.survey.raised and isinstance(value, str):
            value = self.survey.raised.get((path, cell.coordinate), value)
        if formula is not None and formula.data_type == "f":
            if constant := re.fullmatch(r'="([^"]*)"', str(formula.value)):
                return constant[1]
            is_missing = value is None and cell.data_type != "str"
            is_placeholder = self.survey.is_stale and value == 0
            if is_missing or is_placeholder:
                advice = "open the workbook in a spreadsheet program and save it"
                where = formula.coordinate
                return Unreadable(f"the formula in the cell {where} has no stored value; {advice}")
        if cell.data_type == "e" and value != "#N/A":
            return Unreadable(f"the cell {cell.coordinate} holds the error {value}")
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            return _date(value, cell.coordinate, self.day_zero)
        return _plain(value)

    def _lines(self, sheet: _Sheet) -> Iterator[Record]:
        from openpyxl.utils import range_boundaries

        path = sheet.values._worksheet_path
        merged_from: dict[int, list[Any]] = {}
        for left, top, right, bottom in map(range_boundaries, self.survey.merged.get(path, ())):
            merged_from.setdefault(top, []).append((left, max(left, right), bottom))
        for view in filter(None, sheet):
            view.reset_dimensions()  # some writers state too few rows
        formula_rows = sheet.formulas.rows if sheet.formulas else itertools.repeat(())
        merged: list[_Merged] = []
        for line, (cells, formulas) in enumerate(
            zip(sheet.values.rows, formula_rows, strict=False), 1
        ):
            self._spend(line, len(cells) + sum(span.width for span in merged))
            pairs = itertools.zip_longest(cells, formulas)
            values = [self._value(cell, formula, path) for cell, formula in pairs]
            for left, right, bottom in merged_from.get(line, ()):
                self._spend(line, right - left)
                value = values[left - 1] if left <= len(values) else ""
                merged.append(_Merged(left, right, bottom, value))
            merged = [span for span in merged if span.bottom >= line]
            if all(value == "" for value in values):
                continue
            for span in merged:
                values += [""] * (span.right - len(values))
                values[span.left - 1 : span.right] = [span.value] * span.width
            if any(value != "" for value in values):
                yield Record(line, values)

    def records(self, sheet: _Sheet) -> Iterator[Record]:
        """Yield the lines of a sheet that are not empty, with merged cells filled in."""
        lines = self._lines(sheet)
        while True:
            with _reading():
                record = next(lines, None)
            if record is None:
                return
            yield record


def read(file: IO[bytes]) -> Iterator[Row | Skipped]:
    """Yield the rows of every sheet that has the columns of a table of codes."""
    book = _Workbook(file)
    skipped = []
    found = False
    for sheet in book.sheets:
        part = f"sheet {brief(sheet.values.title)}"
        where = f"in the {part}" if len(book.sheets) > 1 else ""
        records = book.records(sheet)
        first = next(records, None)
        if first is None:
            continue
        try:
            for row in typeset_rows(itertools.chain([first], records)):
                if isinstance(row, Skipped):
                    yield Skipped(f"in the {part}, {row.reason}")
                else:
                    yield row._replace(part=where)
            found = True
        except NoHeaderError as error:
            skipped.append(f"the {part} is not read: {error}")
    if not found:
        raise NoHeaderError(skipped[0] if len(skipped) == 1 else f"found {NO_HEADER} in any sheet")
    yield from map(Skipped, skipped)
