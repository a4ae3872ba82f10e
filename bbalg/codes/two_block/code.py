"""The two-block code: a thin front for the modules beside this one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bbalg.algebra.field import Array
from bbalg.codes.two_block.dimension import BlockDimensions, block_dimensions, x_checks, z_checks
from bbalg.codes.two_block.dualities import known_duality
from bbalg.codes.two_block.symmetries import translations
from bbalg.css.code import CSSCode
from bbalg.css.matrices import DenseMatrix, require_convention
from bbalg.css.symmetry import Duality
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.element import AlgebraElementLike, GroupAlgebraElement
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as


@stored_as("TwoBlockCode")
@checked
@dataclass(frozen=True, repr=False)
class TwoBlockCode(CSSCode):
    """The CSS code with H_X = [L(a) | R(b)] and H_Z = [R(b)^T | -L(a)^T].

    ``a`` and ``b`` are elements of one ``GroupAlgebra``. L(a) multiplies by a from the left, and
    R(b) by b from the right, so the two commute in every group. For an abelian group these are
    the matrices of ``BBCode``. Otherwise k can be odd, and d_X and d_Z can differ.

    >>> A = GroupAlgebra("x, y | x^3, (yx)^3, y^2")
    >>> code = TwoBlockCode(A("1 + x + y + x^-1yx"), A("1 + x + y + yx"))
    >>> both = code.distances()
    >>> code.n, code.k, both.x.value, both.z.value
    (24, 5, 3, 2)
    """

    a: GroupAlgebraElement
    b: GroupAlgebraElement

    def __init__(self, a: AlgebraElementLike, b: AlgebraElementLike) -> None:
        algebra = next((f.algebra for f in (a, b) if isinstance(f, GroupAlgebraElement)), None)
        if algebra is None:
            raise BBAlgError(
                "a two-block code is made from elements of a group algebra: "
                "TwoBlockCode(A('1 + r'), A('1 + s'))"
            )
        self.__dict__.update(a=algebra(a), b=algebra(b))

    def __reduce__(self) -> tuple[Any, ...]:
        return TwoBlockCode, (self.a, self.b)

    def __repr__(self) -> str:
        return f"TwoBlockCode({self.a!r}, {self.b!r}) over {self.algebra}"

    def __str__(self) -> str:
        return repr(self)

    def build_checks(self) -> tuple[DenseMatrix, DenseMatrix]:
        """Return H_X and H_Z in the paper's convention."""
        hx = DenseMatrix(self.field, x_checks(self.a, self.b))
        hz = DenseMatrix(self.field, z_checks(self.a, self.b))
        return hx, hz

    def known_symmetries(self) -> Iterator[Array]:
        """Yield the multiplications by group elements that keep the checks."""
        return translations(self.a, self.b)

    def duality(self) -> Duality | None:
        """Return a map that proves d_X = d_Z, if one is known. An abelian group always has one."""
        return self._duality

    @cached_property
    def _duality(self) -> Duality | None:
        return known_duality(self.a, self.b)

    def in_convention(self, convention: str) -> TwoBlockCode:
        """Return the code whose ``hx`` and ``hz`` are this one's matrices in a ``convention``.

        The convention "ibm" transposes L(a) and R(b). That exchanges d_X and d_Z.
        """
        require_convention(convention)
        if convention == "ibm":
            return TwoBlockCode(self.a.involution(), self.b.involution())
        return self

    @property
    def algebra(self) -> GroupAlgebra:
        """The group algebra of a and b."""
        return self.a.algebra

    @property
    def q(self) -> int:
        """The size of the field."""
        return self.algebra.q

    @property
    def n(self) -> int:
        """The number of physical qudits, twice the order of the group."""
        return 2 * self.algebra.dim

    @cached_property
    def _block_dimensions(self) -> BlockDimensions:
        return block_dimensions(self.a, self.b)

    def k_by_block(self) -> BlockDimensions:
        """Return the mapping from the label of each block of the algebra to its share of k.

        >>> A = GroupAlgebra("r, s | r^3, s^2, (rs)^2", q=5)
        >>> dict(TwoBlockCode(A("1 + s"), A("1 + r*s")).k_by_block())
        {0: 0, 1: 2, 2: 2}
        """
        return self._block_dimensions
