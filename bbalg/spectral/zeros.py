"""Values and zeros of elements on the root grid."""

from dataclasses import dataclass

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, format_digits, matmul_mod
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.names import GREEK, letter_and_index
from bbalg.algebra.orbits import Grid, OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.algebra.roots import FieldValue, Roots
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled

_BATCH = 2**20  # terms times points handled at once
_ROW_COST = 4  # gathering a power costs as much as so many rows of a matrix product
_DIGITS_AT_ONCE = 16  # the most digits of a value that count toward the size of a batch


@dataclass(frozen=True)
class SplittingField:
    """K = F_p(g), with the minimal polynomial of g and the roots (alpha, beta) in terms of g."""

    p: int
    degree: int
    modulus: str
    roots: tuple[FieldValue, ...]


@checked
def splitting_field(ring: Ring) -> SplittingField:
    """Return the field and the roots by which the grid of a ``ring`` is labelled.

    >>> splitting_field(Ring(3, 5))
    SplittingField(p=2, degree=4, modulus='g^4 + g + 1', roots=(g^2 + g, g^3))
    """
    grid = ring.grid
    roots = grid.roots
    digits = roots.digits([roots.zeta ** (grid.exponent // n) for n in grid.orders])
    modulus = format_digits([int(c) for c in roots.extension.modulus().coeffs()], "g")
    return SplittingField(ring.p, roots.degree, modulus, tuple(map(roots.value, digits)))


def root_names(ring: Ring) -> list[str]:
    """Return the names of the primitive roots that label the grid's axes."""
    count = len(ring.orders)
    taken = {letter_and_index(name)[0] for name in ring.names}
    if taken & {"alpha", "beta", "gamma"}:  # the variables have these letters
        free = next(letter for letter in ("zeta", "xi", *GREEK) if letter not in taken)
        return [f"{free}_{i + 1}" for i in range(count)]
    if count <= 3:
        return ["alpha", "beta", "gamma"][:count]
    return [f"alpha_{i + 1}" for i in range(count)]


def _row_sums(roots: Roots, exponents: Array, digits: Array) -> Array:
    """Return, for each row of exponents, the sum of zeta^exponent times the term's coefficient.

    The symbolic engine adds up powers with ``Roots.sums``. This must not, or a fault there would
    give both engines the same wrong polynomial.
    """
    p = roots.field.p
    count, terms = exponents.shape
    if terms * _ROW_COST < roots.order:
        powers = roots.table[exponents].reshape(count, digits.size, roots.degree)
        return matmul_mod(digits.ravel(), powers, p)
    places = (exponents + roots.order * np.arange(count)[:, None]).ravel()
    collected = np.zeros((roots.field.e, count * roots.order), np.int64)
    for totals, column in zip(collected, digits.T, strict=True):
        np.add.at(totals, places, np.tile(column, count))
    by_power = collected.T.reshape(count, -1) % p
    return matmul_mod(by_power, roots.table.reshape(-1, roots.degree), p)


def transform(grid: Grid, monomials: Array, coefficients: Array, points: Array) -> Array:
    """Return the coordinates in K of sum of coefficient * monomial, at each of the points."""
    roots = grid.roots
    digits = grid.field.digits(coefficients)
    values = []
    cost_of_a_point = len(monomials) * min(roots.degree * grid.field.e, _DIGITS_AT_ONCE)
    step = max(1, _BATCH // max(1, cost_of_a_point))
    for start in polled(range(0, len(points), step)):
        characters = grid.character(points[start : start + step])
        values.append(_row_sums(roots, characters @ monomials.T % roots.order, digits))
    return np.concatenate(values)


def spectrum(element: Element) -> Array:
    """Return the coordinates in K of the element's value at each orbit's representative."""
    ring = element.ring
    grid = ring.grid
    monomials = ring.group.coordinates(element.support)
    points = grid.group.coordinates(grid.representatives)
    return transform(grid, monomials, element.coefficients, points)


@checked
def reduced_zero_set(value: Element | Ideal) -> OrbitSet:
    """Return the zeros on the reduced grid, without multiplicities; defined in every ring.

    The ``value`` is an element, or an ideal, whose elements must then all vanish.
    """
    grid = value.ring.grid
    vanishing = np.ones(len(grid.sizes), bool)
    generators = value.gens if isinstance(value, Ideal) else (value,)
    for generator in generators:
        vanishing &= ~spectrum(generator).any(axis=1)
    return grid.select(vanishing)


@checked
def zero_set(value: Element | Ideal) -> OrbitSet:
    """Return the orbits on which an element, or every element of an ideal, vanishes.

    The ``value``, which is the element or the ideal, must lie in a semisimple ring.

    >>> zero_set(Ring(3, 15)("1 + y + y^5"))
    {O(0,5), O(1,5), O(1,10)}
    """
    value.ring.require_semisimple("a zero set")
    return reduced_zero_set(value)
