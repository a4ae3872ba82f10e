"""Row reduction over F_q.

A matrix in the field's ``compact`` type gives results in that type; any other gives 64 bits.
"""

from typing import Any

import numpy as np
from flint import nmod_mat

from bbalg.algebra.field import MAX_TABLE_Q, POLLED_ENTRIES, Array, Field
from bbalg.runtime.budget import foresee, poll, polled
from bbalg.runtime.errors import require_memory

SMALL_MATRIX = 5000  # entries; up to here, passing them to python-flint costs more than it saves

_RUN = 256  # rows that are copied between two looks at the clock


def _bytes_per_entry(field: Field) -> int:
    """Return the measured memory that the reduction takes for each entry of a matrix."""
    if field.q == 2:
        return 3
    if field.e == 1:
        return 28
    if field.q <= MAX_TABLE_Q:
        return 40
    return 60 * field.e


def rref(field: Field, matrix: Array) -> tuple[Array, list[int]]:
    """Return the nonzero rows of the reduced row echelon form, and their pivot columns."""
    matrix = np.asarray(matrix)
    kind = field.compact if matrix.dtype == field.compact else np.int64
    if not matrix.size:
        return np.zeros((0, matrix.shape[1]), kind), []
    memory = _bytes_per_entry(field) * matrix.size
    require_memory(memory, "reducing a {} x {} matrix".format(*matrix.shape))
    if field.q == 2:
        rows = _binary_rref(matrix)
    elif field.e == 1 and matrix.size <= SMALL_MATRIX:
        rows = _small_prime_rref(field.p, matrix.astype(np.int64) % field.p)
    elif field.e == 1:
        rows = _prime_rref(field, matrix)
    else:
        rows = _extension_rref(field, matrix.astype(np.int64))
    pivots = (rows != 0).argmax(axis=1).tolist()
    return rows.astype(kind, copy=False), pivots


def _small_prime_rref(p: int, rows: Array) -> Array:
    rank = 0
    for column in range(rows.shape[1]):
        if rank == len(rows):
            break
        found = rank + int(rows[rank:, column].argmax())
        if lead := int(rows[found, column]):
            pivot = rows[found] * pow(lead, -1, p) % p
            rows[found] = rows[rank]
            rows = (rows - rows[:, column, None] * pivot) % p
            rows[rank] = pivot
            rank += 1
    return rows[:rank]


def _prime_rref(field: Field, matrix: Array) -> Array:
    """Reduce in python-flint, and read back only the columns without a pivot."""
    height, width = matrix.shape
    seconds_per_step = 1e-11 * (8 + field.p.bit_length())  # measured
    seconds = matrix.size * min(height, width) * seconds_per_step
    foresee(seconds)
    reduced = nmod_mat(height, width, field.p)
    for i, row in enumerate(polled(matrix)):
        places = np.flatnonzero(row)
        for j, value in zip(places.tolist(), row[places].tolist(), strict=True):
            reduced[i, j] = value
    foresee(seconds)
    rank = reduced.rref(inplace=True)[1]
    rows = np.zeros((rank, width), field.compact)
    pivots = []
    column = 0
    for i in range(rank):
        while not reduced[i, column]:
            column += 1
        pivots.append(column)
    rows[range(rank), pivots] = 1
    free = np.delete(np.arange(width), pivots)
    for i, start in enumerate(polled(np.searchsorted(free, pivots).tolist())):
        rows[i, free[start:]] = [int(reduced[i, j]) for j in free[start:].tolist()]
    return rows


def _binary_rref(matrix: Array) -> Array:
    """Reduce rows packed into Python integers, column 0 in the highest bit."""
    packed = np.packbits(matrix.astype(np.uint8, copy=False), axis=1)
    basis: dict[int, int] = {}  # by the place of the highest bit
    # A look at the clock costs as much as a short row.
    steps: Any = polled if matrix.size > POLLED_ENTRIES else iter
    for data in steps(packed):
        row = int.from_bytes(data.tobytes(), "big")
        while (top := row.bit_length()) in basis:
            row ^= basis[top]
        if row:
            basis[top] = row
    pivots = 0  # a mask of the highest bits of the rows that are fully reduced
    for top in steps(sorted(basis)):
        while clash := basis[top] & pivots:
            basis[top] ^= basis[clash.bit_length()]
        pivots |= 1 << (top - 1)
    width = packed.shape[1]
    joined = b"".join(basis[top].to_bytes(width, "big") for top in sorted(basis, reverse=True))
    rows = np.frombuffer(joined, np.uint8).reshape(len(basis), width)
    return np.unpackbits(rows, axis=1, count=matrix.shape[1])


