"""Values as formulas."""

import itertools
import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping, Sequence, ValuesView
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.maps import RingMap
from bbalg.algebra.names import latex_letters
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial, format_terms
from bbalg.algebra.ring import Ring
from bbalg.algebra.roots import FieldValue
from bbalg.algebra.short_vectors import shortest_basis
from bbalg.css.matrices import CheckMatrix
from bbalg.present.document import Line, Math
from bbalg.present.escaping import escape
from bbalg.present.typeset.expressions import expression
from bbalg.present.typeset.matrices import matrix_math
from bbalg.runtime.budget import poll
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, LimitError
from bbalg.runtime.hook import load_notation, on_demand
from bbalg.spectral import SplitElement

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

MAX_TERMS = 60  # of a shortened polynomial or list
MAX_SHOWN_SIDE = 24  # of a matrix that is written out although values are shortened
MAX_MATRIX_SIDE = 400  # of a printed matrix; TeX's memory holds no more

REGION_NAMES = {
    "T": (Math("T", r"\mathcal{T}_{a,b}"), "a = b = 0"),
    "U_ab": (Math("U_ab", r"\mathcal{U}_{a,b}"), "only a = 0"),
    "U_ba": (Math("U_ba", r"\mathcal{U}_{b,a}"), "only b = 0"),
    "F": (Math("F", r"\mathcal{F}_{a,b}"), "neither"),
}

_SYMBOLS = {
    "w": r"\omega ",
    "*": " ",
    "<": r"\langle ",
    ">": r"\rangle ",
    "ann": r"\operatorname{ann}",
}


@lru_cache(maxsize=64)
def _symbols(names: tuple[str, ...]) -> tuple[dict[str, str], re.Pattern[str]]:
    """Return the LaTeX of each symbol, and a pattern that finds the longest one."""
    symbols = _SYMBOLS | latex_letters(names)
    longest_first = sorted(symbols, key=len, reverse=True)
    return symbols, re.compile("|".join(map(re.escape, longest_first)))


def formula(text: str, names: Sequence[str] = ()) -> Math:
    """Return the package's own plain notation, such as ``(w + 1)*x^12``, with its LaTeX.

    ``names`` are those of the variables in it, which may be Greek or have an index.
    """
    symbols, any_symbol = _symbols(tuple(names))
    latex = re.sub(r"_(\d+)\^", r"_{\1}^", text)
    latex = re.sub(r"([_^])(-?\w+)", r"\1{\2}", latex)
    latex = any_symbol.sub(lambda match: symbols[match.group()], latex)
    return Math(text, re.sub(" +", " ", latex).strip().replace(" ^", "^"))


def reading_order(exponents: Array) -> Array:
    """Sort monomials as the paper prints them: 1, powers of x, powers of y, then mixed ones."""
    used = exponents != 0
    by_exponents = np.abs(exponents).T[::-1]
    by_variables = ~used.T[::-1]
    keys = (*by_exponents, *by_variables, used.sum(axis=1))  # the last key decides first
    return np.lexsort(keys)


