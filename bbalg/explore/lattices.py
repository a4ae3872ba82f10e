"""The connected codes with k > 0 over all abelian groups of one order, as lattices.

After shifts, each polynomial has the constant 1 and some further terms, r in all. The code is
connected if these generate the group, which is then Z^r modulo the lattice of their relations.
It has k > 0 if a character of order prime to q is a zero of both, and then the lattice lies in
that character's kernel. So the characters come first, and only the sublattices of their kernels
are listed.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from bbalg.algebra.element import collect
from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.group import Group
from bbalg.algebra.integers import divisors, p_part
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_RELABELLINGS = 3000
MAX_COEFFICIENTS = 1000  # choices for one polynomial
MAX_CHARACTERS = 10**6
MAX_WORK = 3 * 10**8  # Hermite forms, of about a microsecond each
BLOCK = 2**15  # forms between two looks at the clock

Coefficients = tuple[int, ...]


def _beyond(what: str) -> LimitError:
    return LimitError(
        f"a search by order would need too many {what}; lower the order, the weights or q, "
        "or search one ring"
    )


class Shape(NamedTuple):
    """The coefficients of a and of b. Their terms after the first are the unit vectors of Z^r."""

    field: Field
    a: Coefficients
    b: Coefficients

    @property
    def rank(self) -> int:
        """The number r of terms that are not constant."""
        return len(self.a) + len(self.b) - 2

    def terms(self) -> tuple[Array, Array]:
        """Return the exponents of the terms of a and of b."""
        units = np.eye(self.rank + 1, self.rank, -1, dtype=np.int64)
        return units[: len(self.a)], np.delete(units, range(1, len(self.a)), 0)

    def _reorderings(self, coefficients: Coefficients, terms: Array) -> Iterator[Array]:
        """Yield the terms after the first, for each order that keeps the coefficients' ratios."""
        values = np.array(coefficients)
        for order in map(list, itertools.permutations(range(len(terms)))):
            if np.array_equal(self.field.mul(values, values[order[0]]), values[order]):
                yield (terms[order] - terms[order[0]])[1:]

    def relabellings(self) -> Array:
        """Return the group of changes of basis of Z^r that keep a code's class."""
        sides = map(self._reorderings, (self.a, self.b), self.terms())
        pairs = list(itertools.product(*sides))
        swapped = [pair[::-1] for pair in pairs if self.a == self.b]
        return np.array([np.vstack(pair) for pair in pairs + swapped])

    def code(self, lattice: Array) -> BBCode:
        """Return a lattice's code, on a product of cyclic groups with the largest first."""
        group = Group(tuple(map(tuple, lattice.tolist())))
        if not group.is_twisted:  # add one relation to another, to get the Smith form even so
            group = Group(tuple(map(tuple, np.cumsum(lattice, axis=0).tolist())))
        axes = [axis for axis in np.argsort(group.orders)[::-1] if group.orders[axis] > 1]
        ring = Ring(*(group.orders[axis] for axis in axes), *[1] * (2 - len(axes)), q=self.field.q)
        return self.spelled(
            ring, np.pad(group.images[:, axes], ((0, 0), (0, max(0, 2 - len(axes)))))
        )

    def spelled(self, ring: Ring, coordinates: Array) -> BBCode:
        """Return the code whose terms after the first have these coordinates in the ring."""
        a, b = (
            collect(ring, ring.group.index(terms @ coordinates), np.array(values))
            for terms, values in zip(self.terms(), (self.a, self.b), strict=True)
        )
        return BBCode(a, b)


def _coefficients(field: Field, weight: int) -> list[Coefficients]:
    """Return the coefficients that a polynomial can have, up to their order and a scalar."""
    if math.comb(field.q + weight - 3, weight - 1) > MAX_COEFFICIENTS:
        raise _beyond("choices of coefficients")
    choices = itertools.combinations_with_replacement(range(1, field.q), weight - 1)
    return sorted(
        {
            min(tuple(sorted(field.mul(np.array(values), field.inv(v)).tolist())) for v in values)
            for values in ((1, *rest) for rest in choices)
        }
    )


@functools.lru_cache(maxsize=MAX_COEFFICIENTS)
def _zeros(field: Field, values: Coefficients, order: int) -> Array:
    """Return the exponents e with values[0] + sum of values[i] z^e[i] = 0, for z of this order."""
    if order ** (len(values) - 2) > MAX_CHARACTERS:
        raise _beyond("characters")
    polynomials = flint_polynomials(field.flint)
    cyclotomic = polynomials([int(c) % field.p for c in fmpz_poly.cyclotomic(order).coeffs()])
    minimal = min((factor for factor, _ in cyclotomic.factor()[1]), key=str)
    powers = [polynomials.gen().pow_mod(e, minimal) for e in range(order)]
    *terms, last = ([z * field.to_flint(value) for z in powers] for value in values)
    exponent = {str(-term): e for e, term in enumerate(last)}
    found = []
    for start in polled(itertools.product(range(order), repeat=len(values) - 2)):
        total = sum((row[e] for row, e in zip(terms[1:], start, strict=True)), terms[0][0])
        if (e := exponent.get(str(total))) is not None:
            found.append((*start, e))
    return np.array(found, np.int64).reshape(-1, len(values) - 1)


