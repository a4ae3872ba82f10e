"""Zeros with multiplicity: what a code looks like in each local ring, in every characteristic."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from bbalg import spectral
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.ideals.local import LocalRing
from bbalg.algebra.orbits import Orbit, PointLike
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as
from bbalg.spectral.expansions import LocalAlgebra

# The symbolic engine's Howell forms are quicker. The spectral engine's plain ranks are for checks.
Engine = Literal["symbolic", "spectral"]


@stored_as("LocalZero")
@dataclass(frozen=True)
class LocalZero:
    """The lengths of R/<a>, R/<b> and R/<a, b> at one orbit; in a semisimple ring, 0 or 1."""

    component: Component
    length_a: int
    length_b: int
    length: int
    is_pure: bool

    @property
    def orbit(self) -> Orbit:
        """The orbit of the reduced grid."""
        return self.component.orbit

    @property
    def homology(self) -> int:
        """dim H_1(O) = 2 ``|O|`` length."""
        return 2 * len(self.orbit) * self.length


def local_zero(a: Element, b: Element, orbit: Any, engine: Engine = "symbolic") -> LocalZero:
    """Return the lengths at an orbit, from Taylor expansions around one of its points."""
    component = Component(a.ring, a.ring.grid.orbit(orbit))
    find = _by_howell_forms if engine == "symbolic" else _by_ranks
    return find(a, b, component)


def _by_ranks(a: Element, b: Element, component: Component) -> LocalZero:
    local = LocalAlgebra(a.ring, component.orbit)
    length_a = local.length(a)
    length_b = local.length(b)
    if not length_a or not length_b:  # one of them is a unit here
        return LocalZero(component, length_a, length_b, 0, True)
    length = local.length(a, b)
    of_intersection = length_a + length_b - length
    return LocalZero(component, length_a, length_b, length, local.length(a * b) == of_intersection)


def _by_howell_forms(a: Element, b: Element, component: Component) -> LocalZero:
    ring = a.ring
    slicing = ring.slicing
    roots = ring.grid.roots
    character = ring.grid.character(component.orbit.representative)
    local = LocalRing(roots.polynomials.gen() - 1, slicing.power, slicing.shape)
    of_a = local.ideal([slicing.expand(a, roots, character)])
    of_b = local.ideal([slicing.expand(b, roots, character)])
    pure = of_a.intersection(of_b).codim == of_a.product(of_b).codim
    return LocalZero(component, of_a.codim, of_b.codim, of_a.sum(of_b).codim, pure)


@stored_as("Multiplicities")
@dataclass(frozen=True)
class Multiplicities(Report):
    """The local data at every orbit where a or b vanishes. Index it by any orbit or point.

    >>> R = Ring(12, 6)
    >>> found = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).multiplicities()
    >>> found.k, [(zero.orbit, zero.length) for zero in found if zero.length]
    (12, [(O(1,1), 1), (O(1,2), 2)])
    >>> found.weighted("a"), found.weighted("both")
    (12, 6)
    """

    a: Element
    b: Element
    zeros: tuple[LocalZero, ...]

    @property
    def k(self) -> int:
        """2 * sum of ``|O|`` * length."""
        return sum(zero.homology for zero in self.zeros)

    @checked
    def weighted(self, which: Literal["a", "b", "both"]) -> int:
        """Return lambda, the sum of ``|O|`` * length, which is the codimension of an ideal.

        ``which`` is "a", "b" or "both", for the ideal <a>, <b> or <a, b>.
        """
        name = {"a": "length_a", "b": "length_b", "both": "length"}[which]
        return sum(len(zero.orbit) * getattr(zero, name) for zero in self.zeros)

    def __iter__(self) -> Iterator[LocalZero]:
        return iter(self.zeros)

    def __len__(self) -> int:
        return len(self.zeros)

    def __getitem__(self, orbit: PointLike) -> LocalZero:
        return local_zero(self.a, self.b, orbit)


def multiplicities(a: Element, b: Element, engine: Engine = "symbolic") -> Multiplicities:
    """Return the zeros of a and b with their multiplicities."""
    orbits = spectral.reduced_zero_set(a) | spectral.reduced_zero_set(b)
    return Multiplicities(a, b, tuple(local_zero(a, b, orbit, engine) for orbit in orbits))
