"""Large matrices as blocks of entries, so that memory stays small and a deadline can stop work."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, require_memory

BLOCK = 2**18  # entries that are handled at a time
MAX_ENTRIES = 2**27  # of a dense matrix, zeros included

_EXACT_IN_FLOAT = 2**53  # below this, a float holds every integer

Block = tuple[Array, Array, Array]  # rows, columns and values


def check_dense(height: int, width: int) -> None:
    """Refuse a matrix that is too large to be dense."""
    if height * width > MAX_ENTRIES:
        raise LimitError(f"a {height} x {width} matrix is above the limit of {MAX_ENTRIES} entries")


def integers(array: Array, name: str) -> Array:
    """Return an array of whole numbers, of any type, in the narrowest integer type."""
    if array.dtype.kind == "f":
        array = array.astype(np.promote_types(array.dtype, np.float64))
        is_whole = (array == np.floor(array)) & (np.abs(array) < _EXACT_IN_FLOAT)
        if is_whole.all():
            array = array.astype(np.int64)
    if array.dtype.kind not in "biu":
        raise BBAlgError(f"{name} must hold integers")
    low = int(array.min(initial=0))
    high = int(array.max(initial=0))
    if low == 0:
        return array.astype(np.min_scalar_type(high))
    # A signed type holds high exactly if it holds -high - 1.
    return array.astype(np.min_scalar_type(min(low, -high - 1)))


@dataclass(frozen=True)
class Entries:
    """A matrix that lists no place twice. ``meaning`` turns listed values into true ones."""

    shape: tuple[int, int]
    blocks: tuple[Block, ...]
    meaning: Callable[[Array], Array] = np.asarray

    @classmethod
    def gather(cls, shape: tuple[int, int], blocks: Iterable[Block], name: str) -> Entries:
        """Return the matrix with these blocks, leaving room for a second one like it."""
        kept = []
        size = 0
        for rows, columns, values in polled(blocks):
            if len(values):
                kept.append((integers(rows, name), integers(columns, name), integers(values, name)))
                size += sum(part.nbytes for part in kept[-1])
                require_memory(2 * size, f"two matrices that start like {name}")
        return cls(shape, tuple(kept))

    @classmethod
    def of(cls, matrix: Any, name: str) -> Entries:
        """Return a user's dense or sparse matrix."""
        sparse = hasattr(matrix, "tocsr")
        try:
            array = matrix if sparse else np.asarray(matrix)
        except ValueError:
            raise BBAlgError(f"{name} has rows of different lengths") from None
        if array.ndim != 2 or not all(array.shape):
            raise BBAlgError(f"{name} must be a matrix")
        if array.dtype.kind not in "biuf":
            raise BBAlgError(f"{name} must hold integers")
        blocks = _sparse_blocks(array) if sparse else _dense_blocks(array)
        return cls.gather(array.shape, blocks, name)

    def __iter__(self) -> Iterator[Block]:
        """Yield the nonzero entries, with their true values."""
        for rows, columns, listed in polled(self.blocks):
            values = self.meaning(listed)
            kept = np.flatnonzero(values)
            yield rows[kept].astype(np.int64), columns[kept].astype(np.int64), values[kept]

    def read_as(self, meaning: Callable[[Array], Array]) -> Entries:
        """Return the same listed values with another meaning."""
        return replace(self, meaning=meaning)

    def transposed(self) -> Entries:
        """Return the transpose."""
        blocks = tuple((columns, rows, values) for rows, columns, values in self.blocks)
        return Entries(self.shape[::-1], blocks, self.meaning)

    def within(self, low: int, high: int) -> bool:
        """Return whether all listed values lie from ``low`` to ``high``."""
        return all(low <= int(v.min()) and int(v.max()) <= high for _, _, v in self.blocks)

    def first_row(self) -> Array:
        """Return the first row that is not zero, if there is one."""
        row = np.zeros(self.shape[1], np.int64)
        top = self.shape[0]  # the index of the first such row so far
        for rows, columns, values in self:
            if rows.min(initial=top) < top:
                top = rows.min()
                row[:] = 0
            in_top = rows == top
            row[columns[in_top]] = values[in_top]
        return row

    def dense(self, dtype: np.typing.DTypeLike = np.int64) -> Array:
        """Return the matrix as an array."""
        check_dense(*self.shape)
        matrix = np.zeros(self.shape, dtype)
        for rows, columns, values in self:
            matrix[rows, columns] = values
        return matrix


def _dense_blocks(matrix: Array) -> Iterator[Block]:
    step = max(1, BLOCK // matrix.shape[1])
    for start in range(0, len(matrix), step):
        part = matrix[start : start + step]
        rows, columns = np.nonzero(part)
        yield rows + start, columns, part[rows, columns]


def _sparse_blocks(matrix: Any) -> Iterator[Block]:
    listed = matrix.tocoo(copy=True)
    if listed.dtype.kind in "iu" and listed.dtype.itemsize < 8:
        listed.data = listed.data.astype(np.int64)  # scipy adds repeated entries in their own type
    listed = listed.tocsr().tocoo()
    for start in range(0, listed.nnz, BLOCK):
        part = slice(start, start + BLOCK)
        yield listed.row[part], listed.col[part], listed.data[part]
