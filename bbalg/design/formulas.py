"""The known formulas for k. They use polynomial gcds only, and no ideals."""

import functools
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz_mod_poly_ctx, fq_default_ctx

from bbalg.algebra.element import Element
from bbalg.algebra.field import flint_polynomials, immortal
from bbalg.algebra.polynomial import Polynomial
from bbalg.codes.code import BBCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import HypothesisError


def as_flint(value: Element | Polynomial) -> Any:
    """Return an element or a polynomial in one variable as python-flint's polynomial."""
    polynomial = value.to_polynomial() if isinstance(value, Element) else value
    field = polynomial.field
    coefficients = [field.flint.zero()] * (polynomial.degree + 1)
    for (i,), c in polynomial.terms:
        coefficients[i] = field.to_flint(c)
    return flint_polynomials(field.flint)(coefficients)


def _gcd_with_period(first: Any, second: Any, period: int) -> Any:
    relation = first.context().one().left_shift(period) - 1
    return functools.reduce(lambda g, f: g.gcd(f), (first, second), relation)


@checked
def coprime_dimension(code: BBCode) -> int:
    """Return k = 2 deg gcd(a(z), b(z), z^lm - 1), for coprime l and m (Proposition 65).

    >>> R = Ring(3, 5)
    >>> coprime_dimension(BBCode(R("1 + pi + pi^2"), R("pi + pi^3 + pi^8")))
    4
    """
    unroll = code.ring.univariate_isomorphism()
    first, second = as_flint(unroll(code.a)), as_flint(unroll(code.b))
    return 2 * int(_gcd_with_period(first, second, code.ring.dim).degree())


class FactorGcd(NamedTuple):
    """An irreducible factor f(x) of x^l - 1, and g = gcd(a, b, y^m - 1) over F_q[x] / (f)."""

    f: Polynomial
    g: Polynomial


@checked
def factor_gcds(code: BBCode) -> tuple[FactorGcd, ...]:
    """Return the pairs (f_j, g_j) of Lemma 67, for a prime q that does not divide l."""
    ring = code.ring
    if len(ring.orders) != 2 or ring.is_twisted or ring.field.e > 1 or ring.orders[0] % ring.p == 0:
        raise HypothesisError("this formula needs a plain l x m torus and a prime q not dividing l")
    (length, m), prime, found = ring.orders, immortal(fmpz_mod_poly_ctx(ring.p)), []

    def polynomial(terms: dict[tuple[int, int], Any]) -> Polynomial:
        used = sorted(((e, int(c)) for e, c in terms.items() if int(c)), reverse=True)
        return Polynomial(ring.field, ring.names, tuple(used))

    for f, _ in (prime.gen() ** length - 1).factor()[1]:
        field = fq_default_ctx(modulus=f) if f.degree() > 1 else ring.field.flint
        columns = (np.reshape(g.to_vector(), ring.orders).T.tolist() for g in (code.a, code.b))
        first, second = (
            flint_polynomials(field)(
                [field([*map(int, (prime(c) % f).coeffs())]) for c in polled(by_y)]
            )
            for by_y in polled(columns)
        )
        gcd = _gcd_with_period(first, second, m).coeffs()
        g = {(i, j): c for j, value in enumerate(gcd) for i, c in enumerate(value.to_list())}
        factor = polynomial({(i, 0): c for i, c in enumerate(f.coeffs())})
        found.append(FactorGcd(factor, polynomial(g)))
    return tuple(found)


@checked
def factor_generators(code: BBCode) -> tuple[Element, ...]:
    """Return the generators g_j * (product of the other f_i) of <a, b> (Lemma 67)."""
    pairs, ring = factor_gcds(code), code.ring
    factors = [ring(pair.f) for pair in pairs]
    return tuple(
        functools.reduce(Element.__mul__, factors[:j] + factors[j + 1 :], ring(pair.g))
        for j, pair in enumerate(pairs)
    )


@checked
def factor_dimension(code: BBCode) -> int:
    """Return k = 2 sum of deg_y g_j * deg_x f_j (Corollary 68)."""
    return 2 * sum(max(j for (_, j), _ in g.terms) * f.degree for f, g in factor_gcds(code))
