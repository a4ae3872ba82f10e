"""Raise a lower bound and lower an upper bound until they meet or time runs out.

This module sets a run up and ends it. ``bounds`` holds what is proved, ``scheduling`` chooses the
work, and ``checkpoints`` stores it. All of them read the time from the budget's clock.
"""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterable
from typing import NamedTuple

from bbalg.algebra.field import MAX_TABLE_Q, Array
from bbalg.minweight.bounds import Bounds, first_state
from bbalg.minweight.checkpoints.file import Checkpoint, read_checkpoint
from bbalg.minweight.distance import Distance
from bbalg.minweight.large_fields import SupportSearch
from bbalg.minweight.problem import Ladder, Problem
from bbalg.minweight.scheduling.dispatch import Dispatcher, in_time, is_small
from bbalg.minweight.scheduling.scheduler import Scheduler
from bbalg.minweight.settings import Settings, setup_seconds
from bbalg.minweight.state import NONZERO
from bbalg.runtime.budget import INTERRUPTED, Budget, polled
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.locks import exclusive
from bbalg.runtime.tasks import within

GRACE_SECONDS = 0.7  # for the set-up, or the check of a witness, to end after the deadline
QUICK_SETUP_SECONDS = 0.2  # a shorter set-up is never abandoned


def _ladders(problem: Problem, settings: Settings) -> list[Ladder]:
    """Return the exhaustive searches that the run may use."""
    if problem.field.q > MAX_TABLE_Q:
        return [SupportSearch(problem)]
    from bbalg.minweight.cluster import ClusterSearch  # these load numba
    from bbalg.minweight.dense import Enumeration

    ladders: list[Ladder] = []
    if settings.method != "cluster":
        ladders.append(Enumeration(problem))
    if settings.method != "enumeration":
        ladders.append(ClusterSearch(problem, settings.rules))
    return ladders


class _Start(NamedTuple):
    bounds: Bounds
    checkpoint: Checkpoint | None
    resumed: bool


def _set_up(problem: Problem, settings: Settings, overtime: Budget) -> _Start | None:
    """Do the row reductions and read the checkpoint; return None if there is no word at all.

    This may be abandoned half-way, so it writes nothing.
    """
    if problem.is_empty:
        return None
    saved = None
    if settings.checkpoint is not None:
        saved = read_checkpoint(settings.checkpoint, problem)
    if saved is not None:
        problem = saved.problem
    ladders = _ladders(problem, settings)
    if not is_small(problem):
        for ladder in polled(ladders):
            ladder.first_shards(1)  # which builds its tables
    checkpoint = None
    if settings.checkpoint is not None:
        checkpoint = Checkpoint(settings.checkpoint, problem, settings.rules, ladders)
    if checkpoint is not None and saved is not None:
        state = checkpoint.resume(saved)
    else:
        state = first_state(problem)
    bounds = Bounds(problem, ladders, state, functools.partial(in_time, problem, overtime))
    return _Start(bounds, checkpoint, resumed=saved is not None)


def _search(
    start: _Start,
    budget: Budget,
    settings: Settings,
    known: Distance | None,
    enough: float,
    symmetries: Iterable[Array],
) -> Distance:
    """Search, and return what is proved at the end, however the search ends."""
    bounds, checkpoint, resumed = start
    if checkpoint is not None:
        checkpoint.begin(bounds.state, resumed)
    dispatcher = Dispatcher(bounds, settings, budget, checkpoint)
    stopped = "not sought further"
    try:
        if known is not None:
            bounds.include(known)
        Scheduler(bounds, dispatcher, settings, budget, enough, symmetries).run(resumed)
    except OutOfTime:
        stopped = budget.reason
    except KeyboardInterrupt:
        budget.cancel()
        stopped = INTERRUPTED
    finally:
        dispatcher.close()
    return bounds.distance(stopped)


def minimize(
    problem: Problem,
    budget: Budget,
    settings: Settings,
    known: Distance | None = None,
    enough: float = math.inf,
    symmetries: Iterable[Array] = (),
) -> Distance:
    """Return bounds on the least weight of a word of the problem.

    If even the set-up is cut short, the bounds are the known ones, or else 1 and infinity.

    Args:
        problem: The matrices and their symmetries. A checkpoint's symmetries replace these,
            unless these are more.
        budget: The deadline, the clock and the line of progress.
        settings: How to search.
        known: Bounds that are proved already.
        enough: The run also ends when the lower bound reaches this.
        symmetries: Further permutations. Long runs seek light words among those that they fix.
    """
    overtime = budget.overtime(GRACE_SECONDS)
    set_up = functools.partial(_set_up, problem, settings, overtime)
    path = settings.checkpoint
    lock = contextlib.nullcontext() if path is None else exclusive(path, "distance search")
    with lock:
        try:
            quick = setup_seconds(problem.field, problem.length) < QUICK_SETUP_SECONDS
            start = set_up() if quick else within(overtime, set_up)
        except (OutOfTime, KeyboardInterrupt) as stop:
            if isinstance(stop, KeyboardInterrupt):
                budget.cancel()
            known = known or Distance(1, math.inf, None, NONZERO, "no word was found")
            return known.stopping(budget.reason)
        if start is None:
            return Distance.empty("the set is empty")
        return _search(start, budget, settings, known, enough, symmetries)
