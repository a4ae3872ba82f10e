"""Row reduction over F_q, for the small or thin matrices of searches and checks."""

import numpy as np
from flint import nmod_mat

from bbalg.algebra.field import Array, Field


def rref(field: Field, matrix: Array) -> tuple[Array, list[int]]:
    """Return the nonzero rows of the reduced row echelon form, and their pivot columns."""
    matrix = np.asarray(matrix)
    if not matrix.size:
        return np.zeros((0, matrix.shape[1]), np.int64), []
    if field.q == 2:
        rows = _binary_rref(matrix)
    elif field.e == 1:
        reduced, rank = nmod_mat(*matrix.shape, matrix.ravel().tolist(), field.p).rref()
        entries = reduced.entries()[: rank * matrix.shape[1]]
        rows = np.fromiter(map(int, entries), np.int64).reshape(rank, matrix.shape[1])
    else:
        rows = _extension_rref(field, matrix.astype(np.int64))
    return rows, (rows != 0).argmax(axis=1).tolist()


def _binary_rref(matrix: Array) -> Array:
    """Reduce rows packed into Python integers, column 0 in the highest bit."""
    packed = np.packbits(matrix.astype(np.uint8), axis=1)
    basis: dict[int, int] = {}
    for data in packed:
        row = int.from_bytes(data.tobytes(), "big")
        while (top := row.bit_length()) in basis:
            row ^= basis[top]
        if row:
            basis[top] = row
    pivots = 0
    for top in sorted(basis):
        while clash := basis[top] & pivots:
            basis[top] ^= basis[clash.bit_length()]
        pivots |= 1 << (top - 1)
    width = packed.shape[1]
    joined = b"".join(basis[top].to_bytes(width, "big") for top in sorted(basis, reverse=True))
    rows = np.frombuffer(joined, np.uint8).reshape(len(basis), width)
    return np.unpackbits(rows, axis=1, count=matrix.shape[1]).astype(np.int64)


def _extension_rref(field: Field, rows: Array) -> Array:
    rank = 0
    for column in range(rows.shape[1]):
        below = np.flatnonzero(rows[rank:, column])
        if not below.size:
            continue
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


def kernel(field: Field, matrix: Array) -> Array:
    """Return a basis, as rows, of {v : matrix v = 0}."""
    rows, pivots = rref(field, matrix)
    free = np.setdiff1d(np.arange(rows.shape[1]), pivots)
    basis = np.zeros((len(free), rows.shape[1]), np.int64)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = field.neg(rows[:, free].T)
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
