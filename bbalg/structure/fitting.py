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
    size, odd = divmod(first, 2)
    if odd or not size or first != second or (ring is not None and ring.dim != size):
        expected = "" if ring is None else f" = {2 * ring.dim}"
        problem = f"both matrices must have 2lm{expected} columns"
        if odd and first == second:
            raise NoBBCode(f"this is no BB code: {problem}, but they have {first}")
        raise BBAlgError(f"{problem}, but they have {first} and {second}")
    sides = sorted(divisors(size), key=lambda m: (abs(size // m - m), m))
    return [Ring(size // m, m, q=field.q) for m in sides] if ring is None else [ring]


@dataclass(frozen=True)
class Fitting:
    """Two matrices over a field, to be compared with the code that their first row gives."""

    h_x: Entries
    h_z: Entries
    tori: Sequence[Ring]
    convention: str

    def _candidates(self) -> Iterator[tuple[BBCode, shifts.Row, shifts.Row]]:
        halves = np.split(self.h_x.first_row(), 2)
        supports = [np.flatnonzero(half) for half in halves]
        for ring in polled(self.tori):
            pair = (Element(ring, s, half[s]) for s, half in zip(supports, halves, strict=True))
            code = BBCode(*(f if self.convention == "ibm" else f.involution() for f in pair))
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
        ring, found = self.tori[0], []
        height = max(ring.dim, self.h_x.shape[0], self.h_z.shape[0])
        require_memory(
            height * 2 * ring.dim * _bytes_per_entry(ring.field),
            "the rows are not the shifts of the first in the standard order, and row reduction",
        )
        spaces = [_RowSpace(ring.field, h.dense(_narrow(ring.field))) for h in (self.h_x, self.h_z)]
        problem = (
            "the rows of H_X are not spanned by the shifts of its first row, on any torus tried"
        )
        for code, x, z in self._candidates():
            if spaces[0].is_spanned_by_shifts(x):
                if spaces[1].is_spanned_by_shifts(z):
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
    def __init__(self, field: Field, matrix: Array) -> None:
        rows, self.pivots = linalg.rref(field, matrix)
        self.field, self.rows = field, rows.astype(_narrow(field))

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
