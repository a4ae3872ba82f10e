"""The family of codes that one pair of Laurent polynomials gives on all tori."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import Annotated, Any, Literal

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.group import MAX_MONOMIALS
from bbalg.algebra.laurent import Quotient, matrix_power, quotient
from bbalg.algebra.names import Names, letter_and_index
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.algebra.sympy_bridge import is_sympy
from bbalg.algebra.text.convert import Laurent, to_laurent
from bbalg.codes.tori.finite_algebra import FiniteAlgebra, minimal_polynomial
from bbalg.codes.tori.local_factors import LocalFactor
from bbalg.codes.tori.periods import period
from bbalg.codes.tori.quotient import ToriQuotient, presented, zero_orbits
from bbalg.codes.tori.smallest import SmallestTori, smallest_tori
from bbalg.codes.tori.theorem import Term, ToriTheorem, divisibility_terms, expression
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, brief, integer
from bbalg.runtime.records import stored_as

MAX_PERIOD = 10**100
_WINDOW = 1000  # the order of each variable in the ring that reads the polynomials

Side = Annotated[
    Any,
    Takes(
        "a sympy symbol, an expression in such, or an integer",
        lambda value: isinstance(value, Integral) or _is_sympy_scalar(value),
    ),
]
Letter = Annotated[
    Any,
    Takes(
        "a letter, as text or as a sympy symbol",
        lambda value: isinstance(value, str) or getattr(value, "is_Symbol", False) is True,
    ),
]


def _is_sympy_scalar(value: Any) -> bool:
    return is_sympy(value) and getattr(value, "is_scalar", False) is True and not value.is_Poly


def _side(value: Any, name: str) -> Any:
    """Return a side of the torus, unless it is known to be no positive integer."""
    if isinstance(value, Integral):
        return integer(value, name, 1)
    if value.is_integer is False or value.is_positive is False or value.is_Float:
        raise BBAlgError(f"{name} must stand for a positive integer, not {brief(value)}")
    return value


@stored_as("AllTori")
@checked
@dataclass(frozen=True)
class AllTori(Report):
    """With Q = F_q[x, y, 1/x, 1/y] / (a, b), a torus has k = 2 dim Q / (x^l - 1, y^m - 1).

    >>> gross = all_tori("x^3 + y + y^2", "y^3 + x + x^2")
    >>> gross.largest_k, gross.smallest_torus, gross.k(3 * 10**9, 6)
    (16, (12, 12), 12)
    """

    a: Polynomial
    b: Polynomial
    sizes: tuple[tuple[int, ...], ...] = ()  # tori whose k the report lists

    def at(self, *sizes: Sequence[int]) -> AllTori:
        """Return the same, with a report that lists k on the tori of these ``sizes`` (l, m)."""
        if any(len(size) != 2 for size in sizes):
            raise BBAlgError("each of the sizes is a pair (l, m)")
        return replace(self, sizes=tuple(map(tuple, sizes)))

    def __reduce__(self) -> tuple[Any, ...]:
        return AllTori, (self.a, self.b, self.sizes)  # the caches hold objects of python-flint

    @cached_property
    def _quotient(self) -> Quotient | None:
        return quotient(self.a, self.b)

    def _finite(self, question: str) -> Quotient:
        if self._quotient is None:
            raise HypothesisError(
                f"{question} needs finitely many common zeros, but a and b have a common factor, "
                "so that k grows without bound"
            )
        return self._quotient

    @property
    def is_finite(self) -> bool:
        """Whether a and b have finitely many common zeros; if not, k has no largest value."""
        return self._quotient is not None

    @property
    def largest_k(self) -> int | float:
        """The largest k of any torus, twisted or not. It is twice the dimension of Q."""
        return math.inf if self._quotient is None else 2 * len(self._quotient.one)

    @cached_property
    def smallest_torus(self) -> tuple[int, int]:
        """The orders of x and y in Q. A plain torus has the largest k iff they divide l and m."""
        x, y, one = self._finite("a largest k")
        field = self.a.field
        first, second = (period(field, minimal_polynomial(field, one, by)) for by in (x, y))
        return first, second

    @cached_property
    def _algebra(self) -> FiniteAlgebra:
        return FiniteAlgebra.of(self.a.field, self._finite("Q"))

    @cached_property
    def _factors(self) -> list[LocalFactor]:
        return [LocalFactor(ring) for ring in self._algebra.local_rings()]

    @cached_property
    def _terms(self) -> tuple[Term, ...]:
        self._finite("a formula for k")
        return divisibility_terms(self._factors)

    def formula(self, l: Side, m: Side) -> Any:  # noqa: E741
        """Return k on the ``l`` x ``m`` torus as a sympy expression, for all positive integers.

        It is a ``Piecewise`` if it has few cases. Otherwise it is a sum over the common zeros, in
        which ``KroneckerDelta(0, Mod(l, n))`` is 1 if n divides l. ``theorem`` states it for print.

        Args:
            l, m: sympy symbols, or any expressions that stand for positive integers.

        >>> import sympy
        >>> l, m = sympy.symbols("l m")
        >>> k = all_tori("1 + x + x^2", "1 + y").formula(l, m)
        >>> k, k.subs({l: 6, m: 5})
        (Piecewise((4, Eq(Mod(l, 3), 0)), (0, True)), 4)
        """
        sides = _side(l, "l"), _side(m, "m")
        return expression(self._terms, sides)

    def theorem(self, l: Letter = "l", m: Letter = "m") -> ToriTheorem:  # noqa: E741
        """Return the formula for k as a statement to print, with a table of cases if it is small.

        Args:
            l, m: The letters for the sides of the torus, such as ``"L_x"``.

        >>> all_tori("1 + x + x^2", "1 + y^2").theorem().table
        {(3, 1): 4, (3, 2): 8}
        """
        first, second = ("l" if str(side) == "ell" else str(side) for side in (l, m))
        letters = [letter_and_index(name) for name in (first, second, *self.a.names)]
        if len(set(letters)) < len(letters):
            raise BBAlgError(
                f"the sides {first}, {second} and the variables {', '.join(self.a.names)} "
                "need four different letters"
            )
        return ToriTheorem(self.a, self.b, self._terms, (first, second))

    def quotient(self, order: Literal["lex", "degrevlex"] = "lex") -> ToriQuotient:
        """Return Q: its Groebner basis, its monomials, the matrices of x and y, and its zeros.

        Args:
            order: The monomial order, with x > y.

        >>> all_tori("x^3 + y + y^2", "y^3 + x + x^2").quotient().basis
        (1, y, y^2, y^3, y^4, y^5, x, x*y)
        """
        ring = FiniteAlgebra.of(self.a.field, self._finite("showing Q"), order)
        return presented(ring, order, self.a.names, zero_orbits(self._factors, self.a.names))

    def smallest_tori(self, k: int, twisted: bool = False) -> SmallestTori:
        """Return all tori of the least size that have at least ``k`` logical qudits.

        Args:
            k: The least number of logical qudits. Above ``largest_k``, the result is empty.
            twisted: Whether twisted tori are allowed beside plain ones.

        >>> gross = all_tori("x^3 + y + y^2", "y^3 + x + x^2")
        >>> gross.smallest_tori(16).n, gross.smallest_tori(4, twisted=True).n
        (288, 6)
        """
        k = integer(k, "k", 0)
        self._finite("the search for the smallest tori")
        if k > self.largest_k:
            return SmallestTori(k, twisted, ())
        return smallest_tori(self._factors, self.a.field.p, k, twisted)

    def k(self, l: int, m: int) -> int:  # noqa: E741
        """Return k on the ``l`` x ``m`` torus. With finitely many zeros it builds no ring."""
        return self.k_twisted((integer(l, "l", 1), 0), (0, integer(m, "m", 1)))

    def k_twisted(self, first: Sequence[int], second: Sequence[int]) -> int:
        """Return k on the torus with x^i y^j = 1 for both ``first`` and ``second`` as (i, j)."""
        rows = [
            [integer(v, "an entry of a lattice vector") for v in row] for row in (first, second)
        ]
        size = 0
        if all(len(row) == 2 for row in rows):
            size = abs(rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0])
        if size == 0:
            raise BBAlgError("a torus takes two independent vectors (i, j)")
        if max(abs(v) for row in rows for v in row) > MAX_PERIOD:
            raise LimitError("a period is limited to 10^100")
        field = self.a.field
        if not self.is_finite and size <= MAX_MONOMIALS:
            ring = Ring.twisted(*rows, q=field.q, names=self.a.names)
            return 2 * ring.ideal(self.a, self.b).codim
        x, y, one = self._finite("k on a torus of more than 10^6 monomials")
        identity = np.eye(len(one), dtype=np.int64)
        periods = [
            field.matmul(matrix_power(field, x, i), matrix_power(field, y, j)) for i, j in rows
        ]
        relations = np.vstack([field.sub(matrix, identity) for matrix in periods])
        return 2 * (len(one) - linalg.rank(field, relations))


@checked
def all_tori(a: Laurent, b: Laurent, q: int = 2, names: Names = None) -> AllTori:
    """Return k on all tori at once, for one pair of polynomials.

    Args:
        a, b: Laurent polynomials in x and y, as text or from sympy.
        q: The size of the field.
        names: The letters of the two variables, if they are not x and y, as for ``Ring``.

    >>> all_tori("1 + x", "1 + y").largest_k
    2
    """
    window = Ring(_WINDOW, _WINDOW, q=q, names=names)
    return AllTori(to_laurent(window, a), to_laurent(window, b))
