"""Dismissing many sparse binary codes, each by a light logical operator.

The general set-up of a ``Problem`` takes far longer than such a search, so here it is compiled.
"""

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.minweight.collisions import InformationSets, binary_rows
from bbalg.minweight.compiling import compiled
from bbalg.minweight.problem import pack

_BINARY = Field(2)


@compiled
def echelon(supports: Array, length: int) -> tuple[Array, Array]:
    """Return the packed reduced rows of a binary matrix, and their pivots; -1 pads a support.

    A packed row has column c in bit c & 63 of its word c >> 6.
    """
    rows = np.zeros((len(supports), (length + 63) >> 6), np.int64)
    for i in range(len(supports)):
        for column in supports[i]:
            if column >= 0:
                rows[i, column >> 6] ^= 1 << (column & 63)
    pivots = np.empty(len(rows), np.int64)
    rank = 0
    for column in range(length):
        word = column >> 6
        bit = 1 << (column & 63)
        found = rank
        while found < len(rows) and not rows[found, word] & bit:
            found += 1
        if found == len(rows):
            continue
        for w in range(word, rows.shape[1]):
            rows[rank, w], rows[found, w] = rows[found, w], rows[rank, w]
        for i in range(len(rows)):
            if rows[i, word] & bit and i != rank:
                for w in range(word, rows.shape[1]):
                    rows[i, w] ^= rows[rank, w]
        pivots[rank] = column
        rank += 1
    return rows[:rank], pivots[:rank]


def _unpacked(rows: Array, length: int) -> Array:
    return np.unpackbits(
        rows.astype("<i8").view(np.uint8), axis=-1, count=length, bitorder="little"
    )


def _reduced(supports: Array, length: int) -> tuple[Array, Array, Array]:
    """Return a matrix's pivots, its other columns, and its reduced rows in those."""
    rows, pivots = echelon(supports, length)
    others = np.delete(np.arange(length), pivots)
    return pivots, others, _unpacked(rows, length).take(others, axis=1)


class Screen(InformationSets):
    """A search for light logicals, from the supports of the checks and of the stabilizers."""

    def __init__(self, checks: Array, trivial: Array, length: int) -> None:
        self.timed = True
        self.field = _BINARY
        self.checks = checks
        self.trivial = trivial
        pivots, information, redundancy = _reduced(checks, length)
        self.labels = np.concatenate([information, pivots])
        self.size = len(information)
        self.places = len(pivots)
        # A solution is known by its information columns, and its class by what is left of them
        # after reduction by the stabilizers.
        position = np.full(length, -1)
        position[information] = np.arange(self.size)
        reducible, free, residues = _reduced(position[trivial], self.size)
        self.k = len(free)
        classes = np.zeros((self.size, self.k), np.uint8)
        classes[reducible] = residues
        classes[free, np.arange(self.k)] = 1
        self.rows, self.body = binary_rows(pack(redundancy.T), pack(classes))

    def is_logical(self, word: Array) -> bool:
        """Check a word by its syndrome and a row reduction, with nothing that the search used."""
        rows, pivots = echelon(self.trivial, len(word))
        stabilizer = _unpacked(np.bitwise_xor.reduce(rows[word[pivots] == 1]), len(word))
        syndrome = word[self.checks].sum(axis=1) % 2
        return not syndrome.any() and not np.array_equal(stabilizer, word)

    def finds(self, weight: int, seconds: float) -> bool:
        """Return whether a checked logical of at most this weight is found in about this time."""
        steps = 1 + int(seconds / self.step_seconds)
        word = self.run(weight, [(0, steps)], 0, weight + 1).word
        if word is not None and not (self.is_logical(word) and word.sum() <= weight):
            raise RuntimeError("a fault in bbalg: the witness from a screening is not valid")
        return word is not None
