"""A check matrix, which gives its dense form or its nonzero entries on demand."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from bbalg.algebra import logarithms
from bbalg.algebra.field import Array, Field
from bbalg.runtime.arguments import Takes
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import (
    MAX_BYTES,
    BBAlgError,
    LimitError,
    brief,
    require_memory,
    warn,
)

MAX_QUDITS = 2**14  # of a code that is given by its matrices
MAX_ENTRIES = 2**27  # of each such matrix, zeros included
CONVENTIONS = ("paper", "ibm")

_ROWS_AT_ONCE = 256  # are widened to 64 bits, which keeps the memory small
_BYTES_PER_NONZERO = 32  # its place in the array, its row, its column and its value

MatrixLike = Annotated[Any, Takes("a matrix", np.iterable)]


def require_convention(convention: object) -> None:
    """Refuse anything but the name of a convention."""
    if convention not in CONVENTIONS:
        raise BBAlgError(f"the convention is 'paper' or 'ibm', not {brief(convention)}")


class Nonzeros(NamedTuple):
    """The nonzero entries of a matrix, as three arrays that are sorted by row and then column."""

    rows: Array
    columns: Array
    values: Array

    @classmethod
    def in_order(cls, rows: Array, columns: Array, values: Array) -> Nonzeros:
        """Return entries at different places, which may be given in any order."""
        order = np.lexsort((columns, rows))
        return cls(rows[order], columns[order], values[order])


class CheckMatrix(ABC):
    """A matrix over a field. A subclass says how it is held, and gives ``nonzeros``."""

    def __init__(self, field: Field, shape: tuple[int, int]) -> None:
        self.field = field
        self.shape = shape

    @abstractmethod
    def nonzeros(self) -> Nonzeros:
        """Return the nonzero entries."""

    def dense(self, dtype: DTypeLike | None = None) -> Array:
        """Return the matrix as a new array, by default in the field's compact type."""
        matrix = self._zeros(dtype)
        rows, columns, values = self.nonzeros()
        matrix[rows, columns] = values
        return matrix

    def _zeros(self, dtype: DTypeLike | None) -> Array:
        height, width = self.shape
        dtype = np.dtype(dtype or self.field.compact)
        require_memory(height * width * dtype.itemsize, f"a dense {height} x {width} matrix")
        return np.zeros(self.shape, dtype)

    def read_only(self) -> Array:
        """Return the matrix in the field's compact type, as an array that may be shared."""
        matrix = self.dense()
        matrix.flags.writeable = False
        return matrix

    def sparse(self) -> Any:
        """Return the matrix as a ``csr_array`` of scipy, with 64-bit entries."""
        from scipy.sparse import csr_array

        rows, columns, values = self.nonzeros()
        return csr_array((values.astype(np.int64), (rows, columns)), self.shape)

    def row_weights(self) -> Array:
        """Return the number of nonzero entries in each row."""
        return np.bincount(self.nonzeros().rows, minlength=self.shape[0])

    def rows(self) -> Iterator[tuple[Array, Array]]:
        """Yield the columns and the values of the nonzero entries, for every row in turn."""
        rows, columns, values = self.nonzeros()
        starts = np.searchsorted(rows, np.arange(self.shape[0] + 1))
        for i in range(self.shape[0]):
            row = slice(starts[i], starts[i + 1])
            yield columns[row], values[row]

    def syndrome(self, vector: Array) -> Array:
        """Return the product of the matrix and a vector."""
        rows, columns, values = self.nonzeros()
        terms = self.field.mul(values, vector[columns])
        sums = np.zeros((self.shape[0], self.field.e), np.int64)
        np.add.at(sums, rows, self.field.digits(terms))
        return self.field.from_digits(sums)


class SparseMatrix(CheckMatrix):
    """A matrix that is held as its nonzero entries."""

    def __init__(self, field: Field, shape: tuple[int, int], entries: Nonzeros) -> None:
        super().__init__(field, shape)
        for array in entries:
            array.flags.writeable = False
        self._entries = entries

    def nonzeros(self) -> Nonzeros:
        """Return the nonzero entries."""
        return self._entries