def _extension_rref(field: Field, rows: Array) -> Array:
    rank = 0
    for column in range(rows.shape[1]):
        below = np.flatnonzero(rows[rank:, column])
        if not below.size:
            continue
        poll()
        rows[[rank, rank + below[0]]] = rows[[rank + below[0], rank]]
        pivot = field.mul(rows[rank, column:], field.inv(int(rows[rank, column])))
        hit = np.flatnonzero(rows[:, column])
        multiples = field.mul(field.neg(rows[hit, column])[:, None], pivot[None, :])
        rows[hit, column:] = field.add(rows[hit, column:], multiples)
        rows[rank, column:] = pivot
        rank += 1
        if rank == len(rows):
            break
    return rows[:rank]


def rank(field: Field, matrix: Array) -> int:
    """Return the rank."""
    return len(rref(field, matrix)[1])


def _columns(matrix: Array, places: Array) -> Array:
    """Return some columns of a matrix, stored row by row."""
    chosen = np.empty((len(matrix), len(places)), matrix.dtype)
    for start in polled(range(0, len(matrix), _RUN)):
        run = slice(start, start + _RUN)
        chosen[run] = matrix[run].take(places, axis=1)
    return chosen


def kernel(field: Field, matrix: Array, modulo: Array | None = None) -> Array:
    """Return a basis, as rows, of {v : matrix v = 0}.

    With rows of the kernel as ``modulo``, only the first vectors that are independent of them.
    """
    rows, pivots = rref(field, matrix)
    free = np.delete(np.arange(rows.shape[1]), pivots)
    if modulo is not None:  # its free columns are its coordinates in the basis
        backwards = free[::-1]
        _, dependent = rref(field, _columns(modulo, backwards))
        free = np.delete(backwards, dependent)[::-1]
    basis = np.zeros((len(free), rows.shape[1]), rows.dtype)
    basis[np.arange(len(free)), free] = 1
    for start in polled(range(0, len(free), _RUN)):
        run = slice(start, start + _RUN)
        basis[run, pivots] = field.neg(rows[:, free[run]].T)
    return basis


def solve(field: Field, matrix: Array, right: Array) -> Array | None:
    """Return one X with matrix X = right, or None. ``right`` is a vector or a matrix."""
    width = matrix.shape[1]
    rows, pivots = rref(field, np.column_stack([matrix, right]))
    if pivots and pivots[-1] >= width:
        return None
    solution = np.zeros((width, rows.shape[1] - width), np.int64)
    solution[pivots] = rows[:, width:]
    return solution[:, 0] if right.ndim == 1 else solution


def inverse(field: Field, matrix: Array) -> Array:
    """Return the inverse of a square matrix that has one."""
    solution = solve(field, matrix, np.eye(len(matrix), dtype=np.int64))
    if solution is None:
        raise ZeroDivisionError("the matrix is singular")
    return solution


def complement(field: Field, inside: Array, candidates: Array) -> Array:
    """Return the first rows of ``candidates`` that extend ``inside`` to a basis of both."""
    pivots = np.array(rref(field, np.vstack([inside, candidates]).T)[1], np.int64)
    return candidates[pivots[pivots >= len(inside)] - len(inside)]


def spans(field: Field, rows: Array, others: Array) -> bool:
    """Return whether every row of ``others`` lies in the row space of ``rows``."""
    return rank(field, np.vstack([rows, others])) == rank(field, rows)


def same_span(field: Field, first: Array, second: Array) -> bool:
    """Return whether two matrices have one row space."""
    return np.array_equal(rref(field, first)[0], rref(field, second)[0])
