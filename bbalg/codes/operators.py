"""Operators on the two blocks, as pairs of elements and as vectors, and monomial maps on them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array, Field, integers
from bbalg.algebra.ring import Ring
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.errors import BBAlgError, brief, integer, require_memory
from bbalg.runtime.records import stored_as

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


@stored_as("MonomialMap")
@checked
@dataclass(frozen=True, repr=False)
class MonomialMap:
    """The matrix D with D[i, targets[i]] = scales[i], which acts on row vectors as v -> v D."""

    field: Field
    targets: tuple[int, ...]
    scales: tuple[int, ...]

    def __post_init__(self) -> None:
        if sorted(self.targets) != list(range(len(self.targets))):
            raise BBAlgError("targets must be a permutation of 0, 1, 2, ...")
        scales = self.field.array(self.scales, "scales")
        if len(scales) != len(self.targets) or not scales.all():
            raise BBAlgError("scales must hold a nonzero element for each target")
        vars(self)["scales"] = tuple(scales.tolist())

    @classmethod
    def of_blocks(
        cls,
        field: Field,
        left: ArrayLike,
        right: ArrayLike,
        swap: bool,
        scales: tuple[int, int] = (1, 1),
    ) -> MonomialMap:
        """Return the map that moves and scales each block as given, and then perhaps swaps them."""
        first, second = integers(left, "left"), integers(right, "right")
        if first.ndim != 1 or first.shape != second.shape:
            raise BBAlgError("left and right must be two permutations of one length")
        size = len(first)
        targets = np.concatenate([first + size * swap, second + size * (not swap)])
        return cls(field, tuple(targets.tolist()), (scales[0],) * size + (scales[1],) * size)

    @classmethod
    def scaling(cls, field: Field, length: int, scale: int = 1) -> MonomialMap:
        """Return a multiple of the identity."""
        require_memory(100 * integer(length, "length", 0), f"a map on {brief(length)} qudits")
        return cls(field, tuple(range(length)), (scale,) * length)

    def __call__(self, rows: ArrayLike) -> Array:
        """Return rows @ D."""
        rows = integers(rows, "rows")
        if rows.shape[-1:] != (len(self.targets),):
            raise BBAlgError(f"rows must have the length {len(self.targets)}")
        moved = np.zeros(rows.shape, np.int64)
        moved[..., list(self.targets)] = self.field.mul(rows, np.array(self.scales))
        return moved

    def matrix(self) -> Array:
        """Return D."""
        size = len(self.targets)
        require_memory(8 * size**2, f"a dense {size} x {size} matrix")
        matrix = np.zeros((size, size), np.int64)
        matrix[range(size), self.targets] = self.scales
        return matrix

    def inverse_transpose(self) -> MonomialMap:
        """Return D^-T, which acts on Z operators when D acts on X operators."""
        inverses = {c: self.field.inv(c) for c in set(self.scales)}
        return MonomialMap(self.field, self.targets, tuple(inverses[c] for c in self.scales))

    @property
    def is_symmetric(self) -> bool:
        """Whether D^T = D."""
        pairs = enumerate(self.targets)
        return all(self.targets[j] == i and self.scales[j] == self.scales[i] for i, j in pairs)

    def __repr__(self) -> str:
        return f"<monomial map on {len(self.targets)} qudits over {self.field}>"
