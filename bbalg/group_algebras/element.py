"""Elements of a group algebra, held as vectors of coefficients."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.algebra.polynomial import MAX_SHOWN
from bbalg.group_algebras.group import raised
from bbalg.group_algebras.relators import spell
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, brief, integer
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.group_algebras.algebra import GroupAlgebra

Side = Literal["left", "right"]


@stored_as("GroupAlgebraElement")
@checked
@dataclass(frozen=True, eq=False, repr=False)
class GroupAlgebraElement(Displayed):
    """A linear combination of group elements. Make one by calling its ``GroupAlgebra``.

    Args:
        algebra: The algebra that it belongs to.
        vector: The coefficient of each group element, by its index.

    >>> r, s = GroupAlgebra("r, s | r^6, s^2, (rs)^2").gens
    >>> a = 1 + s * r**4
    >>> a, a.weight, r * a == a * r
    (1 + r^2*s, 2, False)
    """

    algebra: GroupAlgebra
    vector: Array

    __array_ufunc__ = None  # numpy integers defer to the reflected operators

    def __post_init__(self) -> None:
        vector = self.algebra.field.array(self.vector, "coefficients")
        if vector.shape != (self.algebra.dim,):
            length = self.algebra.dim
            raise BBAlgError(f"coefficients must have the length {length}, not {vector.shape}")
        vector.flags.writeable = False
        self.__dict__.update(vector=vector)

    def __reduce__(self) -> tuple[Any, ...]:
        return GroupAlgebraElement, (self.algebra, self.vector)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | np.integer):
            other = self.algebra(int(other))
        if not isinstance(other, GroupAlgebraElement):
            return NotImplemented
        return self.algebra == other.algebra and np.array_equal(self.vector, other.vector)

    def __hash__(self) -> int:
        if not self.vector[1:].any():  # a constant equals an integer, so it hashes like one
            return hash(int(self.vector[0]))
        return hash(self.vector.tobytes())

    def __bool__(self) -> bool:
        return self.weight > 0

    def __str__(self) -> str:
        return " + ".join(written_terms(self)) or "0"

    def __repr__(self) -> str:
        if self.weight <= MAX_SHOWN:
            return str(self)
        start = " + ".join(written_terms(self)[: MAX_SHOWN // 4])
        return f"{start} + ... (shortened: {self.weight} terms in all; str() has them)"

    @cached_property
    def support(self) -> Array:
        """The indices of the group elements whose coefficient is not 0."""
        support = np.flatnonzero(self.vector)
        support.flags.writeable = False
        return support

    @property
    def weight(self) -> int:
        """The number of nonzero coefficients."""
        return len(self.support)

    def to_vector(self) -> Array:
        """Return all coefficients, as a new array."""
        return self.vector.copy()

    def __add__(self, other: AlgebraElementLike) -> GroupAlgebraElement:
        algebra = self.algebra
        return algebra.from_vector(algebra.field.add(self.vector, algebra(other).vector))

    __radd__ = __add__

    def __neg__(self) -> GroupAlgebraElement:
        return self.algebra.from_vector(self.algebra.field.neg(self.vector))

    def __sub__(self, other: AlgebraElementLike) -> GroupAlgebraElement:
        return self + -self.algebra(other)

    def __rsub__(self, other: AlgebraElementLike) -> GroupAlgebraElement:
        return -self + other

    def __mul__(self, other: AlgebraElementLike) -> GroupAlgebraElement:
        other = self.algebra(other)
        if self.weight <= other.weight:
            return self._applied("left", other)
        return other._applied("right", self)

    def __rmul__(self, other: AlgebraElementLike) -> GroupAlgebraElement:
        return self.algebra(other) * self

    def _applied(self, side: Side, other: GroupAlgebraElement) -> GroupAlgebraElement:
        """Multiply another element by this one from a side, a term at a time."""
        field = self.algebra.field
        total = np.zeros(self.algebra.dim, np.int64)
        for u in polled(self.support.tolist()):
            places = translated(self.algebra, side, u, other.support)
            term = field.mul(other.vector[other.support], int(self.vector[u]))
            total[places] = field.add(total[places], term)
        return self.algebra.from_vector(total)

    def __pow__(self, exponent: int) -> GroupAlgebraElement:
        exponent = integer(exponent, "an exponent")
        algebra = self.algebra
        if self.weight == 1:
            [g] = self.support
            coefficient = algebra.field.power(int(self.vector[g]), exponent)
            return algebra.monomial(int(raised(algebra.group, g, exponent))).scaled(coefficient)
        base = self if exponent >= 0 else self.inverse()
        result = algebra.one
        for bit in f"{abs(exponent):b}":
            result = result * result
            if bit == "1":
                result = result * base
        return result

    def __xor__(self, other: object) -> GroupAlgebraElement:
        raise BBAlgError("in Python a power is written r**3; r^3 works in text: A('r^3')")

    def scaled(self, coefficient: int) -> GroupAlgebraElement:
        """Return the multiple by ``coefficient``, a field element given as in an array."""
        return self.algebra.from_vector(self.algebra.field.mul(self.vector, coefficient))

    def involution(self) -> GroupAlgebraElement:
        """Return iota(f), in which each group element is inverted. It reverses products."""
        return self.algebra.from_vector(self.vector[self.algebra.group.inverses])

    @property
    def is_central(self) -> bool:
        """Whether the element commutes with every other."""
        return all(self * g == g * self for g in self.algebra.gens)

    def matrix(self, side: Side = "left") -> Array:
        """Return the matrix that multiplies column vectors by this element, from a ``side``.

        These are L(f), which maps u to f u, and R(f), which maps u to u f.
        """
        return multiplication_matrix(self, side).astype(np.int64)

    def _inverse(self) -> Array | None:
        return linalg.solve(self.algebra.field, self.matrix(), self.algebra.one.vector)

    @property
    def is_unit(self) -> bool:
        """Whether the element has an inverse."""
        return self.weight == 1 or self._inverse() is not None

    def inverse(self) -> GroupAlgebraElement:
        """Return 1/f, for a unit f."""
        if self.weight == 1:
            return self**-1
        vector = self._inverse()
        if vector is None:
            raise BBAlgError(f"{brief(self)} is not a unit of {self.algebra}, so it has no inverse")
        return self.algebra.from_vector(vector)


_SPELLINGS = (GroupAlgebraElement, str, int, np.integer, list, tuple, set, frozenset, range)

AlgebraElementLike = Annotated[
    GroupAlgebraElement | str | int | Collection[int],
    Takes(
        "an element of a group algebra, text, an integer or a list of the numbers of elements",
        lambda value: isinstance(value, _SPELLINGS),
    ),
]


def translated(algebra: GroupAlgebra, side: Side, by: Any, elements: Any) -> Array:
    """Return the indices of group elements after they are multiplied by others from a side."""
    table = algebra.group.table
    return table[by, elements] if side == "left" else table[elements, by]


def multiplication_matrix(
    element: GroupAlgebraElement,
    side: Side,
    rows: Array | None = None,
    columns: Array | None = None,
) -> Array:
    """Return L(f) or R(f) in the field's compact type, or some rows and columns of it."""
    algebra = element.algebra
    everything = np.arange(algebra.dim)
    rows = everything if rows is None else rows
    inverses = algebra.group.inverses[everything if columns is None else columns]
    # The entry of L(f) at (h, g) is the coefficient of h g^-1, and that of R(f) the one of g^-1 h.
    places = translated(algebra, side, rows[:, None], inverses[None, :])
    return element.vector.astype(algebra.field.compact)[places]


def written_term(coefficient: str, word: str) -> str:
    """Return a coefficient times a word as text, such as ``(w + 1)*r*s``."""
    if word == "1":
        return coefficient
    if coefficient == "1":
        return word
    return f"({coefficient})*{word}" if "+" in coefficient else f"{coefficient}*{word}"


def written_terms(element: GroupAlgebraElement) -> list[str]:
    """Return the terms of an element as text, short words first."""
    algebra = element.algebra
    coefficients = element.vector.tolist()
    return [
        written_term(algebra.field.format(coefficients[g]), spell(algebra.names, word))
        for g, word in algebra.group.words.items()
        if coefficients[g]
    ]
