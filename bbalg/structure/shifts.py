"""A check matrix is the shifts of its first row, so it can be written and compared in pieces."""

from collections.abc import Iterator, Sequence

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.codes.code import BBCode
from bbalg.codes.matrices import CONVENTIONS
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.structure.entries import BLOCK, Entries

Row = Sequence[Element]  # the first row of each square block of a matrix


def check_convention(convention: str) -> None:
    """Refuse a convention that does not exist."""
    if not isinstance(convention, str) or convention not in CONVENTIONS:
        raise BBAlgError(f"the convention is 'paper' or 'ibm', not {brief(convention)}")


def first_rows(code: BBCode, convention: str) -> tuple[Row, Row]:
    """Return the first rows of H_X and H_Z."""
    check_convention(convention)
    a, b = (f if convention == "ibm" else f.involution() for f in (code.a, code.b))
    return (a, b), (b.involution(), -a.involution())


def row_weight(row: Row) -> int:
    """Return the number of nonzero entries in each row of the matrix."""
    return sum(f.weight for f in row)


def check_count(count: int, limit: int, what: str) -> None:
    """Refuse a matrix with too many entries."""
    if count > limit:
        raise LimitError(f"{what} is limited to {limit} entries a matrix; this one has {count}")


def count_entries(row: Row, limit: int, what: str) -> int:
    """Return the number of nonzero entries of the matrix, unless it is above the limit."""
    count = row_weight(row) * row[0].ring.dim
    check_count(count, limit, what)
    return count


def sparse_rows(row: Row, room: int = 0) -> Iterator[tuple[Array, Array, Array]]:
    """Yield runs of rows: their numbers, their rising columns, and the values in those.

    The runs are short enough for the caller to spend ``room`` cells on each row.
    """
    group = row[0].ring.group
    values = np.concatenate([f.coefficients for f in row])
    step = max(1, BLOCK // max(1, room, len(values)))
    for start in polled(range(0, group.size, step)):
        rows = group.all[start : start + step]
        columns = np.hstack(
            [group.add(rows[:, None], f.support) + i * group.size for i, f in enumerate(row)]
        )
        order = columns.argsort(axis=1)
        yield rows, np.take_along_axis(columns, order, axis=1), values[order]


def dense_rows(row: Row) -> Iterator[Array]:
    """Yield runs of rows, in the narrowest type that holds the field."""
    ring = row[0].ring
    width = len(row) * ring.dim
    for rows, columns, values in sparse_rows(row, width):
        part = np.zeros((len(rows), width), np.min_scalar_type(ring.q - 1))
        np.put_along_axis(part, columns, values, axis=1)
        yield part


def as_vector(row: Row) -> Array:
    """Return the row's entries."""
    return next(dense_rows(row))[0].astype(np.int64)


def is_shifts(matrix: Entries, row: Row) -> bool:
    """Return whether row g of the matrix is the given row times the monomial g, for every g."""
    group = row[0].ring.group
    vector = as_vector(row)
    count = 0
    if matrix.shape != (group.size, len(vector)):
        return False
    for rows, columns, values in matrix:
        half, place = np.divmod(columns, group.size)
        start = group.add(place, group.scale(rows, -1))
        if not np.array_equal(vector[half * group.size + start], values):
            return False
        count += len(values)
    return count == row_weight(row) * group.size
