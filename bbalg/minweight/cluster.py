"""The cluster search for sparse checks (after Dumer, Kovalev and Pryadko), with symmetry.

Level W finds a word of weight at most W, or proves that there is none. Every word holds an image
of one of a few small *patterns* of columns, and the search from a pattern avoids all images of
the patterns before it. A shard is the number of a pattern and a path below it.
"""

from __future__ import annotations

import functools
import math
from collections import Counter

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.minweight import cluster_kernel as kernel
from bbalg.minweight.problem import (
    CLUSTER_SEARCH,
    Outcome,
    Problem,
    Rules,
    Shard,
    digest,
    unfinished,
)

MAX_STABILIZER_WEIGHT = 32  # below the cost 64 of a column, so that cost only breaks ties
MAX_ROOTS = 32  # orbits of columns, above which longer patterns cost more than they save

Pattern = tuple[int, ...]


def byte_tables(field: Field) -> tuple[Array, Array, Array]:
    """Return the tables of sums, products and negatives."""
    add, mul = (table.astype(np.uint8) for table in field.tables)
    return add, mul, field.neg(np.arange(field.q)).astype(np.uint8)


def _padded(matrix: Array) -> tuple[Array, Array]:
    """Return the columns and values of each row's nonzeros, padded with the width and with 0."""
    rows, columns = np.nonzero(matrix)
    places = np.arange(len(rows)) - np.searchsorted(rows, rows)
    shape = len(matrix), int(places.max(initial=0)) + 1
    indices, values = np.full(shape, matrix.shape[1], np.uint16), np.zeros(shape, np.uint8)
    indices[rows, places], values[rows, places] = columns, matrix[rows, columns]
    return indices, values


def _has_four_cycle(check_columns: Array, length: int) -> bool:
    """Return whether two checks share two columns."""
    first, second = np.triu_indices(check_columns.shape[1], 1)
    if len(first) * len(check_columns) > length**2:
        return True  # more pairs than there are; with much padding this only costs speed
    low, high = check_columns[:, first].astype(np.int64), check_columns[:, second]
    pairs = (low * length + high)[high < length]
    return len(np.unique(pairs)) < len(pairs)


