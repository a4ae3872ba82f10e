"""A set of words that holds one word for each orbit of the symmetries and the nonzero scalars.

A word of weight w is held as its w *terms*, in rising order. The term of a column is q times the
column, plus the entry there. An orbit is held as its least word whose first entry is 1.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, require_memory

MAX_ORBITS = 500_000
BATCH_ENTRIES = 2**22  # of the largest array in one step


def require_room(count: int) -> None:
    """Refuse too many orbits."""
    if count > MAX_ORBITS:
        raise LimitError(f"a list is limited to {MAX_ORBITS:,} orbits")


def batches(rows: Array, entries_per_row: int) -> Iterator[Array]:
    """Yield the rows in runs that are short enough to spend so many entries on each row."""
    step = max(1, BATCH_ENTRIES // max(1, entries_per_row))
    for start in polled(range(0, len(rows), step)):
        yield rows[start : start + step]


def as_vectors(field: Field, terms: Array, length: int) -> Array:
    """Return the words with these terms, a row each."""
    columns, entries = np.divmod(terms.astype(np.int64), field.q)
    words = np.zeros((len(terms), length), field.compact)
    np.put_along_axis(words, columns, entries, axis=1)
    return words


def monic(field: Field, rows: Array) -> Array:
    """Return the multiple of each nonzero row whose first nonzero entry is 1."""
    if field.q == 2 or not len(rows):
        return rows
    first_entries = rows[np.arange(len(rows)), (rows != 0).argmax(axis=1)]
    leading, which = np.unique(first_entries, return_inverse=True)
    inverses = np.array([field.inv(entry) for entry in leading.tolist()])
    return field.mul(rows, inverses[which, None])


def _monic_terms(field: Field, columns: Array, entries: Array) -> Array:
    """Return the terms of words whose columns may be in any order, scaled to start with 1."""
    terms = np.sort(columns.astype(np.int64) * field.q + entries, axis=1)
    if field.q == 2:
        return terms
    columns, entries = np.divmod(terms, field.q)
    return columns * field.q + monic(field, entries)


def images(field: Field, permutations: Array, word: Array) -> Array:
    """Return one multiple of each image of a nonzero word under a whole group, a row each."""
    support = np.flatnonzero(word)
    terms = _monic_terms(field, permutations[:, support], word[support].astype(np.int64))
    return as_vectors(field, np.unique(terms, axis=0), len(word))


class Orbits:
    """The orbits that are known so far. ``permutations`` lists a whole group, a row a member."""

    def __init__(self, field: Field, permutations: Array) -> None:
        self.field = field
        self.permutations = permutations
        self.order, self.length = permutations.shape
        self._images_of_column = np.ascontiguousarray(permutations.T, np.uint16)
        self._term_type = np.min_scalar_type(self.length * field.q)
        self._sizes: dict[int, dict[bytes, int]] = {}  # by the weight, and then by the terms

    def __len__(self) -> int:
        return sum(map(len, self._sizes.values()))

    @property
    def weights(self) -> list[int]:
        """The weights that occur, in rising order."""
        return sorted(weight for weight, sizes in self._sizes.items() if sizes)

    def terms(self, weight: int) -> Array:
        """Return the terms of the orbits of one weight, a row each, in the order of discovery."""
        joined = b"".join(self._sizes.get(weight, ()))
        return np.frombuffer(joined, self._term_type).reshape(-1, weight)

    def sizes(self, weight: int) -> list[int]:
        """Return the number of vectors in each of those orbits."""
        return list(self._sizes.get(weight, {}).values())

    def vectors(self, weight: int, start: int = 0) -> Iterator[Array]:
        """Yield the words that stand for those orbits, from one of them on, in batches."""
        for terms in batches(self.terms(weight)[start:], self.length):
            yield as_vectors(self.field, terms, self.length)

    def all_images(self, weight: int) -> Array:
        """Return one multiple of each word of one weight."""
        count = sum(self.sizes(weight)) // (self.field.q - 1)
        require_memory(2 * count * self.length, f"a list of {count} words")
        found = [np.zeros((0, self.length), self.field.compact)]
        for words in self.vectors(weight):
            found += [images(self.field, self.permutations, word) for word in polled(words)]
        return np.vstack(found)

    def add(self, words: Array, weight: int) -> None:
        """Add the orbits of some words, which all have this weight, as far as there is room."""
        known = self._sizes.setdefault(weight, {})
        for batch in batches(words, weight * self.order):
            terms, sizes = self._least_images(batch, weight)
            keys = map(np.ndarray.tobytes, terms.astype(self._term_type))
            met = zip(keys, sizes.tolist(), strict=True)
            new = {key: size for key, size in met if key not in known}
            count = len(self)
            known.update(itertools.islice(new.items(), MAX_ORBITS - count))
            require_room(count + len(new))

    def _least_images(self, words: Array, weight: int) -> tuple[Array, Array]:
        """Return the terms that stand for each word's orbit, and the size of that orbit."""
        places = np.nonzero(words)
        columns = places[1].reshape(-1, weight)
        entries = words[places].reshape(-1, weight).astype(np.int64)

        # Only the images with the least first column are candidates.
        first_columns = self._images_of_column[columns].min(axis=1)
        owners, members = np.nonzero(first_columns == first_columns.min(axis=1, keepdims=True))
        moved = self.permutations[members[:, None], columns[owners]]
        candidates = _monic_terms(self.field, moved, entries[owners])

        every_word = np.arange(len(words))
        for place in range(1, weight):
            if len(owners) == len(words):
                break
            least = np.minimum.reduceat(candidates[:, place], np.searchsorted(owners, every_word))
            is_least = candidates[:, place] == least[owners]
            candidates = candidates[is_least]
            owners = owners[is_least]

        # As many members give the least image as take the word to one of its multiples.
        sizes = self.order // np.bincount(owners) * (self.field.q - 1)
        return candidates[np.searchsorted(owners, every_word)], sizes
