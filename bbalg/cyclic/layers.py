"""Find the bounds in several variables that rest on strips. The zeros are a Boolean array."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from bbalg.algebra.field import Array
from bbalg.cyclic import runs
from bbalg.cyclic.certificates import Camion, Certificate, Jensen, Layer, Strips
from bbalg.runtime.budget import Budget

LineBound = Callable[[Array, int, Budget], Certificate]


def _zero_strips(zeros: Array, axis: int) -> Array:
    return np.asarray(zeros.all(axis=tuple(i for i in range(zeros.ndim) if i != axis)))


def strips(zeros: Array, q: int, budget: Budget) -> Strips:
    """Return the longest run of full strips along each axis."""
    found = [runs.bch(_zero_strips(zeros, axis), q, budget) for axis in range(zeros.ndim)]
    return Strips(math.prod(bound.bound for bound in found), tuple(bound.run for bound in found))


def _conjugates(strip: int, q: int, n: int) -> list[int]:
    found = [strip]
    while (image := found[-1] * q % n) != strip:
        found.append(image)
    return found


class _Peeling:
    """Takes away the strip with the best product until nothing is left.

    More zeros never lower a product, so the greedy order is the best one.
    """

    def __init__(self, line_bound: LineBound, budget: Budget) -> None:
        self.line_bound = line_bound
        self.budget = budget
        self.known: dict[tuple[bytes, tuple[int, ...], int], Certificate] = {}

    def bound(self, zeros: Array, q: int) -> Certificate:
        q %= math.lcm(*zeros.shape)
        key = zeros.tobytes(), zeros.shape, q
        if key not in self.known:
            if zeros.ndim > 1:
                self.known[key] = Camion(*self.peel(zeros, q, range(zeros.ndim)))
            else:
                self.known[key] = self.line_bound(zeros, q, self.budget)
        return self.known[key]

    def peel(self, zeros: Array, q: int, axes: Iterable[int]) -> tuple[int, tuple[Layer, ...]]:
        zeros = zeros.copy()
        layers = []
        while not zeros.all():
            if self.budget.expired:
                raise TimeoutError
            options = []
            for axis in axes:
                dead = _zero_strips(zeros, axis)
                n = zeros.shape[axis]
                inner = self.bound(dead, q)
                seen = dead.copy()
                for strip in range(n):
                    if not seen[strip]:
                        conjugates = _conjugates(strip, q, n)
                        seen[conjugates] = True
                        within = np.atleast_1d(zeros.take(strip, axis))
                        outer = self.bound(within, q ** len(conjugates))
                        options.append(Layer(axis, strip, inner, outer))
            best = max(options, key=_product)
            layers.append(best)
            n = zeros.shape[best.axis]
            np.moveaxis(zeros, best.axis, 0)[_conjugates(best.strip, q, n)] = True
        return min(map(_product, layers)), tuple(layers)


def _product(layer: Layer) -> int:
    return int(layer.inner.bound * layer.outer.bound)


def camion(zeros: Array, q: int, budget: Budget) -> Certificate:
    """Return the apparent distance, the least over all subcodes; 1 if time runs out."""
    try:
        return Camion(*_Peeling(runs.bch, budget).peel(zeros, q, range(zeros.ndim)))
    except TimeoutError:
        return Certificate(1)


def _best_on_line(zeros: Array, q: int, budget: Budget) -> Certificate:
    found = [find(zeros, q, budget) for find in (runs.bch, runs.hartmann_tzeng, runs.roos)]
    return max(found, key=lambda certificate: certificate.bound)


def jensen(zeros: Array, q: int, budget: Budget) -> Certificate:
    """Return the concatenation bound along the better axis; 1 if time runs out."""
    peeling = _Peeling(_best_on_line, budget)
    try:
        found = [Jensen(*peeling.peel(zeros, q, [axis])) for axis in range(zeros.ndim)]
    except TimeoutError:
        return Certificate(1)
    return max(found, key=lambda certificate: certificate.bound)
