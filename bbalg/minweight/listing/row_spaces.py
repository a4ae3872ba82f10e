"""The light words of a row space whose parity checks may all be dense: listed, or else sampled."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.groups.graphs import distinct_rows
from bbalg.minweight.listing.enumeration import Enumeration
from bbalg.minweight.listing.orbits import monic
from bbalg.minweight.problem import pack
from bbalg.runtime.budget import poll

_TASK_WORDS = 10**5  # that are tried between two looks at how many were found


class RowSpace:
    """The span of some rows, of which at least one is nonzero."""

    def __init__(self, field: Field, rows: Array) -> None:
        self.field = field
        self.rows = rows
        self.length = rows.shape[1]
        basis, _ = linalg.rref(field, rows)
        self._enumeration = Enumeration(field, basis, orbits=np.arange(self.length))

    def all_words(self, weight: int, seconds: float, most: int) -> Array | None:
        """Return one multiple of each word of a weight; None if they are too slow or too many."""
        if self._enumeration.seconds(weight) > seconds:
            return None
        found = np.zeros((0, self.length), self.field.compact)
        shards = self._enumeration.first_shards(weight)
        while shards:
            poll()
            _, shards, words = self._enumeration.run(weight, shards, _TASK_WORDS, weight + 1)
            assert words is not None
            found = distinct_rows(np.vstack([found, monic(self.field, words).astype(found.dtype)]))
            if len(found) > most:
                return None
        return found

    def sample(self, weight: int, rng: np.random.Generator) -> Array:
        """Return the words up to a weight that one random echelon form shows."""
        order = rng.permutation(self.length)
        rows, _ = linalg.rref(self.field, self.rows[:, order])
        if self.field.q == 2:
            rows = np.vstack([rows, _light_sums(rows, weight)])
        return rows[np.count_nonzero(rows, axis=1) <= weight][:, order.argsort()]


def _light_sums(rows: Array, weight: int) -> Array:
    """Return the lightest sums of two binary rows, up to a weight."""
    weights = np.zeros((len(rows), len(rows)), np.uint16)
    for word in pack(rows).T:
        weights += np.bitwise_count(word[:, None] ^ word)
    first, second = np.nonzero(np.triu(weights <= weight, 1))
    best = weights[first, second].argsort(kind="stable")[: rows.shape[1]]
    return rows[first[best]] ^ rows[second[best]]
