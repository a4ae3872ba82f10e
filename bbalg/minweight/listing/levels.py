"""List the logicals one weight after another. Only this module says that a weight is complete.

A search meets an image of each *reduced* logical of the weight. The others are sums of a logical
that is listed and a check or a lighter solution. docs/solver.md has the definition and the proof.
"""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from bbalg.algebra.field import MAX_TABLE_Q, Array
from bbalg.minweight.listing.checkpoint import Checkpoint, State, read_listing
from bbalg.minweight.listing.enumeration import Enumeration
from bbalg.minweight.listing.orbits import Orbits
from bbalg.minweight.listing.sums import sums_of_weight
from bbalg.minweight.listing.supports import SupportListing, TooSlowError
from bbalg.minweight.problem import ENUMERATION, History, Outcome, Problem, Task, digest
from bbalg.minweight.scheduling.dispatch import Dispatcher
from bbalg.minweight.scheduling.forecast import extrapolated, growth_of
from bbalg.minweight.scheduling.progress import LEAST_MEASURED_SECONDS, duration
from bbalg.minweight.settings import Settings, setup_seconds
from bbalg.runtime.budget import Budget
from bbalg.runtime.locks import exclusive

if TYPE_CHECKING:
    from bbalg.minweight.cluster import ClusterListing

SHARE_BEFORE_ENUMERATION = 0.5  # of the enumeration's time, for which the other search is tried
ENUMERATION_SETUPS = 8  # the enumeration's set-up takes as long as so many of a distance search
LEAST_SECONDS = 0.002  # for which the other search is always tried


