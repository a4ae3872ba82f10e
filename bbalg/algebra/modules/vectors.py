"""Vectors over a ring, and the maps to and from its slices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.ideals.local import LocalRing
from bbalg.algebra.ideals.slicing import Vector
from bbalg.algebra.sympy_bridge import is_sympy
from bbalg.runtime.arguments import UNCHECKED
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, brief

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

Column = tuple[Element, ...]  # a vector of R^s
ColumnLike = Annotated[Sequence[ElementLike] | ElementLike | ArrayLike, UNCHECKED]


def is_sequence(value: Any) -> bool:
    """Return whether a value lists entries in a definite order."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def is_sympy_matrix(value: Any) -> bool:
    """Return whether a value is a matrix of sympy that holds its entries."""
    return is_sympy(value) and hasattr(value, "tolist") and getattr(value, "is_Matrix", False)


def as_column(ring: Ring, length: int, value: Any, name: str = "a vector") -> Column:
    """Return a user's vector of R^length, given by its entries or by all their coefficients.

    An error calls it by its ``name``.
    """
    if is_sympy_matrix(value) and 1 in value.shape:
        value = list(value)
    entries = value if is_sequence(value) else [value]
    count = length * ring.dim
    # In a ring of one monomial both readings have the same length; an array holds coefficients.
    is_numeric = isinstance(entries, np.ndarray) and entries.dtype.kind in "biuf"
    if len(entries) == count and (is_numeric or count != length):
        coefficients = ring.field.array(entries, "a vector of coefficients")
        if coefficients.ndim == 1:
            return tuple(map(ring.from_vector, coefficients.reshape(length, ring.dim)))
    if len(entries) != length:
        raise BBAlgError(
            f"{name} of R^{length} is a list of {length} elements, or of their {count} "
            f"coefficients, not {brief(value)}"
        )
    return tuple(map(ring, entries))


def weight(column: Column) -> int:
    """Return the number of nonzero coefficients."""
    return sum(f.weight for f in column)


class Projection(NamedTuple):
    """A slice, with the projections of some columns to it."""

    ring: LocalRing
    vectors: list[Vector]


def project(ring: Ring, columns: Sequence[Column]) -> Iterator[Projection]:
    """Yield the projections of the columns to one slice after another."""
    slicing = ring.slicing
    entries = {f for column in columns for f in column}  # a matrix often repeats its entries
    terms = {f: slicing.terms(f) for f in entries}
    for piece in polled(slicing.slices):
        images = {f: slicing.project(prepared, piece) for f, prepared in terms.items()}
        vectors = [[entry for f in column for entry in images[f]] for column in columns]
        yield Projection(LocalRing(piece.radical, slicing.power, slicing.shape), vectors)


def lift(ring: Ring, length: int, vectors: Sequence[Vector]) -> Column:
    """Return the column with these projections, one for each slice; an empty one is zero."""
    slicing = ring.slicing
    starts = range(0, length * slicing.rank, slicing.rank)
    blocks = ([vector[start : start + slicing.rank] for vector in vectors] for start in starts)
    return tuple(ring.from_vector(slicing.lift(block)) for block in blocks)


def lift_all(ring: Ring, length: int, by_slice: Sequence[list[Vector]]) -> tuple[Column, ...]:
    """Return columns that project to each slice's vectors, and to zero where those run out."""
    count = max(map(len, by_slice))
    padded = [vectors + [[]] * (count - len(vectors)) for vectors in by_slice]
    return tuple(lift(ring, length, vectors) for vectors in zip(*padded, strict=True))
