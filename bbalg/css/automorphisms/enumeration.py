"""Listing the light words of a code from information sets, after Brouwer and Zimmermann."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.automorphisms.clusters import Word
from bbalg.minweight.problem import pack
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
        self.rows = pack(rows) if field.q == 2 else rows.astype(np.int64)
        self.tables = {1: self.rows}  # by the number of terms, in the order of the last term

    def of(self, terms: int, below: int) -> Iterator[Array]:
        """Yield the combinations of so many of the first rows, in batches."""
        field = self.field
        if terms in self.tables:
            yield self.tables[terms][: _count(field, below, terms)]
            return
        for last in range(terms - 1, below):
            for c in polled(range(1, field.q)):
                row = self.rows[last] if c == 1 else field.mul(self.rows[last], c)
                for batch in self.of(terms - 1, last):
                    yield batch ^ row if field.p == 2 else field.add(batch, row)

    def up_to(self, most: int) -> Iterator[Array]:
        """Yield all combinations of at most so many rows."""
        size, width = self.rows.shape
        for terms in range(1, most + 1):
            fits = _count(self.field, size, terms) * width <= _TABLE
            if fits and terms not in self.tables and terms - 1 in self.tables:
                self.tables[terms] = np.vstack(list(self.of(terms, size)))
            yield from self.of(terms, size)


class Enumeration:
    """Finds an image of each word of one weight in the row space of a basis.

    Each information set takes as many columns as it can that no earlier one has, and *borrows* the
    rest. A word with more than t nonzeros on a set has t + 1 - borrowed on the set's own columns.
    So once these add up to more than its weight, it is a sum of t rows of some systematic basis.

    A group with the ``orbits`` may do better. On average, the images of a word have at most its
    weight times the *density* on the first set: the largest share of an orbit that the set takes.
    """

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

    def _of_weight(self, batch: Array, weight: int) -> Array:
        """Return the rows of a batch that have this weight, unpacked."""
        if self.field.q != 2:
            return batch[np.count_nonzero(batch, axis=1) == weight]
        weights = np.zeros(len(batch), np.uint16)
        for counts in np.bitwise_count(batch).T:  # quicker than numpy's sum along short rows
            weights += counts
        packed = batch[weights == weight].view(np.uint8)
        return np.unpackbits(packed, axis=1, bitorder="little")
