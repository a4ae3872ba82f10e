"""Ring homomorphisms that send monomials to monomials."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.runtime.errors import BBAlgError, HypothesisError

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring


@dataclass(frozen=True, repr=False)
class RingMap:
    """The map that sends variable i to the target's monomial of index ``images[i]``."""

    source: Ring
    target: Ring
    images: tuple[int, ...]

    @cached_property
    def table(self) -> Array:
        """The index of the image of each monomial."""
        table = self.source.group.homomorphism(self.target.group, self.images)
        if table is None or self.source.field != self.target.field:
            raise BBAlgError(f"{self!r} is no homomorphism from {self.source} to {self.target}")
        return table

    def __call__(self, value: Ideal | ElementLike) -> Any:
        """Return the image of an element, or the ideal that the image of an ideal generates."""
        if isinstance(value, Ideal):
            return self.target.ideal(*map(self, value.gens))
        return self.source(value).mapped(self.table, self.target)

    def inverse(self) -> RingMap:
        """Return the inverse of an isomorphism."""
        if not self.source.dim == self.target.dim == len(np.unique(self.table)):
            raise HypothesisError(f"{self!r} is not one to one and onto")
        images = np.argsort(self.table)[[g.support[0] for g in self.target.gens]]
        return RingMap(self.target, self.source, tuple(images.tolist()))

    def __repr__(self) -> str:
        pairs = zip(self.source.names, self.images, strict=True)
        return ", ".join(f"{name} -> {self.target.monomial(i)}" for name, i in pairs)


def univariate_isomorphism(ring: Ring) -> RingMap:
    """Return the paper's isomorphism x -> z^m, y -> z^l for coprime l and m.

    >>> phi = univariate_isomorphism(Ring(3, 5))
    >>> phi("x + y"), phi.inverse()("z")
    (x^5 + x^3, x^2*y^2)
    """
    if not ring.is_cyclic:
        raise HypothesisError(f"the orders {ring.orders} are not coprime, so {ring} is not cyclic")
    images = ring.group.images @ (ring.dim // np.array(ring.orders)) % ring.dim
    names = ring.names if len(ring.names) == 1 else None  # otherwise z is a new variable
    return RingMap(ring, type(ring)(ring.dim, q=ring.q, names=names), tuple(images.tolist()))


def covering_projection(cover: Ring, base: Ring) -> RingMap:
    """Return rho, which reads the variables of the cover as those of the base."""
    if cover.field != base.field or len(cover.names) != len(base.names):
        raise BBAlgError(f"{cover} does not cover {base}: the fields or the variables differ")
    if base.group.from_exponents(cover.group.relations).any():
        raise BBAlgError(
            f"{cover} does not cover {base}: its periods must be multiples of those of the base"
        )
    return RingMap(cover, base, tuple(int(g.support[0]) for g in base.gens))


def literal_lift(element: Element, cover: Ring) -> Element:
    """Return the element of the cover that is written with the same exponents."""
    return cover(replace(element.to_polynomial(), names=cover.names))
