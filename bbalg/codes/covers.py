"""Covers of a code and the growth of k, in every characteristic (Theorem 126)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from bbalg.algebra.display import Report
from bbalg.algebra.element import Element
from bbalg.algebra.errors import BBAlgError, brief
from bbalg.algebra.ideal import Ideal
from bbalg.algebra.maps import RingMap, covering_projection
from bbalg.codes.code import BBCode


@dataclass(frozen=True)
class Cover(Report):
    """A code over a larger torus whose polynomials project to those of the base code.

    >>> R = Ring(3, 3)
    >>> cover = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).cover(
    ...     Ring(6, 6)("x^3 + y + y^2"), Ring(6, 6)("y^3 + x + x^2")
    ... )
    >>> cover.code.k, cover.new_dimension, cover.k_preserved
    (12, 2, False)
    """

    base: BBCode
    code: BBCode

    def __post_init__(self) -> None:
        for name in "ab":
            image, wanted = self.projection(getattr(self.code, name)), getattr(self.base, name)
            if image != wanted:
                raise BBAlgError(
                    f"this is no cover: the lifted {name} projects to {brief(image)}, "
                    f"but the base code has {name} = {brief(wanted)}"
                )

    @cached_property
    def projection(self) -> RingMap:
        """The covering projection rho."""
        return covering_projection(self.code.ring, self.base.ring)

    @property
    def degree(self) -> int:
        """h, the number of sheets."""
        return self.code.n // self.base.n

    @property
    def base_relations(self) -> tuple[Element, ...]:
        """x^l - 1 and y^m - 1 in the cover's ring; they generate the kernel of rho."""
        return tuple(self.code.ring([row]) - 1 for row in self.base.ring.lattice)

    @cached_property
    def _preimage(self) -> Ideal:
        return self.code.ring.ideal(self.code.a, self.code.b, *self.base_relations)

    @property
    def new_dimension(self) -> int:
        """The dimension of K_new = (ker rho + I~) / I~."""
        return self._preimage.dim - self.code.ideals.checks.dim

    @property
    def k_preserved(self) -> bool:
        """Whether k_h = k, by Corollary 127: the base relations lie in the cover's check ideal."""
        return all(relation in self.code.ideals.checks for relation in self.base_relations)

    def new_basis(self) -> tuple[Element, ...]:
        """Return elements of the cover's ring whose classes are a basis of K_new."""
        kept = set(self._preimage.standard_monomials())
        standard = self.code.ideals.checks.standard_monomials()
        return tuple(g - self._preimage.normal_form(g) for g in standard if g not in kept)
