"""The stabilizer group of a CSS code, and its tensor factors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.groups.graphs import distinct_rows
from bbalg.groups.permutations import linked
from bbalg.runtime.budget import polled
from bbalg.runtime.records import record_named, stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode


@stored_as("Stabilizers")
@dataclass(frozen=True, eq=False, repr=False)
class Stabilizers:
    """The row spaces of two commuting check matrices. Side 0 is X, and side 1 is Z.

    Results store their code in this form. The search also makes one for each tensor factor, since
    unlike a ``CSSCode`` it costs no test that the checks commute.
    """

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
        h_x, h_z = self.bases
        x = linalg.kernel(self.field, h_z, modulo=h_x)
        z = linalg.kernel(self.field, h_x, modulo=h_z)
        return x, z

    @cached_property
    def code(self) -> CSSCode:
        """The code with these checks."""
        # The module of that class imports this one, so the class is found by its stored name.
        return record_named("CSSCode").kind(self.h_x, self.h_z, self.field.q)

    @property
    def logicals(self) -> tuple[Array, Array]:
        """The symplectic basis that the code's ``logicals()`` gives."""
        x, z = self.code.logicals()
        return x, z

    def __getstate__(self) -> dict[str, Any]:
        return {"field": self.field, "h_x": self.h_x, "h_z": self.h_z}

    @cached_property
    def _rows(self) -> list[set[bytes]]:
        return [{row.tobytes() for row in h} for h in self.checks]

    def holds(self, side: int, rows: Array) -> bool:
        """Return whether these compact rows lie in a side's row space."""
        nonzero = rows[rows.any(axis=1)]
        # Most symmetries only reorder the checks, which is seen without a row reduction.
        others = nonzero[[row.tobytes() not in self._rows[side] for row in nonzero]]
        if not len(others):
            return True
        basis = self.bases[side]
        return linalg.rank(self.field, np.vstack([basis, others])) == len(basis)

    def factors(self) -> Iterator[tuple[Array, Stabilizers]]:
        """Yield the qudits and the code of each factor, in the finest tensor product.

        A space splits along a set of columns exactly if no row of its reduced echelon form
        crosses it. The finest splitting is unique, so every automorphism permutes the factors.
        """
        basis = np.vstack(self.bases) != 0
        rows, columns = np.nonzero(basis)
        pivots = basis.argmax(axis=1)
        least = linked(self.n, pivots[rows], columns)
        for first in polled(np.unique(least)):
            qudits = np.flatnonzero(least == first)
            parts = (distinct_rows(h[:, qudits]) for h in self.checks)
            yield qudits, Stabilizers(self.field, *parts)
