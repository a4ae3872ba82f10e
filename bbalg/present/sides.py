"""The sides of a comparison as mathematics: ideals by Groebner bases, long polynomials by name."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.cyclic import CyclicCode
from bbalg.present.document import Block, Equations, Line, Math, Options
from bbalg.present.notation import BRACES, formula, listed, times
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.spectral import SplitElement
from bbalg.theorems import markup
from bbalg.theorems.comparisons import Matrix

MAX_INLINE = 10  # terms of a polynomial that stands in the line
MAX_NAMED = 150  # terms of one that is written out under its name
MAX_MONOMIALS = 1024  # of a ring whose ideals are shown by their bases
MAX_ITEMS = 12  # of a list, or a basis
MAX_SIDE = 8  # of a matrix that is written out

RELATIONS = {
    **{sign: Math(f" {sign} ", f"{{}}{sign}{{}}") for sign in "=<>"},
    "!=": Math(" != ", r"{}\ne{}"),
    "<=": Math(" <= ", r"{}\le{}"),
    ">=": Math(" >= ", r"{}\ge{}"),
    "in": Math(" in ", r"{}\in{}"),
}
INCLUSIONS = {"<=": Math(" inside ", r"{}\subseteq{}"), ">=": Math(" holds ", r"{}\supseteq{}")}
EQUIVALENT = Math(" iff ", r"{}\Leftrightarrow{}")


def prose(text: str) -> Line:
    """Return markup as text and formulas."""
    return Line(*(plain if tex is None else Math(plain, tex) for plain, tex in markup.parts(text)))


class Sides:
    """Writes the values of one report, and keeps the names that it gives to long polynomials."""

    def __init__(self, options: Options) -> None:
        self._budget = Budget(options.seconds)
        self._names: dict[Any, Math] = {}
        self._used: dict[Math, Any] = {}

    def definitions(self) -> list[Block]:
        """Return the polynomials that were named since the last call."""
        rows = list(self._used.items())
        self._used = {}
        return [Equations(rows)] if rows else []

    def relation(self, left: Any, relation: str) -> Any:
        """Return the sign between two sides."""
        if isinstance(left, bool) and relation == "=":
            return EQUIVALENT
        if isinstance(left, Ideal | OrbitSet | CyclicCode) and relation in INCLUSIONS:
            return INCLUSIONS[relation]
        return RELATIONS.get(relation, f" {relation} ")

    def __call__(self, value: Any) -> Any:
        """Return a value in a form that ``notation`` shows in a few lines."""
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, Ideal | CyclicCode):
            return self._ideal(value if isinstance(value, Ideal) else value.ideal)
        if isinstance(value, Element | Polynomial | SplitElement):
            return self._polynomial(value)
        if isinstance(value, Matrix):
            return self._matrix(value)
        if isinstance(value, OrbitSet) and len(value) > 2 * MAX_ITEMS:
            return f"a set of {len(value)} orbits with {value.size} points"
        if isinstance(value, Mapping):
            return self._list([Line(self(k), ": ", self(v)) for k, v in value.items()], BRACES)
        if type(value) is tuple and (len(value) > 4 or not all(type(v) is int for v in value)):
            return self._list(value, ("(", ")"))
        return value

    def _list(self, items: Any, brackets: tuple[Any, Any]) -> Line:
        shown = [self(item) for item in items[: 2 * MAX_ITEMS]]
        if len(shown) == len(items):
            return listed(shown, False, brackets)
        return Line(listed([*shown[:MAX_ITEMS], "..."], False, brackets), f" ({len(items)} in all)")

    def _polynomial(self, value: Element | Polynomial | SplitElement) -> Any:
        if isinstance(value, SplitElement):
            size = sum(sum(map(bool, c.digits)) for c in value.coefficients)
            terms = sum(map(bool, value.coefficients))
        else:
            size = terms = value.weight if isinstance(value, Element) else len(value.terms)
        if size <= MAX_INLINE:
            return value
        if size > MAX_NAMED:
            return f"a polynomial with {terms} terms"
        name = self._names.setdefault(value, formula(f"p_{len(self._names) + 1}"))
        self._used[name] = value
        return name

    def _ideal(self, ideal: Ideal) -> Any:
        if not ideal.dim or not ideal.codim:
            return formula("<1>" if ideal.dim else "<0>")
        try:
            with self._budget.enforced():
                basis = ideal.groebner_basis() if ideal.ring.dim <= MAX_MONOMIALS else ()
        except (OutOfTime, LimitError):
            basis = ()
        if not basis or len(basis) > MAX_ITEMS or max(len(g.terms) for g in basis) > MAX_NAMED:
            return f"an ideal of dimension {ideal.dim}"
        return listed([self(g) for g in basis], False, (formula("<"), formula(">")))

    def _matrix(self, matrix: Matrix) -> Any:
        if len(matrix.shape) == 2 and min(matrix.shape) > 0 and max(matrix.shape) <= MAX_SIDE:
            rows = [list(map(str, row)) for row in np.asarray(matrix).tolist()]
            body = r"\\".join("&".join(row) for row in rows)
            latex = rf"\left(\begin{{smallmatrix}}{body}\end{{smallmatrix}}\right)"
            if all(len(entry) < 4 for row in rows for entry in row):
                return Math(f"[{'; '.join(map(' '.join, rows))}]", latex)
        return Line("the ", times(matrix.shape), f" matrix with {matrix.nonzeros} nonzero entries")
