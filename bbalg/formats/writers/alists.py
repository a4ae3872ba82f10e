"""Write a matrix as MacKay's alist. Above F_2 the first line ends in q, and indices have values."""

from collections.abc import Iterator

import numpy as np

from bbalg.css.matrices import CheckMatrix
from bbalg.formats.matrices.market import MAX_LISTED
from bbalg.formats.writers.pieces import count_entries, largest_weight, lines_of, pieces, transposed


def _index_lists(matrix: CheckMatrix) -> Iterator[str]:
    """Yield a line for each row: its columns, counted from 1, and zeros up to the longest row."""
    longest = largest_weight(matrix)
    cells_per_entry = 1 if matrix.field.q == 2 else 2
    for rows, columns, values in pieces(matrix, room=longest):
        width = columns.shape[1]
        table = np.zeros((len(rows), longest, cells_per_entry), np.int64)
        table[:, :width, 0] = np.where(values != 0, columns + 1, 0)
        if cells_per_entry == 2:
            table[:, :width, 1] = values
        yield lines_of(table.reshape(len(rows), longest * cells_per_entry))


def alist_text(matrix: CheckMatrix) -> Iterator[str]:
    """Yield the file in parts: the size, the weights, the columns' lists and the rows' lists."""
    count_entries(matrix, MAX_LISTED, "an alist file")
    by_columns = transposed(matrix)
    height, width = matrix.shape
    q = matrix.field.q
    yield f"{width} {height}\n" if q == 2 else f"{width} {height} {q}\n"
    yield f"{largest_weight(by_columns)} {largest_weight(matrix)}\n"
    yield lines_of(by_columns.row_weights()[None])
    yield lines_of(matrix.row_weights()[None])
    yield from _index_lists(by_columns)
    yield from _index_lists(matrix)
