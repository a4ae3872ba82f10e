"""Choose a symplectic basis from two lists of classes, or prove that they hold none.

A class is a row of k coordinates in some symplectic basis, so the product of an X class and a Z
class is that of their rows. The search pairs a Z class with an X class that does not commute with
it, keeps the classes that commute with both, and goes on with these.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.listing.orbits import batches
from bbalg.runtime.budget import poll

MAX_CLASSES = 3000  # of each kind in one run, beyond those that it needs to span
SHORTEST_RUN = 100  # nodes, beyond the k that a run without a wrong turn takes
NOISE = 1.3  # the largest factor by which a run disturbs the order of its choices


class Verdict(NamedTuple):
    """The numbers of k X classes and of their k partners; or else whether there are none."""

    chosen: tuple[Array, Array] | None
    is_refuted: bool = False


class _Step(NamedTuple):
    """A pair, and the classes that commute with it and with all pairs before it."""

    x: int
    z: int
    xs: Array
    zs: Array


class _OutOfNodesError(Exception):
    """A run has used up its nodes."""


class _Run:
    """One exhaustive search in a random order, which may be given up."""

    def __init__(self, pairing: "Pairing", nodes: int) -> None:
        self.pairing = pairing
        self.nodes_left = nodes

    def basis(self) -> list[_Step] | None:
        """Return k steps, or None if there are none."""
        pairing = self.pairing
        k = pairing.x.shape[1]
        path: list[_Step] = []
        stack = [self._steps(np.arange(len(pairing.x)), np.arange(len(pairing.z)), k)]
        while stack:
            step = next(stack[-1], None)
            del path[len(stack) - 1 :]
            if step is None:
                stack.pop()
                continue
            path.append(step)
            if len(path) == k:
                return path
            stack.append(self._steps(step.xs, step.zs, k - len(path)))
        return None

    def _steps(self, xs: Array, zs: Array, needed: int) -> Iterator[_Step]:
        """Yield pairs among these classes, so that each basis of them holds one and what it keeps.

        The classes of each kind must span the ``needed`` dimensions that are left. A Z class is
        tried with each partner, and is then left out. Classes that clash with few others go first.
        """
        pairing = self.pairing
        self._spend_a_node()
        if not pairing.spans(pairing.x[xs], needed):
            return
        clashes = pairing.clashes[np.ix_(zs, xs)]
        z_order = pairing.noisy(clashes.sum(axis=1)).argsort()
        x_order = pairing.noisy(clashes.sum(axis=0)).argsort()
        clashes = clashes[np.ix_(z_order, x_order)]
        zs = zs[z_order]
        xs = xs[x_order]
        for i, z in enumerate(zs):
            if not pairing.spans(pairing.z[zs[i:]], needed):
                return
            other_xs = xs[~clashes[i]]
            if pairing.spans(pairing.x[other_xs], needed - 1):
                for j in np.flatnonzero(clashes[i]):
                    yield _Step(xs[j], z, other_xs, zs[i:][~clashes[i:, j]])
            self._spend_a_node()

    def _spend_a_node(self) -> None:
        poll()
        self.nodes_left -= 1
        if self.nodes_left < 0:
            raise _OutOfNodesError


class Pairing:
    """The search among the X classes ``x`` and the Z classes ``z``, each listed lightest first.

    Of a long list it takes a part, and then it refutes nothing.
    """

    def __init__(self, field: Field, x: Array, z: Array, rng: "np.random.Generator") -> None:
        self.field = field
        self.rng = rng
        self._x_numbers = self._part(x)
        self._z_numbers = self._part(z)
        self._is_whole = len(self._x_numbers) + len(self._z_numbers) == len(x) + len(z)
        self.x = x[self._x_numbers]
        self.z = z[self._z_numbers]
        products = (field.matmul(some, self.x.T) != 0 for some in batches(self.z, len(self.x)))
        self.clashes = np.vstack([np.zeros((0, len(self.x)), bool), *products])

    def _part(self, classes: Array) -> Array:
        """Return the numbers of the lightest classes that span, and of a sample of the others."""
        if len(classes) <= MAX_CLASSES:
            return np.arange(len(classes))
        _, spanning = linalg.rref(self.field, classes.T)
        return np.union1d(spanning, self.rng.choice(len(classes), MAX_CLASSES, replace=False))

    def spans(self, classes: Array, dimensions: int) -> bool:
        """Return whether some classes span so many dimensions."""
        return len(classes) >= dimensions and linalg.rank(self.field, classes) >= dimensions

    def noisy(self, counts: Array) -> Array:
        """Return the counts, each times a random factor."""
        return counts * self.rng.uniform(1, NOISE, len(counts))

    def search(self, runs: int) -> Verdict:
        """Search afresh so many times. Every second run is twice as long, and so on."""
        k = self.x.shape[1]
        for number in range(1, runs + 1):
            factor = number & -number  # the largest power of 2 that divides it
            try:
                steps = _Run(self, factor * (SHORTEST_RUN + k)).basis()
            except _OutOfNodesError:
                continue
            if steps is None:
                return Verdict(None, is_refuted=self._is_whole)
            x_numbers = self._x_numbers[[step.x for step in steps]]
            z_numbers = self._z_numbers[[step.z for step in steps]]
            return Verdict((x_numbers, z_numbers))
        return Verdict(None)
