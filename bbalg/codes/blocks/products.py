"""The lifted product of two matrices over a ring."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

import numpy as np

from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.codes.blocks.code import BlockCode, inverted, require_one_ring
from bbalg.codes.matrices import block_duality
from bbalg.css.symmetry import Duality
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as


@stored_as("LiftedProductCode")
@checked
@dataclass(frozen=True)
class LiftedProductCode(BlockCode):
    """The lifted product LP(A, B) of Panteleev and Kalachev.

    With (x) for the Kronecker product and * for the conjugate transpose, it has
    H_X = [A (x) I, I (x) B] and H_Z = [I (x) B*, -A* (x) I]. Two 1 x 1 matrices give the matrices
    of a ``BBCode``, and the ring ``Ring(1)`` gives a hypergraph product.

    Args:
        a: The matrix A, as made by ``ring.matrix``.
        b: The matrix B, over the same ring. A common choice is the conjugate transpose of A.

    >>> A = Ring(7).matrix([["1", "1", "1"], ["1", "x", "x^3"]])
    >>> code = LiftedProductCode(A, A.conjugate_transpose())
    >>> code.n, code.k, code.distance()
    (91, 11, Distance(5, exact))
    """

    a: RingMatrix
    b: RingMatrix

    def __post_init__(self) -> None:
        require_one_ring(self.a, self.b)
        if 0 in self.a.shape + self.b.shape:
            raise BBAlgError("each matrix of a lifted product needs a row and a column")

    def _build_ring_checks(self) -> tuple[RingMatrix, RingMatrix]:
        def identity(size: int) -> RingMatrix:
            return RingMatrix.identity(self.a.ring, size)

        a_height, a_width = self.a.shape
        b_height, b_width = self.b.shape
        x_left = self.a.kron(identity(b_height))
        x_right = identity(a_height).kron(self.b)
        z_left = identity(a_width).kron(self.b.conjugate_transpose())
        z_right = -self.a.conjugate_transpose().kron(identity(b_width))
        hx = RingMatrix.from_blocks([[x_left, x_right]])
        hz = RingMatrix.from_blocks([[z_left, z_right]])
        return hx, hz

    def _inverted(self) -> Self:
        return type(self)(inverted(self.a), inverted(self.b))

    def duality(self) -> Duality | None:
        """Return a map from the Z onto the X operators, if B is A* or the transpose of A.

        The blocks then form two square arrays. The map transposes both, and negates the second.
        For the plain transpose, it also inverts every monomial.
        """
        is_transpose = self.b == self.a.transpose()
        if not is_transpose and self.b != self.a.conjugate_transpose():
            return None
        height, width = self.a.shape
        left = np.arange(width**2).reshape(width, width)
        right = width**2 + np.arange(height**2).reshape(height, height)
        targets = [*left.T.ravel(), *right.T.ravel()]
        signs = [1] * left.size + [-1] * right.size
        return block_duality(self.ring, targets, signs, invert=is_transpose)
