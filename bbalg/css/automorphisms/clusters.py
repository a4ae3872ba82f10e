"""Listing the light words of a code by growing their supports through its parity checks."""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import poll

Word = tuple[tuple[int, ...], tuple[int, ...]]  # a support, and the entries there

NODE_SECONDS = 1e-6
_SOLVING = 300  # nodes that take as long as one row reduction


class TooSlowError(Exception):
    """The search has used up its nodes."""


def _masks(matrix: Array) -> list[int]:
    packed = np.packbits(matrix != 0, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def _bits(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


class Clusters:
    """Finds the words of minimal support in the kernel of the rows of ``sparse`` and ``dense``.

    A check is *open* if the support so far cannot satisfy it: it meets the support once, or over
    F_2 an odd number of times. A word that holds the support then holds another of its columns.
    """

    def __init__(self, field: Field, sparse: Array, dense: Array) -> None:
        lightest_first = (m[np.count_nonzero(m, axis=1).argsort()] for m in (sparse, dense))
        self.field, self.checks = field, np.vstack(list(lightest_first))
        self.rows, self.columns = _masks(self.checks), _masks(self.checks.T)
        self.sparse = (1 << len(sparse)) - 1
        self.degree = int(np.count_nonzero(sparse, axis=0).max(initial=0))
        self.equal: dict[int, int] = {}  # the columns with the same checks
        for j, column in enumerate(self.columns):
            self.equal[column] = self.equal.get(column, 0) | 1 << j
        self.nodes = 0

    def words(self, weight: int, orbits: Array, most_nodes: float) -> Iterator[Word]:
        """Yield an image of each such word of this weight, under a group with these orbits.

        Other words of this weight may come too. A word has an image that holds the least column
        of the first orbit that it meets.
        """
        allowed, self.nodes = (1 << len(orbits)) - 1, 0
        for root in np.unique(orbits).tolist():
            yield from self._grow(root, allowed ^ 1 << root, weight, most_nodes)
            allowed ^= _masks((orbits == root)[None])[0]

    def _grow(self, root: int, allowed: int, weight: int, most_nodes: float) -> Iterator[Word]:
        columns, sparse, binary = self.columns, self.sparse, self.field.q == 2
        stack, look = [(1 << root, weight - 1, allowed, columns[root], columns[root])], 0
        while stack:
            if self.nodes >= look:
                poll()
                if self.nodes > most_nodes:
                    raise TooSlowError
                look = self.nodes + 1000
            support, left, allowed, opened, met = stack.pop()
            if opened and binary and left == 1:
                choices = self.equal.get(opened, 0)
            elif opened:
                choices = self.rows[(opened & -opened).bit_length() - 1] if left else 0
            else:
                word, choices = self._settle(tuple(_bits(support)))
                if word and not left:
                    yield word
            choices &= allowed if left else 0
            self.nodes += 1 + choices.bit_count()
            room = (left - 1) * self.degree  # a column closes no more sparse checks than it has
            for j in _bits(choices):
                allowed ^= 1 << j  # the words with column j all lie in this branch
                column = columns[j]
                after = opened ^ column if binary else opened & ~column | column & ~met
                if (after & sparse).bit_count() <= room:
                    stack.append((support | 1 << j, left - 1, allowed, after, met | column))

    def _settle(self, support: tuple[int, ...]) -> tuple[Word | None, int]:
        """Return the word on a support with no open check, or else columns to go on with.

        If a word lies within the support, no larger support is minimal. Otherwise some checks have
        full rank on it, and a word that holds it has another column in one of them.
        """
        if self.field.q == 2:
            return (support, (1,) * len(support)), 0
        self.nodes += _SOLVING
        part = self.checks[:, support]
        met = np.flatnonzero(part.any(axis=1))
        independent = met[linalg.rref(self.field, part[met].T)[1]]
        if len(independent) == len(support):
            return None, _masks(self.checks[independent].max(axis=0, keepdims=True))[0]
        entries = linalg.kernel(self.field, part[independent])[0]
        return ((support, tuple(entries.tolist())) if entries.all() else None), 0
