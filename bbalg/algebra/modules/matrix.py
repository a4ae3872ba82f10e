"""Matrices over a ring."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, overload

import numpy as np

from bbalg.algebra.element import Element, ElementLike, block_matrix
from bbalg.algebra.field import Array
from bbalg.algebra.modules.module import Module, from_slices, require_length
from bbalg.algebra.modules.spans import Span, unit_vectors
from bbalg.algebra.modules.subquotients import Subquotient
from bbalg.algebra.modules.vectors import (
    Column,
    ColumnLike,
    as_column,
    is_sequence,
    is_sympy_matrix,
    project,
)
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

RowsLike = Annotated[Sequence[Sequence[ElementLike]] | Array, UNCHECKED]

_MAX_SHOWN = 200  # entries and terms in a repr


def _is_foreign_matrix(value: Any) -> bool:
    """Return whether a value is a matrix of sympy, or an array of numpy with two axes."""
    return is_sympy_matrix(value) or (isinstance(value, np.ndarray) and value.ndim == 2)


def _rows_of(matrix: Any, width: int | None) -> tuple[RowsLike, int]:
    """Return the rows of a matrix that knows its shape, and its width unless one is given."""
    height, own_width = matrix.shape
    require_length(height, "the number of rows")
    require_length(own_width, "the number of columns")
    rows = matrix.rows if isinstance(matrix, RingMatrix) else matrix.tolist()
    return rows, own_width if width is None else width


@stored_as("RingMatrix")
@checked
@dataclass(frozen=True, repr=False)
class RingMatrix(Displayed):
    """A matrix over a ring R, which acts on columns. Make one with ``ring.matrix(rows)``.

    ``A + B``, ``A - B`` and ``A @ B`` are the sum, the difference and the product, for which
    ``A * B`` serves too. ``f * A`` multiplies each entry by f, ``A @ v`` applies the matrix to a
    vector, and ``A[i, j]`` is an entry.

    Args:
        ring: The ring R.
        rows: A list of rows, whose entries are anything that ``ring(...)`` takes. A
            matrix of sympy or an array of numpy serves too.
        width: The number of columns. It is needed only if there are no rows.

    >>> R = Ring(6, 6)
    >>> H = R.matrix([["x^3 + y + y^2", "y^3 + x + x^2"]])
    >>> H.shape, H.kernel().dim, H.image().dim
    ((1, 2), 42, 30)
    >>> H @ ("y^3 + x + x^2", "x^3 + y + y^2")
    (0,)
    """

    ring: Ring
    rows: tuple[Column, ...]
    width: int

    __array_ufunc__ = None  # numpy integers defer to the reflected operators

    def __init__(self, ring: Ring, rows: RowsLike, width: int | None = None) -> None:
        if isinstance(rows, RingMatrix) or _is_foreign_matrix(rows):
            rows, width = _rows_of(rows, width)
        if not is_sequence(rows) or not all(map(is_sequence, rows)):
            raise BBAlgError(f"a matrix is a list of rows, each a list of entries: {brief(rows)}")
        if width is None:
            width = len(rows[0]) if len(rows) else 0
        require_length(len(rows), "the number of rows")
        require_length(width, "the number of columns")
        for i, row in enumerate(rows):
            if len(row) != width:
                raise BBAlgError(f"row {i} of the matrix has the length {len(row)}, not {width}")
        entries = tuple(tuple(map(ring, row)) for row in polled(rows))
        self.__dict__.update(ring=ring, rows=entries, width=width)

    @classmethod
    def zero(cls, ring: Ring, height: int, width: int) -> RingMatrix:
        """Return the zero matrix over ``ring`` with ``height`` rows and ``width`` columns."""
        row = [ring.zero] * require_length(width, "the number of columns")
        return cls(ring, [row] * require_length(height, "the number of rows"), width)

    @classmethod
    def identity(cls, ring: Ring, size: int) -> RingMatrix:
        """Return the identity matrix over ``ring`` with ``size`` rows."""
        places = range(require_length(size, "the number of rows"))
        return cls(ring, [[ring.one if i == j else ring.zero for j in places] for i in places])

    @classmethod
    def from_blocks(cls, blocks: Sequence[Sequence[RingMatrix]]) -> RingMatrix:
        """Return the matrix that is put together from ``blocks``, a list of rows of matrices."""
        if not blocks or not all(blocks):
            raise BBAlgError("blocks must be a list of rows that each hold at least one matrix")
        first = blocks[0][0]
        widths = [block.width for block in blocks[0]]
        rows: list[Column] = []
        for band in blocks:
            if [block.shape for block in band] != [(len(band[0].rows), w) for w in widths]:
                raise BBAlgError("the blocks of a row need one height, and of a column one width")
            pieces = [first._same_ring(block).rows for block in band]
            rows += [sum(parts, ()) for parts in zip(*pieces, strict=True)]
        return cls(first.ring, rows, sum(widths))

    def __reduce__(self) -> tuple[Any, ...]:
        return RingMatrix, (self.ring, self.rows, self.width)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self.rows), self.width

    @property
    def columns(self) -> tuple[Column, ...]:
        """The columns, each as a tuple of elements."""
        return tuple(tuple(row[j] for row in self.rows) for j in range(self.width))

    def __getitem__(self, place: tuple[int, int]) -> Element:
        is_pair = isinstance(place, tuple) and len(place) == 2
        if is_pair and all(isinstance(i, int | np.integer) for i in place):
            i, j = place
            if -len(self.rows) <= i < len(self.rows) and -self.width <= j < self.width:
                return self.rows[i][j]
        raise BBAlgError(
            f"an entry of a {self._size} matrix is A[i, j], counted from 0, not A[{brief(place)}]; "
            "whole rows and columns are in A.rows and A.columns"
        )

    @property
    def _size(self) -> str:
        return f"{len(self.rows)} x {self.width}"

    def __bool__(self) -> bool:
        return any(map(any, self.rows))

    def __repr__(self) -> str:
        if not self.rows or sum(1 + f.weight for row in self.rows for f in row) > _MAX_SHOWN:
            return f"<{self._size} matrix> over {self.ring}"
        rows = (f"[{', '.join(map(str, row))}]" for row in self.rows)
        return f"[{', '.join(rows)}] over {self.ring}"

    def _same_ring(self, other: RingMatrix) -> RingMatrix:
        if not isinstance(other, RingMatrix):
            raise BBAlgError(f"a matrix over {self.ring} is needed here, not {brief(other)}")
        if other.ring != self.ring:
            raise BBAlgError(f"a matrix over {other.ring} cannot be used over {self.ring}")
        return other

    def _mapped(self, function: Callable[[Element], Element]) -> RingMatrix:
        return RingMatrix(self.ring, [list(map(function, row)) for row in self.rows], self.width)

    def __add__(self, other: RingMatrix) -> RingMatrix:
        if self._same_ring(other).shape != self.shape:
            raise BBAlgError(f"a {self._size} matrix and a {other._size} matrix have no sum")
        pairs = zip(self.rows, other.rows, strict=True)
        rows = [[f + g for f, g in zip(mine, theirs, strict=True)] for mine, theirs in pairs]
        return RingMatrix(self.ring, rows, self.width)

    def __neg__(self) -> RingMatrix:
        return self._mapped(Element.__neg__)

    def __sub__(self, other: RingMatrix) -> RingMatrix:
        return self + -self._same_ring(other)

    def __mul__(self, other: RingMatrix | ElementLike) -> RingMatrix:
        if isinstance(other, RingMatrix):
            return self @ other
        return self._mapped(self.ring(other).__mul__)

    __rmul__ = __mul__

    def _dot(self, row: Column, column: Column) -> Element:
        products = (f * g for f, g in zip(row, column, strict=True) if f and g)
        return sum(products, self.ring.zero)

    @overload
    def __matmul__(self, other: RingMatrix) -> RingMatrix: ...

    @overload
    def __matmul__(self, other: Sequence[ElementLike] | Array) -> Column: ...

    def __matmul__(self, other: RingMatrix | ColumnLike) -> RingMatrix | Column:
        if not isinstance(other, RingMatrix):
            column = as_column(self.ring, self.width, other)
            return tuple(self._dot(row, column) for row in self.rows)
        if len(self._same_ring(other).rows) != self.width:
            raise BBAlgError(f"a {self._size} matrix and a {other._size} matrix have no product")
        columns = other.columns
        rows = [[self._dot(row, column) for column in columns] for row in polled(self.rows)]
        return RingMatrix(self.ring, rows, other.width)

    def kron(self, other: RingMatrix) -> RingMatrix:
        """Return the Kronecker product, whose block (i, j) is entry (i, j) times ``other``.

        >>> R = Ring(5)
        >>> R.matrix([[1, "x"]]).kron(R.matrix([["x"], [1]])).rows
        ((x, x^2), (1, x))
        """
        require_length(len(self.rows) * len(self._same_ring(other).rows), "the number of rows")
        width = require_length(self.width * other.width, "the number of columns")
        zero = self.ring.zero
        rows = [
            [f * g if f and g else zero for f in mine for g in theirs]
            for mine in self.rows
            for theirs in other.rows
        ]
        return RingMatrix(self.ring, rows, width)

    def transpose(self) -> RingMatrix:
        """Return the matrix whose rows are the columns of this one, with unchanged entries."""
        return RingMatrix(self.ring, self.columns, len(self.rows))

    def conjugate_transpose(self) -> RingMatrix:
        """Return the transpose with every monomial inverted. It expands to the transpose over F_q.

        >>> Ring(5).matrix([["x", "1 + x^2"]]).conjugate_transpose().rows
        ((x^4,), (x^3 + 1,))
        """
        return self.transpose()._mapped(Element.involution)

    def expand(self) -> Array:
        """Return the dense matrix over F_q, in which each entry f becomes the block ``f.matrix()``.

        >>> Ring(2).matrix([["x", "1 + x"]]).expand().tolist()
        [[0, 1, 1, 1], [1, 0, 1, 1]]
        """
        if 0 in self.shape:
            return np.zeros([side * self.ring.dim for side in self.shape], np.int64)
        return block_matrix(self.rows, np.int64)

    @cached_property
    def _image(self) -> Module:
        return Module(self.ring, len(self.rows), self.columns)

    def image(self) -> Module:
        """Return the module of all A v, which the columns generate.

        >>> Ring(4).matrix([["1 + x", 0], [0, "1 + x^2"]]).image().dim
        5
        """
        return self._image

    @property
    def rank(self) -> int:
        """The rank of the expansion over F_q, which is the dimension of the image."""
        return self._image.dim

    @cached_property
    def _kernel(self) -> Module:
        slices = []
        for local, columns in project(self.ring, self.columns):
            zero = Span.generated(local, len(self.rows), [])
            pairs = zip(columns, unit_vectors(local, self.width), strict=True)
            slices.append(Subquotient.of(zero.preimage(pairs, self.width)))
        return from_slices(self.ring, self.width, slices)

    def kernel(self) -> Module:
        """Return the module of the columns v with A v = 0.

        >>> Ring(4).matrix([["x", "1 + x"]]).kernel().dim
        4
        """
        return self._kernel
