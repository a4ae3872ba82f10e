"""Checks as lists of their qubits (supports), and how to tell those from rows of a matrix."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices import pairs
from bbalg.formats.matrices.pairs import Pair
from bbalg.formats.matrices.sources import check_shape
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief
from bbalg.structure.entries import Entries

Lists = Sequence[Sequence[int]]

PADDING = -1  # fills the short rows of an array of supports
MAX_WEIGHT = 1000  # an array with longer rows is never taken for supports
_LARGEST_FIELD_TRIED = 256


@dataclass(frozen=True)
class Numbering:
    """The number of qubits and the index of the first, with what had to be assumed for them."""

    n: int
    first: int
    doubt: str | None = None

    @classmethod
    def of(cls, qubits: Array, n: int | None, first: int | None = None) -> Numbering:
        """Return the numbering that fits all the indices that occur, and n if that is given."""
        used = np.unique(qubits)
        check_shape(0, n or 0)
        if n is None:
            return cls._inferred(used, first)
        if first is None and n in used and 0 not in used:
            first = 1
        doubt = None
        if first is None and used.size and 0 not in used:
            doubt = f"has neither a qubit 0 nor a qubit {n}, and is read as counting from 0"
        numbering = cls(n, first or 0, doubt)
        numbering.require(used.tolist(), "a check")
        return numbering

    @classmethod
    def _inferred(cls, used: Array, first: int | None) -> Numbering:
        """Without n, a qubit that is in no check would go unseen, so none may be skipped."""
        if first is None:
            first = 0 if 0 in used else 1
        n = len(used)
        if not n or used[0] != first or used[-1] != first + n - 1:
            raise BBAlgError("it lacks n, and its checks skip some qubits, so they do not tell n")
        check_shape(0, n)
        doubt = f"does not give n, and is read as listing the qubits {first} to {first + n - 1}"
        return cls(n, first, doubt)

    def require(self, qubits: Sequence[int], name: str) -> None:
        """Refuse a qubit that the code does not have."""
        last = self.first + self.n - 1
        for qubit in qubits:
            if not self.first <= qubit <= last:
                raise BBAlgError(
                    f"{name} has the qubit {brief(qubit)}; qubits are {self.first} to {last}"
                )

    def columns(self, qubits: Sequence[int], name: str) -> tuple[int, ...]:
        """Return the columns, from 0, of the qubits of a check or a witness."""
        self.require(qubits, name)
        if len(set(qubits)) < len(qubits):
            raise BBAlgError(f"{name} lists a qubit twice, which may mean once or not at all")
        return tuple(qubit - self.first for qubit in qubits)

    def warn(self, name: str) -> None:
        """Tell the user what was assumed about the file ``name``."""
        if self.doubt:
            warnings.warn(f"{name} {self.doubt}", BBAlgWarning, stacklevel=2)


def _indices(checks: Lists) -> Array:
    try:
        return np.array([qubit for check in checks for qubit in check], np.int64)
    except OverflowError:
        raise BBAlgError("a check has a qubit whose index is beyond every limit") from None


def _matrix(checks: Lists, numbering: Numbering, side: str) -> Entries:
    check_shape(len(checks), numbering.n)
    columns = [numbering.columns(c, f"{side} check {i}") for i, c in polled(enumerate(checks))]
    weights = np.array([len(check) for check in checks], np.int64)
    rows = np.repeat(np.arange(len(checks)), weights)
    block = rows, _indices(columns), np.ones_like(rows)
    return Entries.gather((len(checks), numbering.n), [block], side)


def matrices(x: Lists, z: Lists, n: int | None) -> tuple[Pair, Numbering]:
    """Return H_X and H_Z from the supports of their rows."""
    numbering = Numbering.of(_indices([*x, *z]), n)
    return (_matrix(x, numbering, "X"), _matrix(z, numbering, "Z")), numbering


def resemble(checks: Lists) -> bool:
    """Return whether most rows are as supports are: positive but for one 0, and without repeats.

    >>> resemble([[0, 4, 7], [1, 2, 9]]), resemble([[0, 2, 0, 1], [1, 1, 0, 2]])
    (True, False)
    """
    like_supports = 0
    for check in polled(checks):
        positive = [index for index in check if index > 0]
        is_mostly_positive = 2 * len(positive) >= len(check) or len(check) == 1
        if is_mostly_positive and len(set(positive)) == len(positive):
            like_supports += 1
    return 2 * like_supports > len(checks)


def _unpadded(row: list[int]) -> list[int]:
    while row and row[-1] == PADDING:
        row.pop()
    return row


def _field_of_rows(tables: Pair) -> Field | None:
    """Return a field, not much larger than the entries, over which the tables are a code."""
    largest = max(int(table.dense().max(initial=0)) for table in tables)
    if tables[0].shape[1] != tables[1].shape[1] or not all(table.shape[0] for table in tables):
        return None
    for q in range(largest + 1, min(2 * largest, _LARGEST_FIELD_TRIED) + 1):
        try:
            field = Field(q)
        except BBAlgError:  # q is no prime power
            continue
        x, z = (table.read_as(field.array) for table in tables)
        if pairs.commute((x, z), field):
            return field
    return None


def in_tables(
    tables: Pair, q: int | None, n: int | None, name: str
) -> tuple[Pair, Numbering] | None:
    """Return the checks whose qubits two tables list, or None if the tables are H_X and H_Z.

    Tables with entries in the field are matrices. Tables that resemble supports are never reduced
    modulo p: they are supports, or an error that names both readings.
    """
    size = q or 2
    filled = [table for table in tables if table.shape[0]]
    if all(table.within(1 - size, size - 1) for table in filled):
        return None
    if any(table.shape[1] > MAX_WEIGHT for table in filled):
        return None
    x, z = ([_unpadded(row) for row in table.dense().tolist()] for table in tables)
    if not all(resemble(checks) for checks in (x, z) if checks):
        return None
    as_rows = f"as rows of a matrix, the numbers in {name} are not all in F_{size}"
    if size != 2:
        raise BBAlgError(f"{as_rows}; as lists of qubits (supports), they need q = 2")
    may_be_rows = q is None and n in (None, filled[0].shape[1])
    field = _field_of_rows(tables) if may_be_rows else None
    try:
        checks, numbering = matrices(x, z, n)
        if pairs.commute(checks, Field(2)) is False:
            raise BBAlgError("the checks do not commute")
    except BBAlgError as problem:
        if type(problem) is not BBAlgError:  # a limit or a time-out
            raise
        advice = f"; they commute over {field}, so give q if that is meant" if field else ""
        raise BBAlgError(f"{as_rows}{advice}; as lists of qubits (supports), {problem}") from None
    if field:
        raise BBAlgError(
            f"the numbers in {name} may be lists of qubits (supports), or rows of a matrix over a "
            f"field such as {field}; give q = 2 for the first, or the size of that field"
        )
    return checks, numbering
