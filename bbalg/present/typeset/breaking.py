"""Where a formula may be broken: between the items of a list, between terms, between factors."""

import itertools
import re
from collections.abc import Iterator

from bbalg.present.typeset.widths import formula_width
from bbalg.runtime.budget import polled

_NEW_LINE = r"\quad{}"
_NEW_FACTOR = r"\quad{}\cdot "

# The kinds of place, from the most welcome break to the least.
_ITEM, _TERM, _FACTOR = range(3)

_LANDMARKS = re.compile(
    r"(?P<item>,(?: ?\\allowbreak)? )|(?P<term> [+-] )|(?P<offer>\\allowbreak )"
    r"|(?P<seal>\{|\\left(?![a-z])|\\begin)|(?P<unseal>\}|\\right(?![a-z])|\\end)"
    r"|(?P<open>[(\[]|\\langle|\\\{)|(?P<close>[)\]]|\\rangle|\\\})|\\."
)


def _places(latex: str) -> Iterator[tuple[int, tuple[int, int]]]:
    """Yield each place for a break with its rank: the brackets around it, and then its kind."""
    sealed = 0  # an exponent, an argument or an environment is never broken
    brackets = 0
    for mark in _LANDMARKS.finditer(latex):
        match mark.lastgroup:
            case "seal":
                sealed += 1
            case "unseal":
                sealed -= 1
            case _ if sealed:
                pass
            case "open":
                if mark.start() and latex.startswith(")(", mark.start() - 1):
                    yield mark.start(), (brackets, _FACTOR)
                brackets += 1
            case "close":
                brackets -= 1
            case "item":
                yield mark.end(), (brackets, _ITEM)
            case "term":
                yield mark.start(), (brackets, _TERM)
            case "offer":
                yield mark.start(), (brackets, _FACTOR)


def _cut(latex: str, places: list[int]) -> list[str]:
    inner = [place for place in places if 0 < place < len(latex)]
    return [latex[start:end] for start, end in itertools.pairwise([0, *inner, len(latex)])]


def summands(latex: str) -> list[str]:
    """Cut a formula before each plus sign, after each comma, and between two brackets."""
    return _cut(latex, [place for place, _ in _places(latex)])


def _outer_parts(latex: str) -> list[str]:
    """Cut a formula at the most welcome of its places only."""
    ranks = {place: rank for place, rank in _places(latex) if 0 < place < len(latex)}
    best = min(ranks.values(), default=None)
    return _cut(latex, [place for place, rank in ranks.items() if rank == best])


class _Lines:
    """Fills lines. A part is cut only if it would not fit on a line of its own."""

    def __init__(self, room: float) -> None:
        self.lines = [""]
        self._room = room
        self._used = 0.0
        self._is_empty = True

    def add(self, latex: str) -> None:
        """Append a part of the formula."""
        width = formula_width(latex)
        if self._used + width > self._room:
            starts_factor = latex.startswith(("(", r"\allowbreak"))
            starts_factor = starts_factor and self.lines[-1].rstrip().endswith(")")
            start = _NEW_FACTOR if starts_factor else _NEW_LINE
            fits_alone = not self._is_empty and formula_width(start) + width <= self._room
            parts = [latex] if fits_alone else _outer_parts(latex)
            if not self._is_empty and (starts_factor or len(parts) == 1):
                self.lines.append(start)
                self._used = formula_width(start)
                self._is_empty = True
            if len(parts) > 1:
                for part in polled(parts):
                    self.add(part)
                return
        self.lines[-1] += latex
        self._used += width
        self._is_empty = False


def broken_lines(latex: str, room: float) -> list[str]:
    r"""Return a formula as lines that are at most ``room`` digits wide, as far as it has breaks.

    >>> broken_lines("(1 + x + x^{2})(1 + y + y^{2})", 20)
    ['(1 + x + x^{2})', '\\quad{}\\cdot (1 + y + y^{2})']
    """
    filled = _Lines(room)
    filled.add(latex)
    return filled.lines


def breakable(latex: str, room: float) -> str:
    """Let TeX break between brackets and, in a wide formula, after commas and slashes."""
    places = r"(?<=\))(?=\()"
    if formula_width(latex) > room:
        places += r"|(?<=, )(?!\\allowbreak)|(?<=/)"
    return re.sub(places, r"\\allowbreak ", latex)
