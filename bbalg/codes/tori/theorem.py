"""k(l, m) as a sum of terms c [u | l] [v | m], where a bracket is 1 if it is true and else 0."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from bbalg.algebra.integers import divisors
from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.tori.lattices import rectangle
from bbalg.codes.tori.local_factors import LocalFactor
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import off_the_clock, polled
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as

MAX_CASES = 10  # of a formula that is written by cases
MAX_TABLE_PERIOD = 9999
MAX_TABLE_ROWS = 12
MAX_TABLE_COLUMNS = 8

Term = tuple[int, int, int]  # (c, u, v)
Sides = tuple[int, int]


def divisibility_terms(factors: Sequence[LocalFactor]) -> tuple[Term, ...]:
    """Return the terms of k.

    An orbit's share depends on the powers of p in l and m. It is the sum of its second differences
    over all smaller powers, and these vanish beyond the orders of x and y in its local ring.
    """
    coefficients: Counter[Sides] = Counter()
    for factor in polled(factors):
        p = factor.ring.field.p
        r, s = factor.orders
        for i, j in itertools.product(*map(divisors, factor.repeat_factors)):
            corners = [(1, i, j), (-1, i // p, j), (-1, i, j // p), (1, i // p, j // p)]
            for sign, first, second in corners:
                if first and second:
                    coefficients[r * i, s * j] += sign * factor.share(rectangle(first, second))
    rising = sorted(coefficients, key=lambda sides: (math.prod(sides), sides))
    return tuple((coefficients[u, v], u, v) for u, v in rising if coefficients[u, v])


def _k(terms: Sequence[Term], l: int, m: int) -> int:  # noqa: E741
    return sum(c for c, u, v in terms if l % u == 0 and m % v == 0)


def _cases(terms: Sequence[Term]) -> list[Term] | None:
    """Return (k, u, v) by falling k, unless they are many: k is that of the first that divides.

    The terms that count on a torus also count on the least common multiple of their sides. So it
    is enough to know k on those multiples, and only on the least ones with each value, since k
    never falls when a side is multiplied.
    """
    multiples = {(1, 1)}
    for _, u, v in terms:
        multiples |= {(math.lcm(u, i), math.lcm(v, j)) for i, j in multiples}
        if len(multiples) > MAX_CASES**2:
            return None
    cases: list[Term] = []
    for i, j in sorted(multiples):  # a divisor comes before its multiples
        k = _k(terms, i, j)
        if not any(c == k and i % u == 0 and j % v == 0 for c, u, v in cases):
            cases.append((k, i, j))
    cases.sort(key=lambda case: -case[0])
    return cases if len(cases) <= MAX_CASES else None


def expression(terms: Sequence[Term], sides: Sequence[Any]) -> Any:
    """Return the sum as sympy's ``Piecewise`` if it has few cases, and otherwise term by term.

    Divisibility is written with ``Mod``, because sympy's ``gcd`` takes a symbol for a polynomial
    and returns 1 at once.
    """
    with off_the_clock():
        import sympy

    def remainders(*periods: int) -> list[Any]:
        return [sympy.Mod(side, n) for side, n in zip(sides, periods, strict=True) if n > 1]

    if cases := _cases(terms):
        pieces = []
        for k, u, v in cases:
            conditions = [sympy.Eq(remainder, 0) for remainder in remainders(u, v)]
            pieces.append((k, sympy.And(*conditions)))
        return sympy.Piecewise(*pieces)
    summands = []
    for c, u, v in terms:
        brackets = [sympy.KroneckerDelta(remainder, 0) for remainder in remainders(u, v)]
        summands.append(sympy.Mul(c, *brackets))
    return sympy.Add(*summands)


@stored_as("ToriTheorem")
@checked
@dataclass(frozen=True)
class ToriTheorem(Report):
    """The theorem that gives k on every l x m torus, for one pair of polynomials.

    Args:
        a, b: The Laurent polynomials.
        terms: Triples (c, u, v). k is the sum of c over those with u dividing l and v dividing m.
        sides: The letters in which l and m are printed.

    >>> from bbalg import all_tori
    >>> all_tori("1 + x + x^2", "1 + y^2").theorem().terms
    ((4, 3, 1), (4, 3, 2))
    """

    a: Polynomial
    b: Polynomial
    terms: tuple[tuple[int, int, int], ...]
    sides: tuple[str, str] = ("l", "m")

    @property
    def periods(self) -> tuple[int, int]:
        """The least L and M for which k depends only on gcd(l, L) and gcd(m, M)."""
        first = math.lcm(*(u for _, u, _ in self.terms))
        second = math.lcm(*(v for _, _, v in self.terms))
        return first, second

    @property
    def table(self) -> dict[tuple[int, int], int] | None:
        """The values of k by gcd(l, L) and gcd(m, M), or None if they are too many to print.

        Rows and columns in which k is always 0 are left out.
        """
        first, second = self.periods
        if max(first, second) > MAX_TABLE_PERIOD:
            return None
        rows = [i for i in divisors(first) if _k(self.terms, i, second)]
        columns = [j for j in divisors(second) if _k(self.terms, first, j)]
        if len(rows) > MAX_TABLE_ROWS or len(columns) > MAX_TABLE_COLUMNS:
            return None
        return {(i, j): _k(self.terms, i, j) for i in rows for j in columns}
