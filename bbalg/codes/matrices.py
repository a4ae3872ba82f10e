"""Check matrices whose blocks are elements of a ring, and the maps that move whole blocks."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from bbalg.algebra.element import Element, block_matrix
from bbalg.algebra.field import Array
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.ring import Ring
from bbalg.css.matrices import (
    CONVENTIONS,
    CheckMatrix,
    DenseMatrix,
    Nonzeros,
    dense_pair,
    require_convention,
)
from bbalg.css.symmetry import Duality
from bbalg.runtime.errors import LimitError, require_memory

__all__ = ["CONVENTIONS", "BlockMatrix", "bicycle_checks", "check_matrices", "compact_checks"]

MAX_ENTRIES = 5 * 10**7  # nonzero ones, in a sparse matrix
_BYTES_PER_ENTRY = 64  # of a sparse matrix while it is built


class BlockMatrix(CheckMatrix):
    """A matrix of elements, each of which stands for the matrix of multiplication by it."""

    def __init__(self, blocks: Sequence[Sequence[Element]]) -> None:
        self.blocks = blocks
        self.ring = blocks[0][0].ring
        size = self.ring.dim
        super().__init__(self.ring.field, (len(blocks) * size, len(blocks[0]) * size))

    def dense(self, dtype: DTypeLike | None = None) -> Array:
        """Return the matrix as a new array, by default in the field's compact type."""
        return block_matrix(self.blocks, np.dtype(dtype or self.field.compact).type)

    def row_weights(self) -> Array:
        """Return the number of nonzero entries in each row."""
        weights = [sum(f.weight for f in row) for row in self.blocks]
        return np.repeat(weights, self.ring.dim)

    def nonzeros(self) -> Nonzeros:
        """Return the nonzero entries."""
        count = int(self.row_weights().sum())
        if count > MAX_ENTRIES:
            raise LimitError(f"a sparse check matrix is limited to {MAX_ENTRIES} entries")
        require_memory(_BYTES_PER_ENTRY * count, "two sparse check matrices")
        parts = [self._block_row(i) for i in range(len(self.blocks))]
        return Nonzeros(*map(np.concatenate, zip(*parts, strict=True)))

    def _block_row(self, i: int) -> Nonzeros:
        """In a block, the term c t puts the coefficient c into row g and column g / t."""
        group = self.ring.group
        elements = self.blocks[i]
        columns = np.hstack(
            [
                j * group.size + group.add(group.all[:, None], group.scale(f.support, -1))
                for j, f in enumerate(elements)
            ]
        )
        coefficients = np.concatenate([f.coefficients for f in elements])
        order = columns.argsort(axis=1)
        rows = np.repeat(i * group.size + group.all, len(coefficients))
        columns = np.take_along_axis(columns, order, axis=1)
        return Nonzeros(rows, columns.ravel(), coefficients[order].ravel())

    def syndrome(self, vector: Array) -> Array:
        """Return the product of the matrix and a vector, by multiplying in the ring."""
        ring = self.ring
        parts = [ring.from_vector(part) for part in vector.reshape(-1, ring.dim)]
        products = [
            sum((f * part for f, part in zip(row, parts, strict=True)), ring.zero)
            for row in self.blocks
        ]
        return np.concatenate([product.to_vector() for product in products])


def expanded(matrix: RingMatrix) -> CheckMatrix:
    """Return a matrix over the ring as one over its field, which is built when it is read."""
    if matrix.rows:
        return BlockMatrix(matrix.rows)
    field = matrix.ring.field
    return DenseMatrix(field, np.zeros((0, matrix.shape[1] * matrix.ring.dim), field.compact))


def variable_shifts(ring: Ring, blocks: int) -> Iterator[Array]:
    """Yield the permutation that multiplies all blocks by a variable, for each variable but 1."""
    for variable in ring.gens:
        if variable != ring.one:
            shift = ring.group.add(ring.group.all, variable.support[0])
            yield np.concatenate([shift + block * ring.dim for block in range(blocks)])


def block_duality(
    ring: Ring, targets: Sequence[int], signs: Sequence[int], invert: bool = True
) -> Duality:
    """Return the map that takes block i to ``targets[i]``, times ``signs[i]``, which is 1 or -1.

    With ``invert``, it also inverts every monomial.
    """
    monomials = ring.group.scale(ring.group.all, -1 if invert else 1)
    qudits = np.concatenate([monomials + target * ring.dim for target in targets])
    scales = [sign % ring.p for sign in signs]
    return Duality(qudits, np.repeat(scales, ring.dim))


def bicycle_checks(a: Element, b: Element) -> tuple[BlockMatrix, BlockMatrix]:
    """Return H_X = [A B] and H_Z = [B^T -A^T]; transposing A is the involution of a."""
    return BlockMatrix([(a, b)]), BlockMatrix([(b.involution(), -a.involution())])


def check_matrices(a: Element, b: Element, convention: str, sparse: bool) -> tuple[Any, Any]:
    """Return what ``BBCode(a, b).check_matrices`` does."""
    require_convention(convention)
    if convention == "ibm":
        a = a.involution()
        b = b.involution()
    hx, hz = bicycle_checks(a, b)
    return (hx.sparse(), hz.sparse()) if sparse else dense_pair(hx, hz)


def compact_checks(a: Element, b: Element) -> tuple[Array, Array]:
    """Return H_X and H_Z in the paper's convention and the field's compact type."""
    hx, hz = bicycle_checks(a, b)
    return hx.dense(), hz.dense()
