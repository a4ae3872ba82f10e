"""The cluster search for sparse checks (after Dumer, Kovalev and Pryadko), with symmetry.

Level W finds a word of weight at most W, or proves that there is none. Every word holds an image
of one of a few small *patterns* of columns, and the search from a pattern avoids all images of
the patterns before it, which are called *refuted*. A shard is the number of a pattern and a path
below it.
"""

from __future__ import annotations

import functools
import itertools
from collections import Counter

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.minweight import cluster_kernel as kernel
from bbalg.minweight.lanes import vectors
from bbalg.minweight.prices import AMPLE, MAX_TRANSFER_WIDTH, UNIT, Batch, TannerGraph
from bbalg.minweight.problem import (
    CLUSTER_SEARCH,
    History,
    Outcome,
    Problem,
    Rules,
    Shard,
    digest,
)
from bbalg.minweight.scheduling.forecast import extrapolated, growth_of

TIE_WEIGHT = 64  # of a column in the stabilizer rule; the tie-break adds 1 to some
MAX_STABILIZER_WEIGHT = 32  # below TIE_WEIGHT, so that those additions only break ties
MAX_ROOTS = 32  # orbits of columns, above which longer patterns cost more than they save
MAX_IMAGES = 2**21  # of the patterns
MAX_WIDTH_FOR_TRIPLES = 12  # of a check, up to which patterns have three columns, over F_2
MAX_WIDTH_FOR_PAIRS = 40
MAX_SHARDS = 256  # in one call of the kernel
MAX_STACK_BYTES = 2**25  # beyond which nodes are bounded one at a time
SPARE_BATCHES = 32  # of a listing's room for words
MAX_SWEEPS = 12
MAX_SWEEPS_ON_GRAPHS = 3  # with two checks at a column, further sweeps gain nothing

# A column's subtree shrinks by about 1.6 with each UNIT of its cost. The index is the cost as an
# unsigned byte, so the second half is for blocked columns, which have no subtree.
_SUBTREE_SIZE = np.zeros(256, np.int32)
_SUBTREE_SIZE[: AMPLE + 1] = 1000 * 1.6 ** (-np.arange(AMPLE + 1) / UNIT)

Pattern = tuple[int, ...]


def byte_tables(field: Field) -> tuple[Array, Array, Array]:
    """Return the tables of sums, products and negatives."""
    add, mul = (table.astype(np.uint8) for table in field.tables)
    return add, mul, field.neg(np.arange(field.q)).astype(np.uint8)


def _padded(matrix: Array) -> tuple[Array, Array]:
    """Return the columns and values of each row's nonzeros, padded with the width and with 0."""
    rows, columns = np.nonzero(matrix)
    places = np.arange(len(rows)) - np.searchsorted(rows, rows)  # of each nonzero within its row
    shape = (len(matrix), int(places.max(initial=0)) + 1)
    indices = np.full(shape, matrix.shape[1], np.uint16)
    indices[rows, places] = columns
    values = np.zeros(shape, np.uint8)
    values[rows, places] = matrix[rows, columns]
    return indices, values


def _has_four_cycle(check_columns: Array, length: int) -> bool:
    """Return whether two checks may share two columns. A wrong True only weakens the bound."""
    first, second = np.triu_indices(check_columns.shape[1], 1)
    if len(first) * len(check_columns) > length**2:  # more pairs than exist, or much padding
        return True
    low = check_columns[:, first].astype(np.int64)
    high = check_columns[:, second]
    pairs = (low * length + high)[high < length]
    return len(np.unique(pairs)) < len(pairs)


def _tanner_graph(matrix: Array) -> TannerGraph:
    columns, _ = _padded(matrix)
    checks, _ = _padded(matrix.T)
    widths = np.count_nonzero(matrix, axis=1).astype(np.uint16)
    no_four_cycles = not _has_four_cycle(columns, matrix.shape[1])
    return TannerGraph(columns, widths, checks, no_four_cycles)


