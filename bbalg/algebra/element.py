"""Elements of a ring, held as their nonzero terms."""

from __future__ import annotations

import math
import warnings
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Protocol

import numpy as np
from flint import nmod_poly
from numpy.typing import ArrayLike

from bbalg.algebra.field import Array, integers
from bbalg.algebra.names import Names
from bbalg.algebra.orbits import PointLike
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.sympy_bridge import KnownToSympy, is_sympy
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import foresee, poll, polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import (
    BBAlgError,
    BBAlgWarning,
    LimitError,
    OutOfTime,
    brief,
    integer,
    require_memory,
)

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring
    from bbalg.algebra.roots import FieldValue

MAX_DENSE_MONOMIALS = 8192  # for dense matrices: 512 MB a block

# The measured costs of a dense product: in pairs of terms, and for each entry of its array.
_FEW_PAIRS = 2000
_PAIRS_PER_MONOMIAL = 4
_BYTES_PER_ENTRY = 100
_SECONDS_PER_ENTRY = 4e-7


@checked
@dataclass(frozen=True, eq=False, repr=False)
class Element(Displayed, KnownToSympy):
    """An element of a ring: a polynomial with its exponents reduced. Make one by calling the ring.

    Args:
        ring: The ring that it belongs to.
        support: The indices of its monomials, in rising order; x^i y^j has the index i*m + j.
        coefficients: Their coefficients, none of which is zero.

    >>> R = Ring(12, 6)
    >>> a = R("x^3 + y + y^2")
    >>> a.weight, a.involution(), a**2
    (3, x^9 + y^5 + y^4, x^6 + y^4 + y^2)
    """

    ring: Ring
    support: Array
    coefficients: Array

    __array_ufunc__ = None  # numpy integers defer to the reflected operators
    _op_priority = 0.0  # so do sympy's expressions, which leave a value with a priority as it is

    def __post_init__(self) -> None:
        for name in ("support", "coefficients"):
            array = integers(getattr(self, name), name).view()
            array.flags.writeable = False
            self.__dict__[name] = array
        if self.support.ndim != 1 or self.support.shape != self.coefficients.shape:
            raise BBAlgError("support and coefficients must be two vectors of one length")

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (self.ring, self.support, self.coefficients)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | np.integer):
            other = self.ring(int(other))
        elif is_sympy(other):
            other = _reading(self.ring, other)
        if not isinstance(other, Element):
            return NotImplemented
        return (
            self.ring == other.ring
            and np.array_equal(self.support, other.support)
            and np.array_equal(self.coefficients, other.coefficients)
        )

    def __hash__(self) -> int:
        if not self.support.any():  # a constant equals an integer, so it hashes like one
            return hash(self.constant_term)
        return hash((self.support.tobytes(), self.coefficients.tobytes()))

    def __bool__(self) -> bool:
        return self.weight > 0

    def __str__(self) -> str:
        return str(self.to_polynomial())

    def __repr__(self) -> str:
        return repr(self.to_polynomial())

    @property
    def weight(self) -> int:
        """The number of nonzero coefficients."""
        return len(self.support)

    @property
    def constant_term(self) -> int:
        """The coefficient of 1, which is the Frobenius functional epsilon."""
        return int(self.coefficients[0]) if self.weight and self.support[0] == 0 else 0

    def to_vector(self) -> Array:
        """Return all coefficients; x^i y^j has index i*m + j."""
        vector = np.zeros(self.ring.dim, np.int64)
        vector[self.support] = self.coefficients
        return vector

    def to_polynomial(self) -> Polynomial:
        """Return the element as a polynomial, terms in falling lex order."""
        exponents = map(tuple, self.ring.group.exponents(self.support).tolist())
        terms = sorted(zip(exponents, self.coefficients.tolist(), strict=True), reverse=True)
        return Polynomial(self.ring.field, self.ring.names, tuple(terms))

    def to_sympy(self) -> Any:
        """Return a sympy expression; the generator of F_q is the symbol w."""
        return self.to_polynomial().to_sympy()

    def renamed(self, names: Names = None) -> Element:
        """Return the same element with other ``names`` for the variables; by default x, y, ...

        >>> Ring(12, 6)("x^3 + y").renamed("u, v")
        u^3 + v
        """
        return Element(self.ring.renamed(names), self.support, self.coefficients)

    def __add__(self, other: ElementLike) -> Element:
        other = self.ring(other)
        return collect(
            self.ring,
            np.concatenate([self.support, other.support]),
            np.concatenate([self.coefficients, other.coefficients]),
        )

    __radd__ = __add__

    def __neg__(self) -> Element:
        return Element(self.ring, self.support, self.ring.field.neg(self.coefficients))

    def __pos__(self) -> Element:
        return self

    def __sub__(self, other: ElementLike) -> Element:
        return self + -self.ring(other)

    def __rsub__(self, other: ElementLike) -> Element:
        return -self + other

    def __mul__(self, other: ElementLike) -> Element:
        if hasattr(other, "annihilator") or hasattr(other, "kernel"):
            return NotImplemented  # an ideal, a module or a matrix forms the product itself
        other = self.ring(other)
        ring = self.ring
        poll()
        if multiplies_densely(ring, self.weight * other.weight):
            return _dense_product(self, other)
        return collect(
            ring,
            ring.group.add(self.support[:, None], other.support).ravel(),
            ring.field.mul(self.coefficients[:, None], other.coefficients).ravel(),
        )

    __rmul__ = __mul__

    def __truediv__(self, other: ElementLike) -> Element:
        return self * self.ring(other).inverse()

    def __rtruediv__(self, other: ElementLike) -> Element:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        exponent = integer(exponent, "an exponent")
        ring = self.ring
        if self.weight == 1:
            coefficient = ring.field.power(int(self.coefficients[0]), exponent)
            return Element(ring, ring.group.scale(self.support, exponent), np.array([coefficient]))
        if exponent < 0:
            return self.inverse() ** -exponent
        result = ring.one
        for bit in f"{exponent:b}":
            result = result * result
            if bit == "1":
                result = result * self
        return result

    def __xor__(self, other: object) -> Element:
        raise BBAlgError("in Python a power is written x**3; x^3 works in text: R('x^3')")

    def scaled(self, coefficient: int) -> Element:
        """Return the multiple by ``coefficient``, a field element given as in an array."""
        if integer(coefficient, "the coefficient", 0) >= self.ring.q:
            raise BBAlgError(f"the coefficient must be below q = {self.ring.q}, not {coefficient}")
        return collect(self.ring, self.support, self.ring.field.mul(self.coefficients, coefficient))

    def shifted(self, index: int) -> Element:
        """Return the product with the monomial whose place in a vector is ``index``."""
        return self._moved(self.ring.group.add(self.support, index % self.ring.dim))

    def mapped(self, table: ArrayLike, ring: Ring | None = None) -> Element:
        """Return the element with each monomial replaced by another.

        Args:
            table: For the index of each monomial, the index of the one that replaces it.
            ring: The ring of the new monomials; by default, that of the element.
        """
        ring = ring or self.ring
        places = integers(table, "table")
        if ring.field != self.ring.field:
            raise BBAlgError(f"an element over {self.ring.field} has no image in {ring}")
        if places.shape != (self.ring.dim,):
            raise BBAlgError(f"table must list an index for each of {self.ring.dim} monomials")
        places = places[self.support]
        if ((places < 0) | (places >= ring.dim)).any():
            raise BBAlgError(f"table must hold indices from 0 to {ring.dim - 1}")
        return collect(ring, places.astype(np.int64), self.coefficients)

    def _moved(self, indices: Array) -> Element:
        order = np.argsort(indices)
        return Element(self.ring, indices[order], self.coefficients[order])

    def involution(self) -> Element:
        """Return iota(f) = f(1/x, 1/y)."""
        return self._moved(self.ring.group.scale(self.support, -1))

    def multiplier(self, *factors: int | Sequence[int]) -> Element:
        """Return mu_s(f) = f(x^s, y^t), for s coprime to l and t coprime to m.

        The ``factors`` are s and t, or one number that serves for all variables.

        >>> Ring(7, 3)("x + y").multiplier(2, 2)
        x^2 + y^2
        """
        return self.mapped(self.ring.multiplier_table(*factors))

    def frobenius_pairing(self, other: ElementLike) -> int:
        """Return epsilon(fg), the constant term of the product with g = ``other``."""
        return self.euclidean_pairing(self.ring(other).involution())

    def euclidean_pairing(self, other: ElementLike) -> int:
        """Return epsilon(f iota(g)) for g = ``other``: the dot product of their coefficients."""
        theirs = self.ring(other).to_vector()[self.support]
        return int(self.ring.field.matmul(self.coefficients, theirs))

    def matrix(self) -> Array:
        """Return the dense matrix of multiplication by this element on column vectors."""
        return block_matrix([[self]], np.int64)

    @property
    def is_unit(self) -> bool:
        """Whether the element has an inverse."""
        return self.weight == 1 or self.ring.slicing.inverse_modulo_radical(self) is not None

    def inverse(self) -> Element:
        """Return 1/f, for a unit f.

        >>> Ring(4)("1 + x + x^2").inverse()
        x^3 + x^2 + 1
        """
        if self.weight == 1:
            return self**-1
        slicing = self.ring.slicing
        parts = slicing.inverse_modulo_radical(self)
        if parts is None:
            raise BBAlgError(f"{brief(self)} is not a unit of {self.ring}, so it has no inverse")
        guess = self.ring.from_vector(slicing.lift([[part] for part in parts]))
        while error := 1 - self * guess:  # nilpotent, and squared by each Newton step
            guess += guess * error
        return guess

    def evaluate(self, *point: PointLike) -> FieldValue:
        """Return f(alpha^i, beta^j) in the splitting field, for a ``point`` (i, j) of the grid.

        >>> Ring(7)("1 + x + x^3").evaluate(3)
        g^2 + g
        """
        grid = self.ring.grid
        roots = grid.roots
        exponents = self.ring.group.coordinates(self.support) @ grid.character(grid.point(point))
        return roots.value(roots.sums(exponents, self.coefficients)[0])


