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
MAX_KERNEL_IMAGES = 20 * MAX_CHARACTERS  # common zeros times relabellings
MAX_WORK = 3 * 10**8  # Hermite forms, of about a microsecond each
WORK_PER_SHAPE = 10**4  # the set-up for one choice of coefficients, in the same unit
WORK_PER_LATTICE = 5  # for making and testing a lattice, before it is relabelled
BLOCK = 2**15  # forms between two looks at the clock

Coefficients = tuple[int, ...]


def _too_many(what: str) -> LimitError:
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
        constant = np.zeros((1, self.rank), np.int64)
        units_of_a, units_of_b = np.split(np.eye(self.rank, dtype=np.int64), [len(self.a) - 1])
        return np.vstack([constant, units_of_a]), np.vstack([constant, units_of_b])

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
        if self.a == self.b:
            pairs += [pair[::-1] for pair in pairs]
        return np.array([np.vstack(pair) for pair in pairs])

    def code(self, lattice: Array) -> BBCode:
        """Return a lattice's code, on a product of cyclic groups with the largest first."""
        group = Group(tuple(map(tuple, lattice.tolist())))
        if not group.is_twisted:  # add one relation to another, to get the Smith form even so
            group = Group(tuple(map(tuple, np.cumsum(lattice, axis=0).tolist())))
        axes = [axis for axis in np.argsort(group.orders)[::-1] if group.orders[axis] > 1]
        padding = max(0, 2 - len(axes))  # the ring gets at least two variables
        orders = [group.orders[axis] for axis in axes] + [1] * padding
        coordinates = np.pad(group.images[:, axes], ((0, 0), (0, padding)))
        return self.spelled(Ring(*orders, q=self.field.q), coordinates)

    def spelled(self, ring: Ring, coordinates: Array) -> BBCode:
        """Return the code whose terms after the first have these coordinates in the ring."""
        a, b = (
            collect(ring, ring.group.index(terms @ coordinates), np.array(values))
            for terms, values in zip(self.terms(), (self.a, self.b), strict=True)
        )
        return BBCode(a, b)


def _coefficients(field: Field, weight: int) -> list[Coefficients]:
    """Return the coefficients that a polynomial can have, up to their order and a scalar."""
    # The first coefficient is 1, and the others are a multiset of the q - 1 units.
    if math.comb(field.q + weight - 3, weight - 1) > MAX_COEFFICIENTS:
        raise _too_many("choices of coefficients")

    def least_multiple(values: Coefficients) -> Coefficients:
        multiples = (field.mul(np.array(values), field.inv(value)) for value in values)
        return min(tuple(sorted(multiple.tolist())) for multiple in multiples)

    choices = itertools.combinations_with_replacement(range(1, field.q), weight - 1)
    return sorted({least_multiple((1, *rest)) for rest in choices})


@functools.lru_cache(maxsize=MAX_COEFFICIENTS)
def _zeros(field: Field, values: Coefficients, order: int) -> Array:
    """Return the exponents e with values[0] + sum of values[i] z^e[i] = 0, for z of this order."""
    if order ** (len(values) - 2) > MAX_CHARACTERS:
        raise _too_many("characters")
    polynomials = flint_polynomials(field.flint)
    cyclotomic = polynomials([int(c) % field.p for c in fmpz_poly.cyclotomic(order).coeffs()])
    minimal = min((factor for factor, _ in cyclotomic.factor()[1]), key=str)
    powers = [polynomials.gen().pow_mod(e, minimal) for e in range(order)]
    first, *middle, last = ([z * field.to_flint(value) for z in powers] for value in values)
    # All exponents but the last are tried, and the last is looked up from what it must cancel.
    cancelling = {str(-term): e for e, term in enumerate(last)}
    found = []
    for exponents in polled(itertools.product(range(order), repeat=len(middle))):
        terms = (row[e] for row, e in zip(middle, exponents, strict=True))
        last_exponent = cancelling.get(str(sum(terms, first[0])))
        if last_exponent is not None:
            found.append((*exponents, last_exponent))
    return np.array(found, np.int64).reshape(-1, len(values) - 1)


def _distinct(lattices: list[Array], rank: int) -> Array:
    return np.unique(np.concatenate([np.zeros((0, rank, rank), np.int64), *lattices]), axis=0)


def _least(lattices: Array, maps: Array, order: int) -> Array:
    """Return the first lattice of each one's class, in order and without repeats."""
    from bbalg.explore.lattice_kernels import least_images

    step = 1 + BLOCK // len(maps)
    starts = polled(range(0, len(lattices), step))
    blocks = [least_images(lattices[start : start + step], maps, order) for start in starts]
    return _distinct(blocks, rank=maps.shape[1])