class DenseMatrix(CheckMatrix):
    """A matrix that is held as an array in the field's compact type."""

    def __init__(self, field: Field, array: Array) -> None:
        super().__init__(field, (array.shape[0], array.shape[1]))
        self.array = array

    def nonzeros(self) -> Nonzeros:
        """Return the nonzero entries."""
        count = int(np.count_nonzero(self.array))
        require_memory(_BYTES_PER_NONZERO * count, f"a list of {count} nonzero entries")
        rows, columns = np.divmod(np.flatnonzero(self.array), self.shape[1])
        return Nonzeros(rows, columns, self.array[rows, columns].astype(np.int64))

    def dense(self, dtype: DTypeLike | None = None) -> Array:
        """Return the matrix as a new array, by default in the field's compact type."""
        matrix = self._zeros(dtype)
        matrix[...] = self.array
        return matrix

    def read_only(self) -> Array:
        """Return the array itself."""
        self.array.flags.writeable = False
        return self.array

    def row_weights(self) -> Array:
        """Return the number of nonzero entries in each row."""
        return np.count_nonzero(self.array, axis=1)

    def rows(self) -> Iterator[tuple[Array, Array]]:
        """Yield the columns and the values of the nonzero entries, for every row in turn."""
        for row in self.array:
            support = np.flatnonzero(row)
            yield support, row[support].astype(np.int64)

    def syndrome(self, vector: Array) -> Array:
        """Return the product of the matrix and a vector."""
        support = np.flatnonzero(vector)
        return self.field.matmul(self.array[:, support], vector[support])


def _products_fit(matrix: CheckMatrix, dtype: type[np.integer[Any]]) -> bool:
    """Return whether the product of any two rows, as integers, fits into a type."""
    return matrix.shape[1] * (matrix.field.q - 1) ** 2 <= np.iinfo(dtype).max


def dense_pair(hx: CheckMatrix, hz: CheckMatrix) -> tuple[Array, Array]:
    """Return H_X and H_Z as arrays in which a user can multiply two rows without overflow.

    They have 64 bits an entry. If that is above the limit of memory, matrices that a user gave come
    back with 32 bits, where q allows it.
    """
    entries = (hx.shape[0] + hz.shape[0]) * hx.shape[1]
    dtype: np.dtype[Any] = np.dtype(np.int64)
    too_large = entries * dtype.itemsize > MAX_BYTES
    was_given = isinstance(hx, DenseMatrix | SparseMatrix)
    if too_large and was_given and _products_fit(hx, np.int32):
        dtype = np.dtype(np.int32)
    what = "two dense check matrices (sparse=True needs far less)"
    require_memory(entries * dtype.itemsize, what)
    return hx.dense(dtype), hz.dense(dtype)


def read_checks(field: Field, hx: Any, hz: Any) -> tuple[CheckMatrix, CheckMatrix]:
    """Return a user's H_X and H_Z, after checking that they are matrices that commute.

    A matrix without rows, such as ``[]``, takes its number of columns from the other one.
    """
    x_shape = _shape(hx, "H_X")
    z_shape = _shape(hz, "H_Z")
    n = x_shape[1] or z_shape[1]
    if not n:
        raise BBAlgError(
            "H_X and H_Z have no column, so the number of qudits is unknown; "
            "for n qudits without checks, give numpy.zeros((0, n))"
        )
    for height, width in (x_shape, z_shape):
        if width != n and (height or width):
            raise BBAlgError(f"H_X has {x_shape[1]} columns, but H_Z has {z_shape[1]}")
    x_checks = _matrix(field, hx, (x_shape[0], n), "H_X")
    z_checks = _matrix(field, hz, (z_shape[0], n), "H_Z")
    _require_commuting(x_checks, z_checks)
    return x_checks, z_checks


