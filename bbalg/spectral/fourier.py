"""Idempotents by Lagrange interpolation and by the Fourier transform."""

from __future__ import annotations

import functools
import itertools
import operator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, integers
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import PointLike, Points
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.algebra.roots import FieldValue
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as
from bbalg.spectral.zeros import transform


@stored_as("SplitElement")
@checked
@dataclass(frozen=True, repr=False)
class SplitElement(Displayed):
    """An element of R_K, the ring with coefficients in the splitting field K = F_p(g).

    Args:
        ring: The ring R, which gives the monomials.
        coefficients: A value in K for each monomial, in the order of ``Element.to_vector``.
    """

    ring: Ring
    coefficients: tuple[FieldValue, ...]

    @classmethod
    def from_digits(cls, ring: Ring, digits: ArrayLike) -> SplitElement:
        """Return the element over a ``ring`` with a row of ``digits`` in F_p for each monomial."""
        roots = ring.grid.roots
        rows = integers(digits, "digits") % ring.p
        if np.shape(rows) != (ring.dim, roots.degree):
            raise BBAlgError(f"digits must be a {ring.dim} x {roots.degree} matrix")
        return cls(ring, tuple(map(roots.value, polled(rows))))

    @property
    def digits(self) -> Array:
        """The coordinates of the coefficients, a row for each monomial."""
        return np.array([c.digits for c in self.coefficients])

    def __add__(self, other: SplitElement) -> SplitElement:
        if not isinstance(other, SplitElement) or other.ring != self.ring:
            raise BBAlgError("elements of R_K can be added only within one ring")
        return self.from_digits(self.ring, self.digits + other.digits)

    def frobenius(self) -> SplitElement:
        """Return sigma(f): every coefficient raised to the power q."""
        powers = [c.to_flint() ** self.ring.q for c in polled(self.coefficients)]
        return self.from_digits(self.ring, self.ring.grid.roots.digits(powers))

    def evaluate(self, *point: PointLike) -> FieldValue:
        """Return the value at a ``point`` of the grid."""
        grid = self.ring.grid
        roots = grid.roots
        exponents = grid.group.coordinates(grid.group.all) @ grid.character(grid.point(point))
        pairs = zip(self.coefficients, (exponents % roots.order).tolist(), strict=True)
        terms = (c.to_flint() * roots.zeta**i for c, i in polled(pairs))
        total = sum(terms, roots.extension.zero())
        return roots.value(roots.digits([total])[0])

    def descend(self) -> Element | None:
        """Return the same element in R, or None if a coefficient lies outside F_q."""
        codes = self.ring.grid.roots.descend(self.digits)
        return None if codes is None else self.ring.from_vector(codes)

    def __str__(self) -> str:
        exponents = self.ring.group.exponents(self.ring.group.all).tolist()
        terms = [(e, str(c)) for e, c in zip(exponents, self.coefficients, strict=True) if c]
        return format_terms(self.ring.names, terms)

    __repr__ = __str__


@checked
def fourier_idempotent(ring: Ring, point: PointLike) -> SplitElement:
    """Return e_ij = (1/lm) sum alpha^(-ia) beta^(-jb) x^a y^b (Lemma 42).

    The ``ring`` must be semisimple, and (i, j) is the ``point`` of its grid.

    >>> fourier_idempotent(Ring(3), 1)
    1 + (g + 1)*x + g*x^2
    """
    ring.require_semisimple("a Fourier idempotent")
    grid = ring.grid
    exponents = -grid.group.coordinates(grid.group.all) @ grid.character(grid.point(point))
    digits = grid.roots.table[exponents % grid.exponent, 0]
    return SplitElement.from_digits(ring, digits * pow(ring.dim, -1, ring.p))


@checked
def lagrange_idempotent(ring: Ring, point: PointLike) -> SplitElement:
    """Return e_ij = L_i(x) M_j(y), a product of Lagrange polynomials (Lemma 41).

    The ``ring`` must be semisimple, and (i, j) is the ``point`` of its grid.
    """
    ring.require_semisimple("a Lagrange idempotent")
    grid = ring.grid
    roots = grid.roots
    x = roots.polynomials.gen()
    factors = []
    for i, n in zip(grid.point(point), grid.orders, strict=True):
        root = roots.zeta ** (grid.exponent // n)
        terms = ((x - root**u) * (root**i - root**u).inverse() for u in polled(range(n)) if u != i)
        factors.append(functools.reduce(operator.mul, terms, roots.polynomials.one()).coeffs())
    products = [functools.reduce(operator.mul, row) for row in polled(itertools.product(*factors))]
    return SplitElement.from_digits(ring, roots.digits(products))


@checked
def selected_idempotent(ring: Ring, orbits: Points) -> Element:
    """Return e_S, the sum of e_ij over the points of a set of orbits (Definition 53).

    The ``ring`` must be semisimple. The ``orbits`` may be given by their points.
    """
    ring.require_semisimple("a Fourier idempotent")
    grid = ring.grid
    chosen = grid.orbit_set(orbits)
    if 2 * chosen.size > ring.dim:
        return 1 - selected_idempotent(ring, ~chosen)
    points = np.argwhere(chosen.mask)
    weights = np.full(len(points), pow(ring.dim, -1, ring.p))
    # The sum is symmetric in points and monomials, and constant on each orbit of monomials.
    digits = transform(grid, -points, weights, grid.group.coordinates(grid.representatives))
    codes = grid.roots.descend(digits)
    assert codes is not None, "a sum over whole orbits lies in F_q"
    return ring.from_vector(codes[grid.labels])


@checked
def orbit_idempotent(ring: Ring, point: PointLike) -> Element:
    """Return e_O for the orbit through a ``point``, in a semisimple ``ring`` (Proposition 46).

    >>> orbit_idempotent(Ring(7), 1)
    x^4 + x^2 + x + 1
    """
    return selected_idempotent(ring, ring.grid.closure([point]))


@checked
def vanishing_ideal(ring: Ring, orbits: Points) -> Ideal:
    """Return C(S), the ideal of the elements of a ``ring`` that vanish on some ``orbits``."""
    ring.require_semisimple("the ideal of a set of orbits")
    return ring.ideal(selected_idempotent(ring, ~ring.grid.orbit_set(orbits)))
