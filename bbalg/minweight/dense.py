"""The Brouwer-Zimmermann search, on a generator matrix."""

from __future__ import annotations

import math

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import dense_kernels as kernels
from bbalg.minweight.cluster import byte_tables
from bbalg.minweight.problem import ENUMERATION, History, Outcome, Problem, Shard, pack, unfinished


def _rows(problem: Problem, columns: Array) -> tuple[Array, int]:
    """Return some columns of the generator and the detectors' values, as the kernels' rows."""
    body = problem.generator[0][:, columns]
    classes = problem.generator_classes
    if problem.field.q == 2:
        body = pack(body)
        classes = pack(classes)
    return np.ascontiguousarray(np.hstack([body, classes]), np.uint64), body.shape[1]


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
        other_columns = np.delete(np.arange(problem.length), information)
        self.rows, self.body = _rows(problem, other_columns)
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

    def nodes(self, level: int, history: History) -> float:
        """Count the combinations."""
        combinations = math.comb(len(self.rows), level) * (self.field.q - 1) ** (level - 1)
        return min(combinations, 10**200)  # so that it fits a float

    def can_foresee(self, history: History) -> bool:
        """Return True: the count is exact."""
        return True

    def node_seconds(self, level: int) -> float:
        """Return a nanosecond for each word of a row."""
        return 1e-9 * (self.rows.shape[1] + 1)

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Try the shards' combinations of ``level`` rows."""
        following, total, best = np.zeros((3, level + 1), np.int64)
        left = list(shards)
        nodes = 0
        lightest = upper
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
            if depth != kernels.FINISHED:
                left += unfinished((), depth, following, total)
        if lightest == upper:
            return Outcome(nodes, left, None)
        rows, values = np.divmod(best[:level], self.field.q - 1)
        return Outcome(nodes, left, self.field.matmul(values + 1, self.generator[rows]))
