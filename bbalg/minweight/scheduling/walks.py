"""Spending a given time on *walks*: random searches for light words, in the code and subcodes."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable, Sequence

from bbalg.algebra.field import MAX_TABLE_Q, Array
from bbalg.minweight.bounds import Bounds
from bbalg.minweight.large_fields import RowReductions
from bbalg.minweight.problem import Shard, Walker
from bbalg.minweight.scheduling.dispatch import Dispatcher, in_time
from bbalg.minweight.scheduling.progress import bounds_line
from bbalg.minweight.scheduling.shares import Shares
from bbalg.minweight.settings import Settings, setup_seconds
from bbalg.runtime.workers import worker_count

DRAWN_SYMMETRIES = 48  # from which the subcodes are made
MAX_WALKS = 1000  # shards of one walk
SHARD_SECONDS = 0.2  # at most, unless the walker needs longer to be of use
PARALLEL_SECONDS = 0.05  # a shorter walk is not split among the workers
TRIAL_SECONDS = 0.02  # the least time for one subcode, besides its row reductions
TRIALS = 8  # subcodes wait until the walks have taken as long as this many trials


class Walks:
    """The searches for light words of one run, which are built when they are first needed."""

    def __init__(
        self,
        dispatcher: Dispatcher[Bounds],
        shares: Shares,
        settings: Settings,
        symmetries: Iterable[Array],
    ) -> None:
        self.dispatcher = dispatcher
        self.bounds = dispatcher.bounds
        self.problem = dispatcher.bounds.problem
        self.budget = dispatcher.budget
        self.shares = shares
        self.settings = settings
        self.symmetries = symmetries

    @functools.cached_property
    def whole_code(self) -> Walker:
        """The search among all words."""
        if self.problem.field.q > MAX_TABLE_Q:
            return RowReductions(self.problem)
        from bbalg.minweight.collisions import InformationSets  # this loads numba

        return in_time(self.problem, self.budget, lambda: InformationSets(self.problem))

    @functools.cached_property
    def subcodes(self) -> Sequence[Walker]:
        """The searches in the subcodes that the symmetries single out."""
        if self.problem.field.q > MAX_TABLE_Q:
            return []
        from bbalg.minweight.subcodes import subcode_searches

        drawn = itertools.islice(self.symmetries, DRAWN_SYMMETRIES)
        return in_time(
            self.problem, self.budget, lambda: subcode_searches(self.problem, list(drawn))
        )

    def try_once(self) -> None:
        """Take the shortest walk that is of use."""
        self._walk(self.whole_code, 0, 1)

    def spend(self, seconds: float) -> None:
        """Seek light words in the whole code and, if the time is ample, in its subcodes."""
        left = seconds
        trial = TRIAL_SECONDS + 2 * setup_seconds(self.problem.field, self.problem.length)
        if self.shares.walked + seconds > TRIALS * trial:
            for search in self.subcodes:
                granted = self.shares.grant(search.name, seconds, trial)
                if granted:
                    self._walk_in_subcodes(search, granted, trial)
                    left -= granted
        parts = worker_count(self.settings.threads) if left > PARALLEL_SECONDS else 1
        self._walk(self.whole_code, max(0, left), parts)
        self.shares.walked_for(seconds, self.bounds.upper)

    def _walk_in_subcodes(self, search: Walker, seconds: float, trial: float) -> None:
        before = self.bounds.upper
        # Each shard draws one subcode. A longer walk tries a few more of them, but each for longer.
        parts = min(int(seconds / trial), TRIALS + int(seconds))
        self._walk(search, seconds / 2, parts)  # the other half goes into row reductions
        self.shares.judge(search.name, gained=self.bounds.upper < before)

    def _walk(self, walker: Walker, seconds: float, parts: int) -> None:
        """Run a search for words for about so long, in at least so many shards."""
        total_steps = int(seconds / walker.step_seconds) + 1
        steps = min(math.ceil(total_steps / parts), int(SHARD_SECONDS / walker.step_seconds))
        steps = max(steps, walker.least_steps)
        # One call of a kernel cannot be cut short, and steps may take longer than estimated.
        safe_seconds = (self.budget.remaining + 0.1) / 3
        steps = int(min(steps, 1 + safe_seconds / walker.step_seconds))

        numbers = self.bounds.take_seeds(min(math.ceil(total_steps / steps), MAX_WALKS))
        first_seed = self.settings.seed * 2**32  # so that the user's seeds share no walk
        shards: list[Shard] = [(first_seed + number, steps) for number in reversed(numbers)]
        self.dispatcher.run(
            walker,
            level=0,
            shards=shards,
            stop_weight=max(self.bounds.lower, self.settings.at_least - 1),
            line=lambda: bounds_line(self.bounds.state, walker.name),
            keep_local=walker is not self.whole_code,  # a subcode search holds the whole problem
        )
