"""A check matrix in pieces of a few rows, so that writing it takes little memory."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bbalg.algebra.element import require_dense
from bbalg.algebra.field import Array
from bbalg.codes.matrices import BlockMatrix
from bbalg.css.matrices import CheckMatrix, Nonzeros, SparseMatrix
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError
from bbalg.structure import shifts

PIECE_CELLS = 2**18  # a piece has about this many cells


class Piece(NamedTuple):
    """Consecutive rows of a matrix. Row ``rows[i]`` has ``values[i, j]`` at ``columns[i, j]``.

    The columns of a row rise. A row that is lighter than others ends in cells whose value is 0.
    """

    rows: Array
    columns: Array
    values: Array

    def nonzeros(self) -> Nonzeros:
        """Return the entries, without the cells that only fill a row."""
        filled = self.values != 0
        rows = np.repeat(self.rows, filled.sum(axis=1))
        return Nonzeros(rows, self.columns[filled], self.values[filled])


def pieces(matrix: CheckMatrix, room: int = 0) -> Iterator[Piece]:
    """Yield all rows, in pieces so short that the caller can spend ``room`` cells on each row."""
    if isinstance(matrix, BlockMatrix):
        return _shifted_pieces(matrix, room)
    return _listed_pieces(matrix, room)


def _shifted_pieces(matrix: BlockMatrix, room: int) -> Iterator[Piece]:
    """Each row of blocks holds the shifts of its first row, so the matrix is never built."""
    for index, elements in enumerate(matrix.blocks):
        first_row = [element.involution() for element in elements]
        for rows, columns, values in shifts.sparse_rows(first_row, room):
            yield Piece(rows + index * matrix.ring.dim, columns, values)


def _listed_pieces(matrix: CheckMatrix, room: int) -> Iterator[Piece]:
    height = matrix.shape[0]
    longest = largest_weight(matrix)
    step = max(1, PIECE_CELLS // max(1, room, longest))
    remaining_rows = matrix.rows()
    for start in polled(range(0, height, step)):
        rows = np.arange(start, min(start + step, height))
        columns = np.zeros((len(rows), longest), np.int64)
        values = np.zeros((len(rows), longest), np.int64)
        for i in range(len(rows)):
            support, entries = next(remaining_rows)
            columns[i, : len(support)] = support
            values[i, : len(support)] = entries
        yield Piece(rows, columns, values)


def dense_pieces(matrix: CheckMatrix) -> Iterator[Array]:
    """Yield all rows with their zeros, in pieces of the type ``narrowest_type(matrix)``."""
    if isinstance(matrix, BlockMatrix):
        require_dense(matrix.ring)
    width = matrix.shape[1]
    for piece in pieces(matrix, room=width):
        rows, columns, values = piece.nonzeros()
        dense = np.zeros((len(piece.rows), width), narrowest_type(matrix))
        dense[rows - piece.rows[0], columns] = values
        yield dense


def narrowest_type(matrix: CheckMatrix) -> np.dtype:
    """Return the smallest unsigned type that holds every element of the matrix's field."""
    return np.min_scalar_type(matrix.field.q - 1)


def transposed(matrix: CheckMatrix) -> CheckMatrix:
    """Return the transpose. That of a matrix of ring elements is again one."""
    if isinstance(matrix, BlockMatrix):
        block_columns = zip(*matrix.blocks, strict=True)
        return BlockMatrix([[f.involution() for f in column] for column in block_columns])
    height, width = matrix.shape
    rows, columns, values = matrix.nonzeros()
    return SparseMatrix(matrix.field, (width, height), Nonzeros.in_order(columns, rows, values))


def largest_weight(matrix: CheckMatrix) -> int:
    """Return the number of nonzero entries in the heaviest row, or 0 if there is no row."""
    return int(matrix.row_weights().max(initial=0))


def count_entries(matrix: CheckMatrix, limit: int, what: str) -> int:
    """Return the number of nonzero entries, unless it is above the limit of ``what`` is written."""
    count = int(matrix.row_weights().sum())
    if count > limit:
        raise LimitError(f"{what} is limited to {limit} entries a matrix; this one has {count}")
    return count


def lines_of(table: Array) -> str:
    """Return a table of integers as lines of text."""
    height, width = table.shape
    line = " ".join(["%d"] * width) + "\n"
    return (line * height) % tuple(table.ravel().tolist())
