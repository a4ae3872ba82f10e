"""Rows of a table of codes, as people really save them. The content decides the reader."""

import functools
import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import IO, cast

from bbalg.algebra.text.spelling import has_glued_exponent, has_glued_minus
from bbalg.formats.cells import polynomial_cells
from bbalg.formats.rows import delimited, latex, objects, workbook
from bbalg.formats.rows.grids import NoHeaderError
from bbalg.formats.rows.row import MAX_ROW, Row, Skipped
from bbalg.formats.rows.titles import column
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, OutOfTime, brief
from bbalg.runtime.files import FilePath, open_text, reporting

__all__ = ["Row", "column", "read_rows"]

Rows = Iterator[Row | Skipped]

_START = 2**16  # characters by which the kind of a text is recognized
_BLOCK = 2**20  # characters that are searched at a time
_ZIP = b"PK\x03\x04"
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an xls workbook, or one with a password; save it as xlsx or CSV",
    b"\x1f\x8b": "compressed; unpack it first",
    b"%PDF": "a PDF document; give its LaTeX source, or the table as CSV",
}


def _under_title(lines: int, file: IO[str]) -> Rows:
    title = " ".join(file.readline() for _ in range(lines)).strip()
    yield Skipped(f"the text {brief(title)} above line {lines + 1} is not read")
    yield from (row._replace(heading=title) for row in objects.read(file, lines + 1))


def _reader(file: IO[str]) -> Callable[[IO[str]], Rows]:
    start = file.read(_START).lstrip("\ufeff")
    if objects.recognizes(start):
        return objects.read
    if start.lstrip().startswith(("\\", "%")) and latex.recognizes(start):
        return latex.read
    file.seek(0)
    try:
        next(delimited.read(file), None)
    except NoHeaderError:
        file.seek(0)
        if latex.recognizes(file.read(MAX_ROW)):
            return latex.read
        if title := objects.title_lines(start):
            return functools.partial(_under_title, title)
        raise
    return delimited.read


def _any_polynomial(rows: Iterable[Row | Skipped], test: Callable[[str], bool]) -> bool:
    written = (polynomial_cells(row.cells) for row in polled(rows) if isinstance(row, Row))
    cells = (cell for by_letter in written for cell in by_letter.values())
    try:
        return any(test(text) for text in cells if isinstance(text, str))
    except OutOfTime:
        raise
    except BBAlgError:  # reported when the rows before it are done
        return False


def _text_rows(file: IO[str]) -> Rows:
    """Yield the rows, noting if the table has both an x3 and an x-1, which may then be a power."""
    reader = _reader(file)
    file.seek(0)
    blocks = polled(iter(lambda: file.read(_BLOCK) + file.readline(MAX_ROW), ""))
    may_have_minus = any("\\u" in block or has_glued_minus(block) for block in blocks)
    file.seek(0)
    glued = may_have_minus and _any_polynomial(reader(file), has_glued_exponent)
    file.seek(0)
    for row in reader(file):
        if glued and isinstance(row, Row):
            row = row._replace(glued_table=True)
        yield row


def _workbook_rows(file: IO[bytes]) -> Rows:
    """Yield the rows. The workbook is searched for an x3 only if some row has an x-1."""
    glued = functools.cache(lambda: _any_polynomial(workbook.read(file), has_glued_exponent))
    for row in workbook.read(file):
        if isinstance(row, Row) and _any_polynomial([row], has_glued_minus):
            row = row._replace(glued_table=glued())
        yield row


def _is_binary(path: FilePath) -> bool:
    """Return whether a file is known to be no text. A pipe cannot be looked into."""
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(4).startswith((_ZIP, *_FOREIGN))


def read_rows(path: FilePath, encoding: str | None = None, triples: bool = False) -> Iterator[Row]:
    """Yield a table's rows one at a time, and warn of the parts of the file that are not read.

    Args:
        path: The file.
        encoding: Its code page, if it is text in neither UTF-8 nor UTF-16.
        triples: Whether lists of three exponents follow the convention of Bravyi et al.
    """
    with (
        reporting("read", path),
        open_text(path, "latin-1" if _is_binary(path) else encoding) as file,
    ):
        raw = cast("IO[bytes]", file.buffer)
        start = raw.read(4)
        file.seek(0)
        for mark, kind in _FOREIGN.items():
            if start.startswith(mark):
                raise BBAlgError(f"{os.fspath(path)} is {kind}")
        rows = _workbook_rows(raw) if start == _ZIP else _text_rows(file)
        for row in rows:
            if isinstance(row, Skipped):
                warnings.warn(f"{os.fspath(path)}: {row.reason}", BBAlgWarning, stacklevel=2)
            elif triples:
                yield row._replace(cells=row.cells | {"triples": True})
            else:
                yield row
