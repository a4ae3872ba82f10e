"""Split a ring into slices, each a ring of polynomials in one variable over a field.

One variable is the *main* one, written x here. For every other variable y, of order m' * s with
s a power of p, the factorization y^m - 1 = prod f(y)^s and the Chinese Remainder Theorem give

    R = product over f of K_f[x, t] / (x^l - 1, t^s),    K_f = F_q[y] / (f),  y = eta (1 + t),

where eta is the class of y in K_f. An element of a slice is a *vector*: its coefficients of
1, t, t^2, ..., which are polynomials in x. A semisimple ring has vectors of length one.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra.field import Array, Field, matmul_mod
from bbalg.algebra.group import Group, element_order
from bbalg.algebra.integers import p_part
from bbalg.algebra.orbits import grid_of
from bbalg.algebra.roots import Roots, roots_of_unity
from bbalg.runtime.budget import poll, polled
from bbalg.runtime.errors import LimitError

if TYPE_CHECKING:
    from bbalg.algebra.element import Element

Poly = Any  # python-flint's fq_default_poly
Vector = list[Poly]

MAX_RANK = 4096


@dataclass(frozen=True, eq=False)
class Slice:
    """One factor of the ring. An outer monomial g has the class zeta^(g . steps) in its field."""

    roots: Roots
    steps: Array
    degree: int  # of the field over F_q
    modulus: Poly  # x^l - 1
    radical: Poly  # its squarefree part


@dataclass(frozen=True, eq=False)
class Terms:
    """An element's terms, grouped by main exponent and by place in the outer p-group."""

    outer: Array  # for each term, the exponents of the variables other than the main one
    coefficients: Array
    exponents: Array  # the distinct main exponents
    rows: Array  # for each term, its place in ``exponents``
    places: Array  # for each term, its place in the outer p-group


