"""The distances d_X and d_Z of any CSS code."""

import contextlib
import itertools
import math
import os
from dataclasses import dataclass, replace

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.groups import graphs
from bbalg.groups.subgroups import listable_subgroup
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as

MAX_GROUP = 4096  # permutations that a search lists
MAX_CHECKS = 2**15
FIRST_SECONDS, GROWTH = 0.25, 5  # of the turns that the two sides take

UNKNOWN = Distance(1, math.inf, None, "a nonzero vector", "no word was found", "not sought")


@stored_as("CSSDistance")
@dataclass(frozen=True)
class CSSDistance(Report):
    """Bounds on d_X and d_Z, the least weights of the logicals in ker H_Z and in ker H_X."""

    x: Distance
    z: Distance

    @property
    def least(self) -> Distance:
        """The distance d."""
        return smallest(self.z, self.x)

    @property
    def side(self) -> str:
        """The kind of the witness of ``least``: "X" or "Z"."""
        return "X" if self.x.upper < self.z.upper else "Z"


def tanner_group(hx: Array, hz: Array, budget: Budget) -> tuple[list[Array], Array]:
    """Return generators and all members of a group of column permutations that keep the checks.

    It is trivial without igraph, or if no more is found in time.
    """
    if graphs.available():
        with contextlib.suppress(OutOfTime, LimitError), budget.enforced():
            generators = graphs.matrix_automorphisms([hx, hz], budget)
            return listable_subgroup(hx.shape[1], generators, min(MAX_GROUP, 8 * hx.shape[1]))
    return [], np.arange(hx.shape[1])[None]


def distinct_rows(matrix: Array) -> Array:
    """Return the nonzero rows without repeats; one row of zeros if there is none."""
    rows = {row.tobytes(): row for row in matrix if row.any()}
    if len(rows) > MAX_CHECKS:
        raise LimitError(f"a search is limited to {MAX_CHECKS} different checks of each kind")
    return np.array([*rows.values()] or [[0] * matrix.shape[1]], np.int64)


def _goal(found: dict[str, Distance], apart: bool, enough: float) -> float:
    """Return the lower bound that the sides need next: that which decides d, and then any."""
    goal = min(enough, *(d.upper for d in found.values()))
    return math.inf if apart and all(d.lower >= goal for d in found.values()) else goal


def side_distances(
    field: Field,
    hx: Array,
    hz: Array,
    budget: Budget,
    settings: Settings,
    sides: str = "ZX",
    apart: bool = False,
    enough: float = math.inf,
) -> CSSDistance:
    """Search the sides in ever longer turns, so that a hard one cannot hide a light word.

    It ends when the least of them is known or has reached ``enough``; with ``apart``, when each is.
    """
    if reason := obstacle(field, hx.shape[1], budget):
        return CSSDistance(*[UNKNOWN.stopping(reason)] * 2)
    found, hx, hz = dict.fromkeys(sides, UNKNOWN), distinct_rows(hx), distinct_rows(hz)
    try:
        # A checkpoint belongs to one group, which must not depend on the time that was left.
        group = tanner_group(hx, hz, budget if settings.checkpoint else budget.portion(0.2, 30))[1]
        problems = {"Z": Problem(field, hx, hz, group), "X": Problem(field, hz, hx, group)}
        for turn in itertools.count():
            goal = _goal(found, apart, enough)
            behind = [s for s in sides if found[s].lower < min(goal, found[s].upper)]
            if not behind or (turn and budget.expired):
                break
            for i, side in enumerate(behind):
                seconds = FIRST_SECONDS * GROWTH**turn if len(behind) > 1 else math.inf
                # A turn starts its levels afresh, so the last one gets all the time that is left.
                last = seconds * GROWTH > budget.remaining
                share = budget.share(1 / (len(behind) - i), math.inf if last else seconds)
                path = settings.checkpoint and f"{os.fspath(settings.checkpoint)}.{side}"
                chosen = replace(settings, checkpoint=path, seed=settings.seed + 1000 * turn)
                drawn = itertools.cycle(np.random.default_rng(turn).permutation(group))
                goal = _goal(found, apart, enough)
                found[side] = minimize(problems[side], share, chosen, found[side], goal, drawn)
    except KeyboardInterrupt:
        budget.cancel()
    why = budget.reason if budget.expired else "not sought further"
    return CSSDistance(*(found[s].stopping(why) if s in found else UNKNOWN for s in "XZ"))