def _pad(pattern: Pattern, size: int, length: int) -> Pattern:
    return pattern + (length,) * (size - len(pattern))


def _patterns(checks: Array, roots: list[int], size: int) -> tuple[list[Pattern], list[list[int]]]:
    """Return patterns of up to ``size`` columns, and the rows for ``kernel.spread``.

    A check that meets a pattern once is unsatisfied whatever the values, so a word that holds
    the pattern holds another column of that check.
    """
    patterns: list[Pattern] = []
    refuted: list[list[int]] = []

    @functools.cache
    def checks_of(column: int) -> list[int]:
        return np.flatnonzero(checks[:, column]).tolist()

    def met_once(pattern: Pattern) -> list[int]:
        counts = Counter(check for column in pattern for check in checks_of(column))
        return [check for check, count in counts.items() if count == 1]

    def refine(pattern: Pattern) -> None:
        unsatisfied = met_once(pattern) if len(pattern) < size else []
        if not unsatisfied:
            patterns.append(pattern)
            return
        extensions = []  # each with the number of the first search that avoids it
        for column in np.flatnonzero(checks[min(unsatisfied)])[::-1].tolist():
            if column not in pattern:
                longer = (*pattern, column)
                refine(longer)
                extensions.append((len(patterns), longer))
        until = len(patterns)  # from here on the pattern itself is refuted, which says more
        for since, longer in extensions:
            if since < until:
                refuted.append([since, until, *_pad(longer, kernel.MAX_PATTERN, checks.shape[1])])

    for root in roots:
        refine((root,))
    return patterns, sorted(refuted)


def _pattern_size(q: int, width: int, group_order: int, roots: int) -> int:
    """Return how many columns the patterns have. Any number is sound; this one is quick."""
    if roots > MAX_ROOTS or width > MAX_WIDTH_FOR_PAIRS:
        return 1
    size = 3 if q == 2 and width <= MAX_WIDTH_FOR_TRIPLES else 2
    images = group_order * roots * width ** (size - 1)
    return size if images <= MAX_IMAGES else 1


def _symmetry_tables(
    problem: Problem, rules: Rules, width: int
) -> tuple[Array, Array, Array, Array]:
    """Return ``patterns``, ``refuted_from``, ``start`` and ``rests`` of the kernel's tables."""
    n = problem.length
    permutations = problem.permutations if rules.symmetry else np.arange(n)[None]
    orbits = permutations.min(axis=0)
    roots = np.unique(orbits).tolist()
    size = 1
    if rules.symmetry:
        size = _pattern_size(problem.field.q, width, len(permutations), len(roots))
    patterns, refuted = _patterns(problem.checks, roots, size)
    table = np.array([_pad(pattern, size, n) for pattern in patterns], np.uint16).reshape(-1, size)
    refuted_from = np.searchsorted(table[:, 0], orbits, "right")
    rows = np.array(refuted, np.uint16).reshape(-1, kernel.COLUMNS + kernel.MAX_PATTERN)
    start, rests = kernel.spread(np.ascontiguousarray(permutations, np.uint16), rows)
    return table, refuted_from, start, rests


def _tie_weights(problem: Problem, rules: Rules) -> Array:
    """Return the weight of each column in the stabilizer rule, and then that of the padding.

    The first orbit weighs a little more, which is a tie-break that every symmetry respects.
    """
    weights = np.full(problem.length + 1, TIE_WEIGHT, np.int32)
    weights[-1] += 1
    if rules.tie_break:
        weights[np.flatnonzero(problem.orbits == 0)] += 1
    return weights