class Symbolic(Protocol):
    """An expression or a polynomial of sympy."""

    def as_expr(self) -> Any:
        """Return it as an expression."""


_SPELLINGS = (Element, str, int, np.integer, Polynomial, list, tuple, set, frozenset)

ElementLike = Annotated[
    Element | str | int | Polynomial | Symbolic | Collection[int | Sequence[int]],
    Takes(
        "an element, text, an integer, a sympy expression or a list of exponent tuples",
        lambda value: isinstance(value, _SPELLINGS) or is_sympy(value),
    ),
]


def _reading(ring: Ring, expression: Any) -> Element | None:
    """Return the element that a value of sympy stands for, or None if it stands for none."""
    try:
        with warnings.catch_warnings(action="ignore", category=BBAlgWarning):
            return ring(expression)
    except (LimitError, OutOfTime):  # it may be an element, so there is no answer
        raise
    except BBAlgError as error:
        if isinstance(error.__context__, LimitError):  # the parser has added the place to it
            raise
        return None


def require_dense(ring: Ring) -> None:
    """Refuse a ring too large for dense matrices."""
    if ring.dim > MAX_DENSE_MONOMIALS:
        raise LimitError(
            f"this needs dense matrices, which are limited to rings of {MAX_DENSE_MONOMIALS} "
            f"monomials; the ring has {ring.dim}"
        )


