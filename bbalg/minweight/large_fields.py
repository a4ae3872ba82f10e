"""Searches for fields too large for byte tables. They pick supports and solve for the values."""

from __future__ import annotations

import numpy as np

from bbalg.algebra import linalg
from bbalg.minweight.problem import SUPPORT_SEARCH, Outcome, Problem, Shard
from bbalg.minweight.schedule import extrapolated, growth_of


class SupportSearch:
    """Level W tries supports of up to W columns. A shard is (size, *support, *forbidden)."""

    name = SUPPORT_SEARCH

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def first_shards(self, level: int) -> list[Shard]:
        """Start from one column of each orbit, without the orbits before it."""
        orbits = self.problem.orbits
        roots = np.unique(orbits)[::-1].tolist()
        return [(1, root, *np.flatnonzero(orbits < root).tolist()) for root in roots]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard is a support within the level, and more columns."""
        fits = bool(shard) and 0 < shard[0] <= min(level, len(shard) - 1)
        return fits and max(shard[1:]) < self.problem.length

    def tree(self) -> str:
        """Return the name: a shard lists its columns, so it needs only the problem."""
        return self.name

    def next_level(self, level: int) -> int:
        """Return the next weight."""
        return level + 1

    def bound(self, level: int) -> float:
        """Return the least weight above the level."""
        return level + 1

    def nodes(self, level: int, history: list[tuple[int, int]]) -> float:
        """Extrapolate from the growth of the last levels."""
        return extrapolated(level, history, 4.5)

    def can_foresee(self, history: list[tuple[int, int]]) -> bool:
        """Return whether there are enough levels to show a growth."""
        return growth_of(history) is not None

    def node_seconds(self, level: int) -> float:
        """Return the time of a small row reduction."""
        return 5e-5

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Extend supports until the columns in them are dependent in a nontrivial way."""
        problem, left, nodes = self.problem, list(shards), 0
        while left and nodes < budget:
            size, *taken = left.pop()
            support, nodes = taken[:size], nodes + 1
            columns = problem.checks[:, support]
            once = np.flatnonzero(np.count_nonzero(columns, axis=1) == 1)
            if len(once):  # that check needs another of its columns
                options = np.flatnonzero(problem.checks[once[0]])
            else:
                options = np.arange(problem.length)
                solutions = linalg.kernel(problem.field, columns)
                words = np.zeros((len(solutions), problem.length), np.int64)
                words[:, support] = solutions
                if (word := problem.lightest(words)) is not None:
                    return Outcome(nodes, [], word)
            free = np.setdiff1d(options, taken).tolist() if size < level else []
            left += [(size + 1, *support, c, *taken[size:], *free[:i]) for i, c in enumerate(free)]
        return Outcome(nodes, left, None)


class RowReductions:
    """Rows of systematic generators on random information sets. A shard is (seed, steps)."""

    name = "random information sets"
    least_steps = 1

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        rows, degree = problem.generator[0], problem.field.e
        each = 5e-7 + (5e-9 * len(rows) * degree**1.7 if degree > 1 else 0)
        self.step_seconds = 1e-3 + each * rows.size

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Reduce the generator in random column orders, for the last shard."""
        problem, (seed, steps) = self.problem, shards[-1]
        random, found = np.random.default_rng(seed), []
        for _ in range(steps):
            order = random.permutation(problem.length)
            rows = linalg.rref(problem.field, problem.generator[0][:, order])[0]
            found.append(problem.lightest(rows[:, np.argsort(order)]))
        return Outcome(0, shards[:-1], problem.lightest(np.array(found)))