def _sum(
    names: Sequence[str], terms: Iterable[tuple[Any, str]], count: int, shorten: bool
) -> Math | Line:
    """Return ``count`` pairs (exponents, coefficient text) as a sum."""
    if not shorten or count <= MAX_TERMS:
        return formula(format_terms(names, terms), names)
    start = formula(format_terms(names, itertools.islice(terms, MAX_TERMS // 2)), names)
    cut = Math(f"{start.text} + ...", rf"{start.latex} + \cdots")
    return Line(cut, f" (shortened: {count} terms in all)")


def listed(items: Sequence[Any], shorten: bool, brackets: tuple[Any, Any] = ("", "")) -> Line:
    """Return items with commas between them."""
    cut = shorten and len(items) > MAX_TERMS
    shown = items[: MAX_TERMS // 2] if cut else items
    parts = [part for item in shown for part in (", ", item)][1:]
    note = f" (shortened: {len(items)} in all)" if cut else ""
    return Line(brackets[0], *parts, ", ..." if cut else "", brackets[1], note)


BRACES = Math("{", r"\{"), Math("}", r"\}")


class NoNotation(str):
    """Stands for a value that has no notation. A terminal shows it, but LaTeX refuses it."""

    kind: str

    def __new__(cls, value: Any) -> "NoNotation":
        """Return the value as text, with the name of its class as ``kind``."""
        kind = type(value).__name__
        text = super().__new__(cls, kind if isinstance(value, Report) else str(value))
        text.kind = kind
        return text


def matrix(rows: Any, shorten: bool) -> Math | Line:
    """Return a matrix, given as an array or as rows, whose entries are numbers or formulas."""
    shape = rows.shape if hasattr(rows, "shape") else (len(rows), len(rows[0]) if rows else 0)
    if 0 in shape:
        return Line("the empty ", times(shape), " matrix")
    if shorten and max(shape) > MAX_SHOWN_SIDE:
        return Line("a ", times(shape), " matrix")
    if max(shape) > MAX_MATRIX_SIDE:
        raise LimitError(
            f"a printed matrix is limited to {MAX_MATRIX_SIDE} rows and columns, but this one is "
            f"{times(shape).text}; export() writes matrices to files"
        )
    if isinstance(rows, CheckMatrix):
        rows = rows.dense()
    elif hasattr(rows, "toarray"):  # a sparse matrix of scipy
        rows = rows.toarray()
    if hasattr(rows, "tolist"):
        rows = rows.tolist()
    return matrix_math([[_entry(entry, shorten) for entry in row] for row in rows])


def _entry(value: Any, shorten: bool) -> Math:
    if isinstance(value, int):  # a Boolean too
        return Math(str(int(value)), str(int(value)))
    shown = pieces(value, shorten)
    for piece in shown:
        if isinstance(piece, NoNotation):
            raise BBAlgError(f"a matrix holds numbers or formulas, not the type {piece.kind}")
    parts = [p if isinstance(p, Math) else Math(p, rf"\text{{{escape(p)}}}") for p in shown]
    return Math("".join(p.text for p in parts), " ".join(p.latex for p in parts))


def _is_matrix(value: Any) -> bool:
    """Whether a value has two axes, or is a list of lists of equally many numbers or elements."""
    if isinstance(value, list):
        if not value or not all(isinstance(row, list) for row in value):
            return False
        entries = itertools.chain.from_iterable(value)
        has_entries = all(isinstance(e, numbers.Real | Element | Polynomial) for e in entries)
        return has_entries and len(set(map(len, value))) == 1
    has_entries = isinstance(value, CheckMatrix) or hasattr(value, "tolist")  # numpy's or sympy's
    is_sparse = hasattr(value, "toarray")
    return (has_entries or is_sparse) and len(getattr(value, "shape", ())) == 2


def _in_order(items: Iterable[Any]) -> list[Any]:
    """Sort a set; by their text, if its members cannot be compared."""
    try:
        return sorted(items)
    except TypeError:
        return sorted(items, key=str)


def _from_sympy(value: Any) -> Math:
    text = re.sub(r"\*\*\((-\d+)\)", r"^\1", str(value)).replace("**", "^")
    is_polynomial = re.fullmatch(r"([a-z](?![a-z(\d])|\^(?=-?\d)|\*(?!\d)|[\d+\-/ ()])+", text)
    if is_polynomial:
        return formula(text)
    return expression(value)


@on_demand(load_notation)
def notation(value: Any, shorten: bool) -> str | Math | Line:
    """Return a value as text, a formula, or a line of other values."""
    if isinstance(value, str | Math | Line):
        return value
    if value is None:
        return "none"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float) and math.isinf(value):
        return Math("infinity", r"\infty") if value > 0 else Math("-infinity", r"-\infty")
    if isinstance(value, int | float | np.number):
        return Math(str(value), str(value)) if str(value).startswith("-") else str(value)
    if isinstance(value, type):  # a class has the attributes of its instances, but no value
        return NoNotation(value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return notation(value.item(), shorten)
    if _is_matrix(value):
        return matrix(value, shorten)
    if isinstance(value, Mapping):
        return listed([Line(key, ": ", item) for key, item in value.items()], shorten, BRACES)
    if isinstance(value, set | frozenset):
        return listed(_in_order(value), shorten, BRACES)
    if isinstance(value, tuple) and 1 < len(value) <= 4 and all(type(v) is int for v in value):
        return Math(str(value), str(value))  # a point, which stays on one line
    if isinstance(value, tuple | list | range | ValuesView | np.ndarray):
        return listed(list(value), shorten, ("(", ")"))
    if hasattr(value, "free_symbols"):
        return _from_sympy(value)
    return NoNotation(value)


def pieces(value: Any, shorten: bool) -> list[str | Math]:
    """Return a value as a run of text and formulas."""
    poll()
    shown = notation(value, shorten)
    if isinstance(shown, Line):
        return [piece for part in shown.parts for piece in pieces(part, shorten)]
    return [shown] if shown else []


@notation.register
def _(value: Polynomial, shorten: bool) -> Math | Line:
    terms = ((e, value.field.format(c)) for e, c in value.terms)
    return _sum(value.names, terms, len(value.terms), shorten)


def _element(
    ring: Ring, support: Array, coefficient: Callable[[int], str], shorten: bool
) -> Math | Line:
    exponents = ring.group.exponents(support)
    terms = ((exponents[i].tolist(), coefficient(i)) for i in reading_order(exponents))
    return _sum(ring.names, terms, len(support), shorten)


@notation.register
def _(value: Element, shorten: bool) -> Math | Line:
    write = value.ring.field.format
    return _element(value.ring, value.support, lambda i: write(value.coefficients[i]), shorten)


@notation.register
def _(value: SplitElement, shorten: bool) -> Math | Line:
    support = np.flatnonzero(value.digits.any(axis=1))
    return _element(value.ring, support, lambda i: str(value.coefficients[support[i]]), shorten)


@notation.register
def _(value: Fraction, shorten: bool) -> Math:
    return Math(str(value), str(value))


@notation.register
def _(value: Field, shorten: bool) -> Math:
    return Math(str(value), rf"\mathbb{{F}}_{{{value.q}}}")


@notation.register
def _(value: FieldValue, shorten: bool) -> Math:
    return formula(str(value))


def torus(ring: Ring) -> Math | Line:
    """Return the sides of a plain torus, or the shortest basis of a twisted one."""
    return listed(shortest_basis(ring.lattice), False) if ring.is_twisted else times(ring.orders)


@notation.register
def _(value: Ring, shorten: bool) -> Math:
    relations = formula(str(value).split("/(", 1)[1][:-1], value.names)
    ideal = relations.latex.replace(", ", r",\allowbreak ")
    names = formula(", ".join(value.names), value.names).latex
    return Math(str(value), rf"\mathbb{{F}}_{{{value.q}}}[{names}]/\langle {ideal} \rangle")


@notation.register
def _(value: RingMap, shorten: bool) -> Line:
    arrow = Math(" -> ", r"{}\mapsto{}")
    images = map(value.target.monomial, value.images)
    pairs = zip(value.source.names, images, strict=True)
    return listed([Line(formula(name, [name]), arrow, image) for name, image in pairs], shorten)


@notation.register
def _(value: Component, shorten: bool) -> Math:
    power = f"^{{{value.degree}}}" if value.degree > 1 else ""
    rest = "[" + str(value).split("[", 1)[1] if not value.is_field else ""
    return Math(str(value), rf"\mathbb{{F}}_{{{value.ring.q}{power}}}{formula(rest).latex}")


@notation.register
def _(value: Ideal, shorten: bool) -> Line:
    return listed(value.gens or [0], shorten, (formula("<"), formula(">")))


@notation.register
def _(value: Orbit, shorten: bool) -> Math:
    return Math(repr(value), f"O_{{{repr(value)[1:]}}}")


@notation.register
def _(value: OrbitSet, shorten: bool) -> Line:
    return listed([Orbit([point]) for point in value.representatives], shorten, BRACES)


def times(sides: Sequence[int]) -> Math:
    """Return the sides of a torus, as in 12 x 6."""
    return Math(" x ".join(map(str, sides)), r" \times ".join(map(str, sides)))


def parameters(code: "CSSCode", d: Any = None) -> Math:
    """Return a code's [[n, k]] or [[n, k, d]]."""
    return triple(code.n, code.k, d, code.q)


def triple(n: int, k: int, d: Math | None, q: int) -> Math:
    """Return [[n, k]] or [[n, k, d]], with the index q above 2."""
    text = latex = f"{n}, {k}"
    if d:
        text += f", {d.text}"
        latex += f", {d.latex}"
    text = f"[[{text}]]"
    latex = rf"[\![{latex}]\!]"
    if q == 2:
        return Math(text, latex)
    return Math(f"{text}_{q}", f"{latex}_{{{q}}}")
