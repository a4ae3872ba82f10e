"""MacKay's alist files: the size, the weights, and the entries by columns and then by rows.

Above F_2 the first line ends in q, and a value follows each index. A quaternary alist holds Pauli
operators, whose values follow the lists: those of each row, and then those of each column.
"""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.runtime.errors import BBAlgError
from bbalg.structure import shifts
from bbalg.structure.entries import BLOCK, Entries, integers

HEADER = re.compile(r"[1-9]\d{0,17}(\s+\d{1,18}){1,2}")
MAX_READ = 10**7  # nonzero entries; each is held four times while the two halves are compared

_PAULI_X = 1
_PAULI_Z = 2
_PAULI_Y = 3


def read_header(line: str) -> tuple[tuple[int, int], int | None]:
    """Return the shape that a first line of the form ``HEADER`` gives, and q if it has one."""
    width, height, *field = map(int, line.split())
    q = Field(field[0]).q if field else None
    return (height, width), q


class _Numbers:
    """The numbers of a file, whatever lines they stand on."""

    def __init__(self, pieces: Iterable[str]) -> None:
        self.pieces = iter(pieces)
        self.rest = np.zeros(0, np.int64)

    def take(self, count: int) -> Array:
        """Return the next ``count`` numbers, or all that are left."""
        parts = [self.rest]
        size = len(self.rest)
        while size < count and (piece := next(self.pieces, None)) is not None:
            parts.append(np.array(piece.split(), np.int64))
            size += len(parts[-1])
        joined = np.concatenate(parts)
        self.rest = joined[count:]
        return joined[:count]

    def records(self, size: int, limit: int) -> Array:
        """Return the rest as rows of ``size`` numbers, without the zeros that pad the lists.

        It stops once there are more rows than ``limit``.
        """
        parts = []
        total = 0
        while total <= limit:
            numbers = self.take(size * BLOCK)
            if len(numbers) % size:
                raise BBAlgError("its lists do not match its weights")
            table = numbers.reshape(-1, size)
            parts.append(integers(table[table[:, 0] != 0], "it"))
            total += len(parts[-1])
            if len(table) < BLOCK:
                break
        return np.concatenate(parts)


def _all_between(numbers: Array, low: int, high: int) -> bool:
    return not len(numbers) or (low <= int(numbers.min()) and int(numbers.max()) <= high)


def _by_lists(weights: Array, indices: Array, values: Array, length: int) -> Any:
    """Return the sparse matrix that has a row for each list."""
    from scipy.sparse import csr_array

    if not _all_between(indices, 1, length):
        raise BBAlgError("an index is outside the matrix")
    starts = np.r_[0, weights.cumsum()]
    data = values.astype(np.result_type(values.dtype, np.int8))
    matrix = csr_array((data, indices.astype(np.int32) - 1, starts), (len(weights), length))
    matrix.sum_duplicates()
    if matrix.nnz != len(indices):
        raise BBAlgError("it lists an entry twice")
    return matrix


def _symplectic(paulis: Any) -> Any:
    """Return the matrix (X|Z) of a sparse matrix of Pauli operators."""
    from scipy.sparse import hstack

    is_y = paulis == _PAULI_Y
    x_part = is_y.maximum(paulis == _PAULI_X)
    z_part = is_y.maximum(paulis == _PAULI_Z)
    return hstack([x_part, z_part])


def read_entries(shape: tuple[int, int], q: int | None, pieces: Iterable[str]) -> Entries:
    """Return the matrix, once its lists of columns and of rows are seen to agree.

    That of a quaternary alist is (X|Z), and so twice as wide as ``shape``.
    """
    height, width = shape
    numbers = _Numbers(pieces)
    largest_weights = numbers.take(2)
    column_weights = numbers.take(width)
    row_weights = numbers.take(height)
    weights = np.concatenate([largest_weights, column_weights, row_weights])
    if len(row_weights) != height or not _all_between(weights, 0, max(shape)):
        raise BBAlgError("its weights do not match its size")
    count = int(column_weights.sum())
    shifts.check_count(count, MAX_READ, "an alist file that is read")
    if row_weights.sum() != count:
        raise BBAlgError("its rows and its columns disagree")

    records = numbers.records(2, 2 * count) if q else numbers.records(1, 4 * count)
    is_quaternary = not q and count > 0 and len(records) == 4 * count
    if len(records) != 2 * count and not is_quaternary:
        raise BBAlgError("its lists do not match its weights")
    if q:
        if not _all_between(records[:, 1], 1, q - 1):
            raise BBAlgError(f"its values must be nonzero elements of F_{q}, from 1 to {q - 1}")
        column_values, row_values = np.split(records[:, 1], 2)
    elif is_quaternary:
        if not _all_between(records[2 * count :], _PAULI_X, _PAULI_Y):
            raise BBAlgError("the values of a quaternary alist are 1 for X, 2 for Z and 3 for Y")
        row_values, column_values = np.split(records[2 * count :, 0], 2)
    else:
        row_values = column_values = np.ones(count, np.int8)

    by_columns = _by_lists(column_weights, records[:count, 0], column_values, height)
    by_rows = _by_lists(row_weights, records[count : 2 * count, 0], row_values, width)
    if (by_rows != by_columns.T).nnz:
        raise BBAlgError("its rows and its columns disagree")
    if not height:
        return Entries(shape, ())
    return Entries.of(_symplectic(by_rows) if is_quaternary else by_rows, "it")
