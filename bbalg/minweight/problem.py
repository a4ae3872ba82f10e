"""A minimum-weight problem, the switches of the searches, and what every search offers."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.arguments import checked

CLUSTER_SEARCH = "cluster search"
SUPPORT_SEARCH = "support search"
ENUMERATION = "Brouwer-Zimmermann enumeration"

_MAX_PRODUCTS = 2**22  # of entries in one product of matrices over a large prime field


def digest(label: object, arrays: Iterable[Array]) -> str:
    """Return a digest of a label and some integer arrays that is the same on every machine."""
    found = hashlib.sha256(repr(label).encode())
    for array in arrays:
        found.update(np.ascontiguousarray(array, "<i4").tobytes())
    return found.hexdigest()


def pack(bits: Array) -> Array:
    """Return binary rows as 64-bit words; column j is bit j % 64 of word j // 64."""
    words = (bits.shape[1] + 63) // 64
    padded = np.zeros((len(bits), 64 * words), np.uint8)
    padded[:, : bits.shape[1]] = bits
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


@checked
@dataclass(frozen=True)
class Rules:
    """Switches for the rules of the cluster search. They change its time, never its answer.

    docs/solver.md says why each rule loses no solution.

    Args:
        fewest: Branch on the check with the fewest viable columns.
        prices: Prune with a lower bound on the weight that the unsatisfied checks still need.
        lookahead: Add to a column's cost what its satisfied checks would then need.
        stabilizers: Prune words that a stabilizer would make lighter.
        tie_break: Keep one of two words of equal weight that differ by a stabilizer.
        parity: Skip odd weights if every solution has even weight.
        symmetry: Search one word of each orbit of the symmetries.
        transfers: Let satisfied checks move budget between their columns, for higher prices.
        cheapest: Weigh and order the columns of a check by their cost.
        leap: Go straight to the level that decides the distance.
    """

    fewest: bool = True
    prices: bool = True
    lookahead: bool = True
    stabilizers: bool = True
    tie_break: bool = True
    parity: bool = True
    symmetry: bool = True
    transfers: bool = True
    cheapest: bool = True
    leap: bool = True


ALL_RULES = Rules()


@dataclass(frozen=True, eq=False)
class Problem:
    """Find a lightest vector v with ``checks`` v = 0 outside the row space of ``trivial``.

    The rows of ``trivial`` satisfy the checks. ``permutations`` lists a whole group, a row an
    element; each, with some scaling of the columns, maps both spaces to themselves.
    """

    field: Field
    checks: Array
    trivial: Array
    permutations: Array

    @property
    def length(self) -> int:
        """The number of columns."""
        return self.checks.shape[1]

    @cached_property
    def detectors(self) -> Array:
        """Rows that all vanish on a solution exactly when it is trivial; none if only 0 is."""
        if not self.trivial.any():
            return self.checks[:0]
        return linalg.complement(self.field, self.checks, linalg.kernel(self.field, self.trivial))

    @cached_property
    def orbits(self) -> Array:
        """For each column, the least column of its orbit."""
        return self.permutations.min(axis=0)

    @cached_property
    def generator(self) -> tuple[Array, Array]:
        """A systematic basis of the solutions, and its information set, spread over the orbits."""
        shuffled = np.random.default_rng(0).permutation(self.length)
        grouped = shuffled[np.argsort(self.orbits[shuffled], kind="stable")]
        labels = self.orbits[grouped]
        place_in_orbit = np.arange(self.length) - np.searchsorted(labels, labels)
        order = grouped[np.argsort(place_in_orbit)]  # the orbits take turns
        solutions = linalg.kernel(self.field, self.checks)
        rows, pivots = linalg.rref(self.field, solutions[:, order])
        return rows[:, np.argsort(order)], order[pivots]

    @cached_property
    def _trivial_basis(self) -> tuple[Array, list[int]]:
        return linalg.rref(self.field, self.trivial)

    @property
    def is_empty(self) -> bool:
        """Whether every solution is trivial."""
        return len(self.generator[0]) == len(self._trivial_basis[0])

    def classes(self, words: Array) -> Array:
        """Return what the detectors make of each row."""
        if self.field.q > 2:
            blocks = 1
            if self.field.p > 2**16:  # such products hold the GIL, so each is kept short
                blocks += words.size * len(self.detectors) // _MAX_PRODUCTS
            parts = np.array_split(words, min(blocks, len(words) or 1))
            return np.vstack([self.field.matmul(part, self.detectors.T) for part in parts])
        packed = pack(words)
        parities = [np.bitwise_count(packed & row).sum(axis=1) % 2 for row in pack(self.detectors)]
        return np.array(parities, np.int64).reshape(len(parities), len(words)).T

    @cached_property
    def generator_classes(self) -> Array:
        """What the detectors make of the generator's rows."""
        return self.classes(self.generator[0])

    def are_nontrivial(self, words: Array, classes: Array | None = None) -> Array:
        """Return which of some solutions are not trivial. Their classes may be known."""
        if classes is None:
            classes = self.classes(words)
        telling = classes if len(self.detectors) else words
        return np.count_nonzero(telling, axis=1) > 0

    def lightest(self, words: Array, classes: Array | None = None) -> Array | None:
        """Return the lightest nontrivial one among some solutions, whose classes may be known."""
        words = words[self.are_nontrivial(words, classes)]
        if len(words) == 0:
            return None
        return words[np.count_nonzero(words, axis=1).argmin()]

    @cached_property
    def all_even(self) -> bool:
        """Whether every solution has even weight."""
        return self.field.q == 2 and not (self.generator[0].sum(axis=1) % 2).any()

    def possible_weight(self, weight: int) -> int:
        """Return the least weight, from this one on, that parity allows a solution."""
        return weight + weight % 2 if self.all_even else weight

    @cached_property
    def _density(self) -> Fraction:
        """The largest share of an orbit that the information set takes."""
        labels, counts = np.unique(self.orbits[self.generator[1]], return_counts=True)
        orbit_sizes = np.bincount(self.orbits)[labels]
        return max(map(Fraction, counts.tolist(), orbit_sizes.tolist()))

    def enumeration_bound(self, level: int) -> float:
        """Return the least weight of a word whose images all have more information columns.

        On average over the group, an image has at most weight * density information columns.
        """
        if level >= len(self.generator[1]):
            return math.inf
        return self.possible_weight(math.ceil((level + 1) / self._density))

    def information_digest(self) -> str:
        """Return a digest of the information set, which depends on numpy and the processor."""
        return digest("information set", [self.generator[1]])

    def accepts(self, word: Array) -> bool:
        """Return whether a vector is a nontrivial solution, by row reduction and no search data."""
        if word.shape != (self.length,):
            return False
        return self.is_solution(word) and not self.is_trivial(word)

    def is_solution(self, word: Array) -> bool:
        """Return whether a vector satisfies all checks."""
        support = np.flatnonzero(word)
        syndrome = self.field.matmul(self.checks[:, support], word[support])
        return not syndrome.any()

    def is_trivial(self, word: Array) -> bool:
        """Return whether a vector lies in the row space of ``trivial``."""
        rows, pivots = self._trivial_basis
        coefficients = word[pivots]
        used = np.flatnonzero(coefficients)
        return np.array_equal(self.field.matmul(coefficients[used], rows[used]), word)

    def fingerprint(self, *more: Any) -> str:
        """Return a digest that tells this problem from every other."""
        label = (self.field.q, self.checks.shape, more)
        return digest(label, (self.checks, self.trivial, self.permutations))


