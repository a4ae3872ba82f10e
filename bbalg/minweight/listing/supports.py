"""Listing the light words of a code by growing their supports through its parity checks."""

import contextlib
import copy
import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.listing.orbits import require_room
from bbalg.minweight.problem import SUPPORT_SEARCH, Outcome, Problem, Shard
from bbalg.runtime.budget import poll

Word = tuple[tuple[int, ...], tuple[int, ...]]  # a support, and the entries there

# A node has its support, the number of columns to add, the columns that may be added, the open
# checks, and the checks that meet the support.
Node = tuple[int, int, int, int, int]

NODE_SECONDS = 1e-6
_SOLVING = 300  # nodes that take as long as one row reduction
_BETWEEN_POLLS = 1000  # nodes


class TooSlowError(Exception):
    """The search has used up its nodes."""


def _masks(matrix: Array) -> list[int]:
    """Return the support of each row as the bits of an integer."""
    packed = np.packbits(matrix != 0, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def _bits(mask: int) -> Iterator[int]:
    """Yield the places of the bits that are set, the lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _lightest_first(rows: Array) -> Array:
    return rows[np.count_nonzero(rows, axis=1).argsort()]


def _roots(orbits: Array) -> Iterator[tuple[int, int]]:
    """Yield the least column of each orbit as a set, with the columns that may be added to it.

    A word has an image that holds the least column of the first orbit that it meets.
    """
    allowed = (1 << len(orbits)) - 1
    for root in np.unique(orbits).tolist():
        yield 1 << root, allowed & ~(1 << root)
        (orbit,) = _masks((orbits == root)[None])
        allowed &= ~orbit


class Clusters:
    """Finds the words of minimal support in the kernel of the rows of ``sparse`` and ``dense``.

    A check is *open* if the support so far cannot satisfy it: it meets the support once, or over
    F_2 an odd number of times. A word that holds the support then holds another of its columns.
    Sets of columns and sets of checks are held as the bits of integers.
    """

    def __init__(self, field: Field, sparse: Array, dense: Array) -> None:
        self.field = field
        self.checks = np.vstack([_lightest_first(sparse), _lightest_first(dense)])
        self.rows = _masks(self.checks)
        self.columns = _masks(self.checks.T)
        self.sparse = (1 << len(sparse)) - 1  # the set of the sparse checks
        self.degree = int(np.count_nonzero(sparse, axis=0).max(initial=0))
        self.equal: dict[int, int] = {}  # for a set of checks, the columns with exactly those
        for j, column in enumerate(self.columns):
            self.equal[column] = self.equal.get(column, 0) | (1 << j)
        self.nodes = 0

    def words(self, weight: int, orbits: Array, most_nodes: float) -> Iterator[Word]:
        """Yield an image of each such word of this weight, under a group with these orbits.

        Other words of this weight may come too.
        """
        self.nodes = 0
        for support, allowed in _roots(orbits):
            yield from self._grow([self._node(support, allowed, weight)], most_nodes)

    def _node(self, support: int, allowed: int, weight: int) -> Node:
        opened = 0
        met = 0
        for j in _bits(support):
            column = self.columns[j]
            opened = opened ^ column if self.field.q == 2 else (opened & ~column) | (column & ~met)
            met |= column
        return support, weight - support.bit_count(), allowed, opened, met

    def _grow(self, stack: list[Node], most_nodes: float) -> Iterator[Word]:
        """Yield the words below some nodes. At ``TooSlowError``, the stack holds what is left."""
        columns = self.columns
        sparse = self.sparse
        binary = self.field.q == 2
        next_poll = 0
        while stack:
            if self.nodes >= next_poll:
                poll()
                if self.nodes > most_nodes:
                    raise TooSlowError
                next_poll = self.nodes + _BETWEEN_POLLS
            self.nodes += 1
            support, left, allowed, opened, met = stack.pop()
            if not opened:
                words, choices = self._settle(tuple(_bits(support)), left)
                if not left:
                    yield from words
            elif binary and left == 1:  # the last column must close exactly the open checks
                choices = self.equal.get(opened, 0)
            else:
                first_open = (opened & -opened).bit_length() - 1
                choices = self.rows[first_open]
            if not left:
                continue
            choices &= allowed
            self.nodes += choices.bit_count()
            closable = (left - 1) * self.degree  # a column closes no more sparse checks than it has
            for j in _bits(choices):
                allowed ^= 1 << j  # the words with column j all lie in this branch
                column = columns[j]
                still_open = opened ^ column if binary else (opened & ~column) | (column & ~met)
                if (still_open & sparse).bit_count() <= closable:
                    stack.append((support | (1 << j), left - 1, allowed, still_open, met | column))

    def _settle(self, support: tuple[int, ...], left: int) -> tuple[Iterable[Word], int]:
        """Return the word on a support with no open check, or else columns to go on with.

        If a word lies within the support, no larger support is minimal. Otherwise some checks have
        full rank on it, and a word that holds it has another column in one of them.
        """
        if self.field.q == 2:
            return [(support, (1,) * len(support))], 0
        self.nodes += _SOLVING
        part = self.checks[:, support]
        met = np.flatnonzero(part.any(axis=1))
        independent = met[linalg.rref(self.field, part[met].T)[1]]
        if len(independent) == len(support):
            return [], _masks(self.checks[independent].max(axis=0, keepdims=True))[0]
        entries = linalg.kernel(self.field, part[independent])[0]
        if not entries.all():
            return [], 0
        return [(support, tuple(entries.tolist()))], 0


class SupportListing(Clusters):
    """Meets an image of each logical of one weight whose support the checks hold together.

    It serves every field. A shard is a support and the columns that may be added, as two sets.
    """

    name = SUPPORT_SEARCH

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.field, problem.checks, problem.checks[:0])
        self.problem = problem

    def first_shards(self, level: int) -> list[Shard]:
        """Return one shard for each orbit of columns."""
        return list(_roots(self.problem.orbits))

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard is two sets of columns, of which the first fits the level."""
        if len(shard) != 2 or max(shard).bit_length() > self.problem.length:
            return False
        return 0 < shard[0].bit_count() <= level

    def tree(self) -> str:
        """Return the name: a shard lists its columns, so it needs only the problem."""
        return self.name

    def node_seconds(self, level: int) -> float:
        """Return the time of a node."""
        return NODE_SECONDS

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the last shards, and return the words of weight ``level`` as a matrix."""
        search = copy.copy(self)  # each thread counts its own nodes
        search.nodes = 0
        stack = [self._node(support, allowed, level) for support, allowed in shards]
        found = []
        with contextlib.suppress(TooSlowError):
            for word in search._grow(stack, budget):
                found.append(word)
        words = np.zeros((len(found), self.problem.length), self.field.compact)
        for row, (columns, entries) in zip(words, found, strict=True):
            row[list(columns)] = entries
        left: list[Shard] = [(support, allowed) for support, _, allowed, _, _ in stack]
        return Outcome(search.nodes, left, words)

    def _settle(self, support: tuple[int, ...], left: int) -> tuple[Iterable[Word], int]:
        """Return the words on a whole support, or else the columns that share a check with it."""
        part = self.checks[:, support]
        met = part.any(axis=1)
        if left:
            return [], _masks(self.checks[met].max(axis=0, keepdims=True, initial=0))[0]
        self.nodes += _SOLVING
        basis = linalg.kernel(self.field, part[met])
        detectors = self.problem.detectors[:, support]
        all_trivial = len(detectors) > 0 and not self.field.matmul(basis, detectors.T).any()
        if all_trivial or not basis.any(axis=0).all():
            return [], 0
        entries = self._without_zeros(basis).tolist()
        self.nodes += len(entries)
        return [(support, tuple(row)) for row in entries], 0

    def _without_zeros(self, basis: Array) -> Array:
        """Return one multiple of each vector of a kernel that has no zero entry.

        Each coefficient of this basis is an entry of the vector, so none of them is 0.
        """
        units = range(1, self.field.q)
        require_room(len(units) ** (len(basis) - 1))
        coefficients = list(itertools.product([1], *[units] * (len(basis) - 1)))
        vectors = self.field.matmul(np.array(coefficients), basis)
        return vectors[vectors.all(axis=1)]
