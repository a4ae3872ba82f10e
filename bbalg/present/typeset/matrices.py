"""Matrices as formulas, which are set smaller until they fit the line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bbalg.present.document import Math
from bbalg.present.typeset.breaking import breakable
from bbalg.present.typeset.widths import DIGIT_POINTS, MATRIX_BRACKETS, MATRIX_GAP, formula_width

MAX_PLAIN_COLUMNS = 10  # amsmath's limit for pmatrix
MAX_PLAIN_ROWS = 36  # that fit on a page at full size
MAX_SMALL_ROWS = 60
FONT_POINTS = 10.0
PAGE_POINTS = 450.0  # the height that a matrix may take
SCALED_GAP = 0.67  # between the columns of a scaled matrix, in its own digits: one blank
MAX_CELLS = 12_000  # TeX's memory holds a few matrices of so many cells

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class MatrixMath(Math):
    """A matrix that keeps the LaTeX of its entries, so that it can be set to any width."""

    rows: Rows

    def fitted(self, room: float) -> str:
        """Return the largest setting of the matrix that is at most ``room`` digits wide."""
        if len(self.rows) <= MAX_PLAIN_ROWS and formula_width(self.latex) <= room:
            return self.latex
        small = rf"\left(\begin{{smallmatrix}}{_body(self.rows)}\end{{smallmatrix}}\right)"
        if len(self.rows) <= MAX_SMALL_ROWS and formula_width(small) <= room:
            return small
        if all(entry.isdecimal() for row in self.rows for entry in row):
            return _scaled(self.rows, room - MATRIX_BRACKETS)
        return _wrapped(self.rows, room - MATRIX_BRACKETS)


def _body(rows: Rows) -> str:
    return " \\\\\n".join(" & ".join(row) for row in rows)


def _array(rows: Rows) -> str:
    columns = "c" * len(rows[0])
    return rf"\left(\begin{{array}}{{@{{}}{columns}@{{}}}}{_body(rows)}\end{{array}}\right)"


def _row_in_one_cell(row: Sequence[str], lengths: Sequence[int]) -> str:
    """Return numbers with blanks between them. All digits are equally wide, so they line up."""
    entries = zip(row, lengths, strict=True)
    padded = (r"\kern.5em " * (length - len(entry)) + entry for entry, length in entries)
    return rf"\hbox{{\bbalgdigits {' '.join(padded)}}}"


def _scaled(rows: Rows, room: float) -> str:
    """Return a matrix of numbers in digits as small as it takes. This needs no package."""
    lengths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    digits = sum(lengths) + SCALED_GAP * len(lengths)
    by_width = FONT_POINTS * room / digits
    by_height = PAGE_POINTS / len(rows)
    size = math.floor(100 * min(by_width, by_height, FONT_POINTS)) / 100
    font = rf"\font\bbalgdigits=cmr10 at {size}pt \textfont0=\bbalgdigits"
    gap = size * SCALED_GAP * DIGIT_POINTS / FONT_POINTS
    spacing = rf"\arraycolsep={gap / 2:.3f}pt \def\arraystretch{{{size / 12:.3f}}}"
    if len(rows) * len(lengths) > MAX_CELLS:
        rows = [[_row_in_one_cell(row, lengths)] for row in rows]
    return f"{{{font}{spacing}\n{_array(rows)}}}"


def _wrapped(rows: Rows, room: float) -> str:
    """Return a matrix whose entries run over several lines."""
    share = room / len(rows[0]) - MATRIX_GAP

    def boxed(entry: str) -> str:
        if formula_width(entry) <= share:
            return entry
        width = f"{max(share, 1) * DIGIT_POINTS:.0f}pt"
        return rf"\parbox{{{width}}}{{\centering\scriptsize\({breakable(entry, share)}\)\strut}}"

    return _array([list(map(boxed, row)) for row in rows])


def matrix_math(rows: Sequence[Sequence[Math]]) -> MatrixMath:
    """Return the matrix of these formulas, of which there is at least one."""
    text = "; ".join(", ".join(entry.text for entry in row) for row in rows)
    entries = tuple(tuple(entry.latex for entry in row) for row in rows)
    if len(entries[0]) > MAX_PLAIN_COLUMNS:
        return MatrixMath(f"[{text}]", _array(entries), entries)
    return MatrixMath(f"[{text}]", rf"\begin{{pmatrix}}{_body(entries)}\end{{pmatrix}}", entries)
