"""Find the tori on which two matrices are the checks of a BB code."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import MAX_TABLE_Q, Array, Field
from bbalg.algebra.integers import divisors
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, brief, require_memory
from bbalg.structure import shifts
from bbalg.structure.entries import Entries


class NoBBCode(BBAlgError):
    """Matrices that are shown to be no BB code, in the sense that the message states."""


class NotStandardError(BBAlgError):
    """Matrices that fit no torus that was tried, in the order that their columns have."""

    def __init__(self, problem: str) -> None:
        super().__init__(f"this is no BB code in the standard qudit order: {problem}")


def tori(matrices: Sequence[Entries], field: Field, ring: Ring | None) -> list[Ring]:
    """Return the given ring, or all plain l x m of the right size, the most nearly square first."""
    first, second = (h.shape[1] for h in matrices)
    size = first // 2
    is_odd = first % 2 == 1
    fits_the_ring = ring is None or ring.dim == size
    if is_odd or not size or first != second or not fits_the_ring:
        expected = "" if ring is None else f" = {2 * ring.dim}"
        problem = f"both matrices must have 2lm{expected} columns"
        if is_odd and first == second:
            raise NoBBCode(f"this is no BB code: {problem}, but they have {first}")
        raise BBAlgError(f"{problem}, but they have {first} and {second}")
    if ring is not None:
        return [ring]
    sides = sorted(divisors(size), key=lambda m: (abs(size // m - m), m))
    return [Ring(size // m, m, q=field.q) for m in sides]


@dataclass(frozen=True)
class Fitting:
    """Two matrices over a field, to be compared with the code that their first row gives."""

    h_x: Entries
    h_z: Entries
    tori: Sequence[Ring]
    convention: str

    def _candidates(self) -> Iterator[tuple[BBCode, shifts.Row, shifts.Row]]:
        """Yield for each torus the code of the first row of H_X, and that code's first rows."""
        halves = np.split(self.h_x.first_row(), 2)
        supports = [np.flatnonzero(half) for half in halves]
        for ring in polled(self.tori):
            a, b = (Element(ring, s, half[s]) for s, half in zip(supports, halves, strict=True))
            code = (
                BBCode(a, b) if self.convention == "ibm" else BBCode(a.involution(), b.involution())
            )
            yield code, *shifts.first_rows(code, self.convention)

    def exact(self) -> list[BBCode]:
        """Return the codes that have these very matrices."""
        return [
            code
            for code, x, z in self._candidates()
            if shifts.is_shifts(self.h_x, x) and shifts.is_shifts(self.h_z, z)
        ]

    def by_span(self) -> list[BBCode]:
        """Return the codes whose checks span the same spaces, or say why there is none."""
        ring = self.tori[0]
        found = []
        height = max(ring.dim, self.h_x.shape[0], self.h_z.shape[0])
        require_memory(
            height * 2 * ring.dim * _bytes_per_entry(ring.field),
            "the rows are not the shifts of the first in the standard order, and row reduction",
        )
        x_space = _RowSpace(ring.field, self.h_x.dense(_narrow(ring.field)))
        z_space = _RowSpace(ring.field, self.h_z.dense(_narrow(ring.field)))
        problem = (
            "the rows of H_X are not spanned by the shifts of its first row, on any torus tried"
        )
        for code, x, z in self._candidates():
            if not x_space.is_spanned_by_shifts(x):
                continue
            if z_space.is_spanned_by_shifts(z):
                found.append(code)
            a, b = (brief(f, 200) for f in (code.a, code.b))
            problem = f"H_X fits a = {a}, b = {b}, but H_Z is not [B^T -A^T]"
        if not found:
            raise NotStandardError(problem)
        return found


def _narrow(field: Field) -> np.dtype[np.integer]:
    return np.min_scalar_type(field.q - 1)


def _bytes_per_entry(field: Field) -> int:
    """The peak of a row reduction, with the matrices that are held beside it."""
    if field.e == 1:
        return 11 if field.q == 2 else 40
    return 48 if field.q <= MAX_TABLE_Q else 80 * field.e


class _RowSpace:
    """The span of a matrix's rows, in reduced echelon form."""

    def __init__(self, field: Field, matrix: Array) -> None:
        rows, self.pivots = linalg.rref(field, matrix)
        self.field = field
        self.rows = rows.astype(_narrow(field))

    def __contains__(self, vector: Array) -> bool:
        rest = vector
        for i in polled(np.flatnonzero(vector[self.pivots])):
            multiple = self.field.mul(self.rows[i].astype(np.int64), vector[self.pivots[i]])
            rest = self.field.sub(rest, multiple)
        return not rest.any()

    def is_spanned_by_shifts(self, row: shifts.Row) -> bool:
        # A shift by each variable rules out most tori without a row reduction.
        if not all(shifts.as_vector([g * f for f in row]) in self for g in row[0].ring.gens):
            return False
        rows = linalg.rref(self.field, np.vstack(list(shifts.dense_rows(row))))[0]
        return np.array_equal(rows, self.rows)
