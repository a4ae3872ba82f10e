"""Groups of permutations. ``p[j]`` is the image of j."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.field import Array
from bbalg.groups.chains import Chain
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, require_memory


def linked(size: int, first: Array, second: Array) -> Array:
    """Return the least point of each point's class, where ``first[i]`` joins ``second[i]``."""
    least = np.arange(size)
    while (apart := least[first] != least[second]).any():
        first = first[apart]
        second = second[apart]
        # Of the two classes that a link joins, that with the larger name takes the smaller.
        names = least[first], least[second]
        np.minimum.at(least, np.maximum(*names), np.minimum(*names))
        while not np.array_equal(shorter := least[least], least):
            least = shorter
    return least


class Composition:
    """The arithmetic of a chain of permutations."""

    def __init__(self, degree: int) -> None:
        self.points = np.arange(degree)
        self.identity = self.points.astype(np.min_scalar_type(degree))

    def times(self, left: Array, right: Array) -> Array:
        """Return "left, then right" for each row."""
        if len(right) == 1:
            return right[0].take(left)
        row_starts = len(self.points) * np.arange(len(right))[:, None]
        return right.take(left + row_starts)

    def inverse(self, element: Array) -> Array:
        """Return the inverse of one permutation."""
        return np.argsort(element).astype(element.dtype)


class PermutationGroup:
    """The group that permutations of 0, ..., degree - 1 generate. Its chain is made on first use.

    ``at_most``, a proved upper bound on the order, saves most of the work if it is reached.

    >>> group = PermutationGroup(5, [[1, 2, 0, 3, 4], [1, 0, 2, 4, 3]])
    >>> group.order, group.orbits.tolist(), [0, 1, 2, 4, 3] in group
    (6, [0, 0, 0, 3, 3], False)
    """

    def __init__(
        self, degree: int, generators: Iterable[ArrayLike], at_most: int | None = None
    ) -> None:
        self.degree = degree
        self._at_most = at_most
        self._composition = Composition(degree)
        self.generators = [np.asarray(p, np.int64) for p in generators]
        if not all(map(self._is_permutation, self.generators)):
            raise BBAlgError(f"a generator is not a permutation of {degree} points")

    def _is_permutation(self, p: Array) -> bool:
        return p.ndim == 1 and np.array_equal(np.sort(p), self._composition.points)

    def _batch(self, rows: list[Array]) -> Array:
        return np.array(rows, self._composition.identity.dtype).reshape(len(rows), self.degree)

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self._composition, self._batch(self.generators), self._at_most)

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._chain.order

    @cached_property
    def orbits(self) -> Array:
        """For each point, the least point of its orbit."""
        starts = np.tile(self._composition.points, len(self.generators))
        return linked(self.degree, starts, self._batch(self.generators).ravel())

    def __contains__(self, p: ArrayLike) -> bool:
        p = np.asarray(p)
        return self._is_permutation(p) and not len(self._chain.outside(self._batch([p])))

    def random(self, rng: "np.random.Generator") -> Array:
        """Return a uniformly random element."""
        element = self._composition.points
        for transversal in self._chain.transversals:
            element = transversal[rng.integers(len(transversal))][element]
        return element.astype(np.int64)

    def elements(self, limit: int) -> Array | None:
        """Return all elements, a row each and the identity first, or None above the limit."""
        if self.order > limit:
            return None
        require_memory(14 * self.order * self.degree, "listing a group")
        rows = self._composition.identity[None]
        for transversal in polled(self._chain.transversals):
            rows = transversal[:, rows].reshape(-1, self.degree)
        return rows.astype(np.int64)
