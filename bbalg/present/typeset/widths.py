"""How wide LaTeX prints a formula. All widths are in widths of a digit, and estimated from above.

The figures are those of Computer Modern at 10 points, whose digit is 5 points wide.
"""

import re
from functools import lru_cache

from bbalg.present.escaping import LINE

DIGIT_POINTS = 5.0
COLUMN = 44.0  # a column of the article class with twocolumn; that of REVTeX is a little wider
BOTH_COLUMNS = 90.0
LINES = {"page": LINE, "column": COLUMN}  # by the name of the width

CHARACTER = 1.15  # a small letter
SCRIPT_CHARACTER = 0.85  # the size of an exponent or an index, relative to its base
AFTER_EXPONENT = 0.1
AROUND_OPERATOR = 1.15
CAPITAL = 1.8
SYMBOL = 1.7  # a command that is not listed below
FRACTION_MARGIN = 0.5
MATRIX_GAP = 2.0
MATRIX_BRACKETS = 4.0


def _commands(names: str) -> list[str]:
    return [f"\\{name}" for name in names.split()]


_OPERATORS = [
    *"+-=<>",
    *_commands("le ge leq geq ne neq in notin subset subseteq supseteq equiv cong nmid"),
    *_commands("times otimes oplus cap cup setminus pm"),
]
_ARROWS = _commands("to mapsto Rightarrow Leftrightarrow iff")
_UNSEEN = [
    *_commands("allowbreak left right limits textstyle bar hat tilde overline widehat"),
    *_commands("operatorname mathbb mathcal mathrm mathbf mathfrak"),
]
_WORDS = _commands("dim gcd max min ker deg log det bmod pmod")

_WIDTHS = {
    **dict.fromkeys("0123456789/", 1.0),
    **dict.fromkeys("[]|.'", 0.56),
    **dict.fromkeys(("(", ")", r"\langle", r"\rangle"), 0.8),
    **dict.fromkeys((",", ";", r"\{", r"\}", r"\ "), 1.0),
    **dict.fromkeys("mw", 1.76),
    **dict.fromkeys("MW", 2.2),
    **dict.fromkeys(_OPERATORS, 1.56),
    **dict.fromkeys((":", r"\cdot", r"\mid"), 0.56),
    **dict.fromkeys(_ARROWS, 2.0),
    **dict.fromkeys(_UNSEEN, 0.0),
    **{word: CHARACTER * len(word) for word in _WORDS},
    **dict.fromkeys((r"\alpha", r"\beta", r"\gamma", r"\omega"), 1.33),
    **dict.fromkeys((r"\ldots", r"\cdots", r"\dots", r"\sum", r"\prod"), 3.0),
    **{r"\!": -0.33, r"\,": 0.34, r"\quad": 2.0, r"\qquad": 4.0, r"\infty": 2.0},
}
_SPACED = {*_OPERATORS, *_ARROWS, ":", r"\cdot", r"\mid"}

_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\[a-zA-Z]+|\\.|.", re.DOTALL)


def _token_width(token: str) -> float:
    if token in _WIDTHS:
        return _WIDTHS[token]
    if token.startswith("\\"):
        return SYMBOL
    return CAPITAL if token.isupper() else CHARACTER


class _Ruler:
    """Reads the tokens of one formula from left to right, and adds up their widths."""

    def __init__(self, latex: str) -> None:
        self._tokens = iter(_TOKEN.findall(latex))

    def group(self, spaced: bool = True) -> float:
        """Measure up to the end of the present group. Signs are not ``spaced`` in an exponent."""
        width = 0.0
        for token in self._tokens:
            if token == "}":
                break
            width += self._item(token, spaced)
        return width

    def _argument(self, spaced: bool) -> float:
        return self._item(next(self._tokens, " "), spaced)

    def _item(self, token: str, spaced: bool) -> float:
        if token == " ":
            return 0.0
        if token == "{":
            return self.group(spaced)
        if token in "^_":
            return SCRIPT_CHARACTER * self._argument(spaced=False) + AFTER_EXPONENT
        if token == r"\text":
            return self._argument(spaced=False)
        if token in (r"\frac", r"\tfrac"):
            return max(self._argument(spaced), self._argument(spaced)) + FRACTION_MARGIN
        if token.startswith(r"\begin"):
            return self._matrix(is_small="small" in token)
        has_space = spaced and token in _SPACED
        return _token_width(token) + (AROUND_OPERATOR if has_space else 0)

    def _matrix(self, is_small: bool) -> float:
        columns: dict[int, float] = {}
        column = 0
        cell = 0.0
        for token in self._tokens:
            if token.startswith(r"\end"):
                break
            if token in ("&", "\\\\"):
                column = column + 1 if token == "&" else 0
                cell = 0.0
                continue
            cell += self._item(token, spaced=not is_small)
            columns[column] = max(cell, columns.get(column, 0))
        if is_small:
            return SCRIPT_CHARACTER * (sum(columns.values()) + len(columns)) + MATRIX_GAP
        return sum(columns.values()) + MATRIX_GAP * (len(columns) - 1) + MATRIX_BRACKETS


@lru_cache(maxsize=4096)
def formula_width(latex: str) -> float:
    """Return the width of a formula on one line."""
    return _Ruler(latex).group()
