"""Metachecks: generators of ann<a, b> (Theorem 100), in every ring."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bbalg.algebra.element import Element, block_matrix
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ring import Ring
from bbalg.cyclic.weights import ideal_weight, minimum_weight
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime, require_memory
from bbalg.runtime.records import stored_as


@stored_as("Metachecks")
@checked
@dataclass(frozen=True)
class Metachecks(Report):
    """Elements that annihilate every X syndrome; their involutions serve the Z side.

    >>> R = Ring(6, 6)
    >>> meta = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).metachecks()
    >>> meta.rank, meta.is_exact, meta.distance()
    (6, True, Distance(3, exact))
    """

    syndromes: Ideal
    x_generators: tuple[Element, ...]
    proved_sparsest: bool = False  # no generating set has a smaller largest weight

    @property
    def z_generators(self) -> tuple[Element, ...]:
        """Generators for the Z syndromes."""
        return tuple(g.involution() for g in self.x_generators)

    @property
    def weight(self) -> int:
        """The largest weight of a metacheck."""
        return max((g.weight for g in self.x_generators), default=0)

    @cached_property
    def rank(self) -> int:
        """The rank of M_X and of M_Z; k / 2 if they are exact."""
        return self.syndromes.ring.ideal(*self.x_generators).dim

    @property
    def is_exact(self) -> bool:
        """Whether the kernel of M_X is just the syndromes."""
        return self.syndromes.ring.ideal(*self.x_generators).annihilator() == self.syndromes

    def matrices(self) -> tuple[Array, Array]:
        """Return M_X and M_Z, a block of lm rows for each generator, in the paper's convention."""
        size = self.syndromes.ring.dim
        entries = 2 * len(self.x_generators) * size**2
        require_memory(8 * entries, "the two matrices of metachecks")
        return _stacked(self.x_generators, size), _stacked(self.z_generators, size)

    def distance(self, timeout: Seconds = None) -> Distance:
        """Return d_M, the least weight of a nonzero syndrome; it is the same on both sides.

        After ``timeout`` seconds, the bounds so far are returned.
        """
        return minimum_weight(self.syndromes, timeout=timeout)

    def sparsest(self, timeout: Seconds = 5) -> Metachecks:
        """Return a generating set whose largest weight is the least found in ``timeout`` seconds.

        It adds a lightest element outside the ideal so far until that is everything. All
        elements lighter than the last one then lie in a smaller ideal, so none can do better.
        """
        ring = self.syndromes.ring
        needed = 0.0  # every generating set has an element of at least this weight
        budget = start_clock(ring, timeout)
        found: list[Element] = []
        try:
            with budget.enforced():
                whole = self.syndromes.annihilator()
            while (span := _generated(ring, found, budget)).dim < whole.dim:
                lightest = ideal_weight(whole, span, budget.search_share(0.5), Settings())
                if lightest.witness is None:
                    return self
                found.append(ring.from_vector(lightest.witness))
                needed = max(needed, lightest.lower)
            for i in reversed(range(len(found))):
                if _generated(ring, found[:i] + found[i + 1 :], budget).dim == whole.dim:
                    del found[i]
        except OutOfTime:
            return self
        best = min(replace(self, x_generators=tuple(found)), self, key=lambda meta: meta.weight)
        return replace(best, proved_sparsest=best.weight <= needed)


def _stacked(generators: tuple[Element, ...], size: int) -> Array:
    if not generators:
        return np.zeros((0, size), np.int64)
    return block_matrix([[g] for g in generators], np.int64)


def _generated(ring: Ring, generators: list[Element], budget: Budget) -> Ideal:
    with budget.enforced():
        return ring.ideal(*generators)
