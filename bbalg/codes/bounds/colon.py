"""The colon-ideal lower bounds (Theorems 88, 90 and 91), and the one-block upper bounds."""

import contextlib
import functools
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.codes.bounds.distance import (
    LEFT,
    RIGHT,
    TERMS,
    certificates,
    code_problem,
    colon_terms,
    in_block,
    minimum_weights,
    raised_by_layers,
)
from bbalg.codes.bounds.inherited import InheritedBound, best_inherited
from bbalg.codes.ideals import CodeIdeals
from bbalg.cyclic.weights import Question, unknown
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, searchable
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as

OWN_TERMS = 0.8  # the part of the time for a code's own ideals, if it covers other codes

A_BOUND = Takes("a bound, or None", lambda v: isinstance(v, InheritedBound | Distance | None))


@stored_as("ColonBound", version=3)
@checked
@dataclass(frozen=True)
class ColonBound(Report):
    """The minimum weights that enter the paper's bounds, each exact or a pair of bounds.

    With repeated roots, ``inherited`` is the best bound from a code that this one covers with
    degree p^s. It is None if no such code could raise ``lower``, or if there was no search.
    """

    E_a: Distance  # ann<a> outside b ann<a>
    E_b: Distance
    d_a: Distance  # ann<a>
    d_b: Distance
    colon_b_a: Distance
    colon_a_b: Distance
    colon_b_a_outside: Distance  # <b:a> outside <b>
    colon_a_b_outside: Distance
    pure: bool | None  # None if time ran out before it was known
    inherited: Annotated[InheritedBound | None, A_BOUND] = None

    @property
    def N(self) -> Distance:
        """d(<b:a>) + d(<a:b>), the mixed-block term of Theorem 88."""
        return self.colon_b_a + self.colon_a_b

    @property
    def N_star(self) -> Distance:
        """The refined term of Theorem 90. It bounds d only for a pure code."""
        return smallest(
            self.colon_b_a_outside + self.colon_a_b, self.colon_b_a + self.colon_a_b_outside
        )

    @property
    def lower(self) -> int | float:
        """The certified bound on d: the better of ``own`` and the inherited one."""
        if self.inherited is None:
            return self.own
        return max(self.own, self.inherited.lower)

    @property
    def own(self) -> int | float:
        """The bound from these terms: min(E_a, E_b, N), with N* for N if the code is pure."""
        mixed = max(self.N.lower, self.N_star.lower) if self.pure else self.N.lower
        return min(self.E_a.lower, self.E_b.lower, mixed)

    @property
    def conservative(self) -> int | float:
        """The certified bound of Theorem 91, which leaves no stabilizers out."""
        return min(self.d_a.lower, self.d_b.lower, self.N.lower)

    @property
    def upper(self) -> int | float:
        """An upper bound on d: the witnesses of E_a and E_b are logical operators."""
        return min(self.E_a.upper, self.E_b.upper)

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended a search."""
        return any(getattr(d, "stopped", None) == INTERRUPTED for d in vars(self).values())


def colon_bound(ideals: CodeIdeals, budget: Budget, settings: Settings) -> ColonBound:
    """Return the terms of the bounds, and what the code inherits from the codes that it covers."""
    ring = ideals.a.ring
    has_bases = not ring.is_semisimple
    certified = certificates(ideals, budget.search_share(0.3, at_most=2))
    pure = None
    with contextlib.suppress(OutOfTime), budget.enforced():
        pure = ideals.is_pure
    share = budget.search_share(OWN_TERMS) if has_bases else budget
    terms = colon_terms(ideals, certified, tuple(TERMS), share, settings)
    terms = raised_by_layers(ideals, terms, budget.search_share(0.5, at_most=2))
    bound = ColonBound(**terms, pure=pure, inherited=None)

    # A base bounds every nonzero vector in the kernel of H_X, so it cannot pass any that is known.
    stabilizer_weight = ideals.a.weight + ideals.b.weight
    most = min(bound.d_a.upper, bound.d_b.upper, stabilizer_weight)
    if not has_bases or bound.lower >= most or not searchable(ring.field, ring.dim):
        return bound
    return replace(bound, inherited=best_inherited(ideals, most, budget, settings))


@stored_as("OneBlockBounds")
@dataclass(frozen=True)
class OneBlockBounds(Report):
    """The upper bounds of Lin and Pryadko; every witness is a logical operator of length n.

    E_A is the sum of the primitive idempotents that a does not annihilate. ``left`` is d(H_L),
    over the operators (u, 0) with E_B u = 0. ``restricted_left`` is d(H'_L), over the logical
    operators (u, v) with v = E_A v; it is as hard as d, and None unless it was asked for.
    """

    left: Distance
    right: Distance
    restricted_left: Distance | None = None
    restricted_right: Distance | None = None

    @property
    def upper(self) -> int | float:
        """The best of the upper bounds on d."""
        return min(d.upper for d in vars(self).values() if d is not None)


def one_block_bounds(
    ideals: CodeIdeals, budget: Budget, settings: Settings, restricted: bool
) -> OneBlockBounds:
    """Return the bounds of the section "Bivariate Bicycle Codes"."""
    ring = ideals.a.ring

    def annihilator(block: int) -> Ideal:
        return ideals.ann_a if block == LEFT else ideals.ann_b

    @functools.cache
    def summand_of_other(block: int) -> Ideal:
        """Return (1 - E_B) R for the left block, and (1 - E_A) R for the right one."""
        other = RIGHT if block == LEFT else LEFT
        return annihilator(other).largest_summand()

    def one_block(block: int) -> Question:
        return Question(annihilator(block) & summand_of_other(block), ring.ideal())

    def restricted_in(block: int, share: Budget) -> Distance:
        """Search the logicals whose part in this block the summand annihilates."""
        if reason := obstacle(ring.field, 2 * ring.dim, share):
            return unknown(reason)
        try:
            with share.enforced():
                whole = code_problem(ideals.a, ideals.b)
                idempotent = summand_of_other(block).idempotent()
        except OutOfTime:
            return unknown(budget.reason)
        rows = np.zeros((ring.dim, 2 * ring.dim), np.int64)
        rows[:, block * ring.dim : (block + 1) * ring.dim] = idempotent.matrix()
        checks = np.vstack([whole.checks, rows[rows.any(axis=1)]])
        problem = Problem(ring.field, checks, whole.trivial, whole.permutations)
        return minimize(problem, share, settings)

    makers = [functools.partial(one_block, block) for block in (LEFT, RIGHT)]
    left, right = minimum_weights(makers, budget.search_share(0.5 if restricted else 1), settings)
    left = in_block(left, LEFT)
    right = in_block(right, RIGHT)
    if not restricted or not searchable(ring.field, 2 * ring.dim):
        return OneBlockBounds(left, right)
    restricted_left = restricted_in(RIGHT, budget.search_share(0.5))  # d(H'_L) restricts v
    restricted_right = restricted_in(LEFT, budget)
    return OneBlockBounds(left, right, restricted_left, restricted_right)
