"""The sides of a comparison as mathematics: ideals by short generators, long values by name."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.cyclic import CyclicCode
from bbalg.present.document import Block, Equations, Line, Math, Options, Paragraph
from bbalg.present.notation import BRACES, formula, listed, times
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.spectral import SplitElement
from bbalg.theorems import markup
from bbalg.theorems.comparisons import Matrix

MAX_INLINE = 10  # terms of a polynomial that stands in the line
MAX_NAMED = 40  # terms of one that is written out under its name
MAX_MONOMIALS = 1024  # of a ring whose ideals are shown by generators
MAX_IDEAL_TERMS = 24  # in all generators of such an ideal together
MAX_ITEMS = 12  # of a list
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


def short_generators(ideal: Ideal) -> list[Element]:
    """Return light generators, chosen greedily from the given ones and two Groebner bases."""
    ring = ideal.ring
    bases = (*ideal.groebner_basis("degrevlex"), *ideal.groebner_basis("lex"))
    candidates = sorted([*ideal.gens, *map(ring, bases)], key=lambda f: f.weight)
    chosen: list[Element] = []
    reached = ring.ideal()
    for f in candidates:
        if f not in reached:
            chosen.append(f)
            reached = ring.ideal(*chosen)
    return chosen


class Sides:
    """Writes the values of one report, and keeps the names that it gives to long ones."""

    def __init__(self, options: Options) -> None:
        self._budget = Budget(options.seconds)
        self._names: dict[Any, Math] = {}
        self._ideals: dict[Ideal, Any] = {}  # as they are shown
        self._unnamed = (formula(f"I_{i}") for i in itertools.count(1))
        self._new_polynomials: list[tuple[Math, Any]] = []
        self._new_ideals: list[Block] = []

    def definitions(self) -> list[Block]:
        """Return the meanings of the names that were given since the last call."""
        equations = [Equations(self._new_polynomials)] if self._new_polynomials else []
        blocks = [*equations, *self._new_ideals]
        self._new_polynomials = []
        self._new_ideals = []
        return blocks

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
        if value not in self._names:
            self._names[value] = formula(f"p_{len(self._names) + 1}")
            self._new_polynomials.append((self._names[value], value))
        return self._names[value]

    def _ideal(self, ideal: Ideal) -> Any:
        if not ideal.dim or not ideal.codim:
            return formula("<1>" if ideal.dim else "<0>")
        if ideal not in self._ideals:
            self._ideals[ideal] = self._by_generators(ideal) or self._by_name(ideal)
        return self._ideals[ideal]

    def _by_generators(self, ideal: Ideal) -> Line | None:
        if ideal.ring.dim > MAX_MONOMIALS:
            return None
        try:
            with self._budget.enforced():
                generators = short_generators(ideal)
        except (OutOfTime, LimitError):
            return None
        if sum(g.weight for g in generators) > MAX_IDEAL_TERMS:
            return None
        return listed(generators, False, (formula("<"), formula(">")))

    def _by_name(self, ideal: Ideal) -> Math:
        name = next(self._unnamed)
        meaning = Line("Here ", name, f" is an ideal of dimension {ideal.dim}.")
        self._new_ideals.append(Paragraph(meaning))
        return name

    def _matrix(self, matrix: Matrix) -> Any:
        if len(matrix.shape) == 2 and min(matrix.shape) > 0 and max(matrix.shape) <= MAX_SIDE:
            rows = [list(map(str, row)) for row in np.asarray(matrix).tolist()]
            body = r"\\".join("&".join(row) for row in rows)
            latex = rf"\left(\begin{{smallmatrix}}{body}\end{{smallmatrix}}\right)"
            if all(len(entry) < 4 for row in rows for entry in row):
                return Math(f"[{'; '.join(map(' '.join, rows))}]", latex)
        return Line("the ", times(matrix.shape), f" matrix with {matrix.nonzeros} nonzero entries")