def _kernels(shape: Shape, maps: Array, order: int) -> Array:
    """Return the kernels of the common zeros, one for each class."""
    from bbalg.explore.lattice_kernels import images

    r = shape.rank
    period = order // p_part(order, shape.field.p)  # the order of a character is prime to q
    zeros_of_a = _zeros(shape.field, shape.a, period)
    zeros_of_b = _zeros(shape.field, shape.b, period)
    if len(zeros_of_a) * len(zeros_of_b) * len(maps) > MAX_KERNEL_IMAGES:
        raise _too_many("characters")
    identity = np.eye(r + 1, dtype=np.int64)
    found = []
    for zero in polled(zeros_of_a):
        # The vectors (value of the character at v, v) whose first entry is 0 are the kernel.
        graphs = np.tile(identity[1:], (len(zeros_of_b), 1, 1))
        graphs[:, : len(zero), 0] = zero
        graphs[:, len(zero) :, 0] = zeros_of_b
        bases = images(graphs, identity[None], period)[:, 0]
        found.append(bases[:, 1:, 1:])
    return _least(_distinct(found, r), maps, order)


def _diagonals(index: int, rank: int) -> Iterator[tuple[int, ...]]:
    """Yield the tuples of ``rank`` positive integers whose product is the index."""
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
        """Their number: an entry above the diagonal is less than the one on it."""
        return math.prod(entry**column for column, entry in enumerate(self.diagonal))


def _families(shape: Shape, maps: Array, order: int) -> Iterator[_Family]:
    from bbalg.explore.lattice_kernels import images

    for kernel in polled(_kernels(shape, maps, order)):
        moved = images(kernel[None], maps, order)[0]
        stabilizer = maps[(moved == kernel).all(axis=(1, 2))]
        kernel_index = math.prod(kernel.diagonal().tolist())
        for diagonal in _diagonals(order // kernel_index, shape.rank):
            yield _Family(kernel, stabilizer, diagonal)


def _classes(shape: Shape, maps: Array, families: list[_Family], order: int) -> Array:
    """Return one lattice for each class that these families hold."""
    from bbalg.explore.lattice_kernels import sublattices

    # A lattice that holds the difference of two terms would merge them.
    gaps = np.array([s - t for terms in shape.terms() for s, t in itertools.combinations(terms, 2)])
    found = []
    for family in families:
        for start in polled(range(0, family.size, BLOCK)):
            numbers = np.arange(start, min(start + BLOCK, family.size))
            diagonal = np.array(family.diagonal)
            lattices = sublattices(family.kernel, diagonal, numbers, family.stabilizer, gaps, order)
            found.append(_least(lattices, maps, order))
    return _distinct(found, shape.rank)


def _most_relabellings(weights: tuple[int, int]) -> float:
    """Return the number of ways to reorder the terms and exchange the polynomials."""
    if max(weights) > MAX_RELABELLINGS:  # its factorial would take long, and is larger still
        return math.inf
    count = math.factorial(weights[0]) * math.factorial(weights[1])
    return 2 * count if weights[0] == weights[1] else count


def lattice_classes(
    order: int, weights: tuple[int, int], field: Field
) -> Iterator[tuple[Shape, Array]]:
    """Yield each choice of coefficients with one lattice for each class, in a fixed order.

    >>> [len(lattices) for _, lattices in lattice_classes(36, (3, 3), Field(2))]
    [240]
    """
    if min(weights) == 1:  # a monomial has no zero
        return
    if _most_relabellings(weights) > MAX_RELABELLINGS:
        raise _too_many("orders of the terms")
    plans = []  # all shapes are sized up first, so that a refusal comes before the work
    work = 0
    for a, b in itertools.product(*(_coefficients(field, weight) for weight in weights)):
        if len(a) == len(b) and a > b:  # exchanging them gives an earlier shape
            continue
        shape = Shape(field, a, b)
        maps = shape.relabellings()
        families = list(_families(shape, maps, order))
        plans.append((shape, maps, families))
        work += WORK_PER_SHAPE
        for family in families:
            work += family.size * (WORK_PER_LATTICE + len(maps) // len(family.stabilizer))
        if work > MAX_WORK:
            raise _too_many("lattices")
    for shape, maps, families in plans:
        yield shape, _classes(shape, maps, families, order)


@functools.cache
def load_lattice_kernels() -> None:
    """Load the kernels, compiling them the first time. Call it before a time budget starts."""
    list(lattice_classes(3, (3, 3), Field(2)))


def connected_classes(order: int, weights: tuple[int, int], field: Field) -> Iterator[BBCode]:
    """Yield one code of each class."""
    for shape, lattices in lattice_classes(order, weights, field):
        yield from map(shape.code, lattices)