def _rule_tables(problem: Problem, rules: Rules, width: int, transfers: bool) -> kernel.RuleTables:
    weights = np.count_nonzero(problem.trivial, axis=1)
    heaviest = MAX_STABILIZER_WEIGHT if rules.stabilizers else 0
    stabilizers = problem.trivial[(weights > 0) & (weights <= heaviest)]
    stabilizer_columns, stabilizer_values = _padded(stabilizers)
    column_stabilizers, _ = _padded(stabilizers.T)
    _, column_values = _padded(problem.checks.T)
    tie_weight = _tie_weights(problem, rules)
    allowance = ((stabilizers != 0) @ tie_weight[:-1]) // 2
    add, mul, _ = byte_tables(problem.field)
    patterns, refuted_from, start, rests = _symmetry_tables(problem, rules, width)
    return kernel.RuleTables(
        q=problem.field.q,
        add=add,
        mul=mul,
        column_values=column_values,
        stabilizer_columns=stabilizer_columns,
        stabilizer_values=stabilizer_values,
        column_stabilizers=column_stabilizers,
        tie_weight=tie_weight,
        allowance=allowance.astype(np.int32),
        detectors=np.ascontiguousarray(problem.detectors, np.uint8),
        patterns=patterns,
        refuted_from=refuted_from,
        start=start,
        rests=rests,
        subtree_size=_SUBTREE_SIZE if rules.cheapest else np.sign(_SUBTREE_SIZE),
        fewest=bool(rules.fewest),
        cheapest=bool(rules.cheapest),
        transfers=bool(transfers),
        lookahead=bool(rules.lookahead),
    )


