"""The known formulas for k. They use polynomial gcds only, and no ideals."""

import functools
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz_mod_poly_ctx, fq_default_ctx

from bbalg.algebra.element import Element
from bbalg.algebra.field import flint_polynomials, immortal
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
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

    The polynomials of the ``code`` are first written in the one variable z.

    >>> R = Ring(3, 5)
    >>> coprime_dimension(BBCode(R("1 + pi + pi^2"), R("pi + pi^3 + pi^8")))
    4
    """
    unroll = code.ring.univariate_isomorphism()
    first = as_flint(unroll(code.a))
    second = as_flint(unroll(code.b))
    return 2 * int(_gcd_with_period(first, second, code.ring.dim).degree())


class FactorGcd(NamedTuple):
    """An irreducible factor f(x) of x^l - 1, and g = gcd(a, b, y^m - 1) over F_q[x] / (f).

    In the exchanged form, f(y) divides y^m - 1 and g is a gcd with x^l - 1.
    """

    f: Polynomial
    g: Polynomial


def factored_axes(ring: Ring) -> list[int]:
    """Return the axes whose relation Lemma 67 can factor; an error if there is none."""
    plain = len(ring.orders) == 2 and not ring.is_twisted and ring.field.e == 1
    found = [axis for axis, order in enumerate(ring.orders) if plain and order % ring.p]
    if not found:
        raise HypothesisError(
            "this formula needs a plain l x m torus and a prime q not dividing l, or not dividing m"
        )
    return found


@checked
def factor_gcds(code: BBCode) -> tuple[FactorGcd, ...]:
    """Return the pairs (f_j, g_j) of Lemma 67, for a prime q that is coprime to l or to m.

    The f_j are polynomials in x, or in y if q divides the order l of the ``code``.
    """
    ring = code.ring
    axis = factored_axes(ring)[0]
    length = ring.orders[axis]
    period = ring.orders[1 - axis]
    prime = immortal(fmpz_mod_poly_ctx(ring.p))
    found = []

    def polynomial(terms: dict[tuple[int, int], Any]) -> Polynomial:
        used = (((e[axis], e[1 - axis]), int(c)) for e, c in terms.items() if int(c))
        return Polynomial(ring.field, ring.names, tuple(sorted(used, reverse=True)))

    def modulo(element: Element, f: Any) -> Any:
        """Return the element as a polynomial in the other variable, over F_q[x] / (f)."""
        field = fq_default_ctx(modulus=f) if f.degree() > 1 else ring.field.flint
        table = np.reshape(element.to_vector(), ring.orders)
        rows = np.moveaxis(table, axis, 1).tolist()
        remainders = (prime(row) % f for row in polled(rows))
        return flint_polynomials(field)([field([*map(int, r.coeffs())]) for r in remainders])

    _, factors = (prime.gen() ** length - 1).factor()
    for f, _ in factors:
        first = modulo(code.a, f)
        second = modulo(code.b, f)
        gcd = _gcd_with_period(first, second, period).coeffs()
        g = {(i, j): c for j, value in enumerate(gcd) for i, c in enumerate(value.to_list())}
        factor = polynomial({(i, 0): c for i, c in enumerate(f.coeffs())})
        found.append(FactorGcd(factor, polynomial(g)))
    return tuple(found)


@checked
def factor_generators(code: BBCode) -> tuple[Element, ...]:
    """Return the generators g_j * (product of the other f_i) of <a, b> (Lemma 67).

    The ``code`` must meet the hypothesis of ``factor_gcds``.
    """
    pairs = factor_gcds(code)
    ring = code.ring
    factors = [ring(pair.f) for pair in pairs]
    return tuple(
        functools.reduce(Element.__mul__, polled(factors[:j] + factors[j + 1 :]), ring(pair.g))
        for j, pair in enumerate(pairs)
    )


@checked
def factor_dimension(code: BBCode) -> int:
    """Return k = 2 sum of deg_y g_j * deg_x f_j (Corollary 68), or so with x and y exchanged.

    The ``code`` must meet the hypothesis of ``factor_gcds``.

    >>> R = Ring(6, 3)
    >>> factor_dimension(BBCode(R("1 + x^2 + x^4"), R("1 + y + y^2")))
    16
    """
    pairs = factor_gcds(code)
    other = 1 - factored_axes(code.ring)[0]
    return 2 * sum(max(e[other] for e, _ in g.terms) * f.degree for f, g in pairs)
