"""The number of logical qudits of a two-block code, block by block."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.group_algebras.blocks import AlgebraBlock, matrix_ranks
from bbalg.group_algebras.element import GroupAlgebraElement, multiplication_matrix
from bbalg.group_algebras.ranks import block_ranks
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as


@stored_as("BlockDimensions")
@dataclass(frozen=True)
class BlockDimensions(Report, Mapping[int, int]):
    """The mapping from the label of each block of the algebra to its share of k.

    Args:
        a, b: The code's elements.
        shares: The number of logical qudits in each block. They add up to k.
        ranks: For each factor M_n(F_(q^e)), the ranks r and s of a and b as matrices; its share
            is 2 e (n - r)(n - s). It is None if the algebra is not semisimple.
    """

    a: GroupAlgebraElement
    b: GroupAlgebraElement
    shares: tuple[int, ...]
    ranks: tuple[tuple[int, int], ...] | None

    @property
    def blocks(self) -> tuple[AlgebraBlock, ...]:
        """The block of each label."""
        return self.a.algebra.blocks()

    def __getitem__(self, label: int) -> int:
        self.a.algebra.idempotents()[label]  # it refuses a label that no block has
        return self.shares[label]

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self.shares)))

    def __len__(self) -> int:
        return len(self.shares)


def x_checks(
    a: GroupAlgebraElement,
    b: GroupAlgebraElement,
    rows: Array | None = None,
    columns: Array | None = None,
) -> Array:
    """Return H_X = [L(a) | R(b)], or some of its rows and the same columns of both halves."""
    left = multiplication_matrix(a, "left", rows, columns)
    right = multiplication_matrix(b, "right", rows, columns)
    return np.hstack([left, right])


def z_checks(a: GroupAlgebraElement, b: GroupAlgebraElement) -> Array:
    """Return H_Z = [R(b)^T | -L(a)^T]. The involution transposes both matrices."""
    left = multiplication_matrix(b.involution(), "right")
    right = multiplication_matrix(-a.involution(), "left")
    return np.hstack([left, right])


def block_dimensions(a: GroupAlgebraElement, b: GroupAlgebraElement) -> BlockDimensions:
    """Return each block's share of k; in a semisimple algebra, from the ranks of a and b."""
    if not a.algebra.is_semisimple:
        return BlockDimensions(a, b, shares_by_checks(a, b), None)
    ranks = tuple(zip(matrix_ranks(a), matrix_ranks(b), strict=True))
    shares = []
    for block, (r, s) in zip(a.algebra.blocks(), ranks, strict=True):
        n, e = block.factor()
        shares.append(2 * e * (n - r) * (n - s))
    return BlockDimensions(a, b, tuple(shares), ranks)


def shares_by_checks(a: GroupAlgebraElement, b: GroupAlgebraElement) -> tuple[int, ...]:
    """Return dim B / (aB + Bb) + dim B / (bB + Ba) for each block B, in every characteristic."""
    pairs = zip(_codimensions(a, b), _codimensions(b, a), strict=True)
    return tuple(x_side + z_side for x_side, z_side in pairs)


def _codimensions(a: GroupAlgebraElement, b: GroupAlgebraElement) -> list[int]:
    algebra = a.algebra
    blocks = algebra.blocks()
    parts = [partial(x_checks, block.project(a), block.project(b)) for block in blocks]
    total = linalg.rank(algebra.field, x_checks(a, b))
    ranks = block_ranks(algebra.field, parts, algebra.dim, total)
    return [block.dim - rank for block, rank in zip(blocks, ranks, strict=True)]
