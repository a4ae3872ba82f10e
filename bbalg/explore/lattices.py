"""The connected codes with k > 0 over all abelian groups of one order, as lattices.

After shifts, each polynomial has the constant 1 and some further terms, r in all. The code is
connected if these generate the group, which is then Z^r modulo the lattice of their relations.
It has k > 0 if a character of order prime to q is a zero of both, and then the lattice lies in
that character's kernel. So the characters come first, and ``descent`` lists the classes of the
sublattices of their kernels.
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
from bbalg.algebra.integers import p_part
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore.descent import Descent, index_of, sublattice_count
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError
from bbalg.runtime.progress import StatusLine

MAX_RELABELLINGS = 3000
MAX_COEFFICIENTS = 1000  # choices for one polynomial
MAX_CHARACTERS = 10**6
MAX_KERNEL_IMAGES = 20 * MAX_CHARACTERS  # common zeros times the images tried for each
IMAGES_TRIED = 20  # about the most that the least image of a lattice takes
MAX_WORK = 3 * 10**8  # a unit is about a microsecond
WORK_PER_SHAPE = 10**4  # the set-up for one choice of coefficients
WORK_PER_CLASS = 100
WORK_PER_LATTICE = 5  # which counts instead where the classes are small

Coefficients = tuple[int, ...]


def _too_many(what: str) -> LimitError:
    return LimitError(
        f"a search by order would need too many {what}; lower the order, the weights or q, "
        "or search one ring"
    )


class Shape(NamedTuple):
    """The coefficients of a and of b. Their terms after the first are the unit vectors of Z^r.

    In a ``self_dual`` shape only those of a are, and the terms of b are their negatives.
    """

    field: Field
    a: Coefficients
    b: Coefficients
    self_dual: bool = False

    @property
    def rank(self) -> int:
        """The number r of terms that are not constant and can be chosen freely."""
        if self.self_dual:
            return len(self.a) - 1
        return len(self.a) + len(self.b) - 2

    def terms(self) -> tuple[Array, Array]:
        """Return the exponents of the terms of a and of b."""
        constant = np.zeros((1, self.rank), np.int64)
        units_of_a, units_of_b = np.split(np.eye(self.rank, dtype=np.int64), [len(self.a) - 1])
        if self.self_dual:
            units_of_b = -units_of_a
        return np.vstack([constant, units_of_a]), np.vstack([constant, units_of_b])

    def gaps(self) -> Array:
        """Return the differences of two terms of a polynomial. A lattice with one merges them."""
        pairs = (pair for terms in self.terms() for pair in itertools.combinations(terms, 2))
        return np.array([first - second for first, second in pairs])

    def _reorderings(self, coefficients: Coefficients, terms: Array) -> Iterator[Array]:
        """Yield the terms after the first, for each order that keeps the coefficients' ratios."""
        values = np.array(coefficients)
        for order in map(list, itertools.permutations(range(len(terms)))):
            if np.array_equal(self.field.mul(values, values[order[0]]), values[order]):
                yield (terms[order] - terms[order[0]])[1:]

    def relabellings(self) -> Array:
        """Return the group of changes of basis of Z^r that keep a code's class."""
        if self.self_dual:  # exchanging a and b is the map -1, which keeps every lattice
            terms_of_a, _ = self.terms()
            return np.array(list(self._reorderings(self.a, terms_of_a)))
        sides = map(self._reorderings, (self.a, self.b), self.terms())
        pairs = list(itertools.product(*sides))
        if self.a == self.b:
            pairs += [pair[::-1] for pair in pairs]
        return np.array([np.vstack(pair) for pair in pairs])

    def code(self, lattice: Array) -> BBCode:
        """Return a lattice's code, on a product of cyclic groups with the largest first."""
        lattice = lattice.astype(np.int64)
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


def _kernels_of(characters: Array, period: int) -> Array:
    """Return the kernels of characters, each given by its exponents at the unit vectors."""
    from bbalg.explore.lattice_kernels import images

    # The vectors (value of the character at v, v) whose first entry is 0 are the kernel.
    identity = np.eye(characters.shape[1] + 1, dtype=np.int64)
    graphs = np.tile(identity[1:], (len(characters), 1, 1))
    graphs[:, :, 0] = characters
    return images(graphs, identity[None], period)[:, 0, 1:, 1:]