Shard = tuple[int, ...]  # names a part of a search that can run on its own
History = list[tuple[int, int]]  # the finished levels of one search, each with its number of nodes


class Outcome(NamedTuple):
    """What one task did: its nodes, the shards that are left, and a lighter word if it met one.

    For a task of a listing, ``word`` is a matrix with a row for each word that it met.
    """

    nodes: int
    left: list[Shard]
    word: Array | None


class Search(Protocol):
    """A picklable search whose levels divide into shards, which may run in any order."""

    @property
    def name(self) -> str:
        """What a proof calls it."""

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Work on the shards, last first, for about ``budget`` nodes; seek weights below upper."""


@dataclass(frozen=True)
class Task:
    """Some shards of a level, to be searched for about ``quota`` nodes for words below upper."""

    search: Search
    level: int
    shards: list[Shard]
    quota: int
    upper: int

    def run(self) -> Outcome:
        """Do the work."""
        return self.search.run(self.level, self.shards, self.quota, self.upper)


class Walker(Search, Protocol):
    """A random search for light words. A shard is (seed, steps)."""

    @property
    def step_seconds(self) -> float:
        """About how long a step takes."""

    @property
    def least_steps(self) -> int:
        """The fewest steps that make a useful shard."""


class Ladder(Search, Protocol):
    """An exhaustive search in levels, each of which proves a higher lower bound than the last."""

    def first_shards(self, level: int) -> list[Shard]:
        """Return shards that cover a level."""

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a stored shard has the shape of this level's."""

    def tree(self) -> str:
        """Return a digest of all that gives the shards their meaning."""

    def next_level(self, level: int) -> int:
        """Return the level to run after this one; the ladder starts from level 0."""

    def bound(self, level: int) -> float:
        """Return the least weight of a word that the levels up to this one may have missed."""

    def nodes(self, level: int, history: History) -> float:
        """Estimate a level's nodes from the (level, nodes) of the finished ones."""

    def can_foresee(self, history: History) -> bool:
        """Return whether such an estimate is good enough to show."""

    def node_seconds(self, level: int) -> float:
        """Estimate the time of a node, before it is measured."""


def unfinished(prefix: Shard, depth: int, following: Array, total: Array) -> list[Shard]:
    """Return the shards that are left of a depth-first search that paused at a depth."""
    taken = (following[:depth] - 1).tolist()
    open_depths = np.flatnonzero(following[: depth + 1] < total[: depth + 1]).tolist()
    return [(*prefix, *taken[:d], int(following[d])) for d in open_depths]
