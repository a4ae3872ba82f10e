"""Searches for fields too large for byte tables. They pick supports and solve for the values."""

from __future__ import annotations

import numpy as np

from bbalg.algebra import linalg
from bbalg.minweight.problem import SUPPORT_SEARCH, History, Outcome, Problem, Shard
from bbalg.minweight.scheduling.forecast import extrapolated, growth_of

GUESSED_GROWTH = 4.5  # of the nodes from one level to the next, until it is measured


class SupportSearch:
    """Level W tries supports of up to W columns. A shard is (size, *support, *forbidden)."""

    name = SUPPORT_SEARCH

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def first_shards(self, level: int) -> list[Shard]:
        """Start from one column of each orbit, without the orbits before it.

        A symmetry takes any word to one that holds the root of the first orbit that it meets.
        """
        orbits = self.problem.orbits
        roots = np.unique(orbits)[::-1].tolist()
        return [(1, root, *np.flatnonzero(orbits < root).tolist()) for root in roots]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard is a support within the level, and more columns."""
        if not shard:
            return False
        size, *columns = shard
        return 0 < size <= min(level, len(columns)) and max(columns) < self.problem.length

    def tree(self) -> str:
        """Return the name: a shard lists its columns, so it needs only the problem."""
        return self.name

    def next_level(self, level: int) -> int:
        """Return the next weight."""
        return level + 1

    def bound(self, level: int) -> float:
        """Return the least weight above the level."""
        return level + 1

    def nodes(self, level: int, history: History) -> float:
        """Extrapolate from the growth of the last levels."""
        return extrapolated(level, history, GUESSED_GROWTH)

    def can_foresee(self, history: History) -> bool:
        """Return whether there are enough levels to show a growth."""
        return growth_of(history) is not None

    def node_seconds(self, level: int) -> float:
        """Return the time of a small row reduction."""
        return 5e-5

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Extend supports until the columns in them are dependent in a nontrivial way."""
        problem = self.problem
        left = list(shards)
        nodes = 0
        while left and nodes < budget:
            size, *taken = left.pop()
            support = taken[:size]
            forbidden = taken[size:]
            nodes += 1
            columns = problem.checks[:, support]
            met_once = np.flatnonzero(np.count_nonzero(columns, axis=1) == 1)
            if len(met_once):  # whatever the values, that check needs another of its columns
                options = np.flatnonzero(problem.checks[met_once[0]])
            else:
                options = np.arange(problem.length)
                solutions = linalg.kernel(problem.field, columns)
                words = np.zeros((len(solutions), problem.length), np.int64)
                words[:, support] = solutions
                word = problem.lightest(words)
                if word is not None:
                    return Outcome(nodes, [], word)
            if size < level:
                free = np.setdiff1d(options, taken).tolist()
                for i, column in enumerate(free):  # a word is seen under the first that it holds
                    left.append((size + 1, *support, column, *forbidden, *free[:i]))
        return Outcome(nodes, left, None)


class RowReductions:
    """Rows of systematic generators on random information sets. A shard is (seed, steps)."""

    name = "random information sets"
    least_steps = 1

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        rows, _ = problem.generator
        entry_seconds = 5e-7  # measured, as is the time of an operation in an extension field
        if problem.field.e > 1:
            entry_seconds += 5e-9 * len(rows) * problem.field.e**1.7
        self.step_seconds = 1e-3 + entry_seconds * rows.size

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Reduce the generator in random column orders, for the last shard."""
        problem = self.problem
        seed, steps = shards[-1]
        random = np.random.default_rng(seed)
        found = []
        for _ in range(steps):
            order = random.permutation(problem.length)
            rows, _ = linalg.rref(problem.field, problem.generator[0][:, order])
            found.append(problem.lightest(rows[:, np.argsort(order)]))
        return Outcome(0, shards[:-1], problem.lightest(np.array(found)))
