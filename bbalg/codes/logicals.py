"""The logical operators of a BB code, as pairs of polynomials."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.codes.matrices import bicycle_checks, compact_checks
from bbalg.codes.operators import Pair, as_pair, as_vector
from bbalg.css.logicals import LogicalBasis, symplectic_basis
from bbalg.css.matrices import CheckMatrix
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as


@stored_as("Logicals")
@checked
@dataclass(frozen=True)
class Logicals(LogicalBasis, Report):
    """Operators X_1..X_k in ker H_Z and Z_1..Z_k in ker H_X with X_i . Z_j = delta_ij.

    It unpacks as the two matrices ``x, z``, and ``x_pairs`` and ``z_pairs`` hold the same operators
    as pairs of polynomials. They fit the code of ``a`` and ``b`` in the paper's convention. So in a
    basis for the convention "ibm", ``a`` and ``b`` are the reciprocals of the code's polynomials.

    >>> R = Ring(3, 3)
    >>> x, z = BBCode(R("1 + x"), R("1 + y")).logicals()
    >>> (x @ z.T % 2).tolist()
    [[1, 0], [0, 1]]
    """

    a: Element
    b: Element
    x_pairs: tuple[Pair, ...]
    z_pairs: tuple[Pair, ...]

    @classmethod
    def _of_rows(cls, a: Element, b: Element, x: Array, z: Array) -> Logicals:
        x_pairs = tuple(as_pair(a.ring, row) for row in polled(x))
        z_pairs = tuple(as_pair(a.ring, row) for row in polled(z))
        return cls(a, b, x_pairs, z_pairs)

    def _matrix(self, pairs: tuple[Pair, ...]) -> Array:
        rows = [as_vector(self.a.ring, pair) for pair in pairs]
        return np.array(rows, np.int64).reshape(len(pairs), 2 * self.a.ring.dim)

    @property
    def x(self) -> Array:
        """The X operators as rows."""
        return self._matrix(self.x_pairs)

    @property
    def z(self) -> Array:
        """The Z operators as rows."""
        return self._matrix(self.z_pairs)

    def _checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        return bicycle_checks(self.a, self.b)

    def _with_rows(self, x: Array, z: Array) -> Logicals:
        return self._of_rows(self.a, self.b, x, z)

    def _vector(self, operator: Any) -> Array:
        return as_vector(self.a.ring, operator)


@checked
def dual_operator(pair: Pair) -> Pair:
    """Return (iota(v), -iota(u)) for the ``pair`` (u, v).

    This is the duality between Z and X operators (Remark 83).
    """
    u, v = pair
    return u.ring(v).involution(), -u.involution()


def z_operators(a: Element, b: Element) -> Array:
    """Return a basis of the logical Z operators, as a compact matrix."""
    return linalg.kernel(a.ring.field, *compact_checks(a, b))


def logicals(a: Element, b: Element) -> Logicals:
    """Return a symplectic basis for the code of a and b."""
    x, z = symplectic_basis(a.ring.field, *compact_checks(a, b))
    return Logicals._of_rows(a, b, x, z)
