"""The blocks of a group algebra: the factors e A of its primitive central idempotents e."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.group_algebras.centre import central_idempotents
from bbalg.group_algebras.element import (
    AlgebraElementLike,
    GroupAlgebraElement,
    multiplication_matrix,
)
from bbalg.group_algebras.products import run_sums
from bbalg.group_algebras.ranks import block_ranks
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed, Report
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.group_algebras.algebra import GroupAlgebra


@stored_as("AlgebraBlock")
@checked
@dataclass(frozen=True, repr=False)
class AlgebraBlock(Displayed):
    """A factor e A of a group algebra A, which is no product of smaller ones.

    If A is semisimple, it is the ring M_n(F_(q^e)) of n x n matrices.

    Args:
        label: Its place among the blocks, which rise in dimension after the principal block 0.
        idempotent: Its identity, a primitive central idempotent of A.
        dim: Its dimension over F_q.
        degree: The e of M_n(F_(q^e)), or None if A is not semisimple.

    >>> GroupAlgebra("r, s | r^3, s^2, (rs)^2", q=5).blocks()
    (F_5, F_5, M_2(F_5))
    """

    label: int
    idempotent: GroupAlgebraElement
    dim: int
    degree: int | None

    @property
    def matrix_size(self) -> int | None:
        """The n of M_n(F_(q^e)), or None if the algebra is not semisimple."""
        return None if self.degree is None else self.factor()[0]

    def factor(self) -> tuple[int, int]:
        """Return n and e, where the block is M_n(F_(q^e)). The algebra must be semisimple."""
        self.idempotent.algebra.require_semisimple("a block as a ring of matrices")
        assert self.degree is not None
        return math.isqrt(self.dim // self.degree), self.degree

    def project(self, element: AlgebraElementLike) -> GroupAlgebraElement:
        """Return the part of ``element`` in this block: its product with the idempotent."""
        return self.idempotent * element

    def __repr__(self) -> str:
        if self.degree is None:
            return f"block of dimension {self.dim}"
        q = self.idempotent.algebra.q
        entries = f"F_{q}" if self.degree == 1 else f"F_({q}^{self.degree})"
        return entries if self.matrix_size == 1 else f"M_{self.matrix_size}({entries})"


@stored_as("CentralIdempotents")
@checked
@dataclass(frozen=True, repr=False)
class CentralIdempotents(Report, Mapping[int, GroupAlgebraElement]):
    """The primitive central idempotents of ``algebra``, by the labels 0, 1, ... of their blocks.

    >>> table = GroupAlgebra("r, s | r^3, s^2, (rs)^2").idempotents()
    >>> dict(table)
    {0: 1 + r + r^2, 1: r + r^2}
    """

    algebra: GroupAlgebra

    @cached_property
    def blocks(self) -> tuple[AlgebraBlock, ...]:
        """The block of each label, which is a factor M_n(F_(q^e)) if the algebra is semisimple."""
        return self.algebra.blocks()

    def __getitem__(self, label: int) -> GroupAlgebraElement:
        if label not in self:
            raise _NoSuchBlockError(f"the labels are 0 to {len(self) - 1}, not {brief(label)}")
        return self.blocks[label].idempotent

    def __contains__(self, label: Any) -> bool:
        return isinstance(label, int | np.integer) and 0 <= int(label) < len(self)

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self)))

    def __len__(self) -> int:
        return len(self.blocks)

    def __repr__(self) -> str:
        return f"<{len(self)} primitive central idempotents of {self.algebra}>"


class _NoSuchBlockError(BBAlgError, KeyError):
    """A label that no block has. It is a ``KeyError`` too, as ``Mapping.get`` expects."""


def find_blocks(algebra: GroupAlgebra) -> tuple[AlgebraBlock, ...]:
    """Return the blocks, the principal one first, and then by dimension and coefficients."""
    field = algebra.field
    idempotents = list(map(algebra.from_vector, central_idempotents(field, algebra.group)))
    parts = [partial(multiplication_matrix, e, "left") for e in idempotents]
    dims = block_ranks(field, parts, algebra.dim, algebra.dim)
    degrees = _degrees(algebra, idempotents) if algebra.is_semisimple else [None] * len(dims)

    def rank_of(i: int) -> tuple[Any, ...]:
        vector = idempotents[i].vector
        is_principal = run_sums(field, vector, np.zeros(1, np.int64)).any()  # it acts on F_q as 1
        return not is_principal, dims[i], degrees[i], vector.astype(">u4").tobytes()

    order = sorted(range(len(dims)), key=rank_of)
    return tuple(
        AlgebraBlock(label, idempotents[i], dims[i], degrees[i]) for label, i in enumerate(order)
    )


def _degrees(algebra: GroupAlgebra, idempotents: list[GroupAlgebraElement]) -> list[Any]:
    """Return the dimension of each block's centre, which the class sums span."""
    classes = algebra.group.classes
    if len(idempotents) == len(classes):
        return [1] * len(classes)
    representatives = np.array([members[0] for members in classes])

    def times_class_sums(idempotent: GroupAlgebraElement, rows: Array, columns: Array) -> Array:
        members = [classes[i] for i in columns]
        starts = np.cumsum([0, *map(len, members[:-1])])
        elements: Array = np.concatenate(members)
        products = multiplication_matrix(idempotent, "left", representatives[rows], elements)
        return run_sums(algebra.field, products.T, starts)

    parts = [partial(times_class_sums, e) for e in idempotents]
    return block_ranks(algebra.field, parts, len(classes), len(classes))


def matrix_ranks(element: GroupAlgebraElement) -> list[int]:
    """Return the rank of an element f as a matrix, in each factor of a semisimple algebra.

    In M_n(F_(q^e)), a matrix of rank r generates a right ideal of dimension e n r over F_q.
    """
    algebra = element.algebra
    algebra.require_semisimple("the rank of an element in a block")
    blocks = algebra.blocks()
    parts = [partial(multiplication_matrix, block.project(element), "left") for block in blocks]
    total = linalg.rank(algebra.field, multiplication_matrix(element, "left"))
    dims = block_ranks(algebra.field, parts, algebra.dim, total)
    ranks = []
    for dim, block in zip(dims, blocks, strict=True):
        n, e = block.factor()
        ranks.append(dim // (e * n))
    return ranks
