"""k of one pair of Laurent polynomials on all tori at once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from flint import fmpz, fmpz_poly

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, flint_polynomials
from bbalg.algebra.group import MAX_MONOMIALS
from bbalg.algebra.integers import divisors
from bbalg.algebra.laurent import Quotient, matrix_power, quotient
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.algebra.text.convert import Laurent, to_laurent
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, integer
from bbalg.runtime.records import stored_as

MAX_PERIOD = 10**100
MAX_FACTOR_BITS = 170  # of a composite number that has to be factored
_SMALL_FACTOR_BITS = 32  # factors up to this size are found at once
_WINDOW = 1000  # the order of each variable in the ring that reads the polynomials


def _factoring_seconds(bits: int) -> float:
    """Estimate the time to factor a number: 1 s at the limit, and half for each 10 bits fewer."""
    return 2 ** ((bits - MAX_FACTOR_BITS) / 10)


def _primes(q: int, degree: int) -> set[int]:
    """Return the primes that divide q^degree - 1."""
    found = set()
    for d in polled(divisors(degree)):
        cyclotomic_value = fmpz(fmpz_poly.cyclotomic(d)(q))
        for factor, _ in cyclotomic_value.factor_smooth(_SMALL_FACTOR_BITS):
            if not factor.is_probable_prime():
                if factor.bit_length() > MAX_FACTOR_BITS:
                    raise LimitError(f"the smallest torus needs the factors of {q}^{degree} - 1")
                foresee(_factoring_seconds(factor.bit_length()))
            found |= {int(p) for p, _ in factor.factor()}
    return found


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

    @cached_property
    def _quotient(self) -> Quotient | None:
        return quotient(self.a, self.b)

    def _finite(self, question: str) -> Quotient:
        if self._quotient is None:
            raise HypothesisError(
                f"{question} needs finitely many common zeros, but a and b have a common factor"
            )
        return self._quotient

    @property
    def is_finite(self) -> bool:
        """Whether a and b have finitely many common zeros; if not, k has no largest value."""
        return self._quotient is not None

    @property
    def largest_k(self) -> int | float:
        """The largest k of any torus, twisted or not: twice the common zeros with multiplicity."""
        return math.inf if self._quotient is None else 2 * len(self._quotient.one)

    @cached_property
    def smallest_torus(self) -> tuple[int, int]:
        """The orders of x and y in Q. A plain torus has the largest k iff they divide l and m."""
        x, y, one = self._finite("a largest k")
        return self._order(x, one), self._order(y, one)

    def _order(self, matrix: Array, one: Array) -> int:
        """Return the order in Q of the variable that acts by this matrix."""
        field = self.a.field
        powers = [one]
        for _ in polled(range(len(one))):
            powers.append(field.matmul(powers[-1], matrix))
        coefficients = linalg.kernel(field, np.array(powers).T)[0]
        polynomials = flint_polynomials(field.flint)
        minimal_polynomial = polynomials(list(map(field.to_flint, coefficients)))
        variable = polynomials.gen()
        order = 1
        _, factors = minimal_polynomial.factor()
        for factor, multiplicity in factors:
            period = field.q ** factor.degree() - 1
            for p in polled(_primes(field.q, factor.degree())):
                while period % p == 0 and variable.pow_mod(period // p, factor).is_one():
                    period //= p
            # A repeated factor multiplies the period by the next power of the characteristic.
            repeats = 1
            while repeats < multiplicity:
                repeats *= field.p
            order = math.lcm(order, period * repeats)
        return order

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
            ring = Ring.twisted(*rows, q=field.q)
            return 2 * ring.ideal(self.a, self.b).codim
        x, y, one = self._finite("k on a torus of more than 10^6 monomials")
        identity = np.eye(len(one), dtype=np.int64)
        periods = [
            field.matmul(matrix_power(field, x, i), matrix_power(field, y, j)) for i, j in rows
        ]
        relations = np.vstack([field.sub(period, identity) for period in periods])
        return 2 * (len(one) - linalg.rank(field, relations))


@checked
def all_tori(a: Laurent, b: Laurent, q: int = 2) -> AllTori:
    """Return k on all tori at once, for one pair of polynomials.

    Args:
        a, b: Laurent polynomials in x and y, as text or from sympy.
        q: The size of the field.

    >>> all_tori("1 + x", "1 + y").largest_k
    2
    """
    window = Ring(_WINDOW, _WINDOW, q=q)
    return AllTori(to_laurent(window, a), to_laurent(window, b))
