"""Zeros with multiplicity, by Taylor expansion over the splitting field and plain ranks.

Write l = s l' and m = t m', where s and t are powers of the characteristic p and l' m' is coprime
to p. Around a point (alpha, beta) of the grid put x = alpha (1 + u) and y = beta (1 + v). The ring
then becomes K[u, v] / (u^s, v^t), with K the splitting field. An element acts there as a matrix,
and every length is a corank. Nothing here uses an ideal.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from flint import nmod_poly

from bbalg.algebra import linalg
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array, Field, matmul_mod
from bbalg.algebra.orbits import Orbit, PointLike
from bbalg.algebra.ring import Ring
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, require_memory
from bbalg.spectral.zeros import reduced_zero_set

MAX_BINARY_SIZE = 8192  # rows of the matrix of one element, written over F_2
MAX_SIZE = 2500  # the same in odd characteristic


class LocalAlgebra:
    """The Taylor series around a ``point`` of the grid of a ``ring``.

    With a ``depth``, the series are cut off below that power of each variable.

    >>> R = Ring(12, 6)
    >>> local = LocalAlgebra(R, (1, 2))
    >>> local.shape, local.length(R("x^3 + y + y^2"), R("y^3 + x + x^2"))
    ((4, 2), 2)
    """

    def __init__(self, ring: Ring, point: PointLike, depth: int | None = None) -> None:
        grid = ring.grid
        self.ring = ring
        self.point = grid.point(point)
        self.periods = periods(ring)
        self.shape = tuple(min(period, depth or period) for period in self.periods)
        self.dim = math.prod(self.shape)  # over K
        self.roots = grid.roots
        self.prime_field = Field(ring.p)
        self.size = self.dim * self.roots.degree  # over F_p

    def _require_small(self) -> None:
        limit = MAX_BINARY_SIZE if self.ring.p == 2 else MAX_SIZE
        if self.dim > 1 and self.size > limit:
            raise LimitError(
                f"the Taylor expansion at {self.ring.grid.orbit(self.point)!r} needs matrices of "
                f"size {self.size}, above the limit of {limit}"
            )

    def _values(self, coordinates: Array) -> Array:
        """Return the values of monomials at the point, each times 1, w, w^2, ... of F_q."""
        powers = coordinates @ self.ring.grid.character(self.point)
        return self.roots.table[powers % self.roots.order]

    def _unit_series(self, coordinates: Array) -> Array:
        """Return the coefficients of (1 + u)^i (1 + v)^j, a row for each monomial (i, j)."""
        self._require_small()
        require_memory(16 * len(coordinates) * self.dim, "a Taylor expansion")
        rows = np.ones((len(coordinates), 1), np.int64)
        for exponents, depth in zip(coordinates.T, self.shape, strict=True):
            factors = _binomials(exponents, depth, self.ring.p)
            products = rows[:, :, None] * factors[:, None, :] % self.ring.p
            rows = products.reshape(len(coordinates), -1)
        return rows

    def series(self, f: Element) -> Array:
        """Return the Taylor coefficients of f as rows of coordinates in K, in lex order."""
        p = self.ring.p
        if not f:
            return np.zeros((self.dim, self.roots.degree), np.int64)
        coordinates = self.ring.group.coordinates(f.support)
        digits = self.ring.field.digits(f.coefficients)
        terms = (self._values(coordinates) * digits[:, :, None] % p).sum(axis=1)
        # (1 + u)^s = 1, so the terms whose exponents agree modulo the periods expand alike.
        places = np.ravel_multi_index(tuple(coordinates.T), self.periods, mode="wrap")
        _, first, classes = np.unique(places, return_index=True, return_inverse=True)
        totals = np.zeros((len(first), self.roots.degree), np.int64)
        np.add.at(totals, classes, terms)
        return matmul_mod(self._unit_series(coordinates[first]).T, totals % p, p)

    def monomials(self, indices: Array) -> Array:
        """Return the series of some monomials, as columns on which a ``matrix`` can act."""
        coordinates = self.ring.group.coordinates(indices)
        values = self._values(coordinates)[:, 0]
        products = self._unit_series(coordinates)[:, :, None] * values[:, None, :]
        return products.reshape(len(indices), self.size).T % self.ring.p

    @cached_property
    def _quotients(self) -> Array:
        """Entry (i, j) is the place of monomial i over monomial j, or ``dim`` if there is none."""
        places = np.arange(self.dim, dtype=np.int16)
        quotients = np.subtract.outer(places, places)
        for exponents in np.unravel_index(places, self.shape):
            quotients[np.less.outer(exponents, exponents)] = self.dim
        return quotients

    def _scalars(self, values: Array) -> Array:
        """Return the matrix over F_p by which each of these values of K multiplies."""
        *modulus, _ = map(int, self.roots.extension.modulus().coeffs())
        columns = [values]
        for _ in polled(range(1, self.roots.degree)):
            times_g = np.roll(columns[-1], 1, axis=1)
            overflow = times_g[:, :1].copy()
            times_g[:, 0] = 0
            columns.append((times_g - overflow * modulus) % self.ring.p)
        return np.stack(columns, axis=2).astype(self.prime_field.compact)

    def matrix(self, f: Element) -> Array:
        """Return the matrix of multiplication by f, with each entry in K as a block over F_p."""
        self._require_small()
        return self._matrix(self.series(f))

    def _matrix(self, series: Array) -> Array:
        with_zero = np.vstack([series, np.zeros_like(series[:1])])
        blocks = self._scalars(with_zero)[self._quotients]
        return blocks.transpose(0, 2, 1, 3).reshape(self.size, self.size)

    def rank(self, rows: Sequence[Sequence[Element]]) -> int:
        """Return the rank over K of a matrix of elements, which acts on columns of series."""
        entries = {f for row in rows for f in row}
        matrices = {f: self.matrix(f) for f in entries}
        blocks = np.block([[matrices[f] for f in row] for row in rows])
        return linalg.rank(self.prime_field, blocks) // self.roots.degree

    def length(self, *elements: Element) -> int:
        """Return the dimension over K of the series modulo the multiples of the elements."""
        expanded = [series for series in map(self.series, elements) if series.any()]
        if not expanded:
            return self.dim
        if any(series[0].any() for series in expanded):  # one with a constant term is a unit
            return 0
        multiples = np.hstack([self._matrix(series) for series in expanded])
        return self.dim - linalg.rank(self.prime_field, multiples) // self.roots.degree


def periods(ring: Ring) -> tuple[int, ...]:
    """Return the multiplicity of the roots on each axis: the powers of p in the orders."""
    pairs = zip(ring.group.orders, ring.grid.orders, strict=True)
    return tuple(order // reduced for order, reduced in pairs)


def _binomials(exponents: Array, count: int, p: int) -> Array:
    """Return the first coefficients of (1 + u)^e modulo p, a row for each exponent e."""
    distinct, places = np.unique(exponents, return_inverse=True)
    table = np.zeros((len(distinct), count), np.int64)
    for row, exponent in zip(polled(table), distinct.tolist(), strict=True):
        coefficients = nmod_poly([1, 1], p).pow_trunc(exponent, count).coeffs()
        row[: len(coefficients)] = list(map(int, coefficients))
    return table[places]


def _length_at_zero(elements: Sequence[Element], orbit: Orbit) -> int:
    """Return the length at a common zero, from series that are no longer than they need be.

    If doubling the depth leaves the length as it is, then by Nakayama's lemma the powers that
    were cut off are multiples of the elements already, and the length is final.
    """
    ring = elements[0].ring
    depth = 1
    length = 1
    while depth < max(periods(ring)):
        depth *= 2
        deeper = LocalAlgebra(ring, orbit, depth).length(*elements)
        if deeper == length:
            break
        length = deeper
    return length


@checked
def multiplicities(a: Element, *others: ElementLike) -> dict[Orbit, int]:
    """Return the local length at each orbit of common zeros of some elements, in any ring.

    The length is the dimension, over the splitting field, of the Taylor series around a point of
    the orbit modulo the multiples of the elements. In a semisimple ring it is 1. The code of two
    elements has k = 2 sum ``|O|`` length. No ideal is computed, so this is independent of
    ``BBCode.k`` and of ``BBCode.multiplicities``.

    Args:
        a: An element.
        others: Any number of further elements of its ring; for a code, b.

    >>> R = Ring(12, 6)
    >>> multiplicities(R("x^3 + y + y^2"), R("y^3 + x + x^2"))
    {O(1,1): 1, O(1,2): 2}
    """
    elements = [a, *map(a.ring, others)]
    common_zeros = reduced_zero_set(a)
    for f in elements[1:]:
        common_zeros &= reduced_zero_set(f)
    return {orbit: _length_at_zero(elements, orbit) for orbit in polled(common_zeros)}


def total_length(lengths: dict[Orbit, int]) -> int:
    """Return the number of zeros with multiplicity, sum ``|O|`` length."""
    return sum(len(orbit) * length for orbit, length in lengths.items())