class ClusterSearch:
    """Grows clusters of columns through unsatisfied checks."""

    name = CLUSTER_SEARCH

    def __init__(self, problem: Problem, rules: Rules) -> None:
        self._given: tuple[Problem, Rules] | None = (problem, rules)
        self.length = problem.length
        self.q = problem.field.q
        # If every solution has even weight, the odd levels hold nothing new.
        self.step = 2 if rules.parity and problem.all_even else 1
        widths = np.count_nonzero(problem.checks, axis=1)
        self.edges = int(widths.sum())
        self.width = int(widths.max(initial=1))
        self.prices = rules.prices
        self.transfers = rules.transfers and self.width <= MAX_TRANSFER_WIDTH

    @functools.cached_property
    def tables(self) -> tuple[kernel.RuleTables, TannerGraph]:
        """What the kernel reads. Once they are built, a task carries no more than these."""
        assert self._given is not None
        problem, rules = self._given
        rule_tables = _rule_tables(problem, rules, self.width, self.transfers)
        tanner = _tanner_graph(problem.checks)
        self._given = None
        return rule_tables, tanner

    @property
    def _pattern_count(self) -> int:
        rule_tables, _ = self.tables
        return len(rule_tables.patterns)

    def first_shards(self, level: int) -> list[Shard]:
        """Return one shard for each pattern."""
        return [(number,) for number in reversed(range(self._pattern_count))]

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard names a pattern and a path within the level."""
        if not 0 < len(shard) <= level + 2:
            return False
        pattern, *path = shard
        most_children = self.width * (self.q - 1)
        return pattern < self._pattern_count and all(child <= most_children for child in path)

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
        if not self.prices:
            return 0
        if not self.transfers:
            return 1
        most = MAX_SWEEPS if self.edges > 2 * self.length else MAX_SWEEPS_ON_GRAPHS
        level_by_degree = level * self.length // max(1, self.edges)
        return min(most, 1 + level_by_degree)

    def nodes(self, level: int, history: History) -> float:
        """Extrapolate from the growth of the last levels."""
        guessed_growth = max(2.0, (self.q - 1) * self.width / 4)  # a quarter of children survive
        return extrapolated(level, history, guessed_growth)

    def can_foresee(self, history: History) -> bool:
        """Return whether there are enough levels to show a growth."""
        return growth_of(history) is not None

    def node_seconds(self, level: int) -> float:
        """Add up a node's passes over the Tanner graph's edges, at measured times."""
        passes = self.sweeps(level) + 3
        return 3e-7 + 3e-11 * self.edges * passes

    def _room(self, level: int, shards: int) -> tuple[Batch, kernel.Stack]:
        """Return the kernel's working memory."""
        n = self.length
        _, tanner = self.tables
        m = len(tanner.widths)
        blocked_bytes = (n + 7) // 8

        # One block of memory is cut into the batch's arrays. Row m is for the padding.
        sizes = [m + 1, blocked_bytes, 4, n, n, m + 1, m, self.width]
        memory = vectors(sum(sizes))
        edges = itertools.pairwise(itertools.accumulate(sizes, initial=0))
        syndrome, blocked, slack, *others = (memory[start:end] for start, end in edges)
        slack = slack.view(np.int32).reshape(1, -1)
        batch = Batch(syndrome.view(np.uint8), blocked.view(np.uint8), slack, *others)

        family = kernel.MAX_CHILDREN + 1  # a node with its children
        node_bytes = blocked_bytes + 4 * kernel.STEP_SIZE * level
        for_batches = min(family * kernel.LANES * level, MAX_STACK_BYTES // node_bytes)
        for_single_nodes = family * (level + kernel.LANES + 2)
        places = kernel.BOTTOM + 1 + shards + for_batches + for_single_nodes
        stack = kernel.Stack(
            heads=np.empty((places, kernel.HEAD_SIZE), np.int64),
            trails=np.empty((places, level + 1, kernel.STEP_SIZE), np.int32),
            blocked=np.empty((places, blocked_bytes), np.uint8),
            word=np.zeros(n + 1, np.uint8),
            options=np.zeros(self.width, np.uint16),
        )
        return batch, stack

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the last shards for a word of weight at most ``level``."""
        return self._grow(level, shards, budget, np.zeros((0, self.length), np.uint8))

    def _grow(self, level: int, shards: list[Shard], budget: int, words: Array) -> Outcome:
        """Return the first word; or, if ``words`` has rows, the matrix of all that are met."""
        later = shards[:-MAX_SHARDS]
        taken = shards[-MAX_SHARDS:]
        longest = max(map(len, taken))
        paths = np.full((len(taken), level + 4), -1, np.int64)  # the kernel reads past a path's end
        paths[:, :longest] = [shard + (-1,) * (longest - len(shard)) for shard in taken]
        batch, stack = self._room(level, len(taken))
        status, node, nodes, count = kernel.grow(
            *self.tables, batch, stack, paths, level, self.sweeps(level), budget, words
        )
        listed = words[:count] if count else None
        if status == kernel.DONE:
            return Outcome(nodes, later, listed)
        depth, number, first, _ = stack.heads[node].tolist()
        columns, values, children, totals = stack.trails[node, :depth].T
        if status == kernel.FOUND:
            word = np.zeros(self.length, np.int64)
            word[columns] = values
            return Outcome(nodes, [], word)
        left = _rest(taken[number], children.tolist(), totals.tolist(), first)
        return Outcome(nodes, [*later, *taken[:number], *left], listed)


class ClusterListing(ClusterSearch):
    """The same search, which goes on after a word. docs/solver.md says which words it meets."""

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the last shards, and return the words up to weight ``level`` as a matrix."""
        # Replaying a path takes a batch for each step, and other lanes may meet words meanwhile.
        # There is room for more batches than that, so every call gets ahead.
        batches = level + SPARE_BATCHES
        words = np.zeros((batches * kernel.LANES, self.length), np.uint8)
        return self._grow(level, shards, budget, words)


def _rest(shard: Shard, children: list[int], totals: list[int], first: int) -> list[Shard]:
    """Return what is left of a shard from the node at this path on, or from its child ``first``."""
    pattern, *prescribed = shard
    if first != kernel.UNBOUNDED:
        path = [*children, first]
    elif len(children) < max(1, len(prescribed)):  # the search has not reached the shard's start
        return [shard]
    else:
        path = children
    left = []
    for depth, child in enumerate(path[:-1]):
        if child + 1 < totals[depth]:
            left.append((pattern, *path[:depth], child + 1))
    return [*left, (pattern, *path)]
