"""Monomial maps, which permute the qudits and multiply each by a scalar."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.field import Array, Field, integers
from bbalg.groups.powers import power
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, brief, integer, require_memory
from bbalg.runtime.records import stored_as


@stored_as("MonomialMap")
@checked
@dataclass(frozen=True, repr=False)
class MonomialMap:
    """The matrix D with D[i, targets[i]] = scales[i], which acts on row vectors as v -> v D.

    ``first @ second`` is the product of the matrices, so it applies ``first`` first.

    Args:
        field: The field of the entries.
        targets: For each qudit, the place that it moves to.
        scales: For each qudit, the nonzero scalar that multiplies it.

    >>> d = MonomialMap(Field(3), (1, 0), (1, 2))
    >>> (d @ d).matrix().tolist(), d**-1 == d**3
    ([[2, 0], [0, 2]], True)
    """

    field: Field
    targets: tuple[int, ...]
    scales: tuple[int, ...]

    def __post_init__(self) -> None:
        if sorted(self.targets) != list(range(len(self.targets))):
            raise BBAlgError("targets must be a permutation of 0, 1, 2, ...")
        scales = self.field.array(self.scales, "scales")
        if len(scales) != len(self.targets) or not scales.all():
            raise BBAlgError("scales must hold a nonzero element for each target")
        object.__setattr__(self, "scales", tuple(scales.tolist()))

    @classmethod
    def of_permutation(cls, field: Field, targets: ArrayLike) -> MonomialMap:
        """Return the map over ``field`` that moves qudit i to ``targets[i]``, and scales none."""
        places = integers(targets, "a permutation")
        if places.ndim != 1:
            raise BBAlgError("a permutation is a list of the places that the qudits move to")
        return cls(field, tuple(places.tolist()), (1,) * len(places))

    @classmethod
    def of_blocks(
        cls,
        field: Field,
        left: ArrayLike,
        right: ArrayLike,
        swap: bool,
        scales: tuple[int, int] = (1, 1),
    ) -> MonomialMap:
        """Return a map on two blocks of qudits of equal size.

        Args:
            field: The field of the entries.
            left, right: The permutation within each block.
            swap: Whether the blocks then change places.
            scales: The scalars that multiply the left and the right block, before the swap.
        """
        first = integers(left, "left")
        second = integers(right, "right")
        if first.ndim != 1 or first.shape != second.shape:
            raise BBAlgError("left and right must be two permutations of one length")
        size = len(first)
        targets = np.concatenate([first + size, second] if swap else [first, second + size])
        return cls(field, tuple(targets.tolist()), (scales[0],) * size + (scales[1],) * size)

    @classmethod
    def scaling(cls, field: Field, length: int, scale: int = 1) -> MonomialMap:
        """Return ``scale`` times the identity on ``length`` qudits over ``field``."""
        require_memory(100 * integer(length, "length", 0), f"a map on {brief(length)} qudits")
        return cls(field, tuple(range(length)), (scale,) * length)

    def __call__(self, rows: ArrayLike) -> Array:
        """Return ``rows`` @ D."""
        rows = integers(rows, "rows")
        if rows.shape[-1:] != (len(self.targets),):
            raise BBAlgError(f"rows must have the length {len(self.targets)}")
        moved = np.zeros(rows.shape, np.int64)
        moved[..., list(self.targets)] = self.field.mul(rows, np.array(self.scales))
        return moved

    def __matmul__(self, other: MonomialMap) -> MonomialMap:
        if not isinstance(other, MonomialMap):
            return NotImplemented
        if other.field != self.field or len(other.targets) != len(self.targets):
            raise BBAlgError(f"{self} and {other} cannot be multiplied")
        targets = tuple(other.targets[j] for j in self.targets)
        scales = self.field.mul(self.scales, [other.scales[j] for j in self.targets])
        return MonomialMap(self.field, targets, tuple(scales.tolist()))

    def __pow__(self, exponent: int) -> MonomialMap:
        return power(self, exponent, self.scaling(self.field, len(self.targets)))

    def matrix(self) -> Array:
        """Return D."""
        size = len(self.targets)
        require_memory(8 * size**2, f"a dense {size} x {size} matrix")
        matrix = np.zeros((size, size), np.int64)
        matrix[range(size), self.targets] = self.scales
        return matrix

    def transpose(self) -> MonomialMap:
        """Return D^T."""
        sources = np.argsort(self.targets).tolist()
        return MonomialMap(self.field, tuple(sources), tuple(self.scales[i] for i in sources))

    def inverse_transpose(self) -> MonomialMap:
        """Return D^-T, which acts on Z operators when D acts on X operators."""
        inverses = {c: self.field.inv(c) for c in set(self.scales)}
        return MonomialMap(self.field, self.targets, tuple(inverses[c] for c in self.scales))

    def inverse(self) -> MonomialMap:
        """Return D^-1."""
        return self.inverse_transpose().transpose()

    @property
    def is_symmetric(self) -> bool:
        """Whether D^T = D."""
        return self == self.transpose()

    def __repr__(self) -> str:
        return f"<monomial map on {len(self.targets)} qudits over {self.field}>"