class Listing:
    """The logicals of a problem that has some, as far as they are listed.

    The problem's permutations must keep both spaces without any scaling of the columns.

    Args:
        problem, budget, settings: As for a distance search.
        only_reduced: Leave out the sums. Up to twice the distance, the list still holds a lightest
            word of each class; and up to any weight, its classes span all that reach that weight.
    """

    def __init__(
        self, problem: Problem, budget: Budget, settings: Settings, only_reduced: bool = False
    ) -> None:
        self.problem = problem
        self.budget = budget
        self.settings = settings
        self.only_reduced = only_reduced
        self.state = State()
        self.orbits = Orbits(problem.field, problem.permutations)
        self._checkpoint: Checkpoint | None = None
        self._history: History = []

    @property
    def proved_to(self) -> int:
        """The weight up to which the list is complete."""
        return self.state.proved_to

    @property
    def upper(self) -> int:
        """Only lighter words are wanted."""
        return self.proved_to + 2

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        """Hold the budget and the checkpoint, from which a new listing takes its start."""
        path = self.settings.checkpoint
        with contextlib.ExitStack() as held:
            held.enter_context(self.budget.status)
            if path is not None:
                held.enter_context(exclusive(path, "count of logicals"))
                if saved := read_listing(path, self.problem):
                    self.orbits = saved.orbits
                    self.problem = saved.problem
                    self.state = saved.state  # last, so that Ctrl-C cannot leave it without words
                self._checkpoint = checkpoint = Checkpoint(path, self.problem, self.orbits)
                if saved is None:
                    checkpoint.write(self.state)  # a bad path is an error now, not in an hour
                held.callback(lambda: checkpoint.save(self.state, last=True))
            held.enter_context(self.budget.enforced())
            yield

    def advance(self) -> None:
        """Complete the next weight, or raise ``OutOfTime`` or ``LimitError``."""
        weight = self.proved_to + 1
        if self.problem.possible_weight(weight) == weight:
            self._search(weight)
            if self.state.method != ENUMERATION and not self.only_reduced:
                self._add_sums(weight)
        self.state = State(proved_to=weight)

    # The searches.

    @cached_property
    def _growth(self) -> ClusterListing | SupportListing:
        """The search that grows words through their checks."""
        if self.problem.field.q > MAX_TABLE_Q:
            return SupportListing(self.problem)
        from bbalg.minweight.cluster import ClusterListing  # this loads numba

        return ClusterListing(self.problem, self.settings.rules)

    @cached_property
    def _enumeration(self) -> Enumeration:
        problem = self.problem
        return Enumeration(problem.field, problem.generator[0], problem.orbits)

    @cached_property
    def _dispatcher(self) -> Dispatcher[Listing]:
        return Dispatcher(self, self.settings, self.budget, self._checkpoint)

    def _search(self, weight: int) -> None:
        """Grow words; if that proves slower than the enumeration would be, turn to that."""
        if self.settings.method != "enumeration" and self.state.method != ENUMERATION:
            with contextlib.suppress(TooSlowError):
                self._run(self._growth, weight)
                self._history.append((weight, self.state.nodes))
                return
        self._run(self._enumeration, weight)

    def _run(self, search: ClusterListing | SupportListing | Enumeration, weight: int) -> None:
        state = self.state
        shards = search.first_shards(weight)
        tree = ""
        if self._checkpoint is not None:
            tree = digest((search.tree(), self.settings.rules), [])
        is_resumed = (state.method, state.tree) == (search.name, tree)
        if not is_resumed or not all(search.has_shard(weight, each) for each in state.shards):
            self.state = State(state.proved_to, search.name, tree, tuple(shards))
        began = self.budget.clock()
        earlier_nodes = self.state.nodes

        def line() -> str:
            return self._line(self.state.nodes - earlier_nodes, self.budget.clock() - began)

        self._dispatcher.run(search, weight, list(self.state.shards), stop_weight=0, line=line)
        if self.state.shards:
            raise RuntimeError("a fault in bbalg: a shard of a listing was not searched")

    def record(self, task: Task, outcome: Outcome) -> None:
        """Take a task's words, and only then put its rest in the place of its shards."""
        if outcome.word is not None:
            self._add(outcome.word, task.level)
        searched = set(task.shards)
        waiting = [shard for shard in self.state.shards if shard not in searched]
        nodes = self.state.nodes + outcome.nodes
        self.state = dataclasses.replace(self.state, shards=(*waiting, *outcome.left), nodes=nodes)
        if self.state.shards and self._enumeration_is_quicker(task.level):
            raise TooSlowError

    def _enumeration_is_quicker(self, weight: int) -> bool:
        if self.settings.method != "auto" or self.state.method == ENUMERATION:
            return False
        spent = self.state.nodes * self._growth.node_seconds(weight)
        setup = ENUMERATION_SETUPS * setup_seconds(self.problem.field, self.problem.length)
        if spent < LEAST_SECONDS + setup:
            return False
        return spent > SHARE_BEFORE_ENUMERATION * self._enumeration.seconds(weight)

    def _add(self, solutions: Array, weight: int) -> None:
        """Add those of some solutions that are logicals of this weight."""
        words = solutions[np.count_nonzero(solutions, axis=1) == weight]
        self.orbits.add(words[self.problem.are_nontrivial(words)], weight)

    # The sums.

    @cached_property
    def _checks(self) -> Array:
        """One multiple of each image of the stabilizers that the search's rules may use."""
        problem = self.problem
        if problem.field.q > MAX_TABLE_Q:  # the support search has no such rule
            return problem.trivial[:0]
        from bbalg.minweight.cluster import MAX_STABILIZER_WEIGHT

        weights = np.count_nonzero(problem.trivial, axis=1)
        orbits = Orbits(problem.field, problem.permutations)
        for weight in set(weights.tolist()):
            if 0 < weight <= MAX_STABILIZER_WEIGHT:
                orbits.add(problem.trivial[weights == weight], weight)
        none = np.zeros((0, problem.length), problem.field.compact)
        return np.vstack([none, *map(orbits.all_images, orbits.weights)])

    @cached_property
    def _solutions(self) -> Listing:
        """The list of all nonzero solutions, stabilizers included."""
        if not self.problem.trivial.any():
            return self
        problem = dataclasses.replace(self.problem, trivial=self.problem.trivial[:0])
        settings = dataclasses.replace(self.settings, checkpoint=None)
        return Listing(problem, self.budget.quiet(), settings)

    def _add_sums(self, weight: int) -> None:
        """Add the logicals of this weight that are not reduced."""
        for lighter in self.orbits.weights:
            if lighter < weight:
                while self._solutions.proved_to < weight - lighter:
                    self._solutions.advance()
                rests = self._solutions.orbits.all_images(weight - lighter)
                self._add_to(self.orbits.vectors(lighter), np.vstack([self._checks, rests]), weight)

        # A check may also leave the weight as it is, so each new orbit is a further start.
        done = 0
        while done < (known := len(self.orbits.sizes(weight))):
            self._add_to(self.orbits.vectors(weight, done), self._checks, weight)
            done = known

    def _add_to(self, batches: Iterator[Array], addends: Array, weight: int) -> None:
        for words in batches:
            for sums in sums_of_weight(self.problem.field, words, addends, weight):
                self._add(sums, weight)
                self.budget.status.update(self._line)

    def _line(self, new_nodes: int = 0, seconds: float = 0) -> str:
        """Return the line of progress; this run has done ``new_nodes`` in ``seconds``."""
        state = self.state
        weight = state.proved_to + 1
        found = sum(self.orbits.sizes(weight))
        text = f"weight {weight}: {found:,} found; {state.method}, {state.nodes:,} nodes"
        growth = growth_of(self._history)
        is_measured = new_nodes > 0 and seconds > LEAST_MEASURED_SECONDS
        if growth is None or not is_measured or state.method == ENUMERATION:
            return text
        nodes_left = extrapolated(weight, self._history, growth) - state.nodes
        if nodes_left < 0:
            return f"{text}; this weight takes longer than estimated"
        return f"{text}; {duration(nodes_left * seconds / new_nodes)} left for this weight"
