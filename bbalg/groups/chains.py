"""The Schreier-Sims algorithm, on whole batches of elements at a time.

An element is a flat array: a permutation's images, or a matrix's entries. Each place of the array
belongs to a *point*, and the values at a point's places tell the cosets of its stabilizer apart,
within the stabilizer of all earlier points. Chance only guides the work; the order is proved.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple, Protocol

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import require_memory

_BATCH = 2**20  # places in one batch of elements
_RANDOM = 48  # random elements that are drawn together
_FIRST_ROUNDS = 30  # of product replacement, before the first elements are drawn
_ROUNDS = 6  # between two draws
_MOST_IDLE = 64  # draws in a row that add nothing, before the random chain is given up
_FIRST_SIFTED = 64  # Schreier generators in a level's first batch; later batches grow
_BYTES_A_KEY = 150  # of an entry in a level's index


class Arithmetic(Protocol):
    """How the elements of a group are multiplied."""

    identity: Array
    points: Array  # the point of each place

    def times(self, left: Array, right: Array) -> Array:
        """Return "left, then right" for each row; ``right`` may have one row for all."""

    def inverse(self, element: Array) -> Array:
        """Return the inverse of one element."""


class _Generator(NamedTuple):
    """It lies in the group at ``origin``, and generates at the later points up to ``point``."""

    element: Array
    inverse: Array
    origin: int
    point: int


class _Level:
    """A point's orbit, with an element for each image, and that element's inverse."""

    def __init__(self, arithmetic: Arithmetic, point: int) -> None:
        self.places = np.flatnonzero(arithmetic.points == point)
        self.forward = arithmetic.identity[None]
        self.backward = self.forward
        self.index = {self.keys(self.forward)[0]: 0}
        self.generators: list[_Generator] = []
        self.tested: list[int] = []  # for each generator, with how many of the elements

    def keys(self, batch: Array) -> list[Hashable]:
        """Return the image of the point under each element."""
        if len(self.places) == 1:
            return batch[:, self.places[0]].tolist()
        values = np.ascontiguousarray(batch[:, self.places])
        return values.view(f"V{values.shape[1] * values.itemsize}").ravel().tolist()

    def find(self, batch: Array) -> Array:
        """Return the place of each image in the orbit, or -1 for a new one."""
        return np.array([self.index.get(key, -1) for key in self.keys(batch)], np.int64)


class Chain:
    """A stabilizer chain of the group that some elements generate.

    ``at_most`` is a proved upper bound on the order. A random chain that reaches it is whole.
    Otherwise every Schreier generator is sifted.
    """

    def __init__(
        self, arithmetic: Arithmetic, generators: Array, at_most: int | None = None
    ) -> None:
        self.arithmetic = arithmetic
        self._rng = np.random.default_rng(0)
        self._rows = max(1, _BATCH // max(1, len(arithmetic.identity)))
        self._clear()
        generators = self._moving(generators)
        if not len(generators):
            return
        stream = self._random_batches(generators)
        if at_most is not None and self._reaches(at_most, stream):
            return
        self._clear()
        # A few random elements tend to generate the group, and so keep the levels small.
        for element in self._moving(next(stream)[:2]):
            self._insert(element, origin=-1)
        self._close()
        for batch in (next(stream)[:8], generators):
            while len(batch := self.outside(batch)):
                self._insert(batch[0], origin=-1)
                self._close()

    def _reaches(self, order: int, stream: Iterator[Array]) -> bool:
        """Build the chain from random elements, and return whether it gets to this order."""
        idle = 0
        # The one point that a long orbit lacks is seldom met, so long orbits get more draws.
        while self.order < order and idle <= min(_MOST_IDLE, self._longest // 6):
            idle = 0 if self._absorb(next(stream)) else idle + 1
        return self.order == order

    def _clear(self) -> None:
        self._levels: dict[int, _Level] = {}
        self._generators: list[_Generator] = []
        self._stored = 0

    @property
    def order(self) -> int:
        """The order of the group."""
        return math.prod(len(level.index) for level in self._levels.values())

    @property
    def _longest(self) -> int:
        return max((len(level.index) for level in self._levels.values()), default=1)

    @property
    def transversals(self) -> list[Array]:
        """Each element is one product of a row of each, in this order; row 0 is the identity."""
        return [self._levels[point].forward for point in sorted(self._levels, reverse=True)]

    def orbit_lengths(self, before: int) -> list[int]:
        """Return the lengths of the orbits at the points before this one."""
        return [len(level.index) for point, level in self._levels.items() if point < before]

    def generators_from(self, first: int) -> Array:
        """Return generators of the stabilizer of all points before this one, as rows."""
        levels = (level for point, level in self._levels.items() if point >= first)
        rows = [g.element for level in levels for g in level.generators]
        return np.array([self.arithmetic.identity, *rows])

    def outside(self, batch: Array, after: int = -1) -> Array:
        """Return the elements that the levels after a point do not hold."""
        rest = batch  # what sifting has left of the elements that may still be held
        rows = np.arange(len(batch))
        for point in sorted(self._levels):
            if point <= after or not len(rows):
                continue
            level = self._levels[point]
            found = level.find(rest)
            if found.min() < 0:
                rest, rows, found = (part[found >= 0] for part in (rest, rows, found))
            if found.any():
                rest = self._times(rest, level.backward[found])
        held = rows[(rest == self.arithmetic.identity).all(axis=1)]
        return np.delete(batch, held, axis=0)

    def _times(self, left: Array, right: Array) -> Array:
        poll()
        return self.arithmetic.times(left, right)

    def _moving(self, batch: Array) -> Array:
        return batch[(batch != self.arithmetic.identity).any(axis=1)]

    def _first_point(self, batch: Array) -> int:
        return int(self.arithmetic.points[(batch != self.arithmetic.identity).any(axis=0)].min())

    def _random_batches(self, generators: Array) -> Iterator[Array]:
        """Product replacement: one half of the pool is multiplied by the other."""
        half = max(len(generators), min(_RANDOM, max(8, self._rows)))
        pool = generators[np.arange(2 * half) % len(generators)]
        rounds = _FIRST_ROUNDS
        while True:
            for _ in range(rounds):
                changed, kept = np.split(self._rng.permutation(2 * half), 2)
                pool[changed] = self._times(pool[changed], pool[kept])
            yield pool[changed[:_RANDOM]]
            rounds = _ROUNDS

    def _absorb(self, batch: Array) -> bool:
        """Lengthen the orbits until the elements sift, and return whether that was needed."""
        before = self._stored
        while len(batch := self._moving(batch)):
            point = self._first_point(batch)
            if point not in self._levels:
                self._levels[point] = _Level(self.arithmetic, point)
            level = self._levels[point]
            while (found := level.find(batch)).min() < 0:
                element = batch[found.argmin()].copy()
                inverse = self.arithmetic.inverse(element)
                self._extend(level, _Generator(element, inverse, point - 1, point))
            batch = self._times(batch, level.backward[found])
        return self._stored > before

    def _insert(self, element: Array, origin: int) -> None:
        """Add a generator that was found at the point ``origin``, or at -1 for the whole group."""
        point = self._first_point(element[None])
        if point not in self._levels:
            self._levels[point] = _Level(self.arithmetic, point)
            for earlier in self._generators:
                if earlier.origin < point < earlier.point:
                    self._extend(self._levels[point], earlier)
        new = _Generator(element.copy(), self.arithmetic.inverse(element), origin, point)
        self._generators.append(new)
        for other, level in self._levels.items():
            if origin < other <= point:
                self._extend(level, new)

    def _extend(self, level: _Level, new: _Generator) -> None:
        """Give a level another generator, and close its orbit."""
        level.generators.append(new)
        level.tested.append(0)
        parts = [(level.forward, level.backward)]
        forward, backward = parts[0]
        steps = [new]  # the old images are closed under the old generators
        while True:
            reached = [
                pair
                for step in steps
                for start in range(0, len(forward), self._rows)
                if (pair := self._reach(level, forward, backward, start, step))
            ]
            if not reached:
                break
            forward, backward = map(np.concatenate, zip(*reached, strict=True))
            parts.append((forward, backward))
            steps = level.generators
        if len(parts) > 1:
            level.forward, level.backward = map(np.concatenate, zip(*parts, strict=True))

    def _reach(
        self, level: _Level, forward: Array, backward: Array, start: int, step: _Generator
    ) -> tuple[Array, Array] | None:
        """Enter the new images of one batch, and return their elements and inverses."""
        products = self._times(forward[start : start + self._rows], step.element[None])
        fresh = []
        for i, key in enumerate(level.keys(products)):
            if key not in level.index:
                level.index[key] = len(level.index)
                fresh.append(i)
        if not fresh:
            return None
        self._stored += len(fresh)
        # Each image keeps an element and its inverse, and both are copied once.
        bytes_an_image = 4 * step.element.nbytes + _BYTES_A_KEY
        require_memory(self._stored * bytes_an_image, "a stabilizer chain")
        inverses = np.broadcast_to(step.inverse, (len(fresh), len(step.inverse)))
        return products[fresh], self._times(inverses, backward[start:][fresh])

    def _close(self) -> None:
        """Sift Schreier generators, at the last point that has untested ones, until none has."""
        while True:
            levels = self._levels.items()
            pending = [point for point, level in levels if min(level.tested) < len(level.index)]
            if not pending:
                return
            self._sift_batch(max(pending))

    def _sift_batch(self, point: int) -> None:
        """Sift some of a level's untested Schreier generators, and insert one or two that fail."""
        level = self._levels[point]
        size = len(level.index)
        untested = [i for i, count in enumerate(level.tested) if count < size]
        room = min(self._rows, _FIRST_SIFTED + 4 * sum(level.tested[i] for i in untested))
        each = max(1, room // len(untested))
        ends = {i: min(size, level.tested[i] + each) for i in untested}
        products = np.concatenate(
            [
                self._times(level.forward[level.tested[i] : end], level.generators[i].element[None])
                for i, end in ends.items()
            ]
        )
        schreier_generators = self._times(products, level.backward[level.find(products)])
        failed = self.outside(schreier_generators, point)
        if not len(failed):
            level.tested = [ends.get(i, size) for i in range(len(level.tested))]
        # From a long orbit, two are like random elements, and often generate the whole stabilizer.
        wanted = 2 if size > 8 else 1
        for i in self._rng.permutation(len(failed))[:wanted]:
            self._insert(failed[i], point)
