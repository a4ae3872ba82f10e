"""The sums that restore the words which the rules of a search have left out."""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.minweight.listing.orbits import BATCH_ENTRIES, batches
from bbalg.runtime.budget import polled


def sums_of_weight(field: Field, words: Array, addends: Array, weight: int) -> Iterator[Array]:
    """Yield in batches each sum of a word and a nonzero multiple of an addend with this weight."""
    length = words.shape[1]
    for some_addends in batches(addends, length):
        for some_words in batches(words, len(some_addends)):
            first, second = _pairs(field, some_words, some_addends, weight)
            units = field.q - 1
            count = len(first) * units
            step = max(1, BATCH_ENTRIES // 8 // length)  # the field's arithmetic is in 8 bytes
            for start in polled(range(0, count, step)):
                pair, unit = np.divmod(np.arange(start, min(start + step, count)), units)
                sums = _combined(field, some_words[first[pair]], some_addends[second[pair]], unit)
                yield sums[np.count_nonzero(sums, axis=1) == weight]


def _combined(field: Field, words: Array, addends: Array, units: Array) -> Array:
    """Add to each word a multiple of its addend. The nonzero scalars are numbered from 0."""
    if field.q == 2:
        return words ^ addends
    return field.add(words, field.mul(addends, units[:, None] + 1))


def _pairs(field: Field, words: Array, addends: Array, weight: int) -> tuple[Array, Array]:
    """Return the numbers of the words and the addends whose supports allow a sum of this weight.

    A shared column adds 1 or 0 to the weight of a sum; over F_2 always 0.
    """
    word_supports = (words != 0).astype(np.float32)  # these count exactly, up to 2^24
    addend_supports = (addends != 0).astype(np.float32)
    shared = word_supports @ addend_supports.T
    least = word_supports.sum(axis=1)[:, None] + addend_supports.sum(axis=1) - 2 * shared
    most = least if field.q == 2 else least + shared
    first, second = np.nonzero((least <= weight) & (weight <= most))
    return first, second
