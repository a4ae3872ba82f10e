"""Tables in Excel workbooks, through openpyxl. No formula is computed."""

import datetime
import itertools
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from bbalg.formats.rows.archive import Survey, surveyed, with_carets
from bbalg.formats.rows.grids import NO_HEADER, NoHeaderError, Record, typeset_rows
from bbalg.formats.rows.row import Row, Skipped, Unreadable
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime, brief

MAX_LINES = 2**20  # as in Excel
MAX_CELLS = 5 * 10**6  # with the empty ones to the left of others

_DAY_ZERO = datetime.datetime(1899, 12, 31)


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


def _date(value: Any, where: str) -> int | Unreadable:
    """Return a small number that is only formatted as a date; what was typed as one is lost."""
    if isinstance(value, datetime.datetime):
        days = (value - _DAY_ZERO) / datetime.timedelta(1)
        if days.is_integer() and 0 < days < 59:  # then comes Excel's 29 February 1900
            return int(days)
    advice = "format the column as text and type the value again"
    return Unreadable(f"the cell {where} holds the date or time {value}; {advice}")


def _value(cell: Any, formula: Any, survey: Survey, path: str) -> Any:
    value = cell.value
    if survey.raised and isinstance(value, str):
        value = survey.raised.get((path, cell.coordinate), value)
    if formula is not None and formula.data_type == "f":
        if constant := re.fullmatch(r'="([^"]*)"', str(formula.value)):
            return constant[1]
        if (value is None and cell.data_type != "str") or (survey.is_stale and value == 0):
            advice = "open the workbook in a spreadsheet program and save it"
            where = formula.coordinate
            return Unreadable(f"the formula in the cell {where} has no stored value; {advice}")
    if cell.data_type == "e" and value != "#N/A":
        return Unreadable(f"the cell {cell.coordinate} holds the error {value}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _date(value, cell.coordinate)
    if isinstance(value, float):
        shown = float(f"{value:.15g}")  # Excel's precision
        return int(shown) if shown.is_integer() and abs(shown) < 1e15 else shown
    value = _text(value) if isinstance(value, list) else value
    return "" if value is None else value.strip() if isinstance(value, str) else value


class _Sheets:
    """Reads the sheets of a workbook, within one allowance of cells."""

    def __init__(self, file: IO[bytes]) -> None:
        import openpyxl

        with _reading():
            self.survey: Survey = surveyed(file)
            books = [
                openpyxl.load_workbook(
                    file, read_only=True, data_only=values, keep_links=False, rich_text=values
                )
                for values in (True, False)[: 1 + self.survey.has_formulas]
            ]
            self.sheets = list(zip(*(book.worksheets for book in books), strict=True))
        self.cells = 0

    def _spend(self, line: int, cells: int) -> None:
        poll()
        self.cells += 1 + cells
        if line > MAX_LINES or self.cells > MAX_CELLS:
            raise LimitError(f"it is above the limit of {MAX_LINES} rows or {MAX_CELLS} cells")

    def _lines(self, views: tuple[Any, ...]) -> Iterator[Record]:
        from openpyxl.utils import range_boundaries

        path = views[0]._worksheet_path
        starting: dict[int, list[Any]] = {}
        for span in map(range_boundaries, self.survey.merged.get(path, ())):
            starting.setdefault(span[1], []).append(span)
        for view in views:
            view.reset_dimensions()  # some writers state too few rows
        merged: list[tuple[int, int, int, Any]] = []
        for line, (cells, *formulas) in enumerate(zip(*(v.rows for v in views), strict=True), 1):
            self._spend(line, len(cells) + sum(right - left + 1 for left, right, _, _ in merged))
            pairs = itertools.zip_longest(cells, formulas[0] if formulas else ())
            values = [_value(cell, formula, self.survey, path) for cell, formula in pairs]
            for left, _, right, bottom in starting.get(line, ()):
                self._spend(line, abs(right - left))
                value = values[left - 1] if left <= len(values) else ""
                merged.append((left, max(left, right), bottom, value))
            merged = [span for span in merged if span[2] >= line]
            for left, right, _, value in merged if any(v != "" for v in values) else ():
                values += [""] * (right - len(values))
                values[left - 1 : right] = [value] * (right - left + 1)
            if any(value != "" for value in values):
                yield Record(line, values)

    def records(self, views: tuple[Any, ...]) -> Iterator[Record]:
        """Yield the lines of a sheet that are not empty, with merged cells filled in."""
        lines = self._lines(views)
        while True:
            with _reading():
                record = next(lines, None)
            if record is None:
                return
            yield record


def read(file: IO[bytes]) -> Iterator[Row | Skipped]:
    """Yield the rows of every sheet that has the columns of a table of codes."""
    book = _Sheets(file)
    skipped = []
    found = False
    for views in book.sheets:
        part = f"sheet {brief(views[0].title)}"
        records = book.records(views)
        if (first := next(records, None)) is None:
            continue
        try:
            for row in typeset_rows(itertools.chain([first], records)):
                if isinstance(row, Skipped):
                    yield Skipped(f"in the {part}, {row.reason}")
                else:
                    yield row._replace(part=f"in the {part}" * (len(book.sheets) > 1))
            found = True
        except NoHeaderError as error:
            skipped.append(f"the {part} is not read: {error}")
    if not found:
        raise NoHeaderError(skipped[0] if len(skipped) == 1 else f"found {NO_HEADER} in any sheet")
    yield from map(Skipped, skipped)
