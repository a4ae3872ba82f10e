"""The four regions into which two elements divide the orbits."""

from dataclasses import dataclass

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.orbits import OrbitSet
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as
from bbalg.spectral.zeros import spectrum, zero_set


@stored_as("Regions")
@checked
@dataclass(frozen=True)
class Regions(Report):
    """The zero-set regions of Definition 79, from the orbits ``zeros_a`` and ``zeros_b``."""

    zeros_a: OrbitSet
    zeros_b: OrbitSet

    @property
    def common_zeros(self) -> OrbitSet:
        """T: the coupled region, where both vanish."""
        return self.zeros_a & self.zeros_b

    @property
    def only_a(self) -> OrbitSet:
        """U_ab: where a vanishes and b does not."""
        return self.zeros_a - self.zeros_b

    @property
    def only_b(self) -> OrbitSet:
        """U_ba: where b vanishes and a does not."""
        return self.zeros_b - self.zeros_a

    @property
    def free(self) -> OrbitSet:
        """F: where neither vanishes."""
        return ~(self.zeros_a | self.zeros_b)

    @property
    def k(self) -> int:
        """Twice the number of common zeros (Theorem 81)."""
        return 2 * self.common_zeros.size

    def by_name(self) -> dict[str, OrbitSet]:
        """Return the regions under the paper's letters."""
        return {"T": self.common_zeros, "U_ab": self.only_a, "U_ba": self.only_b, "F": self.free}

    def defining_sets(self) -> dict[str, OrbitSet]:
        """Return the zero set that Theorem 91 gives to each of a code's ideals."""
        t, u_ab, u_ba, f = self.by_name().values()
        return {
            "ann_a": u_ba | f,
            "ann_b": u_ab | f,
            "colon_b_a": u_ba,
            "colon_a_b": u_ab,
            "b_ann_a": t | u_ba | f,
            "a_ann_b": t | u_ab | f,
        }


@checked
@dataclass(frozen=True)
class ActiveRegions:
    """The active-support regions of Definition 78, which the paper writes with a hat.

    Args:
        coupled: The orbits on which neither a nor b vanishes.
        only_a: The orbits on which a alone is nonzero.
        only_b: The orbits on which b alone is nonzero.
        free: The orbits on which both vanish.
    """

    coupled: OrbitSet
    only_a: OrbitSet
    only_b: OrbitSet
    free: OrbitSet


@checked
def regions(a: Element, b: ElementLike) -> Regions:
    """Return the zero-set regions of two elements ``a`` and ``b`` of a semisimple ring.

    >>> R = Ring(3, 15)
    >>> regions(R("1 + y + y^5"), R("x^2 + x + y^3")).common_zeros
    {O(1,5), O(1,10)}
    """
    return Regions(zero_set(a), zero_set(a.ring(b)))


@checked
def active_regions(a: Element, b: Element) -> ActiveRegions:
    """Return the active-support regions of two elements ``a`` and ``b`` of a semisimple ring."""
    a.ring.require_semisimple("an active support")
    first, second = (a.ring.grid.select(spectrum(f).any(axis=1)) for f in (a, a.ring(b)))
    return ActiveRegions(first & second, first - second, second - first, ~(first | second))
