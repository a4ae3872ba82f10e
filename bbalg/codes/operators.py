"""Operators on the two blocks, as pairs of elements and as vectors."""

from __future__ import annotations

from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.css.gates.monomials import MonomialMap as MonomialMap
from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError

Pair = tuple[Element, Element]

Operator = Annotated[
    tuple[ElementLike, ElementLike] | ArrayLike,
    Takes("a pair (u, v) or a vector", lambda v: np.iterable(v) and not isinstance(v, str)),
]


def as_pair(ring: Ring, operator: Any) -> Pair:
    """Return a pair (u, v) of polynomials, or a vector of length n, as a pair of elements."""
    if isinstance(operator, tuple | list) and len(operator) == 2:
        return ring(operator[0]), ring(operator[1])
    vector = ring.field.array(operator, "an operator")
    if vector.shape != (2 * ring.dim,):
        raise BBAlgError(f"an operator is a pair (u, v) or a vector of length {2 * ring.dim}")
    return ring.from_vector(vector[: ring.dim]), ring.from_vector(vector[ring.dim :])


def as_vector(ring: Ring, operator: Any) -> Array:
    """Return a pair or a vector as a vector of length n."""
    return np.concatenate([half.to_vector() for half in as_pair(ring, operator)])


def inverted_blocks(ring: Ring, blocks: int) -> Array:
    """Return the permutation that inverts the monomials of each block.

    It takes operators from the paper's convention to that of IBM, and back.
    """
    inverses = ring.group.scale(ring.group.all, -1)
    return np.concatenate([inverses + block * ring.dim for block in range(blocks)])
