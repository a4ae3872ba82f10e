"""The colon bound (Theorem 88) for any number of blocks.

A logical operator is nonzero in some set S of blocks, so it lies in the kernel of those columns of
the checks. The parts of that kernel in one block form an ideal. So the operator weighs at least the
sum, over S, of the least weights in these ideals. If S is one block, the stabilizers that lie in it
do not count. The bound is the least of these terms over all S.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.cyclic.weights import ideal_weight
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as

SEARCH_FRACTION = 0.25  # of the time that is left, for the least weight in one ideal


@stored_as("BlockColonBound")
@checked
@dataclass(frozen=True)
class BlockColonBound(Report):
    """Lower bounds on the distances of a code with any number of blocks.

    Args:
        x_lower, z_lower: The proved bounds on d_X and on d_Z.
        stopped: Why they may be below the full colon bound, or None if they equal it.

    >>> from bbalg import KoszulCode
    >>> x, y, z = Ring(3, 3, 3).gens
    >>> bound = KoszulCode(1 + x, 1 + y, 1 + z).colon_bound()
    >>> bound.x_lower, bound.z_lower, bound.lower
    (6, 3, 3)
    """

    x_lower: int | float
    z_lower: int | float
    stopped: str | None = None

    @property
    def lower(self) -> int | float:
        """The proved bound on d."""
        return min(self.x_lower, self.z_lower)


def block_colon_bound(
    hx: RingMatrix, hz: RingMatrix, budget: Budget, settings: Settings
) -> BlockColonBound:
    """Return the bound on each side."""
    z_side = _Side(hx, hz, budget.search_share(0.5), settings)
    z_lower = z_side.bound()
    x_side = _Side(hz, hx, budget, settings)
    x_lower = x_side.bound()
    return BlockColonBound(x_lower, z_lower, z_side.stopped or x_side.stopped)


class _Side:
    """The operators in the kernel of ``checks`` and outside the row space of ``stabilizers``."""

    def __init__(
        self, checks: RingMatrix, stabilizers: RingMatrix, budget: Budget, settings: Settings
    ) -> None:
        self.checks = checks
        self.stabilizers = stabilizers
        self.budget = budget
        self.settings = settings
        self.ring = checks.ring
        self.width = checks.shape[1]
        self.stopped: str | None = None
        self._weights: dict[tuple[Ideal, Ideal | None], Distance] = {}

    def bound(self) -> int | float:
        """Return the least term. That of a set is at least its size, so small sets come first."""
        least: int | float = math.inf
        for size in range(1, self.width + 1):
            for blocks in itertools.combinations(range(self.width), size):
                if size >= least:
                    return least
                term = self._term_in_time(blocks)
                if term is None:
                    self.stopped = self.budget.reason
                    return size
                least = min(least, term)
        return least

    def _term_in_time(self, blocks: tuple[int, ...]) -> int | float | None:
        if self.budget.expired:
            return None
        try:
            with self.budget.enforced():
                return self._term(blocks)
        except OutOfTime:
            return None
        except KeyboardInterrupt:
            self.budget.cancel()
            return None

    def _term(self, blocks: tuple[int, ...]) -> int | float:
        """Return a lower bound on the logicals that are nonzero in just these blocks."""
        rows = [[row[j] for j in blocks] for row in self.checks.rows]
        kernel = RingMatrix(self.ring, rows, width=len(blocks)).kernel()
        generators = kernel.minimal_generators()
        parts = [self.ring.ideal(*(g[i] for g in generators)) for i in range(len(blocks))]
        if len(blocks) == 1:
            return self._least_weight(parts[0], self._stabilizers_within(blocks[0]))
        if any(part.dim == 0 for part in parts):
            return math.inf
        return sum(self._least_weight(part, None) for part in parts)

    def _stabilizers_within(self, block: int) -> Ideal:
        """Return the parts in a block of the stabilizers that are zero in all other blocks."""
        unit_vector = [[self.ring.one if j == block else self.ring.zero] for j in range(self.width)]
        whole_block = RingMatrix(self.ring, unit_vector).image()
        within = self.stabilizers.conjugate_transpose().image() & whole_block
        return self.ring.ideal(*(g[block] for g in within.minimal_generators()))

    def _least_weight(self, ideal: Ideal, outside: Ideal | None) -> int | float:
        if (ideal, outside) not in self._weights:
            share = self.budget.search_share(SEARCH_FRACTION)
            self._weights[ideal, outside] = ideal_weight(ideal, outside, share, self.settings)
        weight = self._weights[ideal, outside]
        self.stopped = self.stopped or weight.stopped
        return weight.lower
