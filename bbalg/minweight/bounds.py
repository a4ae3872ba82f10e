"""What a run has proved. Only this module moves a bound while the run lasts.

The upper bound is the weight of a witness that ``Problem.accepts`` has checked. The lower bound
rises when a level of an exhaustive search is finished. A level starts as shards that cover it, and
a shard leaves that list only through the outcome of a task that searched it, which names the parts
that are left. A scheduler that drops, repeats or reorders tasks therefore only loses time.

The state changes by whole steps, so it is valid wherever Ctrl-C or a time-out lands.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import cycles
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import ENUMERATION, Ladder, Outcome, Problem, Task
from bbalg.minweight.state import NONZERO, State

# Calls a function and returns its answer, or raises OutOfTime if that takes too long.
InTime = Callable[[Callable[[], Any]], Any]

CHECKED_WITNESS = "a checked witness, from "


def first_state(problem: Problem) -> State:
    """Return the bounds that need no search: 1, and the weight of a basis vector."""
    word = problem.lightest(problem.generator[0], problem.generator_classes)
    if word is None or not problem.accepts(word):
        raise RuntimeError("a fault in bbalg: no basis vector is a valid witness")
    return State(1, NONZERO, word.tolist(), "a basis vector")


class Bounds:
    """The bounds on one problem, with the only steps that may change them."""

    def __init__(
        self, problem: Problem, ladders: list[Ladder], state: State, in_time: InTime
    ) -> None:
        self.problem = problem
        self.ladders = {ladder.name: ladder for ladder in ladders}
        self.state = state
        self._in_time = in_time

    @property
    def lower(self) -> int:
        """No word is lighter than this."""
        return self.state.lower

    @property
    def upper(self) -> int:
        """The weight of the witness."""
        return self.state.upper

    def distance(self, stopped: str) -> Distance:
        """Return the bounds, with the reason why the run stopped if they have not met."""
        state = self.state
        return Distance(
            lower=state.lower,
            upper=state.upper,
            witness=np.array(state.witness, np.int64),
            lower_proof=state.lower_proof,
            upper_proof=CHECKED_WITNESS + state.upper_proof,
            stopped=None if state.lower == state.upper else stopped,
            levels=tuple(state.levels),
        )

    def offer(self, word: Array | None, source: str) -> None:
        """Take a lighter word as the witness, after a check that is apart from the search."""
        if word is None or np.count_nonzero(word) >= self.upper:
            return
        if not self._in_time(functools.partial(self.problem.accepts, word)):
            raise RuntimeError(f"a fault in bbalg: the witness from {source} is not valid")
        self.state = replace(self.state, witness=word.tolist(), upper_proof=source)

    def include(self, known: Distance) -> None:
        """Take over the bounds that the caller has proved, where they are better."""
        if known.lower > self.lower:
            self.state = replace(self.state, lower=int(known.lower), lower_proof=known.lower_proof)
        self.offer(known.witness, known.upper_proof.removeprefix(CHECKED_WITNESS))

    def take_seeds(self, count: int) -> range:
        """Return seeds for random searches that this run and those before it have not used."""
        seeds = range(self.state.walks, self.state.walks + count)
        self.state = replace(self.state, walks=seeds.stop)
        return seeds

    def settle_graph(self) -> None:
        """Find the exact minimum of a problem whose columns are the edges of a graph."""
        if not cycles.is_graph(self.problem):
            raise RuntimeError("a fault in bbalg: the checks do not form a graph")
        word = self._in_time(functools.partial(cycles.shortest_cycle, self.problem))
        self.offer(word, cycles.NAME)
        self._raise_lower(int(word.sum()), cycles.NAME)

    def open_level(self, ladder: Ladder, level: int) -> None:
        """Begin a level. Only the enumeration builds on earlier ones, so only it may skip none."""
        if ladder.name == ENUMERATION and level != self.state.last_level(ENUMERATION) + 1:
            raise RuntimeError("a fault in bbalg: the enumeration would skip a level")
        shards = ladder.first_shards(level)
        self.state = replace(self.state, method=ladder.name, level=level, nodes=0, shards=shards)

    @property
    def deciding_weight(self) -> int:
        """The weight at which a witness ends the open level, which then proves nothing.

        The enumeration goes on until the bounds meet. The other searches drop their shards at the
        first word within the level, since the level can no longer exclude that weight.
        """
        if self.state.method == ENUMERATION:
            return self.lower
        return max(self.state.level, self.lower)

    def record(self, task: Task, outcome: Outcome) -> None:
        """Take a task's word. If it searched the open level, put its rest in its shards' place."""
        self.offer(outcome.word, task.search.name)
        state = self.state
        in_open_level = (task.search.name, task.level) == (state.method, state.level)
        if not in_open_level or task.upper < state.upper:  # the latter would overlook words
            return
        searched = set(task.shards)
        waiting = [shard for shard in state.shards if shard not in searched]
        self.state = replace(
            state, nodes=state.nodes + outcome.nodes, shards=waiting + outcome.left
        )
        self.review_level()

    def review_level(self) -> None:
        """Close the open level if a witness has decided it, or if no shard of it is left."""
        ladder = self.ladders[self.state.method]
        self._credit_levels(ladder)  # even level 0 can prove something, as by parity
        if self.upper <= self.deciding_weight:
            self.state = replace(self.state, method="", shards=[])
        elif not self.state.shards:
            self.state = self.state.finishing()
            self._credit_levels(ladder)

    def _credit_levels(self, ladder: Ladder) -> None:
        last = self.state.last_level(ladder.name)
        self._raise_lower(ladder.bound(last), f"{ladder.name} to level {last}")

    def _raise_lower(self, bound: float, proof: str) -> None:
        """Record that a word lighter than the witness weighs at least ``bound``."""
        lower = int(min(bound, self.upper))
        if lower > self.lower:
            self.state = replace(self.state, lower=lower, lower_proof=proof)
