"""The quotient Q as an author prints it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.polynomial import Polynomial, Term
from bbalg.codes.tori.finite_algebra import FiniteAlgebra
from bbalg.codes.tori.local_factors import LocalFactor
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError
from bbalg.runtime.records import stored_as

Rows = tuple[tuple[int, ...], ...]


@stored_as("ZeroOrbit")
@checked
@dataclass(frozen=True)
class ZeroOrbit(Report):
    """A common zero (alpha, beta) of two Laurent polynomials, together with its conjugates.

    Args:
        size: The number of zeros in the orbit.
        orders: The multiplicative orders of alpha and beta; None if they are beyond the limit.
        length: The multiplicity of each zero.
        ideal: The lex Groebner basis of the polynomials that vanish at these zeros.

    >>> from bbalg import all_tori
    >>> [zero] = all_tori("1 + x + x^2", "1 + y^2").quotient().zeros
    >>> zero.size, zero.orders, zero.length, zero.ideal
    (2, (3, 1), 2, (y + 1, x^2 + x + 1))
    """

    size: int
    orders: tuple[int, int] | None
    length: int
    ideal: tuple[Polynomial, ...]


@stored_as("ToriQuotient")
@checked
@dataclass(frozen=True)
class ToriQuotient(Report):
    """The finite algebra Q = F_q[x, y, 1/x, 1/y] / (a, b).

    Args:
        order: The monomial order, with x > y.
        groebner_basis: The reduced Groebner basis of the polynomials that are 0 in Q.
        basis: The standard monomials, in rising order. They are a basis of Q.
        actions: The rows of the two ``matrices``.
        zeros: The orbits of common zeros. Q is a product of one local ring for each.

    >>> from bbalg import all_tori
    >>> Q = all_tori("1 + x + y", "1 + x y").quotient()
    >>> Q.groebner_basis, Q.basis, Q.matrices[1].tolist()
    ((y^2 + y + 1, x + y + 1), (1, y), [[0, 1], [1, 1]])
    """

    order: str
    groebner_basis: tuple[Polynomial, ...]
    basis: tuple[Polynomial, ...]
    actions: tuple[Rows, Rows]
    zeros: tuple[ZeroOrbit, ...]

    @property
    def dim(self) -> int:
        """The dimension over F_q, which is half the largest k."""
        return len(self.basis)

    @property
    def matrices(self) -> tuple[Array, Array]:
        """The matrices of x and of y. Column i holds the variable times ``basis[i]``."""
        x, y = (np.array(rows, np.int64).reshape(self.dim, self.dim) for rows in self.actions)
        return x, y


def _polynomials(
    ring: FiniteAlgebra, names: tuple[str, ...], sums: Sequence[tuple[Term, ...]]
) -> tuple[Polynomial, ...]:
    return tuple(Polynomial(ring.field, names, terms) for terms in sums)


def _orbit(factor: LocalFactor, names: tuple[str, ...]) -> ZeroOrbit:
    try:
        orders = factor.orders
    except LimitError:
        orders = None
    ideal = _polynomials(factor.ring, names, factor.residue_field.relations())
    return ZeroOrbit(factor.size, orders, factor.length, ideal)


def zero_orbits(factors: Sequence[LocalFactor], names: tuple[str, ...]) -> tuple[ZeroOrbit, ...]:
    """Return the orbit of each local factor, by rising size and orders."""
    orbits = [_orbit(factor, names) for factor in factors]
    orbits.sort(key=lambda z: (z.size, z.orders or (), [f.terms for f in z.ideal]))
    return tuple(orbits)


def presented(
    ring: FiniteAlgebra, order: str, names: tuple[str, ...], zeros: tuple[ZeroOrbit, ...]
) -> ToriQuotient:
    """Return an algebra, which is held on its standard monomials in this order, for display."""
    relations = _polynomials(ring, names, ring.relations(order))
    basis = _polynomials(ring, names, [((monomial, 1),) for monomial in ring.basis])
    x, y = (tuple(map(tuple, matrix.T.tolist())) for matrix in (ring.x, ring.y))
    return ToriQuotient(order, relations, basis, (x, y), zeros)
