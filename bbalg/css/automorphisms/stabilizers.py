"""The stabilizer group of a CSS code, and its tensor factors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.groups.graphs import distinct_rows
from bbalg.groups.permutations import linked
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import require_memory
from bbalg.runtime.records import stored_as


@stored_as("Stabilizers")
@dataclass(frozen=True, eq=False, repr=False)
class Stabilizers:
    """The row spaces of two commuting check matrices. Side 0 is X, and side 1 is Z."""

    field: Field
    h_x: Array
    h_z: Array

    def __post_init__(self) -> None:
        for name in ("h_x", "h_z"):
            vars(self)[name] = np.ascontiguousarray(getattr(self, name), self.field.compact)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Stabilizers) or other.field != self.field:
            return False
        return other is self or all(map(np.array_equal, self.checks, other.checks))

    def __hash__(self) -> int:
        return hash((self.field, self.h_x.tobytes(), self.h_z.tobytes()))

    @property
    def checks(self) -> tuple[Array, Array]:
        """H_X and H_Z."""
        return self.h_x, self.h_z

    @property
    def n(self) -> int:
        """The number of qudits."""
        return self.h_x.shape[1]

    @cached_property
    def bases(self) -> tuple[Array, ...]:
        """The reduced echelon form of each side."""
        return tuple(linalg.rref(self.field, h)[0] for h in self.checks)

    @property
    def k(self) -> int:
        """The number of logical qudits."""
        return self.n - sum(map(len, self.bases))

    @cached_property
    def logical_bases(self) -> tuple[Array, Array]:
        """Bases of the logical X and Z operators, which need not be dual to each other."""
        field, (h_x, h_z) = self.field, self.bases
        return linalg.kernel(field, h_z, h_x), linalg.kernel(field, h_x, h_z)

    @cached_property
    def logicals(self) -> tuple[Array, Array]:
        """The symplectic basis that a code's ``logicals()`` gives."""
        require_memory(64 * self.k * self.n, f"a basis of {self.k} logical qudits")
        field, (x, z) = self.field, self.logical_bases
        return field.matmul(linalg.inverse(field, field.matmul(x, z.T)), x), z.astype(np.int64)

    @cached_property
    def _rows(self) -> list[set[bytes]]:
        return [{row.tobytes() for row in h} for h in self.checks]

    def holds(self, side: int, rows: Array) -> bool:
        """Return whether these compact rows lie in a side's row space."""
        rows = rows[rows.any(axis=1)]
        others = rows[[row.tobytes() not in self._rows[side] for row in rows]]
        basis = self.bases[side] if len(others) else others
        return not len(others) or linalg.rank(self.field, np.vstack([basis, others])) == len(basis)

    def factors(self) -> Iterator[tuple[Array, Stabilizers]]:
        """Yield the qudits and the code of each factor, in the finest tensor product.

        A space splits along a set of columns exactly if no row of its reduced echelon form
        crosses it. The finest splitting is unique, so every automorphism permutes the factors.
        """
        basis = np.vstack(self.bases) != 0
        rows, columns = np.nonzero(basis)
        least = linked(self.n, basis.argmax(axis=1)[rows], columns)
        for first in polled(np.unique(least)):
            qudits = np.flatnonzero(least == first)
            parts = (distinct_rows(h[:, qudits]) for h in self.checks)
            yield qudits, Stabilizers(self.field, *parts)
