"""The group of monomials of a ring: a product of cyclic groups, perhaps a twisted torus.

A monomial has an *index*, its place in a coefficient vector; *coordinates* in the product of
cyclic groups; and *exponents* in the user's variables. On a plain torus the last two agree.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz_mat

from bbalg.algebra.field import Array
from bbalg.runtime.budget import off_the_clock
from bbalg.runtime.errors import BBAlgError, LimitError, brief, integer

MAX_MONOMIALS = 10**6
MAX_VARIABLES = 20
MAX_TWISTED_VARIABLES = 4

Lattice = tuple[tuple[int, ...], ...]


class _Smith(NamedTuple):
    """The group as a product of cyclic groups, from the Smith normal form of its relations."""

    orders: tuple[int, ...]
    images: Array  # row i holds the coordinates of variable i
    exponents: Array  # row i holds exponents of the generator of the i-th cyclic factor


@dataclass(frozen=True)
class Group:
    """Z^n modulo the lattice whose Hermite basis is ``relations``."""

    relations: Lattice

    @classmethod
    def plain(cls, orders: Sequence[int]) -> Group:
        """Return the product of cyclic groups of these orders."""
        if not 1 <= len(orders) <= MAX_VARIABLES:
            raise BBAlgError(f"a ring has 1 to {MAX_VARIABLES} orders, not {len(orders)}")
        names = ("l", "m") if len(orders) == 2 else [f"#{i + 1}" for i in range(len(orders))]
        sizes = [integer(n, f"the order {name}", 1) for n, name in zip(orders, names, strict=True)]
        _check_size(math.prod(sizes))
        return cls(tuple(map(tuple, np.diag(sizes).tolist())))

    @classmethod
    def twisted(cls, vectors: Sequence[Sequence[int]]) -> Group:
        """Return Z^n modulo the lattice that the vectors span."""
        try:
            rows = [[integer(v, "an entry of a lattice vector") for v in row] for row in vectors]
        except TypeError:
            raise BBAlgError(f"a lattice is a list of vectors, not {brief(vectors)}") from None
        width = len(rows[0]) if rows else 0
        if any(len(row) != width for row in rows) or not 1 <= width <= MAX_TWISTED_VARIABLES:
            raise BBAlgError(
                f"lattice vectors must have one length, from 1 to {MAX_TWISTED_VARIABLES}"
            )
        if fmpz_mat(rows).rank() < width:
            raise BBAlgError(f"the lattice needs {width} independent vectors for a finite torus")
        basis = tuple(tuple(map(int, row)) for row in fmpz_mat(rows).hnf().tolist()[:width])
        _check_size(math.prod(basis[i][i] for i in range(width)))
        return cls(basis)

    def __reduce__(self) -> tuple[Any, ...]:
        return Group, (self.relations,)

    @cached_property
    def is_twisted(self) -> bool:
        """Whether some relation ties two variables together."""
        return any(np.count_nonzero(row) > 1 for row in self.relations)

    @cached_property
    def _smith(self) -> _Smith:
        size = len(self.relations)
        if not self.is_twisted:
            identity = np.eye(size, dtype=np.int64)
            return _Smith(tuple(self.relations[i][i] for i in range(size)), identity, identity)
        with off_the_clock():
            from sympy import ZZ, Matrix
            from sympy.matrices.normalforms import smith_normal_decomp

        diagonal, _, change = smith_normal_decomp(Matrix(self.relations), domain=ZZ)
        orders = tuple(abs(int(diagonal[i, i])) for i in range(size))
        images = [[int(change[i, j]) % orders[j] for j in range(size)] for i in range(size)]
        exponents = [[int(v) % max(orders) for v in row] for row in change.inv().tolist()]
        return _Smith(orders, np.array(images), np.array(exponents))

    @property
    def orders(self) -> tuple[int, ...]:
        """Orders of the cyclic factors."""
        return self._smith.orders

    @property
    def images(self) -> Array:
        """Row i holds the coordinates of variable i."""
        return self._smith.images

    @cached_property
    def size(self) -> int:
        """The number of monomials."""
        return math.prod(self.orders)

    @cached_property
    def variable_orders(self) -> tuple[int, ...]:
        """The multiplicative order of each variable."""
        return tuple(element_order(row, self.orders) for row in self.images.tolist())

    @cached_property
    def _strides(self) -> Array:
        return np.array([math.prod(self.orders[i + 1 :]) for i in range(len(self.orders))])

    @cached_property
    def _moduli(self) -> Array:
        return np.array(self.orders)

    def coordinates(self, indices: Any) -> Array:
        """Return the coordinates of monomials, along a new last axis."""
        return np.asarray(indices, np.int64)[..., None] // self._strides % self._moduli

    def index(self, coordinates: Any) -> Array:
        """Return the indices of monomials with these coordinates, which may be unreduced."""
        return np.asarray(coordinates, np.int64) % self._moduli @ self._strides

    def add(self, left: Any, right: Any) -> Array:
        """Return the indices of products of monomials; the arguments broadcast."""
        total: Any = 0
        for stride, order in zip(self._strides.tolist(), self.orders, strict=True):
            total = total + (left // stride + right // stride) % order * stride
        return total

    def scale(self, indices: Any, factor: int) -> Array:
        """Return the indices of the monomials' powers."""
        return self.index(self.coordinates(indices) * (factor % self.size))

    def span(self, steps: Any, start: Any = 0) -> Array:
        """Return, in rising order, all products of a monomial of ``start`` with the steps."""
        reached, _ = self._spanning(steps, start)
        return np.flatnonzero(reached)

    def generators(self, subgroup: Any) -> list[int]:
        """Return those monomials that the ones before them do not generate."""
        _, used = self._spanning(subgroup, 0)
        return used

    def _spanning(self, steps: Any, start: Any) -> tuple[Array, list[int]]:
        """Return which monomials the steps reach from the coset ``start``, and the steps used."""
        reached = np.zeros(self.size, bool)
        used: list[int] = []
        reached[start] = True
        steps = np.asarray(steps, np.int64)
        base = reached.argmax()
        while True:
            new = steps[~reached[self.add(steps, base)]]
            if not len(new):
                return reached, used
            step = int(new[0])
            used.append(step)
            while not reached[self.add(base, step)]:  # by the step, its square, its fourth power
                reached[self.add(np.flatnonzero(reached), step)] = True
                step = int(self.add(step, step))

    @cached_property
    def all(self) -> Array:
        """Every index."""
        return np.arange(self.size)

    def from_exponents(self, exponents: Any) -> Array:
        """Return the indices of monomials with these exponents, along the last axis."""
        return self.index(np.asarray(exponents, np.int64) % self.size @ self.images)

    def exponents(self, indices: Any) -> Array:
        """Return exponents of monomials; on a twisted torus, short ones that may be negative."""
        if not self.is_twisted:
            return self.coordinates(indices)
        basis, adjugate = self._reduced_basis
        far = self.coordinates(indices) @ self._smith.exponents % self.size
        # Subtract the lattice vector that rounding gives, and then try its neighbours.
        rounded = (2 * far.astype(object) @ adjugate + self.size) // (2 * self.size)
        near = far - rounded.astype(np.int64) @ basis
        steps = np.array(list(itertools.product((0, -1, 1), repeat=len(basis)))) @ basis
        choices = near[..., None, :] + steps
        length = np.abs(choices).sum(axis=-1)
        minus_signs = np.count_nonzero(choices < 0, axis=-1)
        cost = length * (MAX_TWISTED_VARIABLES + 1) + minus_signs  # the signs only break ties
        return near + steps[cost.argmin(axis=-1)]

    @cached_property
    def _reduced_basis(self) -> tuple[Array, Array]:
        """An LLL basis B of the lattice, and the integer matrix size * B^-1."""
        basis = fmpz_mat([list(row) for row in self.relations]).lll()
        scaled = [[int(v * self.size) for v in row] for row in basis.inv().tolist()]
        rows = np.array([[int(v) for v in row] for row in basis.tolist()])
        return rows, np.array(scaled, object)

    def homomorphism(self, target: Group, images: Sequence[int]) -> Array | None:
        """Return the table of the map that sends variable i to ``images[i]``, if it exists."""
        matrix = target.coordinates(np.array(images))
        if target.index(np.array(self.relations) @ matrix).any():
            return None
        on_coordinates = self._smith.exponents @ matrix % target.size
        return target.index(self.coordinates(self.all) @ on_coordinates)


def element_order(point: Sequence[int], orders: Sequence[int]) -> int:
    """Return the order of a point of the product of cyclic groups."""
    return math.lcm(*(n // math.gcd(n, i) for i, n in zip(point, orders, strict=True)))


def _check_size(size: int) -> None:
    if size > MAX_MONOMIALS:
        raise LimitError(f"the number of monomials is {brief(size)}, above the limit of 10^6")