def _shape(given: Any, name: str) -> tuple[int, int]:
    """Return the shape of a user's matrix. It is (0, 0) if there is neither row nor column."""
    try:
        shape = np.shape(given)
    except ValueError:
        raise BBAlgError(f"{name} has rows of different lengths") from None
    if shape in ((0,), (1, 0)):  # [] and [[]]
        return 0, 0
    if len(shape) != 2:
        raise BBAlgError(f"{name} must be a matrix: a list of rows, or an array with two axes")
    height, width = shape
    if width > MAX_QUDITS or height * width > MAX_ENTRIES:
        raise LimitError(
            f"a CSS code has at most {MAX_QUDITS} qudits, and {MAX_ENTRIES} entries a matrix"
        )
    return int(height), int(width)


def _matrix(field: Field, given: Any, shape: tuple[int, int], name: str) -> CheckMatrix:
    """Return a user's matrix, which may be sparse or an array of galois, as elements."""
    if not shape[0]:
        return DenseMatrix(field, np.zeros(shape, field.compact))
    if hasattr(given, "tocoo"):
        listed = given.tocoo(copy=True)
        listed.sum_duplicates()
        values = field.array(listed.data, name)
        _warn_unless_binary(field, listed.data, name)
        kept = values != 0
        rows = listed.row[kept].astype(np.int64)
        columns = listed.col[kept].astype(np.int64)
        return SparseMatrix(field, shape, Nonzeros.in_order(rows, columns, values[kept]))
    array = _as_array(field, given, name)
    if array.dtype == field.compact == np.uint8 and array.max() < field.q:
        return DenseMatrix(field, array.copy())
    matrix = np.zeros(shape, field.compact)
    for start in polled(range(0, len(array), _ROWS_AT_ONCE)):
        block = slice(start, start + _ROWS_AT_ONCE)
        matrix[block] = field.array(array[block], name)
    _warn_unless_binary(field, array, name)
    return DenseMatrix(field, matrix)


def _as_array(field: Field, given: Any, name: str) -> Array:
    """Return a dense matrix as an array. One of galois is rewritten in our basis of the field."""
    array = given.toarray() if hasattr(given, "toarray") else np.asarray(given)
    kind = type(given)
    if not hasattr(kind, "irreducible_poly"):
        return array
    if kind.order != field.q:
        raise BBAlgError(f"{name} is over F_{kind.order}, but q is {field.q}")
    modulus = kind.irreducible_poly.coeffs.tolist()[::-1]
    root = logarithms.roots(field, modulus)[0]
    return logarithms.substitute(field, array, root)


def _warn_unless_binary(field: Field, entries: Array, name: str) -> None:
    if field.q == 2 and entries.max(initial=0) > 1:
        message = f"{name} is not binary, and is taken modulo 2; give q if that is not meant"
        warn(message, stacklevel=6)  # the caller of CSSCode


def _require_commuting(hx: CheckMatrix, hz: CheckMatrix) -> None:
    """Raise an error that names the first X check and Z check that do not commute."""
    if clash := next(_clashes(hx, hz), None):
        pair = f"row {clash[0]} of H_X and row {clash[1]} of H_Z"
        raise BBAlgError(f"{pair} do not commute over {hx.field}; rows are counted from 0")


def _clashes(hx: CheckMatrix, hz: CheckMatrix) -> Iterator[tuple[int, int]]:
    """Yield the places of the nonzero entries of H_X H_Z^T, row by row."""
    field = hx.field
    is_sparse = isinstance(hx, SparseMatrix) and isinstance(hz, SparseMatrix)
    if is_sparse and field.e == 1 and _products_fit(hx, np.int64):
        x_rows = hx.sparse()
        z_columns = hz.sparse().T.tocsr()
        for start in polled(range(0, hx.shape[0], _ROWS_AT_ONCE)):
            products = (x_rows[start : start + _ROWS_AT_ONCE] @ z_columns).sorted_indices().tocoo()
            nonzero = products.data % field.p != 0
            yield from zip(start + products.row[nonzero], products.col[nonzero], strict=True)
        return
    z_columns = np.ascontiguousarray(hz.read_only().T)
    for i, (support, values) in polled(enumerate(hx.rows())):
        touched = z_columns[support]
        met = np.flatnonzero(touched.any(axis=0))  # the Z checks that share a qudit with this one
        products = field.matmul(values, touched[:, met])
        yield from ((i, j) for j in met[products != 0])
