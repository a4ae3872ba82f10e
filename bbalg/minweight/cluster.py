"""The cluster search for sparse checks (after Dumer, Kovalev and Pryadko), with symmetry.

Level W finds a word of weight at most W, or proves that there is none. Every word holds an image
of one of a few small *patterns* of columns, and the search from a pattern avoids all images of
the patterns before it. A shard is the number of a pattern and a path below it.
"""

from __future__ import annotations

import functools
import itertools
from collections import Counter

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.minweight import cluster_kernel as kernel
from bbalg.minweight.lanes import vectors
from bbalg.minweight.prices import MAX_TRANSFER_WIDTH, UNIT, Batch, Checks
from bbalg.minweight.problem import CLUSTER_SEARCH, Outcome, Problem, Rules, Shard, digest
from bbalg.minweight.schedule import extrapolated, growth_of

MAX_STABILIZER_WEIGHT = 32  # below the cost 64 of a column, so that cost only breaks ties
MAX_ROOTS = 32  # orbits of columns, above which longer patterns cost more than they save
MAX_IMAGES = 2**21  # of the patterns
MAX_SHARDS = 256  # in one call of the kernel
MAX_STACK_BYTES = 2**25  # beyond which nodes are bounded one at a time
MAX_SWEEPS = 12

# A column's subtree shrinks by about 1.6 with each UNIT of its cost; a blocked one has none.
_PROMISE = np.append(1000 * 1.6 ** (-np.arange(128) / UNIT), np.zeros(128)).astype(np.int32)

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


def _checks(matrix: Array) -> Checks:
    columns, widths = _padded(matrix)[0], np.count_nonzero(matrix, axis=1).astype(np.uint16)
    disjoint = not _has_four_cycle(columns, matrix.shape[1])
    return Checks(columns, widths, _padded(matrix.T)[0], disjoint)


def _plan(checks: Array, roots: list[int], size: int) -> tuple[list[Pattern], list[list[int]]]:
    """Return patterns of up to ``size`` columns, and the rows for ``kernel.spread``.

    A check that meets a pattern once is unsatisfied whatever the values, so a word that holds
    the pattern holds another column of that check.
    """
    patterns: list[Pattern] = []
    refuted: list[list[int]] = []
    checks_of = functools.cache(lambda column: np.flatnonzero(checks[:, column]).tolist())

    def refine(pattern: Pattern) -> None:
        met = [check for c in pattern for check in checks_of(c)] if len(pattern) < size else []
        once = met and sorted(check for check, count in Counter(met).items() if count == 1)
        if not once:
            patterns.append(pattern)
            return
        rows = []
        for column in np.flatnonzero(checks[once[0]])[::-1].tolist():
            if column not in pattern:
                refine((*pattern, column))
                rows.append([len(patterns), 0, *pattern, column, checks.shape[1]][:5])
        for row in rows:  # after this the pattern itself is refuted, which says more
            row[1] = len(patterns)
        refuted.extend(row for row in rows if row[0] < row[1])

    for root in roots:
        refine((root,))
    return patterns, sorted(refuted)


def _symmetry_tables(
    problem: Problem, rules: Rules, width: int
) -> tuple[Array, Array, Array, Array]:
    """Return the patterns and what each search avoids, as the kernel's graph holds them."""
    n = problem.length
    permutations = problem.permutations if rules.symmetry else np.arange(n)[None]
    orbits = permutations.min(0)
    roots = np.unique(orbits).tolist()
    size = 3 if problem.field.q == 2 and width <= 12 else 2 if width <= 40 else 1
    images = len(permutations) * len(roots) * width ** (size - 1)
    if not rules.symmetry or len(roots) > MAX_ROOTS or images > MAX_IMAGES:
        size = 1
    patterns, refuted = _plan(problem.checks, roots, size)
    table = np.array([(*p, n, n)[:size] for p in patterns], np.uint16).reshape(-1, size)
    rows = np.array(refuted, np.uint16).reshape(-1, 5)
    refuted_from = np.searchsorted(table[:, 0], orbits, "right")
    return table, refuted_from, *kernel.spread(np.ascontiguousarray(permutations, np.uint16), rows)


