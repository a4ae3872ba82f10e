"""The distance search of every CSS code. A side is one kind of logical operator, X or Z."""

from __future__ import annotations

import dataclasses
import itertools
import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.symmetry import tanner_group, verified_symmetries
from bbalg.groups import graphs
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle, searchable
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

MAX_CHECKS = 2**15  # different ones, of each kind

# The two sides take turns. The first lasts this long, and each is GROWTH times the one before.
FIRST_SECONDS = 0.25
GROWTH = 5
SEEDS_PER_TURN = 1000  # each turn has its own seed, so that it tries other random words

# The Tanner graph's symmetries may take this part of the time, and at most so many seconds.
GROUP_FRACTION = 0.2
GROUP_SECONDS = 30
GROUP_OVERTIME = 0.3  # with a checkpoint they may take all the time, and so many seconds more

UNKNOWN = Distance(1, math.inf, None, "a nonzero vector", "no word was found", "not sought")


@stored_as("CSSDistance")
@dataclass(frozen=True)
class CSSDistance(Report):
    """Bounds on the distances of the two sides of a code.

    ``x`` bounds d_X, the least weight of a logical operator in ker H_Z. ``z`` bounds d_Z, that of
    one in ker H_X.
    """

    x: Distance
    z: Distance

    @property
    def least(self) -> Distance:
        """The distance d."""
        if self.x == self.z and self.x.levels == self.z.levels:
            return self.z  # as after a single search, whose list of levels is worth keeping
        return smallest(self.z, self.x)

    @property
    def side(self) -> str:
        """The kind of the witness of ``least``: "X" or "Z"."""
        return "X" if self.x.upper < self.z.upper else "Z"


def distinct_rows(matrix: Array) -> Array:
    """Return the nonzero rows without repeats; one row of zeros if there is none."""
    rows = graphs.distinct_rows(matrix)
    if len(rows) > MAX_CHECKS:
        raise LimitError(f"a search is limited to {MAX_CHECKS} different checks of each kind")
    if not len(rows):
        return np.zeros((1, matrix.shape[1]), np.int64)
    return rows.astype(np.int64)


def side_problems(code: CSSCode, budget: Budget, settings: Settings) -> dict[str, Problem]:
    """Return the search for a lightest logical operator on each side, with the code's group.

    A wrong symmetry would give a wrong distance, so those that a family claims are checked here.
    """
    field = code.field
    hx = distinct_rows(code.hx)
    hz = distinct_rows(code.hz)
    known = verified_symmetries(field, hx, hz, code.known_symmetries())
    if settings.checkpoint is None:
        share = budget.strict_share(GROUP_FRACTION, GROUP_SECONDS)
    else:  # the run is long, and a checkpoint that names no group can resume only with its own
        share = budget.overtime(GROUP_OVERTIME)
    _, group = tanner_group(hx, hz, share, known)
    return {"Z": Problem(field, hx, hz, group), "X": Problem(field, hz, hx, group)}


def search(
    code: CSSCode,
    budget: Budget,
    settings: Settings,
    sides: str = "ZX",
    apart: bool = False,
    enough: float = math.inf,
) -> CSSDistance:
    """Return bounds on d_X and d_Z. Every distance of a quantum code is found through here.

    Args:
        code: The code. If it has a duality, only its Z side is searched, and gives both.
        budget: The time and the progress line, from ``code.search_budget``.
        settings: How to search.
        sides: "Z", "X" or "ZX". A side that is not searched comes back as ``UNKNOWN``.
        apart: Go on until each side is known, and not only the least of them.
        enough: Stop when the lower bound has reached this.
    """
    duality = code.duality()
    if duality is None:
        found = _Search(code, budget, settings, sides, apart, enough).run()
        return CSSDistance(found.get("X", UNKNOWN), found.get("Z", UNKNOWN))
    z = _Search(code, budget, settings, "Z", apart, enough, has_duality=True).run()["Z"]
    if z.witness is None:
        return CSSDistance(z, z)
    return CSSDistance(z.witnessed(duality.image(code.field, z.witness)), z)


