"""Complete check matrices that lack rows, or have extra ones, with light words of their spans.

Words that are too slow to list are sampled. Some may be missed, so this refutes no code.
"""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.listing.row_spaces import RowSpace
from bbalg.structure.reordering.tanner import Tanner, monic_rows

LISTING_SECONDS = 0.05  # by an estimate, for the words of one weight
BATCH = 20  # information sets between two looks at what was found
MAX_SETS = 1500
MAX_WORK = 15 * 10**7  # entries of all reduced binary matrices; other fields get a tenth
MAX_ROWS = 8  # for each column
_SAFETY = 4  # a settled list lacks a word with a chance of about e^-4


def _weights(rows: Array) -> Array:
    return np.count_nonzero(rows, axis=1)


def _is_regular(rows: Array) -> bool:
    """Return whether the columns have one weight, or two that half of them have each."""
    _, counts = np.unique(np.count_nonzero(rows, axis=0), return_counts=True)
    return not (counts % (rows.shape[1] // 2)).any()


def _spanning_weight(field: Field, rows: Array, rank: int) -> int:
    """Return the least weight up to which the rows have this rank."""
    rows = rows[_weights(rows).argsort(kind="stable")]
    _, independent = linalg.rref(field, rows.T)
    return int(_weights(rows)[independent[rank - 1]])


class _Words:
    """The light words of a row space that are known, with how often each was met."""

    def __init__(self, field: Field, rows: Array) -> None:
        self.field = field
        self.given = rows
        self.rank = linalg.rank(field, rows)
        self.rows = rows
        self.met = Counter[bytes]()
        self.usual = int(np.bincount(_weights(rows)).argmax())  # the commonest weight of a row
        self.spanning = _spanning_weight(field, rows, self.rank)
        self.rng = np.random.default_rng(0)
        self.space = RowSpace(field, rows)
        self.listed_to = 0  # up to this weight, no word is missing
        self._list()

    @property
    def wanted(self) -> int:
        """The weight up to which words are sought."""
        return max(self.spanning, self.usual)

    def _list(self) -> None:
        """Add all words of one weight after another, as long as they are quick to list and few."""
        room = MAX_ROWS * self.given.shape[1]
        while self.listed_to < self.wanted:
            words = self.space.all_words(self.listed_to + 1, LISTING_SECONDS, room)
            if words is None:
                return
            room -= len(words)
            self.listed_to += 1
            if len(words):
                self.rows = np.vstack([self.rows, words])
                self._tidy()

    def search(self) -> None:
        """Add the light rows of a batch of random echelon forms, unless all are listed."""
        if self.listed_to >= self.wanted:
            return
        for _ in range(BATCH):
            light = monic_rows(self.field, self.space.sample(self.wanted, self.rng))
            new = [row.tobytes() not in self.met for row in light]
            self.met.update(row.tobytes() for row in light)
            self.rows = np.vstack([self.rows, light[new]])
        self._tidy()

    def _tidy(self) -> None:
        """Keep the lightest words, each once, and enough of them to span."""
        rows = monic_rows(self.field, self.rows)
        self.rows = rows[_weights(rows).argsort(kind="stable")[: MAX_ROWS * rows.shape[1]]]
        if linalg.rank(self.field, self.rows) < self.rank:
            self.rows = monic_rows(self.field, np.vstack([self.rows, self.given]))
        self.spanning = _spanning_weight(self.field, self.rows, self.rank)

    def up_to(self, weight: int) -> Array:
        """Return the words of at most this weight."""
        return self.rows[_weights(self.rows) <= weight]

    def settled(self, weight: int) -> bool:
        """Return whether the words up to a weight are listed, or were met often enough."""
        rows = self.up_to(weight)
        if _weights(rows).max() <= self.listed_to:
            return True
        heaviest = rows[_weights(rows) == _weights(rows).max()]
        meetings = sum(self.met[row.tobytes()] for row in heaviest) / len(heaviest)
        return meetings >= math.log(len(rows)) + _SAFETY

    def is_irregular(self) -> bool:
        """Return whether the lightest words seem to tell more than two kinds of column apart."""
        least = int(_weights(self.rows).min())
        return not _is_regular(self.up_to(least)) and self.settled(least)


def looks_complete(graph: Tanner) -> bool:
    """Return whether each matrix has a row for each monomial, all of one weight."""
    sides = graph.x, graph.z
    return all(2 * len(h) == graph.width and not np.ptp(_weights(h)) for h in sides)


def completions(graph: Tanner) -> Iterator[Tanner]:
    """Yield graphs with the same row spaces that may have more symmetry.

    They hold the words up to the weight at which they span, or up to the rows' usual weight.
    """
    sides = [_Words(graph.field, h) for h in (graph.x, graph.z)]
    work = graph.x.size * (1 if graph.field.q == 2 else 10)
    tried = {(len(graph.x), len(graph.z), np.count_nonzero(graph.x))}
    batches = max(1, min(MAX_SETS, MAX_WORK // work) // BATCH)
    for _ in range(batches):
        for words in sides:
            words.search()
            if words.is_irregular():
                return
        spanning = max(words.spanning for words in sides)
        usual = max(spanning, min(words.usual for words in sides))
        for weight in sorted({spanning, usual}):
            x, z = (words.up_to(weight) for words in sides)
            key = len(x), len(z), np.count_nonzero(x)
            if key not in tried and len(x) == len(z) and _is_regular(x) and _is_regular(z):
                tried.add(key)
                yield Tanner(graph.field, x, z)
        if all(words.settled(usual) for words in sides):
            return
