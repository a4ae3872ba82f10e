"""Searches on a generator matrix: Brouwer-Zimmermann, and random information sets."""

from __future__ import annotations

import math

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import dense_kernels as kernels
from bbalg.minweight.cluster import byte_tables
from bbalg.minweight.problem import ENUMERATION, Outcome, Problem, Shard, pack, unfinished


def _rows(problem: Problem, columns: Array) -> tuple[Array, int]:
    """Return some columns of the generator and the detectors' values, as the kernels' rows."""
    generator = problem.generator[0]
    parts = [generator[:, columns], problem.classes(generator)]
    body, classes = (pack(m) if problem.field.q == 2 else m.astype(np.uint64) for m in parts)
    return np.ascontiguousarray(np.hstack([body, classes])), body.shape[1]


class Enumeration:
    """Brouwer-Zimmermann with a group: level r tries all combinations of r rows.

    A word that is missed has more than r information columns, and so has each of its images.
    Averaged over the group, an image has at most weight * density of them, where the density is
    the largest share of an orbit that the information set takes.
    """

    name = ENUMERATION

    def __init__(self, problem: Problem) -> None:
        self.field = problem.field
        generator, information = problem.generator
        self.generator = generator.astype(np.uint8)
        self.rows, self.body = _rows(problem, np.delete(np.arange(problem.length), information))
        self.tables = byte_tables(problem.field)[:2]
        self.information = problem.information_digest()
        self.bounds = [problem.enumeration_bound(level) for level in range(len(generator) + 1)]

    def first_shards(self, level: int) -> list[Shard]:
        """Return the whole level as one shard."""
        return [()]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard is a path among the rows and their multiples."""
        children = len(self.rows) * (self.field.q - 1)
        return len(shard) <= level and all(child < children for child in shard)

    def tree(self) -> str:
        """Return a digest of the information set, which fixes the rows and their order."""
        return self.information

    def next_level(self, level: int) -> int:
        """Return the next number of rows."""
        return level + 1

    def bound(self, level: int) -> float:
        """Return the least weight of a word whose images all have more information columns."""
        return self.bounds[min(level, len(self.rows))]

    def seconds(self, level: int, history: list[tuple[int, int]]) -> float:
        """Count the combinations."""
        count = math.comb(len(self.rows), level) * (self.field.q - 1) ** (level - 1)
        return min(count, 10**200) * 1e-9 * (self.rows.shape[1] + 1)

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Try the shards' combinations of ``level`` rows."""
        following, total, best = np.zeros((3, level + 1), np.int64)
        left, nodes, lightest = list(shards), 0, upper
        while left and nodes < budget:
            path = np.array(left.pop(), np.int64)
            depth, count, lightest = kernels.combine(
                self.rows,
                self.body,
                *self.tables,
                level,
                lightest,
                path,
                budget - nodes,
                following,
                total,
                best,
            )
            nodes += count
            if depth >= 0:
                left += unfinished((), depth, following, total)
        if lightest == upper:
            return Outcome(nodes, left, None)
        rows, values = np.divmod(best[:level], self.field.q - 1)
        return Outcome(nodes, left, self.field.matmul(values + 1, self.generator[rows]))


class InformationSets:
    """Seeded random information sets, for upper bounds. A shard is (seed, steps)."""

    name = "random information sets"

    def __init__(self, problem: Problem) -> None:
        self.length, self.binary = problem.length, problem.field.q == 2
        self.rows, self.body = _rows(problem, np.arange(problem.length))
        self.tables = byte_tables(problem.field)
        self.step_seconds = 1e-9 * len(self.rows) * (2 * self.rows.shape[1] + 30)
        self.least_steps = 2 * len(self.rows)  # to forget the information set of the start

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Walk for the last shard."""
        (seed, steps), best = shards[-1], np.zeros(self.rows.shape[1], np.uint64)
        mixed = int(np.random.default_rng(seed).integers(2**62))
        lightest = kernels.wander(
            self.rows.copy(), self.body, self.length, *self.tables, mixed, steps, upper, best
        )
        word = np.unpackbits(best.view(np.uint8), bitorder="little") if self.binary else best
        found = word[: self.length].astype(np.int64) if lightest < upper else None
        return Outcome(0, shards[:-1], found)
