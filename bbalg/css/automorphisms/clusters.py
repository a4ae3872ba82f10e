"""Listing the light words of a code by growing their supports through its parity checks."""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import poll

Word = tuple[tuple[int, ...], tuple[int, ...]]  # a support, and the entries there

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

        Other words of this weight may come too. A word has an image that holds the least column
        of the first orbit that it meets.
        """
        self.nodes = 0
        allowed = (1 << len(orbits)) - 1
        for root in np.unique(orbits).tolist():
            yield from self._grow(root, allowed & ~(1 << root), weight, most_nodes)
            (orbit,) = _masks((orbits == root)[None])
            allowed &= ~orbit

    def _grow(self, root: int, allowed: int, weight: int, most_nodes: float) -> Iterator[Word]:
        """Yield the words that hold the root, and otherwise only allowed columns."""
        columns = self.columns
        sparse = self.sparse
        binary = self.field.q == 2
        # A node has its support, the number of columns to add, the columns that may be added,
        # the open checks, and the checks that meet the support.
        stack = [(1 << root, weight - 1, allowed, columns[root], columns[root])]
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
                word, choices = self._settle(tuple(_bits(support)))
                if word and not left:
                    yield word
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
        if not entries.all():
            return None, 0
        return (support, tuple(entries.tolist())), 0
