"""The order of a permutation group's action on other objects, whose orbits may be long."""

import math
from collections.abc import Callable

import numpy as np

from bbalg.algebra.field import Array
from bbalg.groups.chains import Chain
from bbalg.groups.permutations import Composition
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_WORK = 10**10  # a unit is about a nanosecond

# Names the images of some objects under rows of permutations: a row of integers for each pair.
Labels = Callable[[Array, Array], Array]


class _Labelled:
    """Permutations, each followed by the labels of some objects, which are the first points."""

    def __init__(self, degree: int, labels: Labels, objects: Array, work: float) -> None:
        self.composition, self.degree, self.labels = Composition(degree), degree, labels
        self.objects, self.work, start = objects, work, self.composition.identity[None]
        self.identity = self.labelled(start)[0]
        first = np.repeat(np.arange(len(objects)), labels(start, objects).shape[2])
        self.points = np.concatenate([len(objects) + self.composition.points, first])

    def labelled(self, permutations: Array) -> Array:
        labels = self.labels(permutations, self.objects).reshape(len(permutations), -1)
        rows = np.hstack([permutations, labels])
        self.work -= 100_000 + 1000 * len(rows) + 10 * rows.size
        if self.work < 0:
            raise LimitError("the group is too large for its order to be computed here")
        return rows

    def _plain(self, rows: Array) -> Array:
        return rows[..., : self.degree].astype(self.composition.identity.dtype)

    def times(self, left: Array, right: Array) -> Array:
        return self.labelled(self.composition.times(self._plain(left), self._plain(right)))

    def inverse(self, element: Array) -> Array:
        return self.labelled(self.composition.inverse(self._plain(element))[None])[0]


def action_order(generators: Array, order: int, labels: Labels, count: int) -> int:
    """Return the index of the subgroup that fixes ``count`` objects, in a group of known order.

    A chain starts with a few of the objects. If their stabilizer moves others, those join them.

    >>> action_order(np.array([[1, 2, 3, 0]]), 4, lambda p, objects: p[:, objects, None] % 2, 1)
    2
    """
    degree, index, work = generators.shape[1], 1, float(MAX_WORK)
    identity = Composition(degree).identity[None]
    generators = fixing = generators.astype(identity.dtype)
    chosen: list[int] = []

    def moves(i: int) -> bool:
        return bool((labels(fixing, np.array([i])) != labels(identity, np.array([i]))).any())

    while moved := list(filter(moves, polled(range(count)))):
        chosen += moved[: 2 + 7 * len(chosen)]
        arithmetic = _Labelled(degree, labels, np.array(chosen), work)
        chain = Chain(arithmetic, arithmetic.labelled(generators), order)
        index, work = math.prod(chain.orbit_lengths(len(chosen))), arithmetic.work
        fixing = chain.generators_from(len(chosen))[:, :degree].astype(identity.dtype)
    return index
