"""One value in LaTeX, inside a formula or inside text, and the room that it takes there."""

import math
import re
from typing import Any, NamedTuple

from bbalg.present.document import Math
from bbalg.present.escaping import LINE, escape, text_width
from bbalg.present.notation import NoNotation, pieces
from bbalg.present.typeset.breaking import breakable, summands
from bbalg.present.typeset.matrices import MatrixMath
from bbalg.present.typeset.widths import formula_width
from bbalg.runtime.errors import BBAlgError

LONGEST_WORD = 22.0  # in a cell, a wider word may be broken anywhere
SPACE = text_width(" ")


def _printable(value: Any, shorten: bool, room: float) -> list[str | Math]:
    """Return the pieces of a value with its matrices fitted, or refuse one that has no LaTeX."""
    shown = pieces(value, shorten)
    for piece in shown:
        if isinstance(piece, NoNotation):
            raise BBAlgError(
                f"there is no LaTeX for a value of type {piece.kind} here; latex() takes the "
                "values of bbalg, lists of them, numbers, matrices, sympy's expressions and text"
            )
    return [Math(p.text, p.fitted(room)) if isinstance(p, MatrixMath) else p for p in shown]


def _piece_in_formula(piece: str | Math) -> str:
    if isinstance(piece, Math):
        ends_in_command = re.search(r"\\[a-zA-Z]+$", piece.latex)
        return f"{piece.latex} " if ends_in_command else piece.latex
    has_words = piece.strip("(),:. 0123456789")
    return rf"\text{{{escape(piece)}}}" if has_words else piece


def in_formula(value: Any, shorten: bool, room: float = LINE) -> str:
    """Return a value for use inside a formula that has this much ``room``."""
    return "".join(map(_piece_in_formula, _printable(value, shorten, room))).strip()


def in_text(value: Any, room: float) -> str:
    """Return a value for use in lines of this much ``room``, where TeX breaks a sum by itself."""
    widest = max(room / 2, min(room, LONGEST_WORD))
    return "".join(
        escape(p, widest) if isinstance(p, str) else rf"\({breakable(p.latex, widest)}\)"
        for p in _printable(value, False, room)
    )


class Extent(NamedTuple):
    """The widths of the runs in a value that cannot be broken, and the rows of its matrices."""

    runs: list[float]
    matrix_rows: int

    @property
    def width(self) -> float:
        """The width on one line."""
        return sum(self.runs)

    def lines(self, room: float) -> int:
        """Return the number of lines that the value takes in this much ``room``."""
        count = 1
        used = 0.0
        for run in self.runs:
            if used and used + run > room:
                count += 1
                used = 0.0
            used += run
        return count + self.matrix_rows


def extent(value: Any) -> Extent:
    """Return the room that a value takes in text."""
    runs = [0.0]
    matrix_rows = 0
    for piece in _printable(value, False, LINE):
        if isinstance(piece, Math):
            first, *others = _formula_widths(piece.latex)
            matrix_rows += piece.latex.count("\\\\")
        else:
            first, *others = _word_widths(piece)
        runs[-1] += first
        runs += others
    return Extent(runs, matrix_rows)


def _formula_widths(latex: str) -> list[float]:
    width = formula_width(latex)
    if r"\begin" in latex and width > LONGEST_WORD:  # a matrix, which is set smaller if it must be
        return [LONGEST_WORD, *[1.0] * math.ceil(width - LONGEST_WORD)]
    if width <= LONGEST_WORD and " + " not in latex:  # such as a point, or [[n, k, d]]
        return [width]
    return list(map(formula_width, summands(latex)))


def _word_widths(text: str) -> list[float]:
    widths: list[float] = []
    for word in text.split(" "):
        if widths:
            widths[-1] += SPACE
        parts = [word] if text_width(word) <= LONGEST_WORD else list(word)
        widths += map(text_width, parts)
    return widths