def _graph(problem: Problem, rules: Rules, width: int, transfers: bool) -> kernel.Graph:
    n = problem.length
    weights = np.count_nonzero(problem.trivial, axis=1)
    light = (weights > 0) & (weights <= MAX_STABILIZER_WEIGHT) & rules.stabilizers
    stabilizers = problem.trivial[light]
    # The first orbit costs a little more: a tie-break that every symmetry respects.
    cost = np.append(64 + ((problem.orbits == 0) & rules.tie_break), 65).astype(np.int32)
    return kernel.Graph(
        problem.field.q,
        *byte_tables(problem.field)[:2],
        _padded(problem.checks.T)[1],
        *_padded(stabilizers),
        _padded(stabilizers.T)[0],
        cost,
        ((stabilizers != 0) @ cost[:n] // 2).astype(np.int32),
        np.ascontiguousarray(problem.detectors, np.uint8),
        *_symmetry_tables(problem, rules, width),
        _PROMISE if rules.cheapest else np.sign(_PROMISE),
        bool(rules.fewest),
        bool(rules.cheapest),
        bool(transfers),
        bool(rules.lookahead),
    )


class ClusterSearch:
    """Grows clusters of columns through unsatisfied checks."""

    name = CLUSTER_SEARCH

    def __init__(self, problem: Problem, rules: Rules) -> None:
        self._given: tuple[Problem, Rules] | None = problem, rules
        self.length, self.q = problem.length, problem.field.q
        self.step = 2 if rules.parity and problem.all_even else 1
        widths = np.count_nonzero(problem.checks, axis=1)
        self.edges, self.width = int(widths.sum()), max(1, int(widths.max(initial=0)))
        self.prices = rules.prices
        self.transfers = rules.transfers and self.width <= MAX_TRANSFER_WIDTH

    @functools.cached_property
    def tables(self) -> tuple[kernel.Graph, Checks]:
        """What the kernel reads. Once they are built, a task carries no more than these."""
        assert self._given is not None
        problem, rules = self._given
        tables = _graph(problem, rules, self.width, self.transfers), _checks(problem.checks)
        self._given = None
        return tables

    def first_shards(self, level: int) -> list[Shard]:
        """Return one shard for each pattern."""
        return [(number,) for number in reversed(range(len(self.tables[0].patterns)))]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard names a pattern and a path within the level."""
        fits = 0 < len(shard) <= level + 2 and shard[0] < len(self.tables[0].patterns)
        return fits and all(child <= self.width * (self.q - 1) for child in shard[1:])

    def tree(self) -> str:
        """Return a digest of the tables, with the symmetries and the patterns."""
        return digest(self.name, map(np.asarray, itertools.chain(*self.tables)))

    def next_level(self, level: int) -> int:
        """Return the next weight that a word can have; other rules may have left an odd level."""
        return (level // self.step + 1) * self.step

    def bound(self, level: int) -> float:
        """Return the least weight above the level."""
        return self.next_level(level)

    def sweeps(self, level: int) -> int:
        """Return how often the prices are revised: deep trees of low degree repay more."""
        if not (self.prices and self.transfers):
            return int(self.prices)
        most = MAX_SWEEPS if self.edges > 2 * self.length else 3  # paths gain no more after that
        return min(most, 1 + level * self.length // max(1, self.edges))

    def nodes(self, level: int, history: list[tuple[int, int]]) -> float:
        """Extrapolate from the growth of the last levels."""
        return extrapolated(level, history, max(2.0, (self.q - 1) * self.width / 4))

    def can_foresee(self, history: list[tuple[int, int]]) -> bool:
        """Return whether there are enough levels to show a growth."""
        return growth_of(history) is not None

    def node_seconds(self, level: int) -> float:
        """Add up a node's passes over the checks."""
        return 3e-7 + 3e-11 * self.edges * (self.sweeps(level) + 3)

    def _room(self, level: int, shards: int) -> tuple[Batch, kernel.Stack]:
        n, m, size = self.length, len(self.tables[1].widths), -(-self.length // 8)
        ends = list(itertools.accumulate([0, m + 1, size, 4, n, n, m + 1, m, self.width]))
        whole = vectors(ends[-1])
        syndrome, blocked, slack, *rest = (whole[i:j] for i, j in itertools.pairwise(ends))
        slack = slack.view(np.int32).reshape(1, -1)
        batch = Batch(syndrome.view(np.uint8), blocked.view(np.uint8), slack, *rest)
        family, record = kernel.MAX_CHILDREN + 1, size + 16 * level
        wide = min(family * kernel.LANES * level, MAX_STACK_BYTES // record)
        places = kernel.BOTTOM + 1 + shards + wide + family * (level + kernel.LANES + 2)
        stack = kernel.Stack(
            np.empty((places, 4), np.int64),
            np.empty((places, level + 1, 4), np.int32),
            np.empty((places, size), np.uint8),
            np.zeros(n + 1, np.uint8),
            np.zeros(self.width, np.uint16),
        )
        return batch, stack

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the last shards for a word of weight at most ``level``."""
        later, taken = shards[:-MAX_SHARDS], shards[-MAX_SHARDS:]
        paths, longest = np.full((len(taken), level + 4), -1, np.int64), max(map(len, taken))
        paths[:, :longest] = [shard + (-1,) * (longest - len(shard)) for shard in taken]
        batch, stack = self._room(level, len(taken))
        status, node, nodes = kernel.grow(
            *self.tables, batch, stack, paths, level, self.sweeps(level), budget
        )
        if status == kernel.DONE:
            return Outcome(nodes, later, None)
        depth, number, first, _ = stack.heads[node].tolist()
        columns, values, children, totals = stack.trails[node, :depth].T
        if status == kernel.FOUND:
            word = np.zeros(self.length, np.int64)
            word[columns] = values
            return Outcome(nodes, [], word)
        left = _rest(taken[number], children.tolist(), totals.tolist(), first)
        return Outcome(nodes, [*later, *taken[:number], *left], None)


def _rest(shard: Shard, children: list[int], totals: list[int], first: int) -> list[Shard]:
    """Return what is left of a shard from the node at this path on, or from its child ``first``."""
    if first < 0 and len(children) < max(1, len(shard) - 1):
        return [shard]
    path = children if first < 0 else [*children, first]
    forks = [d for d in range(len(path) - 1) if path[d] + 1 < totals[d]]
    return [*((shard[0], *path[:d], path[d] + 1) for d in forks), (shard[0], *path)]
