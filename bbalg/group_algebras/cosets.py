"""From a presentation to its group, by the coset enumeration of Todd and Coxeter.

The cosets are those of the cyclic group of one generator x, and the table keeps the powers of x:
an entry (d, e) for the coset c and the letter s says that t_c s = x^e t_d, where t_c represents
c. So a presentation with x^1000 in it needs few cosets, and the order of x comes out at the end.

The letter 2i is generator i, and the letter 2i + 1 is its inverse.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from flint import fmpz_mat

from bbalg.algebra.field import Array
from bbalg.group_algebras.group import MAX_ORDER, require_order
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import LimitError

MAX_COSETS = 60_000  # that are ever defined
MAX_STEPS = 10**7  # letters that are traced
MAX_EXPONENT_BITS = 2000  # of a power of x, while its order is not known

Letters = list[int]
_Entry = tuple[int, int]  # a coset d and an exponent e, which stand for x^e t_d


def inverse_letters(letters: Letters) -> Letters:
    """Return the inverse of a word."""
    return [letter ^ 1 for letter in reversed(letters)]


def regular_action(count: int, relators: Sequence[Letters]) -> Array:
    """Return how each of ``count`` generators permutes the group's elements, from the right.

    >>> regular_action(1, [[0, 0, 0]]).tolist()
    [[1, 2, 0]]
    """
    if not count:
        return np.zeros((0, 1), np.int64)
    _require_finite_abelianization(count, relators)
    uses = [max(r.count(2 * i) + r.count(2 * i + 1) for r in relators) for i in range(count)]
    enumeration = _Enumeration(count, uses.index(max(uses)))
    enumeration.run(sorted(relators, key=len))
    return enumeration.action()


def _require_finite_abelianization(count: int, relators: Sequence[Letters]) -> None:
    tallies = map(Counter, relators)
    sums = [[tally[2 * i] - tally[2 * i + 1] for i in range(count)] for tally in tallies]
    if not sums or fmpz_mat(sums).rank() < count:
        raise LimitError(
            "the group is infinite, even if its generators are made to commute; "
            "is a relation missing?"
        )


def _give_up() -> LimitError:
    return LimitError(
        f"the group is infinite, or has an order above the limit of {MAX_ORDER}, or its "
        "presentation is too hard: the enumeration of its elements did not end. Is a relation "
        "missing? Generators commute only if a relation says so"
    )


class _Enumeration:
    """A coset table. An entry may name a coset that was merged; ``resolved`` follows it."""

    def __init__(self, count: int, cyclic: int) -> None:
        self.width = 2 * count
        self.rows: list[list[_Entry | None]] = []
        self.merged: dict[int, _Entry] = {}  # t_c = x^e t_d, for each coset c that is gone
        self.period = 0  # a multiple of the order of x
        self.steps = 0
        self.link(self.new_coset(), 2 * cyclic, 0, 1)

    def new_coset(self) -> int:
        if len(self.rows) >= MAX_COSETS:
            raise _give_up()
        self.rows.append([None] * self.width)
        return len(self.rows) - 1

    def reduced(self, exponent: int) -> int:
        if self.period:
            return exponent % self.period
        if exponent.bit_length() > MAX_EXPONENT_BITS:
            raise _give_up()
        return exponent

    def link(self, coset: int, letter: int, image: int, exponent: int) -> None:
        exponent = self.reduced(exponent)
        self.rows[coset][letter] = image, exponent
        self.rows[image][letter ^ 1] = coset, -exponent

    def resolved(self, coset: int) -> _Entry:
        """Return the living coset d and the exponent e with t_coset = x^e t_d."""
        path = []
        while coset in self.merged:
            path.append(coset)
            coset = self.merged[coset][0]
        exponent = 0
        for gone in reversed(path):
            exponent += self.merged[gone][1]
            self.merged[gone] = coset, exponent
        return coset, exponent

    def follow(self, coset: int, letters: Letters, start: int, stop: int) -> tuple[int, int, int]:
        """Trace ``letters[start:stop]``; return the coset and exponent reached, and the place."""
        total = 0
        place = start
        while place < stop and (entry := self.rows[coset][letters[place]]) is not None:
            coset, exponent = entry
            total += exponent
            if coset in self.merged:
                coset, exponent = self.resolved(coset)
                total += exponent
            place += 1
        return coset, total, place

    def close(self, coset: int, relator: Letters, inverse: Letters) -> None:
        """Make a relator lead from a coset back to it, with new cosets where entries lack."""
        length = len(relator)
        front, front_exponent, start = self.follow(coset, relator, 0, length)
        back, back_exponent, matched = self.follow(coset, inverse, 0, length - start)
        gap = relator[start : length - matched]
        exponent = back_exponent - front_exponent  # t_front gap = x^exponent t_back
        if not gap:
            self.merge(front, back, exponent)
            return
        for letter in gap[:-1]:
            new = self.new_coset()
            self.link(front, letter, new, 0)
            front = new
        last = gap[-1]
        clash = self.rows[back][last ^ 1]  # it is set if the gap starts with the inverse of last
        if clash is None:
            self.link(front, last, back, exponent)
        else:
            self.merge(front, clash[0], exponent + clash[1])

    def merge(self, first: int, second: int, exponent: int) -> None:
        """Record t_first = x^exponent t_second, and all that follows from it."""
        pending = [(first, second, exponent)]
        while pending:
            first, second, exponent = pending.pop()
            first, first_shift = self.resolved(first)
            second, second_shift = self.resolved(second)
            exponent = self.reduced(exponent + second_shift - first_shift)
            if first == second:
                self.period = math.gcd(self.period, exponent)
            elif first > second:  # the earlier coset lives on
                pending += self.absorb(first, second, exponent)
            else:
                pending += self.absorb(second, first, -exponent)

    def absorb(self, gone: int, kept: int, exponent: int) -> list[tuple[int, int, int]]:
        """Move a coset's entries to an equal one, and return the equalities where both have one."""
        self.merged[gone] = kept, exponent
        equalities = []
        for letter, entry in enumerate(self.rows[gone]):
            if entry is None:
                continue
            image, shift = entry
            known = self.rows[kept][letter]
            if known is None:
                self.rows[kept][letter] = image, shift - exponent
            else:
                equalities.append((image, known[0], known[1] - shift + exponent))
        return equalities

    def run(self, relators: Sequence[Letters]) -> None:
        """Close every relator at every coset. The relators must be freely reduced."""
        pairs = [(relator, inverse_letters(relator)) for relator in relators]
        for coset, row in enumerate(self.rows):  # the list grows meanwhile
            poll()
            for relator, inverse in pairs:
                if coset in self.merged:
                    break
                self.steps += len(relator) + self.width
                if self.steps > MAX_STEPS:
                    raise _give_up()
                self.close(coset, relator, inverse)
            for letter in range(self.width):
                if row[letter] is None and coset not in self.merged:
                    self.link(coset, letter, self.new_coset(), 0)

    def action(self) -> Array:
        """Return the generators' permutations of the elements x^i t_c, from a closed table."""
        if not self.period:
            raise LimitError("the group is infinite: a generator has infinite order")
        living = [coset for coset in range(len(self.rows)) if coset not in self.merged]
        require_order(self.period * len(living))
        places = {coset: place for place, coset in enumerate(living)}
        exponents = np.arange(self.period)
        action = np.empty((self.width // 2, len(living), self.period), np.int64)
        for generator, images in enumerate(action):
            for place, coset in enumerate(living):
                image, shift, _ = self.follow(coset, [2 * generator], 0, 1)
                shifted = (exponents + shift % self.period) % self.period
                images[place] = places[image] * self.period + shifted
        return action.reshape(len(action), -1)