def _common_zeros(shape: Shape, period: int, relabellings: int) -> Iterator[Array]:
    """Yield blocks of the common zeros of a and b whose order divides the period."""
    zeros_of_a = _zeros(shape.field, shape.a, period)
    if shape.self_dual:  # a zero of the reciprocal is the inverse of a zero of a
        inverses = set(map(tuple, (-zeros_of_a % period).tolist()))
        yield zeros_of_a[[tuple(zero) in inverses for zero in zeros_of_a.tolist()]]
        return
    zeros_of_b = _zeros(shape.field, shape.b, period)
    if len(zeros_of_a) * len(zeros_of_b) * min(relabellings, IMAGES_TRIED) > MAX_KERNEL_IMAGES:
        raise _too_many("characters")
    for zero in polled(zeros_of_a):
        yield np.hstack([np.tile(zero, (len(zeros_of_b), 1)), zeros_of_b])


def _kernels(shape: Shape, descent: Descent) -> Array:
    """Return a lattice of each class of kernels of common zeros, or Z^r alone if it is one."""
    field = shape.field
    if len(_zeros(field, shape.a, 1)) and len(_zeros(field, shape.b, 1)):
        return np.eye(shape.rank, dtype=np.int64)[None]  # the trivial character is a common zero
    period = descent.order // p_part(descent.order, field.p)  # a character's order is prime to q
    blocks = _common_zeros(shape, period, len(descent.maps))
    kernels = descent.distinct(_kernels_of(block, period) for block in blocks)
    return descent.distinct([descent.least(kernels)])


def _work(kernels: Array, descent: Descent) -> int:
    """Estimate the work of listing the classes within these kernels."""
    work = WORK_PER_SHAPE
    for kernel in polled(kernels):
        lattices = sublattice_count(descent.order // index_of(kernel), len(kernel))
        classes = lattices // len(descent.stabilizer(kernel))
        work += min(classes * WORK_PER_CLASS, lattices * WORK_PER_LATTICE)
    return work


def _shapes(weights: tuple[int, int], field: Field, self_dual: bool) -> Iterator[Shape]:
    if self_dual:
        for a in _coefficients(field, weights[0]):
            yield Shape(field, a, a, self_dual=True)
        return
    for a, b in itertools.product(*(_coefficients(field, weight) for weight in weights)):
        if len(a) != len(b) or a <= b:  # otherwise exchanging them gives an earlier shape
            yield Shape(field, a, b)


def _most_relabellings(weights: tuple[int, int], self_dual: bool) -> float:
    """Return the number of ways to reorder the terms and exchange the polynomials."""
    if max(weights) > MAX_RELABELLINGS:  # its factorial would take long, and is larger still
        return math.inf
    if self_dual:
        return math.factorial(weights[0])
    count = math.factorial(weights[0]) * math.factorial(weights[1])
    return 2 * count if weights[0] == weights[1] else count


def lattice_classes(
    order: int,
    weights: tuple[int, int],
    field: Field,
    self_dual: bool = False,
    status: StatusLine | None = None,
) -> Iterator[tuple[Shape, Array]]:
    """Yield each choice of coefficients with the least lattice of each class, in rising order.

    The numbers in a search's output and the codes of the atlas depend on this order.

    >>> [len(lattices) for _, lattices in lattice_classes(36, (3, 3), Field(2))]
    [240]
    """
    if min(weights) == 1:  # a monomial has no zero
        return
    if _most_relabellings(weights, self_dual) > MAX_RELABELLINGS:
        raise _too_many("orders of the terms")
    plans = []  # all shapes are sized up first, so that a refusal comes before the work
    work = 0
    for shape in _shapes(weights, field, self_dual):
        descent = Descent(shape.relabellings(), order)
        kernels = _kernels(shape, descent)
        plans.append((shape, descent, kernels))
        work += _work(kernels, descent)
        if work > MAX_WORK:
            raise _too_many("lattices")
    for shape, descent, kernels in plans:
        yield shape, descent.classes(kernels, shape.gaps(), status or StatusLine(False))


@functools.cache
def load_lattice_kernels() -> None:
    """Load the kernels, compiling them the first time. Call it before a time budget starts."""
    list(lattice_classes(6, (3, 3), Field(2)))


def connected_classes(
    order: int, weights: tuple[int, int], field: Field, self_dual: bool = False
) -> Iterator[BBCode]:
    """Yield one code of each class."""
    for shape, lattices in lattice_classes(order, weights, field, self_dual):
        yield from map(shape.code, lattices)
