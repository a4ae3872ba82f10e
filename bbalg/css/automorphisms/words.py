"""The stabilizers that every automorphism permutes.

A stabilizer is *new* if it is not a combination of lighter ones. Weights and linear relations are
kept by every automorphism, so the new stabilizers of each weight are too. Together they span.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.groups.permutations import PermutationGroup
from bbalg.minweight.listing.enumeration import Enumeration
from bbalg.minweight.listing.supports import NODE_SECONDS, Clusters, TooSlowError, Word
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_WORDS = 200_000
MAX_ENTRIES = 2 * 10**8


def require_room(count: int, length: int) -> None:
    """Refuse too long a list of stabilizers."""
    if count > MAX_WORDS or count * length > MAX_ENTRIES:
        raise LimitError("there are too many light stabilizers to list")


def _scaled(field: Field, entries: tuple[int, ...], unit: int) -> tuple[int, ...]:
    """Return the multiple in which the entry ``unit`` is 1."""
    return entries if unit == 1 else tuple(field.mul(entries, field.inv(unit)).tolist())


class NewWords:
    """The new stabilizers of one side, listed in full up to ``weight``.

    ``symmetries`` keep the side's row space. A new word has a minimal support: a word within its
    support would split it into two lighter ones.
    """

    def __init__(self, code: Stabilizers, side: int, symmetries: PermutationGroup) -> None:
        self._code = code
        self._side = side
        self._symmetries = symmetries
        self._span = code.bases[side][:0]
        self._outside: Array | None = None  # the span's parity checks, as columns
        self._all_even = code.field.q == 2 and not (code.checks[side].sum(axis=1) % 2).any()
        self.levels: list[Array] = []  # the rows of each weight that has some
        self.weight = 0
        self.seconds = 0.0  # the estimated time of the last weight

    @property
    def spans(self) -> bool:
        """Whether there are no heavier new words."""
        return len(self._span) == len(self._code.bases[self._side])

    @cached_property
    def _clusters(self) -> Clusters:
        field = self._code.field
        own = self._code.bases[self._side]
        other = self._code.checks[1 - self._side]
        # The stabilizers are the words that commute with the other side's checks and logicals.
        return Clusters(field, other, linalg.kernel(field, own, modulo=other))

    @cached_property
    def _enumeration(self) -> Enumeration:
        return Enumeration(self._code.field, self._code.bases[self._side], self._symmetries.orbits)

    def advance(self) -> None:
        """List the next weight. The cluster search gets half the time of the enumeration."""
        weight = self.weight + 1
        field = self._code.field
        if weight % 2 and self._all_even:
            self.weight = weight
            return
        seconds = self._enumeration.seconds(weight)
        most_nodes = seconds / 2 / NODE_SECONDS
        try:
            found = self._new(self._clusters.words(weight, self._symmetries.orbits, most_nodes))
            seconds = self._clusters.nodes * NODE_SECONDS
        except TooSlowError:
            found = self._new(self._enumeration.words(weight))
        if found:
            rows = self._rows(found)
            self._span = linalg.rref(field, np.vstack([self._span, rows]))[0]
            self._outside = None if self.spans else linalg.kernel(field, self._span).T.copy()
            self.levels.append(rows)
        self.weight = weight
        self.seconds = seconds

    def _is_new(self, word: Word) -> bool:
        if self._outside is None:
            return True
        support, entries = word
        return bool(self._code.field.matmul(entries, self._outside[list(support)]).any())

    def _new(self, words: Iterable[Word]) -> list[Word]:
        """Return the new ones with all their images, one multiple of each."""
        found: dict[tuple[int, ...], tuple[int, ...]] = {}  # a minimal support has only one
        maps = [p.tolist() for p in self._symmetries.generators]
        # For each column, the generators that move it.
        movers = [{i for i, p in enumerate(maps) if p[j] != j} for j in range(self._code.n)]
        for word in polled(words):
            if word[0] in found or not self._is_new(word):
                continue
            orbit = [word]  # it grows while it is read
            found.update(orbit)
            for support, entries in polled(orbit):
                require_room(len(found), self._code.n)
                for i in set().union(*(movers[j] for j in support)):
                    moved = [maps[i][j] for j in support]
                    image = tuple(sorted(moved))
                    if image not in found:
                        terms = sorted(zip(moved, entries, strict=True))
                        found[image] = tuple(entry for _, entry in terms)
                        orbit.append((image, found[image]))
        return sorted(found.items())

    def _rows(self, words: list[Word]) -> Array:
        """Return the multiples that have an entry 1, a choice that ignores the columns' order."""
        field = self._code.field
        multiples = [
            (support, _scaled(field, entries, unit))
            for support, entries in polled(words)
            for unit in set(entries)
        ]
        require_room(len(multiples), self._code.n)
        supports, entries = map(np.array, zip(*multiples, strict=True))
        rows = np.zeros((len(multiples), self._code.n), field.compact)
        np.put_along_axis(rows, supports, entries, axis=1)
        return rows