def _graph(problem: Problem, rules: Rules) -> kernel.Graph:
    n = problem.length
    weights = np.count_nonzero(problem.trivial, axis=1)
    light = (weights > 0) & (weights <= MAX_STABILIZER_WEIGHT) & rules.stabilizers
    stabilizers = problem.trivial[light]
    # The first orbit costs a little more: a tie-break that every symmetry respects.
    cost = np.append(64 + ((problem.orbits == 0) & rules.tie_break), 65).astype(np.int32)
    check_columns = _padded(problem.checks)[0]
    return kernel.Graph(
        problem.field.q,
        *byte_tables(problem.field),
        check_columns,
        *_padded(problem.checks.T),
        *_padded(stabilizers),
        _padded(stabilizers.T)[0],
        cost,
        ((stabilizers != 0) @ cost[:n] // 2).astype(np.int32),
        np.ascontiguousarray(problem.detectors, np.uint8),
        bool(rules.fewest),
        bool(rules.prices),
        (1 if _has_four_cycle(check_columns, n) else 2) if rules.lookahead else 0,
    )


def _plan(checks: Array, roots: list[int], size: int) -> list[tuple[Pattern, list[Pattern]]]:
    """Return patterns of up to ``size`` columns, each with those that are refuted before it.

    A check that meets a pattern once is unsatisfied whatever the values, so a word that holds
    the pattern holds another column of that check.
    """
    plan = []
    checks_of = functools.cache(lambda column: np.flatnonzero(checks[:, column]).tolist())

    def refine(pattern: Pattern, columns: list[int], refuted: list[Pattern]) -> None:
        for column in columns:
            grown = (*pattern, column)
            met = [check for c in grown for check in checks_of(c)] if len(grown) < size else []
            once = sorted(check for check, count in Counter(met).items() if count == 1)
            if not once:
                plan.append((grown, refuted))
            else:
                others = np.flatnonzero(checks[once[0]])[::-1].tolist()
                refine(grown, [c for c in others if c not in grown], refuted)
            refuted = [*refuted, grown]

    refine((), roots, [])
    return plan


class ClusterSearch:
    """Grows clusters of columns through unsatisfied checks."""

    name = CLUSTER_SEARCH

    def __init__(self, problem: Problem, rules: Rules) -> None:
        self.graph, self.length = _graph(problem, rules), problem.length
        self.step = 2 if rules.parity and problem.all_even else 1
        width = self.graph.check_columns.shape[1]
        if rules.symmetry:
            size = 3 if problem.field.q == 2 and width <= 12 else 2 if width <= 40 else 1
            permutations = problem.permutations
        else:
            size, permutations = 1, np.arange(self.length)[None]
        self.permutations = np.ascontiguousarray(permutations, np.uint16)
        roots = np.unique(permutations.min(0)).astype(np.uint16)
        if size == 1 or len(roots) > MAX_ROOTS:
            self.plan = [(roots[i : i + 1], roots[:i, None]) for i in range(len(roots))]
            return
        self.plan = []
        for pattern, refuted in _plan(problem.checks, roots.tolist(), size):
            table = np.full((len(refuted), size), self.length, np.uint16)
            for row, earlier in zip(table, refuted, strict=True):
                row[: len(earlier)] = earlier
            self.plan.append((np.array(pattern, np.uint16), table))

    def first_shards(self, level: int) -> list[Shard]:
        """Return one shard for each pattern."""
        return [(number,) for number in reversed(range(len(self.plan)))]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard names a pattern and a path within the level."""
        branches = self.graph.check_columns.shape[1] * (self.graph.q - 1)
        fits = 0 < len(shard) <= level + 2 and shard[0] < len(self.plan)
        return fits and all(child <= branches for child in shard[1:])

    def tree(self) -> str:
        """Return a digest of the tables, the symmetries and the patterns."""
        patterns = [pattern.tolist() for pattern, _ in self.plan]
        return digest(patterns, [*map(np.asarray, self.graph), self.permutations])

    def next_level(self, level: int) -> int:
        """Return the next weight that a word can have; other rules may have left an odd level."""
        return (level // self.step + 1) * self.step

    def bound(self, level: int) -> float:
        """Return the least weight above the level."""
        return self.next_level(level)

    def seconds(self, level: int, history: list[tuple[int, int]]) -> float:
        """Extrapolate from the growth of the last levels."""
        width, degree = self.graph.check_columns.shape[1], self.graph.column_checks.shape[1]
        last, nodes = history[-1] if history else (0, 1)
        growth = max(2.0, (self.graph.q - 1) * width / 4)
        if len(history) > 2 and nodes > 1000 and last > history[-3][0]:
            growth = max(1.5, (nodes / max(1, history[-3][1])) ** (1 / (last - history[-3][0])))
        per_node = 4e-9 * width * min(len(self.graph.check_columns), 15 * degree)
        return per_node * nodes * math.exp(min(500, (level - last) * math.log(growth)))

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the shards for a word of weight at most ``level``."""
        following, total = np.zeros((2, level + 1), np.int64)
        word, left, nodes = np.zeros(self.length + 1, np.uint8), list(shards), 0
        loaded = None
        while left and nodes < budget:
            number, *path = left.pop()
            pattern, refuted = self.plan[number]
            if number != loaded:
                loaded, (start, rests) = number, kernel.spread(self.permutations, refuted)
            steps = np.array(path, np.int64)
            status, depth, count = kernel.grow(
                self.graph,
                pattern,
                start,
                rests,
                level,
                steps,
                budget - nodes,
                following,
                total,
                word,
            )
            nodes += count
            if status == kernel.FOUND:
                return Outcome(nodes, [], word[:-1].astype(np.int64))
            if status == kernel.PAUSED:
                left += unfinished((number,), depth, following, total)
        return Outcome(nodes, left, None)
