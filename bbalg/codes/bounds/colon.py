"""The colon-ideal lower bounds (Theorems 88, 90 and 91), and the one-block upper bounds."""

import contextlib
import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.codes.bounds.distance import TERMS, certificates, code_problem, colon_question, in_block
from bbalg.codes.ideals import CodeIdeals
from bbalg.cyclic.weights import Question, search_ideal, unknown
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, searchable
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as


@stored_as("ColonBound", version=2)
@checked
@dataclass(frozen=True)
class ColonBound(Report):
    """The minimum weights that enter the paper's bounds, each exact or a pair of bounds."""

    E_a: Distance  # ann<a> outside b ann<a>
    E_b: Distance
    d_a: Distance  # ann<a>
    d_b: Distance
    colon_b_a: Distance
    colon_a_b: Distance
    colon_b_a_outside: Distance  # <b:a> outside <b>
    colon_a_b_outside: Distance
    pure: bool | None  # None if time ran out before it was known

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
        """The certified bound on d: min(E_a, E_b, N), with N* for N if the code is pure."""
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


def _answers(
    asks: list[Callable[[], Question]], budget: Budget, settings: Settings
) -> list[Distance]:
    """Share the time among the questions, and answer equal ones once."""
    found: dict[tuple[Ideal, Ideal], Distance] = {}
    answers = []
    for i, ask in enumerate(asks):
        try:
            with budget.enforced():
                question = ask()
                answer = found.get(question[:2])
        except OutOfTime:
            answers.append(unknown(budget.reason))
            continue
        if answer is None:
            share = budget.share(1 / (len(asks) - i))
            answer = search_ideal(question, share, settings)
            with contextlib.suppress(OutOfTime), budget.enforced():
                found[question[:2]] = answer
        answers.append(answer)
    return answers


def colon_bound(ideals: CodeIdeals, budget: Budget, settings: Settings) -> ColonBound:
    """Return the terms of the bounds."""
    certified, pure = certificates(ideals, budget.share(0.3, 2)), None
    with contextlib.suppress(OutOfTime), budget.enforced():
        pure = ideals.is_pure
    asks = [functools.partial(colon_question, ideals, certified, term) for term in TERMS]
    answers = _answers(list(asks), budget, settings)
    return ColonBound(**dict(zip(TERMS, answers, strict=True)), pure=pure)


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

    @functools.cache
    def dead(block: int) -> Ideal:
        """Return (1 - E) R for a or b."""
        return (ideals.ann_b if block else ideals.ann_a).largest_summand()

    def ask(block: int) -> Question:
        return Question((ideals.ann_b if block else ideals.ann_a) & dead(1 - block), ring.ideal())

    def restricted_to(block: int, share: Budget) -> Distance:
        if reason := obstacle(ring.field, 2 * ring.dim, share):
            return unknown(reason)
        try:
            with share.enforced():
                whole, idempotent = code_problem(ideals.a, ideals.b), dead(1 - block).idempotent()
        except OutOfTime:
            return unknown(budget.reason)
        rows = np.kron(np.eye(2, dtype=np.int64)[block], idempotent.matrix())
        checks = np.vstack([whole.checks, rows[rows.any(axis=1)]])
        return minimize(
            Problem(ring.field, checks, whole.trivial, whole.permutations), share, settings
        )

    asks = [lambda: ask(0), lambda: ask(1)]
    answers = _answers(asks, budget.share(0.5 if restricted else 1), settings)
    found = [in_block(weight, block) for block, weight in enumerate(answers)]
    if restricted and searchable(ring.field, 2 * ring.dim):
        found += [restricted_to(1, budget.share(0.5)), restricted_to(0, budget)]
    return OneBlockBounds(*found)