class Slicing:
    """The slices of F_q[G], and the maps to and from them."""

    def __init__(self, field: Field, orders: tuple[int, ...]) -> None:
        self.field = field
        self.orders = orders
        self.group = Group.plain(orders)
        powers = [p_part(n, field.p) for n in orders]

        def cost(axis: int) -> tuple[int, int]:
            rank = math.prod(powers) // powers[axis]
            return rank * (self.group.size // orders[axis]), axis

        self.main = min(range(len(orders)), key=cost)
        self.length = orders[self.main]
        self.power = powers[self.main]
        self.outer_orders = orders[: self.main] + orders[self.main + 1 :] or (1,)
        self.shape = tuple(p_part(n, field.p) for n in self.outer_orders)
        self.rank = math.prod(self.shape)
        reduced = tuple(n // s for n, s in zip(self.outer_orders, self.shape, strict=True))
        self._grid = grid_of(field, reduced)

    @cached_property
    def slices(self) -> list[Slice]:
        """One slice for each irreducible factor of the outer relations."""
        grid = self._grid
        found = []
        moduli: dict[int, tuple[Poly, Poly]] = {}
        points = grid.group.coordinates(grid.representatives).tolist()
        for point, size in polled(zip(points, grid.sizes.tolist(), strict=True)):
            order = element_order(point, grid.orders)
            roots = roots_of_unity(self.field, order)
            if order not in moduli:
                one = roots.polynomials.one()
                modulus = one.left_shift(self.length) - 1
                radical = one.left_shift(self.length // self.power) - 1
                moduli[order] = modulus, radical
            steps = np.array([i * order // n for i, n in zip(point, grid.orders, strict=True)])
            found.append(Slice(roots, steps, size, *moduli[order]))
        return found

    def _split(self, indices: Array) -> tuple[Array, Array, Array]:
        """Return the main exponents, the outer ones, and the places in the outer p-group."""
        coordinates = self.group.coordinates(indices)
        main = coordinates[:, self.main]
        if len(self.orders) > 1:
            outer = np.delete(coordinates, self.main, axis=1)
        else:  # the outer variable is then one of order 1
            outer = np.zeros_like(coordinates)
        places = np.ravel_multi_index(tuple(outer.T), self.shape, mode="wrap")
        return main, outer, places

    def terms(self, element: Element) -> Terms:
        """Prepare an element for projection to many slices."""
        main, outer, places = self._split(element.support)
        exponents, rows = np.unique(main, return_inverse=True)
        return Terms(outer, element.coefficients, exponents, rows, places)

    def head(self, terms: Terms, part: Slice) -> Poly:
        """Return the first entry of the projection to a slice: its value at t = 0."""
        count = len(terms.exponents)
        if not count:
            return part.roots.polynomials.zero()
        sums = part.roots.sums(terms.outer @ part.steps, terms.coefficients, terms.rows, count)
        return _polynomial(part.roots, terms.exponents, sums)

    def project(self, terms: Terms, part: Slice) -> Vector:
        """Return the projection to a slice."""
        return self._vector(terms, part.roots, terms.outer @ part.steps)

    def expand(self, element: Element, roots: Roots, character: Array) -> Vector:
        """Return f(alpha x, beta (1 + t)) modulo x^s - 1: its expansion around a point."""
        main, outer, places = self._split(element.support)
        exponents, rows = np.unique(main % self.power, return_inverse=True)
        powers = self.group.coordinates(element.support) @ character
        terms = Terms(outer, element.coefficients, exponents, rows, places)
        return self._vector(terms, roots, powers)

    def _vector(self, terms: Terms, roots: Roots, powers: Array) -> Vector:
        """Return the vector of the terms, each times a power of the root of unity."""
        if self.rank > MAX_RANK:
            raise LimitError(
                f"the repeated-root part of all variables but one has order {self.rank}, "
                f"above the limit of {MAX_RANK}"
            )
        count = len(terms.exponents)
        if not count:
            return [roots.polynomials.zero()] * self.rank
        groups = terms.rows * self.rank + terms.places
        sums = roots.sums(powers, terms.coefficients, groups, count * self.rank)
        digits = self._translate(sums.reshape(count, self.rank, -1), 1)
        return [_polynomial(roots, terms.exponents, digits[:, i]) for i in polled(range(self.rank))]

    def _translate(self, digits: Array, shift: int) -> Array:
        """Substitute t + shift for each outer variable t, along axis 1.

        (t + c)^(p^i) = t^(p^i) + c, so each base-p digit of the exponent is handled alone.
        """
        p = self.field.p
        stride = 1
        while stride < self.rank:
            poll()
            blocks = digits.reshape(-1, p, stride * digits.shape[2])
            digits = matmul_mod(_pascal(p, shift), blocks, p).reshape(digits.shape)
            stride *= p
        return digits

    def lift(self, vectors: list[Vector]) -> Array:
        """Return the coefficient vector of the element with these projections.

        A vector may be short; the missing entries are zero.
        """
        field = self.field
        ones = [v for v in vectors if v and v[0].is_one() and not any(v[1:])]
        base = 1 if 2 * len(ones) > len(vectors) else 0  # from 1, fewer slices may need adding
        outer = Group.plain(self.outer_orders)
        coordinates = outer.coordinates(outer.all)
        places = np.ravel_multi_index(tuple(coordinates.T), self.shape, mode="wrap")
        total = np.zeros((self.length, outer.size, field.e), np.int64)
        for part, vector in polled(zip(self.slices, vectors, strict=True)):
            head = vector[0] if vector else part.roots.polynomials.zero()
            entries = [head - base, *vector[1:]]
            if not any(entries):
                continue
            top = max(entry.degree() for entry in entries) + 1
            digits = np.zeros((top, self.rank, part.roots.degree), np.int64)
            for i, entry in polled(enumerate(entries)):
                digits[: entry.degree() + 1, i] = part.roots.digits(entry.coeffs())
            traces = part.roots.traces(self._translate(digits, -1))
            total[:top] += traces[:, places, coordinates @ part.steps % part.roots.order]
        total = total % field.p * pow(self._grid.group.size, -1, field.p)
        total[0, 0, 0] += base
        shape = (self.length, *np.delete(self.orders, self.main).tolist())
        return np.moveaxis(field.from_digits(total).reshape(shape), 0, self.main).ravel()

    def inverse_modulo_radical(self, element: Element) -> list[Poly] | None:
        """Return each slice's inverse of the element at t = 0, or None if it is no unit."""
        terms = self.terms(element)
        inverses = []
        for part in polled(self.slices):
            divisor, inverse, _ = self.head(terms, part).xgcd(part.modulus)
            if not divisor.is_one():
                return None
            inverses.append(inverse)
        return inverses


def _polynomial(roots: Roots, exponents: Array, digits: Array) -> Poly:
    """Return the polynomial with these rising exponents and coordinates of coefficients."""
    field = roots.extension
    entries = [field.zero()] * (int(exponents[-1]) + 1)
    used = digits.any(axis=1)
    for exponent, row in zip(exponents[used].tolist(), digits[used].tolist(), strict=True):
        entries[exponent] = field(row)
    return roots.polynomials(entries)


@lru_cache(maxsize=16)
def _pascal(p: int, shift: int) -> Array:
    """Return the matrix whose column j holds the coefficients of (t + shift)^j, for j < p."""
    matrix = np.zeros((p, p), np.int64)
    matrix[0, 0] = 1
    for j in polled(range(1, p)):
        matrix[:, j] = (shift * matrix[:, j - 1] + np.roll(matrix[:, j - 1], 1)) % p
    return matrix


@lru_cache(maxsize=64)
def slicing_of(field: Field, orders: tuple[int, ...]) -> Slicing:
    """Return the slicing, shared by all equal rings."""
    return Slicing(field, orders)
