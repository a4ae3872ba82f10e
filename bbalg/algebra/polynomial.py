"""Polynomials of F_q[x, y, ...], not reduced by any relation: members of Groebner bases."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from bbalg.algebra.field import Field
from bbalg.algebra.sympy_bridge import KnownToSympy, is_sympy, terms_of
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import HypothesisError
from bbalg.runtime.records import stored_as

Term = tuple[tuple[int, ...], int]

MAX_SHOWN = 200  # terms in a repr


@stored_as("Polynomial")
@checked
@dataclass(frozen=True, repr=False)
class Polynomial(Displayed, KnownToSympy):
    """A polynomial whose exponents are not reduced, such as a member of a Groebner basis.

    Args:
        field: The field of its coefficients.
        names: The names of its variables.
        terms: Pairs of a tuple of exponents and a coefficient, with the leading term first.
    """

    field: Field
    names: tuple[str, ...]
    terms: Annotated[tuple[Term, ...], Takes("a tuple of terms", lambda v: type(v) is tuple)]

    def __eq__(self, other: object) -> bool:
        if is_sympy(other):
            return terms_of(other, self.field, self.names) == dict(self.terms)
        if not isinstance(other, Polynomial):
            return NotImplemented
        return (self.field, self.names, self.terms) == (other.field, other.names, other.terms)

    def __hash__(self) -> int:
        return hash((self.field, self.names, self.terms))

    @property
    def leading_monomial(self) -> tuple[int, ...]:
        """Exponents of the leading term."""
        if not self.terms:
            raise HypothesisError("the zero polynomial has no leading monomial")
        return self.terms[0][0]

    @property
    def degree(self) -> int:
        """The total degree; -1 for zero."""
        return max((sum(exponents) for exponents, _ in self.terms), default=-1)

    def __str__(self) -> str:
        return format_terms(self.names, ((e, self.field.format(c)) for e, c in self.terms))

    def __repr__(self) -> str:
        if len(self.terms) <= MAX_SHOWN:
            return str(self)
        start = replace(self, terms=self.terms[: MAX_SHOWN // 4])
        return f"{start} + ... (shortened: {len(self.terms)} terms in all; str() has them)"

    def to_sympy(self) -> Any:
        """Return a sympy expression; the generator of F_q is the symbol w."""
        import sympy

        symbols = sympy.symbols(self.names)
        w = sympy.Symbol("w")
        terms = []
        for exponents, coefficient in self.terms:
            digits = self.field.digits(coefficient).tolist()
            scalar = sympy.Add(*(digit * w**i for i, digit in enumerate(digits)))
            monomial = sympy.Mul(*(s**i for s, i in zip(symbols, exponents, strict=True)))
            terms.append(scalar * monomial)
        return sympy.Add(*terms)


def format_terms(names: Sequence[str], terms: Iterable[tuple[Sequence[int], str]]) -> str:
    """Return (exponents, coefficient text) pairs as text such as ``x*y^2 + (w + 1)*y + 1``."""
    parts = []
    for exponents, coefficient in polled(terms):
        factors = [n if i == 1 else f"{n}^{i}" for n, i in zip(names, exponents, strict=True) if i]
        if factors and "+" in coefficient:
            factors.insert(0, f"({coefficient})")
        elif coefficient != "1" or not factors:
            factors.insert(0, coefficient)
        parts.append("*".join(factors))
    return " + ".join(parts) or "0"
