"""Listing the light words of a code from information sets, after Brouwer and Zimmermann."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.automorphisms.clusters import Word
from bbalg.minweight.problem import pack
from bbalg.runtime.budget import polled

MAX_SETS = 8
_TABLE = 2**20  # entries in the largest table of sums


class _Sums:
    """The combinations of some rows, whose first coefficient is 1. Binary rows are packed."""

    def __init__(self, field: Field, rows: Array) -> None:
        self.field, self.rows = field, pack(rows) if field.q == 2 else rows.astype(np.int64)
        self.tables = {1: self.rows}  # by the number of terms, in the order of the last term

    def of(self, terms: int, below: int) -> Iterator[Array]:
        """Yield the combinations of so many of the first rows, in batches."""
        field = self.field
        if terms in self.tables:
            yield self.tables[terms][: math.comb(below, terms) * (field.q - 1) ** (terms - 1)]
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
            count = math.comb(size, terms) * (self.field.q - 1) ** (terms - 1)
            if terms not in self.tables and terms - 1 in self.tables and count * width <= _TABLE:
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
        self.field, (self.rank, self.length) = field, basis.shape
        self.sets: list[tuple[int, _Sums]] = []
        used = np.zeros(self.length, bool)
        shuffled = np.random.default_rng(0).permutation(self.length)
        grouped = shuffled[np.argsort(orbits[shuffled], kind="stable")]
        labels, sizes = orbits[grouped], np.bincount(orbits)
        progress = (np.arange(self.length) - np.searchsorted(labels, labels)) / sizes[labels]
        shuffled = grouped[np.argsort(progress, kind="stable")]  # all orbits at an even pace
        while len(self.sets) < MAX_SETS:
            order = shuffled[np.argsort(used[shuffled], kind="stable")]
            rows, pivots = linalg.rref(field, basis[:, order])
            if (borrowed := int(used[order[pivots]].sum())) == self.rank:
                break
            self.sets.append((borrowed, _Sums(field, rows[:, np.argsort(order)])))
            used[order[pivots]] = True
            if len(self.sets) == 1:
                taken = np.bincount(orbits[used], minlength=len(sizes))
                shares = zip(taken[sizes > 0].tolist(), sizes[sizes > 0].tolist(), strict=True)
                self.density = max(Fraction(*share) for share in shares)

    def _plan(self, weight: int) -> tuple[int, int, int]:
        """Return the cheapest number of words to try, with its number of terms and of sets."""
        plans, count = [], 0
        for terms in range(1, min(weight, self.rank) + 1):
            count += math.comb(self.rank, terms) * (self.field.q - 1) ** (terms - 1)
            missed = np.cumsum([max(0, terms + 1 - borrowed) for borrowed, _ in self.sets])
            if terms == self.rank or terms + 1 > weight * self.density:
                plans.append((count, terms, 1))
                break
            if missed[-1] > weight:
                sets = int(np.argmax(missed > weight)) + 1
                plans.append((count * sets, terms, sets))
        return min(plans)

    def seconds(self, weight: int) -> float:
        """Estimate the time for the words of a weight."""
        each = 10 + self.length / 16 if self.field.q == 2 else 20 * self.length
        return min(self._plan(weight)[0], 10**100) * each * 1e-9

    def words(self, weight: int) -> Iterator[Word]:
        """Yield a multiple of an image of each word of this weight, perhaps more than once."""
        _, terms, sets = self._plan(weight)
        for _, sums in self.sets[:sets]:
            for batch in polled(sums.up_to(terms)):
                if self.field.q == 2:
                    counts = np.bitwise_count(batch)
                    weights = sum(counts.T[1:], counts[:, 0].astype(np.uint16))
                    packed = batch[weights == weight].view(np.uint8)
                    found = np.unpackbits(packed, axis=1, bitorder="little")
                else:
                    found = batch[np.count_nonzero(batch, axis=1) == weight]
                for row in found:
                    support = np.flatnonzero(row)
                    yield tuple(support.tolist()), tuple(row[support].tolist())
