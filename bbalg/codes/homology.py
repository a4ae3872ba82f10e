"""Homology by orbit, pure classes and principal codes (70 to 77, 84 to 86), in every ring."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.maps import RingMap
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.ring import Ring
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.operators import Pair, as_pair
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import HypothesisError, brief
from bbalg.runtime.records import stored_as


class LocalComplex(NamedTuple):
    """Dimensions in e_O R -> (e_O R)^2 -> e_O R."""

    cycles: int
    boundaries: int

    @property
    def homology(self) -> int:
        """dim H_1(O)."""
        return self.cycles - self.boundaries


def local_complex(ideals: CodeIdeals, orbit: Any) -> LocalComplex:
    """Return the dimensions of the kernel and the image on one component (Lemma 84)."""
    ring = ideals.a.ring
    component = Component(ring, ring.grid.orbit(orbit)).ideal
    syndromes = component & ideals.checks
    redundant_checks = component & ideals.ann_a & ideals.ann_b
    return LocalComplex(
        cycles=2 * component.dim - syndromes.dim, boundaries=component.dim - redundant_checks.dim
    )


def homology_by_orbit(ideals: CodeIdeals) -> dict[Orbit, int]:
    """Return dim H_1(O) for each common zero O; elsewhere it is 0 (Theorem 85)."""
    return {o: local_complex(ideals, o).homology for o in spectral.reduced_zero_set(ideals.checks)}


def on_common_zeros(ideals: CodeIdeals, operator: Any) -> Pair:
    """Return the representative of a Z class that vanishes off the common zeros (Corollary 86)."""
    u, v = as_pair(ideals.a.ring, operator)
    if ideals.a * u + ideals.b * v:
        raise HypothesisError("this Z operator does not commute with the checks")
    selector = 1 - ideals.checks.largest_summand().idempotent()
    return selector * u, selector * v


@stored_as("PureClasses")
@dataclass(frozen=True)
class PureClasses(Report):
    """The classes [(f, 0)] and [(0, g)] of Definition 70."""

    ideals: CodeIdeals

    @property
    def horizontal_dim(self) -> int:
        """dim H_h = dim ann<a> / b ann<a>."""
        return self.ideals.ann_a.dim - self.ideals.b_ann_a.dim

    @property
    def vertical_dim(self) -> int:
        """dim H_v."""
        return self.ideals.ann_b.dim - self.ideals.a_ann_b.dim

    @cached_property
    def dim(self) -> int:
        """dim (H_h + H_v). What they miss of H_1 is isomorphic to (<a> meet <b>) / <ab>."""
        k = 2 * self.ideals.checks.codim
        intersection = self.ideals.of_a & self.ideals.of_b
        product = self.ideals.of_a * self.ideals.of_b
        return k - (intersection.dim - product.dim)

    @cached_property
    def is_principal(self) -> bool:
        """Whether the code is pure, and ann<a> and ann<b> are principal (Definition 73)."""
        return (
            self.ideals.is_pure
            and self.ideals.ann_a.is_principal
            and self.ideals.ann_b.is_principal
        )

    def horizontal(self) -> tuple[Pair, ...]:
        """Return operators (f, 0) whose classes are a basis of H_h."""
        zero = self.ideals.a.ring.zero
        return tuple((f, zero) for f in _quotient_basis(self.ideals.ann_a, self.ideals.b_ann_a))

    def vertical(self) -> tuple[Pair, ...]:
        """Return operators (0, g) whose classes are a basis of H_v."""
        zero = self.ideals.a.ring.zero
        return tuple((zero, g) for g in _quotient_basis(self.ideals.ann_b, self.ideals.a_ann_b))


def _quotient_basis(ideal: Ideal, inner: Ideal) -> list[Element]:
    rows = linalg.complement(ideal.ring.field, inner.generator_matrix(), ideal.generator_matrix())
    return list(map(ideal.ring.from_vector, rows))


def semi_periodic_form(f: Element) -> tuple[int, int, Element] | None:
    """Return (axis, k, zeta) if f is a multiple of x^k + zeta(y) with k | l, or so in y.

    A polynomial in one variable has this form with k = l.
    """
    ring = f.ring
    if len(ring.orders) != 2 or ring.is_twisted:
        return None
    coordinates = ring.group.coordinates(f.support)
    for axis, order in enumerate(ring.orders):
        moving = np.flatnonzero(coordinates[:, axis])  # the terms that hold this variable
        if not len(moving):
            return axis, order, f - 1
        k = int(coordinates[moving[0], axis])
        other_exponent = coordinates[moving[0], 1 - axis]
        if len(moving) == 1 and other_exponent == 0 and order % k == 0:
            monic = f.scaled(ring.field.inv(int(f.coefficients[moving[0]])))
            return axis, k, monic - ring.gens[axis] ** k
    return None


@checked
def semi_periodic_generator(f: Element) -> Element:
    """Return the generator P of ann<f> for ``f`` = x^k + zeta(y) (Theorem 77), over any field.

    >>> R = Ring(6, 6)
    >>> R.ideal(semi_periodic_generator(R("x^3 + y + y^2"))).dim
    12
    """
    form = semi_periodic_form(f)
    if form is None:
        raise HypothesisError(f"{brief(f)} is not semi-periodic: x^k + zeta(y) with k dividing l")
    ring = f.ring
    axis, k, zeta = form
    other_axis = 1 - axis
    count = ring.orders[axis] // k

    # g generates the annihilator of (-zeta)^count - 1, in the ring of the other variable alone.
    line = Ring(ring.orders[other_axis], q=ring.q)
    images = [0, 0]  # as indices of monomials: our variable goes to 1
    images[other_axis] = 1 % line.dim
    to_line = RingMap(ring, line, tuple(images))
    g = line.ideal(to_line((-zeta) ** count - 1)).annihilator().principal_generator()
    assert g is not None, "ideals in one variable are principal"

    # P is g times a geometric series.
    from_line = RingMap(line, ring, (int(ring.gens[other_axis].support[0]),))
    ratio = -zeta / ring.gens[axis] ** k
    term = from_line(g)
    total = ring.zero
    for _ in range(count):
        total += term
        term *= ratio
    return total
