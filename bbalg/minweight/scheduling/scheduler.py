"""Choosing what a run does next: a level of one of its exhaustive searches, or a random walk."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable
from typing import NamedTuple

from bbalg.algebra.field import Array
from bbalg.minweight import cycles
from bbalg.minweight.bounds import Bounds
from bbalg.minweight.problem import CLUSTER_SEARCH, History, Ladder, Task
from bbalg.minweight.scheduling.dispatch import Dispatcher, in_time
from bbalg.minweight.scheduling.forecast import Forecast, growth_of
from bbalg.minweight.scheduling.progress import bounds_line, level_line
from bbalg.minweight.scheduling.shares import FAR, Shares
from bbalg.minweight.scheduling.walks import Walks
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from bbalg.runtime.workers import worker_count

QUICK_SECONDS = 0.004  # a gap that closes this soon is not worth much planning
TABLE_SECONDS = QUICK_SECONDS / 3  # for the cluster search's tables, before its first level
MAX_LEAP = 6  # from the last level to the goal; further ahead, estimates are too low
TRIAL_SHARE = 0.1  # of the chosen step's time, within which an untried ladder goes first
GRAPH_SECONDS = 0.1  # a graph that is settled this soon is settled even after the deadline
MEASURED_SECONDS = 0.02  # a level that takes this long tells the time of a node
RECOUNT_NODES = 20_000  # the largest level that is searched again on resuming


class _Choice(NamedTuple):
    ladder: Ladder
    step: float  # the estimated seconds of its next step
    closing: float  # those until the bounds meet, by the best ladder


class Scheduler:
    """Runs the cheapest ladder a level at a time, with random walks in between."""

    def __init__(
        self,
        bounds: Bounds,
        dispatcher: Dispatcher[Bounds],
        settings: Settings,
        budget: Budget,
        enough: float,
        symmetries: Iterable[Array],
    ) -> None:
        self.bounds = bounds
        self.dispatcher = dispatcher
        self.settings = settings
        self.budget = budget
        self.enough = enough
        self.shares = Shares(bounds.upper)
        self.walks = Walks(dispatcher, self.shares, settings, symmetries)
        self.forecasts = {
            name: Forecast(ladder, bounds.state.history(name))
            for name, ladder in bounds.ladders.items()
        }

    @property
    def goal(self) -> float:
        """The lower bound at which the run ends."""
        return min(self.bounds.upper, self.enough)

    def run(self, resumed: bool) -> None:
        """Work until the goal is proved or a word is below ``at_least``, or raise ``OutOfTime``."""
        bounds = self.bounds
        settings = self.settings
        if settings.method == "auto" and cycles.is_graph(bounds.problem):
            # No checkpoint holds this proof, so a quick one is made at any time.
            fits = cycles.cycle_seconds(bounds.problem) < self.budget.remaining + GRAPH_SECONDS
            if fits:
                bounds.settle_graph()
        if settings.information_sets and 1 < settings.at_least <= bounds.upper:
            self.walks.try_once()  # that rules most candidates out
        if resumed and bounds.lower < self.goal and CLUSTER_SEARCH in self.forecasts:
            forecast = self.forecasts[CLUSTER_SEARCH]
            forecast.history = self._recount(forecast.ladder)
        while bounds.lower < self.goal and bounds.upper >= settings.at_least:
            if bounds.state.method:
                self._run_open_level()
            else:
                self._walk_or_open_level()

    def _recount(self, ladder: Ladder) -> History:
        """Return the sizes of finished levels in this run's trees; a checkpoint's may be others.

        The smallest levels are searched again; if one comes out as stored, so would the rest.
        """
        state = self.bounds.state
        counted: History = []
        level = ladder.next_level(0)
        while level <= state.last_level(ladder.name):
            self.dispatcher.between_tasks(
                ladder, functools.partial(bounds_line, state, ladder.name)
            )
            task = Task(ladder, level, ladder.first_shards(level), RECOUNT_NODES, level)
            outcome = in_time(self.bounds.problem, self.budget, task.run)
            if outcome.left:
                break
            counted.append((level, outcome.nodes))
            level = ladder.next_level(level)
        stored = state.history(ladder.name)
        if counted and counted[-1] not in stored:
            return counted
        return stored

    def _seconds_to(self, ladder: Ladder, goal: float, limit: float = 1e30) -> float:
        """Estimate the time in which a ladder would raise the lower bound to the goal."""
        last = self.bounds.state.last_level(ladder.name)
        seconds = self.forecasts[ladder.name].seconds_to(last, goal, limit)
        if ladder.name == CLUSTER_SEARCH and last == 0:
            seconds += TABLE_SECONDS
        return seconds

    def _choose_ladder(self) -> _Choice:
        """Return the ladder that is expected to raise the lower bound soonest."""
        ladders = self.bounds.ladders.values()
        closings = {ladder: self._seconds_to(ladder, self.goal, FAR) for ladder in ladders}
        steps = {ladder: self._seconds_to(ladder, self.bounds.lower + 1) for ladder in ladders}
        closing = min(closings.values())
        # Estimates far ahead are not to be trusted, so only a quick end is planned as a whole.
        times = closings if closing <= QUICK_SECONDS else steps
        best = min(ladders, key=times.__getitem__)
        for ladder in ladders:  # one whose growth is still a guess may be far better than that
            if not self.forecasts[ladder.name].is_reliable:
                one_level = self._seconds_to(ladder, 0)
                if one_level < TRIAL_SHARE * steps[best]:
                    return _Choice(ladder, one_level, closing)
        return _Choice(best, steps[best], closing)

    def _walk_or_open_level(self) -> None:
        choice = self._choose_ladder()
        available = worker_count(self.settings.threads) * self.budget.remaining
        seconds = self._walk_seconds(choice, available)
        if seconds > 0:
            self.walks.spend(seconds)
        else:
            self.bounds.open_level(choice.ladder, self._next_level(choice, available))

    def _walk_seconds(self, choice: _Choice, available: float) -> float:
        """Return how long to seek words before the chosen step."""
        if not self.settings.information_sets or choice.closing <= QUICK_SECONDS:
            return 0
        # The gain is how far the lower bound rises when its time doubles, taken over two units.
        two_further = self._seconds_to(choice.ladder, self.bounds.lower + 3)
        doublings = math.log2(max(1, two_further / choice.step))
        gain = 2 / max(0.1, doublings)
        step = choice.step
        if self.settings.checkpoint is not None:  # which keeps the part of a level that fits
            step = min(step, available / 2)
        return self.shares.next_walk(step, choice.closing, gain, available)

    def _next_level(self, choice: _Choice, available: float) -> int:
        """Return the ladder's next level, or under the rule ``leap`` the one that decides.

        A level of the cluster search needs none before it, so a leap loses no word.
        """
        ladder = choice.ladder
        forecast = self.forecasts[ladder.name]
        last = self.bounds.state.last_level(ladder.name)
        if (
            self.settings.rules.leap
            and ladder.name == CLUSTER_SEARCH
            and self.goal <= last + MAX_LEAP
            and growth_of(forecast.history) is not None
            and self.shares.may_leap(choice.closing, available)
        ):
            return max(forecast.levels(last, self.goal))
        return ladder.next_level(last)

    def _run_open_level(self) -> None:
        """Run the open level until it is finished or decided, and learn from its time."""
        bounds = self.bounds
        opened = bounds.state
        forecast = self.forecasts[opened.method]
        began = self.budget.clock()

        def line() -> str:
            new_nodes = bounds.state.nodes - opened.nodes
            elapsed = self.budget.clock() - began
            return level_line(bounds.state, forecast, self.goal, new_nodes, elapsed)

        bounds.review_level()
        if bounds.state.method:
            stop_weight = max(bounds.deciding_weight, self.settings.at_least - 1)
            seconds = self.dispatcher.run(
                forecast.ladder, opened.level, opened.shards, stop_weight, line
            )
            self.shares.in_levels += seconds
            if seconds > MEASURED_SECONDS and bounds.state.nodes > opened.nodes:
                forecast.node_seconds = seconds / (bounds.state.nodes - opened.nodes)
        if bounds.state.last_level(opened.method) == opened.level:
            forecast.finished(opened.level, bounds.state.nodes)
