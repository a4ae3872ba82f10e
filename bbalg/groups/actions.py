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
_WORK_A_CALL = 100_000
_WORK_A_ROW = 1000
_WORK_AN_ENTRY = 10

# Names the images of some objects under rows of permutations: a row of integers for each pair.
Labels = Callable[[Array, Array], Array]


class _Labelled:
    """Permutations, each followed by the labels of some objects, which are the first points."""

    def __init__(self, degree: int, labels: Labels, objects: Array, work: float) -> None:
        self.composition = Composition(degree)
        self.degree = degree
        self.labels = labels
        self.objects = objects
        self.work = work  # what is left of it
        identity = self.composition.identity[None]
        self.identity = self.labelled(identity)[0]
        # The objects are the points 0, 1, ..., each with all places of its label.
        label_length = labels(identity, objects).shape[2]
        of_labels = np.repeat(np.arange(len(objects)), label_length)
        self.points = np.concatenate([len(objects) + self.composition.points, of_labels])

    def labelled(self, permutations: Array) -> Array:
        """Return each permutation, followed by the labels of the objects' images."""
        labels = self.labels(permutations, self.objects).reshape(len(permutations), -1)
        rows = np.hstack([permutations, labels])
        self.work -= _WORK_A_CALL + _WORK_A_ROW * len(rows) + _WORK_AN_ENTRY * rows.size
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
    degree = generators.shape[1]
    index = 1
    work = float(MAX_WORK)
    identity = Composition(degree).identity[None]
    generators = generators.astype(identity.dtype)
    chosen: list[int] = []
    fixing = generators  # they generate the stabilizer of the chosen objects

    def moves(i: int) -> bool:
        return bool((labels(fixing, np.array([i])) != labels(identity, np.array([i]))).any())

    while moved := list(filter(moves, polled(range(count)))):
        chosen += moved[: 2 + 7 * len(chosen)]  # eight times as many, so that rounds are few
        arithmetic = _Labelled(degree, labels, np.array(chosen), work)
        chain = Chain(arithmetic, arithmetic.labelled(generators), order)
        index = math.prod(chain.orbit_lengths(len(chosen)))
        work = arithmetic.work
        fixing = chain.generators_from(len(chosen))[:, :degree].astype(identity.dtype)
    return index