@dataclass
class _Search:
    """One call of ``search``. ``found`` holds the bounds of each side so far."""

    code: CSSCode
    budget: Budget
    settings: Settings
    sides: str
    apart: bool
    enough: float
    has_duality: bool = False
    found: dict[str, Distance] = dataclasses.field(default_factory=dict)

    def run(self) -> dict[str, Distance]:
        """Return the bounds of each side, with the reason why they do not meet."""
        self.found = dict.fromkeys(self.sides, UNKNOWN)
        try:
            reason = self._narrow()
        except OutOfTime:
            reason = self.budget.reason
        except KeyboardInterrupt:
            self.budget.cancel()
            reason = self.budget.reason
        return {side: bounds.stopping(reason) for side, bounds in self.found.items()}

    def _narrow(self) -> str:
        """Improve the bounds as far as is asked or possible, and return why that ended."""
        code = self.code
        reason = obstacle(code.field, code.n, self.budget)
        will_search = reason is None
        known = {side: code.known_bounds(side, self.budget, will_search) for side in self.sides}
        # Any bound on the Z side is also claimed for the X side, so the duality must be a true one.
        # Beyond the limit of the searches no matrices are built, and a family is taken at its word.
        claims_a_bound = will_search or any(bounds != UNKNOWN for bounds in known.values())
        if claims_a_bound and searchable(code.field, code.n):
            code._verified_duality()
        self.found = known
        if reason is not None:
            return reason
        if not all(bounds.exact for bounds in self.found.values()):
            problems = code.search_problems(self.budget, self.settings)
            if len(self.sides) == 1:
                self._search_side(self.sides, problems[self.sides], self.budget, turn=0)
            else:
                self._take_turns(problems)
        return self.budget.reason if self.budget.expired else "not sought further"

    def _take_turns(self, problems: dict[str, Problem]) -> None:
        """Search the sides in ever longer turns, so that a hard one cannot hide a light word."""
        for turn in itertools.count():
            waiting = [side for side in self.sides if self._is_open(side)]
            if not waiting or (turn > 0 and self.budget.expired):
                return
            seconds = FIRST_SECONDS * GROWTH**turn
            for i, side in enumerate(waiting):
                # A turn starts its levels afresh, so the last one gets all the time that is left.
                is_last = len(waiting) == 1 or seconds * GROWTH > self.budget.remaining
                share = self.budget.search_share(
                    1 / (len(waiting) - i), math.inf if is_last else seconds
                )
                self._search_side(side, problems[side], share, turn)

    def _goal(self) -> float:
        """Return the lower bound that the sides need next: that which decides d, and then any."""
        if len(self.sides) == 1:
            return self.enough
        goal = min(self.enough, *(bounds.upper for bounds in self.found.values()))
        decided = all(bounds.lower >= goal for bounds in self.found.values())
        return math.inf if self.apart and decided else goal

    def _is_open(self, side: str) -> bool:
        """Return whether a side needs another turn."""
        bounds = self.found[side]
        deciding = [bounds] if self.apart else self.found.values()
        if any(each.upper < self.settings.at_least for each in deciding):
            return False
        return bounds.lower < min(self._goal(), bounds.upper)

    def _search_side(self, side: str, problem: Problem, budget: Budget, turn: int) -> None:
        checkpoint = self.settings.checkpoint
        if checkpoint is not None and not self.has_duality:
            checkpoint = f"{os.fspath(checkpoint)}.{side}"
        seed = self.settings.seed + SEEDS_PER_TURN * turn
        settings = replace(self.settings, checkpoint=checkpoint, seed=seed)
        symmetries = self.code.random_symmetries(problem, seed, budget)
        known = self.found[side]
        self.found[side] = minimize(problem, budget, settings, known, self._goal(), symmetries)


def shuffled_group(problem: Problem, seed: int) -> Iterable[Array]:
    """Return the members of a problem's group in a random order, over and over."""
    return itertools.cycle(np.random.default_rng(seed).permutation(problem.permutations))
