"""Left and right ideals of a group algebra, held as bases in reduced echelon form."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.group_algebras.element import (
    AlgebraElementLike,
    GroupAlgebraElement,
    Side,
    multiplication_matrix,
)
from bbalg.group_algebras.products import matrix_product
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.group_algebras.algebra import GroupAlgebra

_MAX_SHOWN = 60  # terms of the generators in a repr
_OTHER: dict[Side, Side] = {"left": "right", "right": "left"}


@stored_as("OneSidedIdeal")
@checked
@dataclass(frozen=True, eq=False, repr=False)
class OneSidedIdeal(Displayed):
    """A left ideal A f + A g + ... or a right ideal f A + g A + ... of a group algebra A.

    ``I + J``, ``I & J`` and ``I * J`` are the sum, the intersection and the product of two ideals
    of one side. A left ideal may also be multiplied by a right ideal, or by an element. Ideals
    compare as sets, whatever their sides.

    Args:
        algebra: The algebra A. Its methods ``left_ideal`` and ``right_ideal`` make ideals.
        side: "left" or "right": the side from which A may multiply the ideal.
        gens: The generators.

    >>> A = GroupAlgebra("r, s | r^3, s^2, (rs)^2")
    >>> I = A.right_ideal("1 + s")
    >>> I.dim, "(1 + s)*r" in I, "r*(1 + s)" in I, I.annihilator() == A.left_ideal("1 + s")
    (3, True, False, True)
    """

    algebra: GroupAlgebra
    side: Side
    gens: tuple[GroupAlgebraElement, ...]

    def __post_init__(self) -> None:
        self.__dict__.update(gens=tuple(map(self.algebra, self.gens)))

    def __reduce__(self) -> tuple[Any, ...]:
        return OneSidedIdeal, (self.algebra, self.side, self.gens)

    @cached_property
    def _rows(self) -> Array:
        rows = np.zeros((0, self.algebra.dim), self.algebra.field.compact)
        for generator in polled(self.gens):
            rows = _with_multiples(rows, generator, self.side)
        return rows

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return len(self._rows)

    @property
    def codim(self) -> int:
        """The dimension of A / I over F_q."""
        return self.algebra.dim - self.dim

    @property
    def is_two_sided(self) -> bool:
        """Whether it is an ideal of the other side too."""
        return all(s * g in self and g * s in self for s in self.algebra.gens for g in self.gens)

    def __repr__(self) -> str:
        if sum(g.weight for g in self.gens) > _MAX_SHOWN:
            return f"{self.side} ideal of dimension {self.dim} in {self.algebra}"
        return f"{self.side} ideal <{', '.join(map(str, self.gens)) or '0'}> in {self.algebra}"

    def __hash__(self) -> int:
        return hash(self._rows.tobytes())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, OneSidedIdeal):
            return NotImplemented
        return self.algebra == other.algebra and np.array_equal(self._rows, other._rows)

    def _coerce(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        if not isinstance(other, OneSidedIdeal):
            return OneSidedIdeal(self.algebra, self.side, (self.algebra(other),))
        if other.algebra != self.algebra:
            raise BBAlgError(f"an ideal of {other.algebra} cannot be used in {self.algebra}")
        return other

    def _of_this_side(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        ideal = self._coerce(other)
        if ideal.side == self.side:
            return ideal
        if not ideal.is_two_sided:
            raise BBAlgError(
                f"this needs two {self.side} ideals, but the second is only a {ideal.side} ideal"
            )
        return _generated(self.algebra, self.side, ideal._rows)

    def __add__(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        return OneSidedIdeal(self.algebra, self.side, self.gens + self._of_this_side(other).gens)

    def __and__(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        return self._solutions(self.side, [self._checks, self._of_this_side(other)._checks])

    def __mul__(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        if not isinstance(other, OneSidedIdeal):
            return self._times_element(self.algebra(other))
        if other.side == "right":
            return _times_right_ideal(self._rows, self._coerce(other))
        ideal = self._of_this_side(other)
        if self.side == "left":
            return (ideal.involution() * self.involution()).involution()
        return _times_right_ideal(self._rows, ideal)

    def _times_element(self, f: GroupAlgebraElement) -> OneSidedIdeal:
        """Return the set of the products u f, for u in this ideal."""
        if self.side == "right" and not f.is_central:
            raise BBAlgError(
                "a right ideal times an element need not be an ideal; "
                "for the right ideal that it generates, write I * A.right_ideal(f)"
            )
        return OneSidedIdeal(self.algebra, self.side, tuple(g * f for g in self.gens))

    def __le__(self, other: OneSidedIdeal) -> bool:
        return linalg.spans(self.algebra.field, self._coerce(other)._rows, self._rows)

    def __ge__(self, other: OneSidedIdeal) -> bool:
        return self._coerce(other) <= self

    def __lt__(self, other: OneSidedIdeal) -> bool:
        return self <= other and self.dim < self._coerce(other).dim

    def __gt__(self, other: OneSidedIdeal) -> bool:
        return self._coerce(other) < self

    def __contains__(self, element: AlgebraElementLike) -> bool:
        return not self.algebra.field.matmul(self._checks, self.algebra(element).vector).any()

    @cached_property
    def _checks(self) -> Array:
        """The linear forms that vanish on the ideal."""
        return linalg.kernel(self.algebra.field, self._rows)

    def _solutions(self, side: Side, conditions: list[Array]) -> OneSidedIdeal:
        """Return the common kernel of some matrices, which must be an ideal of that side."""
        stacked = np.vstack([self._rows[:0], *conditions])
        return _generated(self.algebra, side, linalg.kernel(self.algebra.field, stacked))

    def annihilator(self) -> OneSidedIdeal:
        """Return {u : u I = 0} for a right ideal I, and {u : I u = 0} for a left ideal.

        It is an ideal of the other side, and its dimension is dim A - dim I.
        """
        conditions = [multiplication_matrix(g, self.side) for g in self.gens]
        return self._solutions(_OTHER[self.side], conditions)

    def colon(self, other: OneSidedIdeal | AlgebraElementLike) -> OneSidedIdeal:
        """Return {u : f u is in I} for a right ideal I, and {u : u f is in I} for a left ideal.

        Here f is ``other``, or runs through ``other`` if that is an ideal. The result has the
        side of I.
        """
        if not isinstance(other, OneSidedIdeal):
            matrix = multiplication_matrix(self.algebra(other), _OTHER[self.side])
            conditions = matrix_product(self.algebra.field, self._checks, matrix)
            return self._solutions(self.side, [conditions])
        ideal = self._coerce(other)
        if self.side == "left":
            return self.involution().colon(ideal.involution()).involution()
        # J u lies in I exactly if u is orthogonal to iota(J) times the orthogonal complement of I.
        complement = _generated(self.algebra, "right", self._checks)
        product = _times_right_ideal(ideal.involution()._rows, complement)
        return self._solutions("right", [product._rows])

    def involution(self) -> OneSidedIdeal:
        """Return iota(I), an ideal of the other side."""
        gens = tuple(g.involution() for g in self.gens)
        return OneSidedIdeal(self.algebra, _OTHER[self.side], gens)

    def generator_matrix(self) -> Array:
        """Return a basis over F_q as the rows of a matrix, in reduced echelon form."""
        return self._rows.astype(np.int64)

    def basis(self) -> tuple[GroupAlgebraElement, ...]:
        """Return a basis over F_q."""
        return tuple(map(self.algebra.from_vector, polled(self._rows)))


def _with_multiples(rows: Array, generator: GroupAlgebraElement, side: Side) -> Array:
    """Return the echelon basis of some rows and of the ideal that one element generates."""
    multiples = multiplication_matrix(generator, _OTHER[side]).T
    return linalg.rref(generator.algebra.field, np.vstack([rows, multiples]))[0]


def _generated(algebra: GroupAlgebra, side: Side, vectors: Iterable[Array]) -> OneSidedIdeal:
    """Return the ideal of many vectors, with only those as generators that enlarge it."""
    ideal = OneSidedIdeal(algebra, side, ())
    for element in map(algebra.from_vector, polled(vectors)):
        if element not in ideal:
            rows = _with_multiples(ideal._rows, element, side)
            ideal = OneSidedIdeal(algebra, side, (*ideal.gens, element))
            ideal.__dict__.update(_rows=rows)
    return ideal


def _times_right_ideal(rows: Array, ideal: OneSidedIdeal) -> OneSidedIdeal:
    """Return the product of a subspace and a right ideal, which is a right ideal."""
    field = ideal.algebra.field
    products = (matrix_product(field, rows, g.matrix("right").T) for g in ideal.gens)
    return _generated(ideal.algebra, "right", itertools.chain.from_iterable(products))
