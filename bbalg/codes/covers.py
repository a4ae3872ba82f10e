"""Covers of a code and the growth of k, in every characteristic (Theorem 126)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.integers import p_part, units
from bbalg.algebra.maps import RingMap, covering_projection
from bbalg.algebra.orbits import Orbit, OrbitSet, Points
from bbalg.codes.bounds.inherited import InheritedBound, from_base
from bbalg.codes.multiplicities import local_zero
from bbalg.codes.operators import Operator, Pair, as_pair
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, HypothesisError, brief
from bbalg.runtime.records import stored_as
from bbalg.spectral import reduced_zero_set

if TYPE_CHECKING:
    from bbalg.codes.code import BBCode


@stored_as("Cover")
@checked
@dataclass(frozen=True)
class Cover(Report):
    """A code over a larger torus whose polynomials project to those of the base code.

    ``code`` is the code on the larger torus, and ``base`` is the one that it covers.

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
        for name in ("a", "b"):
            image = self.projection(getattr(self.code, name))
            wanted = getattr(self.base, name)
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
    def has_p_power_degree(self) -> bool:
        """Whether h is a power of the characteristic p, so that the cover has no new zeros."""
        return p_part(self.degree, self.code.ring.p) == self.degree

    def _require_p_power_degree(self, what: str) -> None:
        if not self.has_p_power_degree:
            raise HypothesisError(
                f"{what} needs a cover whose degree is a power of {self.code.ring.p}, "
                f"but the degree is {self.degree}"
            )

    def k_bounds(self) -> tuple[int, int]:
        """Return k and hk, between which k_h lies in every cover of this degree h = p^s.

        >>> R = Ring(6, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).lift(2, 1).k_bounds()
        (12, 24)
        """
        self._require_p_power_degree("the bound k_h <= hk")
        return self.base.k, self.degree * self.base.k

    def inherited_bound(
        self, timeout: Seconds = None, threads: int | None = None
    ) -> InheritedBound:
        """Return the base's conservative bound, whose ``lower`` holds for a cover of degree p^s.

        Args:
            timeout: Seconds after which the base's terms are returned as bounds.
            threads: The number of threads, by default one for each core.

        >>> R = Ring(6, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).lift(2, 1).inherited_bound().lower
        6
        """
        self._require_p_power_degree("an inherited bound")
        budget = start_clock(self.base.ring, timeout)
        return from_base(self.base.ideals, self.degree, budget, Settings(threads))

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

    @cached_property
    def _grid_map(self) -> Array:
        """For each orbit of the base, the number of the cover's orbit with the same zeros."""
        grid = self.code.ring.grid
        group = self.code.ring.group
        base_grid = self.base.ring.grid

        # The value of each of the cover's variables at a point of each orbit, as a power of the
        # base's root of unity.
        variables = group.index(np.eye(len(group.orders), dtype=np.int64))
        projected = self.base.ring.group.coordinates(self.projection.table[variables])
        characters = base_grid.character(base_grid.group.coordinates(base_grid.representatives))
        exponents = characters @ projected.T % base_grid.exponent

        steps = grid.exponent // np.array(grid.orders)
        points = exponents * self._base_root_power() // steps
        return grid.labels[grid.group.index(points)]

    def _base_root_power(self) -> int:
        """Return a power of the cover's root of unity that is a conjugate of the base's root.

        With Conway polynomials, it is the first candidate.
        """
        grid = self.code.ring.grid
        base_grid = self.base.ring.grid
        minimal = base_grid.roots.minimal_polynomial(1)
        degrees = np.arange(len(minimal))
        step = grid.exponent // base_grid.exponent
        candidates = (unit * step for unit in units(base_grid.exponent))
        return next(s for s in candidates if not grid.roots.sums(s * degrees, minimal).any())

    def embed(self, orbits: Points) -> OrbitSet:
        """Return ``orbits`` of the base as orbits of the cover: phi(i, j) = (ui, tj)."""
        grid = self.code.ring.grid
        chosen = self.base.ring.grid.orbit_set(orbits).chosen
        return grid.select(np.bincount(self._grid_map[chosen], minlength=len(grid.sizes)))

    def restrict(self, orbits: Points) -> OrbitSet:
        """Return those ``orbits`` of the cover that lie on the base grid, as orbits of the base."""
        chosen = self.code.ring.grid.orbit_set(orbits).chosen
        return self.base.ring.grid.select(chosen[self._grid_map])

    def new_common_zeros(self) -> OrbitSet:
        """Return the common zeros off the base grid; they count dim K_new (Remark 128)."""
        return self.code.regions().common_zeros - self.embed(self.base.ring.orbits())

    def new_dimension_by_orbit(self) -> dict[Orbit, int]:
        """Return the orbits of the cover that K_new comes from: new zeros, or longer old ones."""
        found = {}
        for orbit in reduced_zero_set(self.code.ideals.checks):
            length = local_zero(self.code.a, self.code.b, orbit).length
            for below in self.restrict([orbit]):
                length -= local_zero(self.base.a, self.base.b, below).length
            if length:
                found[orbit] = len(orbit) * length
        return found

    def project_operator(self, operator: Operator) -> Pair:
        """Return (rho u, rho v) for an ``operator`` (u, v) of the cover.

        It commutes with the base's checks if (u, v) commutes with the cover's.
        """
        u, v = as_pair(self.code.ring, operator)
        return self.projection(u), self.projection(v)

    def lift_operator(self, operator: Operator) -> Pair:
        """Return an ``operator`` of the base repeated on every sheet; it projects to h times it."""
        halves = as_pair(self.base.ring, operator)
        u, v = (self.code.ring.from_vector(f.to_vector()[self.projection.table]) for f in halves)
        return u, v


class CoverList(tuple[Cover, ...], Report):
    """Covers of one code on one ring."""

    __slots__ = ()