def block_matrix(blocks: Sequence[Sequence[Element]], kind: type | None = None) -> Array:
    """Return the matrices of multiplication as blocks of one matrix, by default a compact one."""
    ring = blocks[0][0].ring
    require_dense(ring)
    size = ring.dim
    dtype = np.dtype(kind or ring.field.compact)
    shape = len(blocks) * size, len(blocks[0]) * size
    require_memory(math.prod(shape) * dtype.itemsize, "a dense {} x {} matrix".format(*shape))
    matrix = np.zeros(shape, dtype)
    columns = ring.group.all
    for i, row in enumerate(blocks):
        for j, f in enumerate(row):
            for index, coefficient in polled(zip(f.support, f.coefficients, strict=True)):
                matrix[i * size + ring.group.add(columns, index), j * size + columns] = coefficient
    return matrix


def collect(ring: Ring, indices: Array, coefficients: Array) -> Element:
    """Return the sum of the terms coefficient * monomial, in which monomials may repeat."""
    if not len(indices):
        return Element(ring, np.zeros(0, np.int64), np.zeros(0, np.int64))
    field = ring.field
    order = indices.argsort(kind="stable")
    indices = indices[order]
    coefficients = coefficients[order]
    starts = np.flatnonzero(np.concatenate([[True], indices[1:] != indices[:-1]]))
    if field.p == 2:
        sums = np.bitwise_xor.reduceat(coefficients, starts)
    else:
        sums = field.from_digits(np.add.reduceat(field.digits(coefficients), starts))
    nonzero = sums != 0
    return Element(ring, indices[starts][nonzero], sums[nonzero])


def multiplies_densely(ring: Ring, pairs: int) -> bool:
    """Return whether one dense product is quicker than multiplying so many pairs of terms."""
    return pairs > _FEW_PAIRS and pairs > _PAIRS_PER_MONOMIAL * ring.dim


def _dense_product(left: Element, right: Element) -> Element:
    """Multiply by Kronecker substitution: all variables, and w, become powers of one."""
    ring = left.ring
    field = left.ring.field
    shape = (*(2 * n - 1 for n in ring.orders), 2 * field.e - 1)
    size = math.prod(shape)
    require_memory(_BYTES_PER_ENTRY * size, f"a product of two dense elements of {ring}")
    foresee(_SECONDS_PER_ENTRY * size)
    box = (*map(slice, ring.orders), slice(field.e))

    def packed(element: Element) -> Any:
        padded = np.zeros(shape, np.int64)
        padded[box] = field.digits(element.to_vector()).reshape(*ring.orders, field.e)
        return nmod_poly(padded[: ring.orders[0]].ravel().tolist(), field.p)

    entries = (packed(left) * packed(right)).coeffs()
    flat = np.zeros(size, np.int64)
    flat[: len(entries)] = np.fromiter(map(int, entries), np.int64, len(entries))
    product = flat.reshape(shape)
    for axis, order in enumerate(ring.orders):  # apply x^l = 1, y^m = 1, ...
        moved = np.moveaxis(product, axis, 0)
        moved[: order - 1] += moved[order:]
        product = np.moveaxis(moved[:order], 0, axis)
    return ring.from_vector(field.from_digits(product).ravel())
