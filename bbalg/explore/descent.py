"""The classes of sublattices of Z^r under a finite group of maps, listed a prime at a time.

Let a lattice L have the index m p in a lattice K, with p prime. The group K / L has a subgroup of
order p, so L has index p in a lattice of index m. A map that takes the latter to the least lattice
of its class takes L along. So every class is reached if each step starts from one lattice of each
class, and takes one sublattice of index p from each orbit of that lattice's stabilizer.
"""

from __future__ import annotations

import functools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np
from flint import fmpz_mat

from bbalg.algebra.field import Array
from bbalg.algebra.integers import factorize
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.progress import StatusLine

if TYPE_CHECKING:
    from bbalg.explore.lattice_kernels import Ends

BLOCK = 2**18  # images of lattices, at most, between two looks at the clock
SORT_SECONDS = 2e-6  # for each lattice; a sort cannot be cut short
FORMS = 2**12  # sublattices whose orbits are sought between two looks at the clock


def index_of(lattice: Array) -> int:
    """Return the index in Z^r of the lattice with this Hermite basis."""
    return math.prod(lattice.diagonal().tolist())


def sublattice_count(index: int, rank: int) -> int:
    """Return the number of sublattices of this index, a Gaussian binomial for each prime.

    >>> sublattice_count(4, 3)
    35
    """
    count = 1
    for p, exponent in factorize(index):
        for i in range(1, exponent + 1):
            count = count * (p ** (rank - 1 + i) - 1) // (p**i - 1)
    return count


@functools.cache
def _inverses_modulo(p: int) -> Array:
    return np.array([0, *(pow(residue, -1, p) for residue in range(1, p))])


class Descent:
    """The way down to the lattices of index ``order``, up to the group of the ``maps``.

    The lattices that it returns are Hermite bases, with entries of as few bytes as will do.
    """

    def __init__(self, maps: Array, order: int) -> None:
        self.maps = maps
        self.order = order
        self.rank = maps.shape[1]
        self._entry = np.min_scalar_type(order)

    @functools.cached_property
    def _ends(self) -> Ends:
        from bbalg.explore.lattice_kernels import Ends

        inverses = [fmpz_mat(change).inv().entries() for change in self.maps.tolist()]
        entries = np.array([list(map(int, inverse)) for inverse in inverses])
        rows = np.vstack([entries[:, : self.rank], entries[:, -self.rank :]])
        vectors, numbers = np.unique(rows, axis=0, return_inverse=True)
        first, last = numbers.reshape(2, -1)
        return Ends(np.ascontiguousarray(vectors), first, last)

    def distinct(self, blocks: Iterable[Array]) -> Array:
        """Return the lattices of all blocks in lexicographic order, without repeats."""
        big_endian = self._entry.newbyteorder(">")  # so that bytes compare as the numbers do
        texts = bytearray()
        for block in blocks:
            texts += block.astype(big_endian).tobytes()
        whole = np.dtype((np.void, big_endian.itemsize * self.rank**2))
        foresee(SORT_SECONDS * len(texts) / whole.itemsize)
        lattices = np.unique(np.frombuffer(texts, whole)).view(big_endian)
        return lattices.astype(self._entry, copy=False).reshape(-1, self.rank, self.rank)

    def least(self, lattices: Array) -> Array:
        """Return the least lattice of each one's class."""
        from bbalg.explore.lattice_kernels import least_images

        found = np.empty(lattices.shape, self._entry)
        step = 1 + BLOCK // len(self.maps)
        for start in polled(range(0, len(lattices), step)):
            block = lattices[start : start + step].astype(np.int64)
            found[start : start + step] = least_images(block, self.maps, self.order, self._ends)
        return found

    def stabilizer(self, lattice: Array) -> Array:
        """Return the maps that keep a lattice, as matrices in its basis."""
        from bbalg.explore.lattice_kernels import stabilizer

        return stabilizer(lattice.astype(np.int64), self.maps)

    def _children(self, parent: Array, p: int, gaps: Array) -> Iterator[Array]:
        """Yield blocks with a sublattice of index p from each orbit that holds no gap."""
        from bbalg.explore.lattice_kernels import new_orbits, sublattices

        parent = parent.astype(np.int64)
        actions = self.stabilizer(parent) % p
        inverses = _inverses_modulo(p)
        seen = np.zeros(sublattice_count(p, self.rank) // 8 + 1, np.uint8)
        no_maps = self.maps[:0]  # the orbits are apart already
        for column in range(self.rank):
            diagonal = np.ones(self.rank, np.int64)
            diagonal[column] = p
            for start in polled(range(0, p**column, FORMS)):
                stop = min(start + FORMS, p**column)
                numbers = new_orbits(actions, inverses, column, start, stop, seen)
                if len(numbers):
                    yield sublattices(parent, diagonal, numbers, no_maps, gaps, self.order)

    def _without_gaps(self, lattice: Array, gaps: Array) -> Array:
        """Return a block with just this lattice, or an empty one if it holds a gap."""
        from bbalg.explore.lattice_kernels import sublattices

        whole = lattice.astype(np.int64)
        diagonal = np.ones(self.rank, np.int64)
        return sublattices(whole, diagonal, np.arange(1), self.maps[:0], gaps, self.order)

    def _step(self, parents: Array, p: int, gaps: Array, status: StatusLine) -> Iterator[Array]:
        """Yield blocks with the least lattices of the classes that have index p in a parent."""
        listed = 0
        for parent in parents:
            for children in self._children(parent, p, gaps):
                yield self.least(children)
                listed += len(children)
                status.update(functools.partial(_listing, index_of(parent) * p, listed))

    def classes(self, starts: Array, gaps: Array, status: StatusLine) -> Array:
        """Return the classes of index ``order`` that lie in one of the ``starts`` and hold no gap.

        Each start is the least lattice of its class, and the maps permute the gaps up to sign.
        """
        by_index: dict[int, list[Array]] = defaultdict(list)
        for start in polled(starts):
            index = index_of(start)
            block = self._without_gaps(start, gaps) if index == self.order else start[None]
            by_index[index].append(block)
        while (index := min(by_index, default=self.order)) < self.order:
            parents = self.distinct(by_index.pop(index))
            # The largest prime has the most sublattices, so it comes while stabilizers are large.
            p = max(prime for prime, _ in factorize(self.order // index))
            is_last = index * p == self.order  # a gap in an earlier lattice may yet be left behind
            children = self._step(parents, p, gaps if is_last else gaps[:0], status)
            by_index[index * p].append(self.distinct(children))
        return self.distinct(by_index[self.order])


def _listing(order: int, count: int) -> str:
    return f"listing the classes, {count} lattices of index {order} so far"