def _distinct(lattices: list[Array], rank: int) -> Array:
    return np.unique(np.concatenate([np.zeros((0, rank, rank), np.int64), *lattices]), axis=0)


def _least(lattices: Array, maps: Array, order: int) -> Array:
    """Return the first lattice of each one's class, in order and without repeats."""
    from bbalg.explore.lattice_kernels import least_images

    step = 1 + BLOCK // len(maps)
    starts = polled(range(0, len(lattices), step))
    return _distinct(
        [least_images(lattices[i : i + step], maps, order) for i in starts], maps.shape[1]
    )


def _kernels(shape: Shape, maps: Array, order: int) -> Array:
    """Return the kernels of the common zeros, one for each class."""
    from bbalg.explore.lattice_kernels import images

    period, r = order // p_part(order, shape.field.p), shape.rank
    first, second = (_zeros(shape.field, values, period) for values in (shape.a, shape.b))
    if len(first) * len(second) * len(maps) > 20 * MAX_CHARACTERS:
        raise _beyond("characters")
    found, identity = [], np.eye(r + 1, dtype=np.int64)
    for zero in polled(first):
        # The vectors (value of the character at v, v) whose first entry is 0 are the kernel.
        graphs = np.tile(identity[1:], (len(second), 1, 1))
        graphs[:, : len(zero), 0], graphs[:, len(zero) :, 0] = zero, second
        found.append(images(graphs, identity[None], period)[:, 0, 1:, 1:])
    return _least(_distinct(found, r), maps, order)


def _diagonals(index: int, rank: int) -> Iterator[tuple[int, ...]]:
    if rank == 1:
        yield (index,)
        return
    for first in divisors(index):
        yield from ((first, *rest) for rest in _diagonals(index // first, rank - 1))


class _Family(NamedTuple):
    """The sublattices of one kernel that have one diagonal in its basis."""

    kernel: Array
    stabilizer: Array
    diagonal: tuple[int, ...]

    @property
    def size(self) -> int:
        return math.prod(entry**column for column, entry in enumerate(self.diagonal))


def _families(shape: Shape, maps: Array, order: int) -> Iterator[_Family]:
    from bbalg.explore.lattice_kernels import images

    for kernel in polled(_kernels(shape, maps, order)):
        stabilizer = maps[(images(kernel[None], maps, order)[0] == kernel).all(axis=(1, 2))]
        for diagonal in _diagonals(order // math.prod(kernel.diagonal().tolist()), shape.rank):
            yield _Family(kernel, stabilizer, diagonal)


def _classes(shape: Shape, maps: Array, families: list[_Family], order: int) -> Array:
    from bbalg.explore.lattice_kernels import sublattices

    gaps = np.array([s - t for terms in shape.terms() for s, t in itertools.combinations(terms, 2)])
    found = []
    for family in families:
        for start in polled(range(0, family.size, BLOCK)):
            numbers = np.arange(start, min(start + BLOCK, family.size))
            given = family.kernel, np.array(family.diagonal), numbers, family.stabilizer
            found.append(_least(sublattices(*given, gaps, order), maps, order))
    return _distinct(found, shape.rank)


def lattice_classes(
    order: int, weights: tuple[int, int], field: Field
) -> Iterator[tuple[Shape, Array]]:
    """Yield each choice of coefficients with one lattice for each class, in a fixed order.

    >>> [len(lattices) for _, lattices in lattice_classes(36, (3, 3), Field(2))]
    [240]
    """
    if min(weights) == 1:  # a monomial has no zero
        return
    count = math.prod(map(math.factorial, weights)) if max(weights) < 8 else math.inf
    if count * (1 + (weights[0] == weights[1])) > MAX_RELABELLINGS:
        raise _beyond("orders of the terms")
    plans, work = [], 0
    for a, b in itertools.product(*(_coefficients(field, weight) for weight in weights)):
        if len(a) != len(b) or a <= b:
            maps = (shape := Shape(field, a, b)).relabellings()
            plans.append((shape, maps, families := list(_families(shape, maps, order))))
            work += 10**4 + sum(f.size * (5 + len(maps) // len(f.stabilizer)) for f in families)
            if work > MAX_WORK:
                raise _beyond("lattices")
    for plan in plans:
        yield plan[0], _classes(*plan, order)


@functools.cache
def load_lattice_kernels() -> None:
    """Load the kernels, compiling them the first time. Call it before a time budget starts."""
    list(lattice_classes(3, (3, 3), Field(2)))


def connected_classes(order: int, weights: tuple[int, int], field: Field) -> Iterator[BBCode]:
    """Yield one code of each class."""
    for shape, lattices in lattice_classes(order, weights, field):
        yield from map(shape.code, lattices)
