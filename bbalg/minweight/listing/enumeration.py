"""Listing the light words of a code from information sets, after Brouwer and Zimmermann."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.listing.supports import Word
from bbalg.minweight.problem import ENUMERATION, Outcome, Shard, digest, pack
from bbalg.runtime.budget import polled

MAX_SETS = 8
_TABLE = 2**20  # entries in the largest table of sums
_MAX_COUNT = 10**100  # a larger number of words might not fit in a float


def _count(field: Field, rows: int, terms: int) -> int:
    """Return the number of combinations of so many terms, whose first coefficient is 1."""
    return math.comb(rows, terms) * (field.q - 1) ** (terms - 1)


def _interleaved(orbits: Array) -> Array:
    """Return the columns in a random order that goes through all orbits at an even pace."""
    shuffled = np.random.default_rng(0).permutation(len(orbits))
    grouped = shuffled[np.argsort(orbits[shuffled], kind="stable")]
    labels = orbits[grouped]
    place_in_orbit = np.arange(len(orbits)) - np.searchsorted(labels, labels)
    progress = place_in_orbit / np.bincount(orbits)[labels]
    return grouped[np.argsort(progress, kind="stable")]


def _density(orbits: Array, columns: Array) -> Fraction:
    """Return the largest share of an orbit that some columns take."""
    sizes = np.bincount(orbits).tolist()
    labels, counts = np.unique(orbits[columns], return_counts=True)
    taken = zip(labels.tolist(), counts.tolist(), strict=True)
    return max(Fraction(count, sizes[label]) for label, count in taken)


class _Plan(NamedTuple):
    """Try the sums of at most ``terms`` rows in so many ``sets``, which makes so many ``words``."""

    words: int
    terms: int
    sets: int


class _Sums:
    """The combinations of some rows, whose first coefficient is 1. Binary rows are packed."""

    def __init__(self, field: Field, rows: Array) -> None:
        self.field = field
        self.rows = pack(rows) if field.q == 2 else np.ascontiguousarray(rows, np.int64)
        self.tables = {1: self.rows}  # by the number of terms, in the order of the last term

    def of(self, terms: int, below: int) -> Iterator[Array]:
        """Yield the combinations of so many of the first rows, in batches."""
        field = self.field
        if terms in self.tables:
            yield self.tables[terms][: _count(field, below, terms)]
            return
        for last in range(terms - 1, below):
            for c in polled(range(1, field.q)):
                for batch in self.of(terms - 1, last):
                    yield self.plus(batch, last, c)

    def plus(self, batch: Array, index: int, c: int) -> Array:
        """Return a batch with c times one of the rows added to each of its own."""
        row = self.rows[index] if c == 1 else self.field.mul(self.rows[index], c)
        return batch ^ row if self.field.p == 2 else self.field.add(batch, row)

    def tabulate(self, most: int) -> None:
        """Keep the combinations of at most so many rows, as far as they fit."""
        size, width = self.rows.shape
        for terms in range(1, most + 1):
            fits = _count(self.field, size, terms) * width <= _TABLE
            if fits and terms not in self.tables and terms - 1 in self.tables:
                self.tables[terms] = np.vstack(list(self.of(terms, size)))

    def up_to(self, most: int) -> Iterator[Array]:
        """Yield all combinations of at most so many rows."""
        self.tabulate(most)
        for terms in range(1, most + 1):
            yield from self.of(terms, len(self.rows))


class Enumeration:
    """Finds an image of each word of one weight in the row space of a basis.

    Each information set takes as many columns as it can that no earlier one has, and *borrows* the
    rest. A word with more than t nonzeros on a set has t + 1 - borrowed on the set's own columns.
    So once these add up to more than its weight, it is a sum of t rows of some systematic basis.

    A group with the ``orbits`` may do better. On average, the images of a word have at most its
    weight times the *density* on the first set: the largest share of an orbit that the set takes.

    A shard is the number of a set, how many terms are still to be chosen, and for each term that is
    chosen its row and its coefficient. The rows are chosen from the last to the first.
    """

    name = ENUMERATION

    def __init__(self, field: Field, basis: Array, orbits: Array) -> None:
        self.field = field
        self.rank, self.length = basis.shape
        self.sets: list[tuple[int, _Sums]] = []  # each with the number of columns that it borrows
        used = np.zeros(self.length, bool)
        columns = _interleaved(orbits)
        while len(self.sets) < MAX_SETS:
            unused_first = columns[np.argsort(used[columns], kind="stable")]
            rows, pivots = linalg.rref(field, basis[:, unused_first])
            information_set = unused_first[pivots]
            borrowed = int(used[information_set].sum())
            if borrowed == self.rank:
                break
            if not self.sets:
                self.density = _density(orbits, information_set)
            self.sets.append((borrowed, _Sums(field, rows[:, np.argsort(unused_first)])))
            used[information_set] = True

    def _plan(self, weight: int) -> _Plan:
        """Return the plan with the fewest words that misses none of this weight."""
        plans = []
        count = 0
        for terms in range(1, min(weight, self.rank) + 1):
            count += _count(self.field, self.rank, terms)
            if terms == self.rank or terms + 1 > weight * self.density:
                plans.append(_Plan(count, terms, sets=1))
                break
            # The least weight of a word that the first 1, 2, ... sets all miss.
            missed = np.cumsum([max(0, terms + 1 - borrowed) for borrowed, _ in self.sets])
            if missed[-1] > weight:
                sets = int(np.argmax(missed > weight)) + 1
                plans.append(_Plan(count * sets, terms, sets))
        return min(plans)

    def seconds(self, weight: int) -> float:
        """Estimate the time for the words of a weight."""
        nanoseconds_a_word = 10 + self.length / 16 if self.field.q == 2 else 20 * self.length
        return min(self._plan(weight).words, _MAX_COUNT) * nanoseconds_a_word * 1e-9

    def words(self, weight: int) -> Iterator[Word]:
        """Yield a multiple of an image of each word of this weight, perhaps more than once."""
        plan = self._plan(weight)
        for _, sums in self.sets[: plan.sets]:
            for batch in polled(sums.up_to(plan.terms)):
                for row in self._of_weight(batch, weight):
                    support = np.flatnonzero(row)
                    yield tuple(support.tolist()), tuple(row[support].tolist())

    def first_shards(self, level: int) -> list[Shard]:
        """Return shards that meet an image of each word of weight ``level``."""
        plan = self._plan(level)
        for _, sums in self.sets[: plan.sets]:
            sums.tabulate(plan.terms)
        return list(itertools.product(range(plan.sets), range(plan.terms, 0, -1)))

    def has_shard(self, level: int, shard: Shard) -> bool:
        """Return whether a shard names a set, a number of terms, and rows with coefficients."""
        if not shard or len(shard) % 2:
            return False
        number, terms, *chosen = shard
        rows_exist = all(row < self.rank for row in chosen[::2])
        are_units = all(0 < c < self.field.q for c in chosen[1::2])
        return number < len(self.sets) and 0 < terms <= level and rows_exist and are_units

    def tree(self) -> str:
        """Return a digest of the systematic bases."""
        return digest(self.name, (sums.rows.view(np.int32) for _, sums in self.sets))

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search the last shards, and return the words of weight ``level`` as a matrix."""
        left = list(shards)
        found = [np.zeros((0, self.length), self.field.compact)]
        nodes = 0
        while left and nodes < budget:
            number, terms, *chosen = left.pop()
            _, sums = self.sets[number]
            below = chosen[-2] if chosen else self.rank
            if terms not in sums.tables:
                choices = itertools.product(range(terms - 1, below), range(1, self.field.q))
                left += [(number, terms - 1, *chosen, row, c) for row, c in choices]
                continue
            offset = np.zeros_like(sums.rows[0])
            for row, c in zip(chosen[::2], chosen[1::2], strict=True):
                offset = sums.plus(offset, row, c)
            (batch,) = sums.of(terms, below)
            batch = batch ^ offset if self.field.p == 2 else self.field.add(batch, offset)
            found.append(self._of_weight(batch, level).astype(self.field.compact))
            nodes += len(batch)
        return Outcome(nodes, left, np.vstack(found))

    def _of_weight(self, batch: Array, weight: int) -> Array:
        """Return the rows of a batch that have this weight, unpacked."""
        if self.field.q != 2:
            return batch[np.count_nonzero(batch, axis=1) == weight]
        weights = np.zeros(len(batch), np.uint16)
        for counts in np.bitwise_count(batch).T:  # quicker than numpy's sum along short rows
            weights += counts
        packed = batch[weights == weight].view(np.uint8)
        return np.unpackbits(packed, axis=1, count=self.length, bitorder="little")
