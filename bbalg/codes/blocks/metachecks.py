"""Metachecks of a code with any number of blocks, and their distances."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.codes.matrices import expanded
from bbalg.css.sides import distinct_rows
from bbalg.cyclic.weights import translations, unknown
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, start_clock
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as


@stored_as("SideMetachecks")
@checked
@dataclass(frozen=True)
class SideMetachecks(Report):
    """Relations among the checks of one kind, which every true syndrome satisfies.

    Args:
        checks: H_X or H_Z, over the ring.
        matrix: The metachecks M, over the ring, with M H = 0. It may have no row.
    """

    checks: RingMatrix
    matrix: RingMatrix

    @property
    def rank(self) -> int:
        """The number of independent metachecks over the field."""
        return self.matrix.rank

    @property
    def weight(self) -> int:
        """The largest weight of a metacheck."""
        return max((sum(f.weight for f in row) for row in self.matrix.rows), default=0)

    @property
    def is_exact(self) -> bool:
        """Whether every vector that passes the metachecks is the syndrome of some error."""
        length = self.checks.shape[0] * self.checks.ring.dim
        return length - self.matrix.rank == self.checks.rank

    def distance(self, timeout: Seconds = None) -> Distance:
        """Return the least weight of a nonzero vector that passes the metachecks.

        Fewer faulty measurements than this are always noticed. After ``timeout`` seconds, the
        bounds so far are returned.
        """
        nothing = RingMatrix.zero(self.checks.ring, 0, self.checks.shape[0])
        return _least_weight(self.matrix, nothing, self._start_clock(timeout))

    def single_shot_distance(self, timeout: Seconds = None) -> Distance:
        """Return the least weight of a vector that passes the metachecks but is no syndrome.

        It is infinite if the metachecks are exact. After ``timeout`` seconds, the bounds so far are
        returned.
        """
        return single_shot_distance(self, self._start_clock(timeout))

    def _start_clock(self, timeout: float | None) -> Budget:
        return start_clock(self.checks.ring, timeout, blocks=self.checks.shape[0])


@stored_as("BlockMetachecks")
@checked
@dataclass(frozen=True)
class BlockMetachecks(Report):
    """The metachecks ``x`` on the outcomes of the X checks, and ``z`` on those of the Z checks.

    >>> from bbalg import KoszulCode
    >>> x, y, z = Ring(3, 3, 3).gens
    >>> meta = KoszulCode(1 + x, 1 + y, 1 + z).metachecks()
    >>> meta.z.weight, meta.z.single_shot_distance(), meta.x.rank
    (6, Distance(3, exact), 0)
    """

    x: SideMetachecks
    z: SideMetachecks

    def matrices(self) -> tuple[Array, Array]:
        """Return M_X and M_Z over the field, in the paper's convention."""
        return expanded(self.x.matrix).dense(np.int64), expanded(self.z.matrix).dense(np.int64)


def all_metachecks(hx: RingMatrix, hz: RingMatrix) -> BlockMetachecks:
    """Return as few metachecks as generate all relations among the checks of each kind."""
    return BlockMetachecks(_all_relations(hx), _all_relations(hz))


def _all_relations(checks: RingMatrix) -> SideMetachecks:
    relations = checks.transpose().kernel().minimal_generators()
    matrix = RingMatrix(checks.ring, relations, width=checks.shape[0])
    return SideMetachecks(checks, matrix)


def single_shot_distance(side: SideMetachecks, budget: Budget) -> Distance:
    """Return what ``side.single_shot_distance`` does, within a budget."""
    return _least_weight(side.matrix, side.checks.conjugate_transpose(), budget)


def _least_weight(checks: RingMatrix, trivial: RingMatrix, budget: Budget) -> Distance:
    """Return the least weight in the kernel of ``checks`` outside the row space of ``trivial``."""
    ring = checks.ring
    blocks = checks.shape[1]
    length = blocks * ring.dim
    try:
        with budget.enforced():
            if length - checks.rank == trivial.rank:
                return Distance.empty("the set is empty")
            if reason := obstacle(ring.field, length, budget):
                return unknown(reason)
            check_rows = distinct_rows(expanded(checks).dense())
            trivial_rows = distinct_rows(expanded(trivial).dense())
    except OutOfTime:
        return unknown(budget.reason)
    except KeyboardInterrupt:
        budget.cancel()
        return unknown(INTERRUPTED)
    problem = Problem(ring.field, check_rows, trivial_rows, translations(ring, blocks))
    return minimize(problem, budget, Settings())
