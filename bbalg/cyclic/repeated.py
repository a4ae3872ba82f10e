"""The layers of a code with repeated roots, and the bound that they give.

Split the group of monomials as G' x P, where P is a p-group with a generator g_j on each axis.
A word is a sum of terms c_i (g_1 - 1)^i_1 (g_2 - 1)^i_2 ..., with c_i in the reduced ring F_q[G'].
The *layer* C_i of a code holds the c_i of those words whose earlier coefficients vanish, in a
lexicographic order of the exponents i. docs/repeated-roots.md proves that d >= min w_i d(C_i).
"""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ideals.local import LocalRing
from bbalg.algebra.ideals.slicing import MAX_RANK, Vector
from bbalg.algebra.integers import p_part
from bbalg.algebra.orbits import OrbitSet, Point
from bbalg.algebra.ring import Ring
from bbalg.cyclic.certificates import Certificate, RepeatedRoots, RootLayer
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.errors import LimitError, OutOfTime

MAX_AXIS_ORDERS = 6  # that are tried; these are all for up to three axes

Axes = tuple[int, ...]
Finder = Callable[[OrbitSet, Budget], Certificate]


def p_orders(ring: Ring) -> tuple[int, ...]:
    """Return the order of each generator g_j of P."""
    return tuple(p_part(order, ring.p) for order in ring.orders)


def has_cyclic_p_part(ring: Ring) -> bool:
    """Return whether the roots repeat on just one axis, so that the bound is an equality."""
    return sum(order > 1 for order in p_orders(ring)) == 1


def reduced_ring(ring: Ring) -> Ring:
    """Return F_q[G'], in which the layers are ideals."""
    return Ring(*ring.grid.orders, q=ring.q)


def axis_orders(ring: Ring) -> Iterator[Axes]:
    """Yield orders of the axes that differ on those with repeated roots."""
    orders = p_orders(ring)
    simple = [axis for axis, order in enumerate(orders) if order == 1]
    repeated = [axis for axis, order in enumerate(orders) if order > 1]
    for chosen in itertools.islice(itertools.permutations(repeated), MAX_AXIS_ORDERS):
        yield (*simple, *chosen)


def factors(ring: Ring) -> Array:
    """Return w_i, the weight of (g - 1)^i, with an axis for each exponent."""
    orders = p_orders(ring)
    rest = np.arange(math.prod(orders))  # its digits in base p are those of all the exponents
    products = np.ones_like(rest)
    while rest.any():
        products *= rest % ring.p + 1
        rest //= ring.p
    return products.reshape(orders)


def _expansion(element: Element, point: Point) -> Array:
    """Return the value of each c_i at a point: axes for the exponents, and then one of digits."""
    ring = element.ring
    orders = p_orders(ring)
    size = math.prod(orders)
    coordinates = ring.group.coordinates(element.support)
    places = np.ravel_multi_index(tuple(coordinates.T), orders, mode="wrap")
    powers = coordinates @ ring.grid.character(point)
    values = ring.grid.roots.sums(powers, element.coefficients, places, size)

    # g^(p^k) - 1 = (g - 1)^(p^k), so each digit of an exponent is handled alone, by Horner's rule.
    stride = 1
    while stride < size:
        falling = values.reshape(-1, ring.p, stride * values.shape[-1])[:, ::-1]
        for count in polled(range(ring.p, 1, -1)):
            falling[:, :count] = falling[:, :count].cumsum(axis=1) % ring.p
        stride *= ring.p
    return values.reshape(*orders, -1)


def _vanishing_at(ideal: Ideal, point: Point, axes: Axes) -> Array:
    """Return which layers vanish at a point, from the Howell form of the ideal around it."""
    roots = ideal.ring.grid.roots
    orders = p_orders(ideal.ring)
    expansions = [_expansion(generator, point) for generator in ideal.gens if generator]
    if not any(expansion.any() for expansion in expansions):
        return np.ones(orders, bool)

    shape = tuple(orders[axis] for axis in axes)
    outer = shape[:-1] or (1,)
    length = shape[-1]
    if math.prod(outer) > MAX_RANK:
        raise LimitError(
            f"the repeated-root part of all variables but one has order {math.prod(outer)}, "
            f"above the limit of {MAX_RANK}"
        )

    def as_vector(expansion: Array) -> Vector:
        rows = expansion.transpose(*axes, -1).reshape(-1, length, roots.degree).tolist()
        return [roots.polynomials(list(map(roots.extension, row))) for row in polled(rows)]

    local = LocalRing(roots.polynomials.gen(), length, outer).ideal(map(as_vector, expansions))
    vanishing = np.arange(length) < np.array(local.degrees)[:, None]
    return vanishing.reshape(shape).transpose(np.argsort(axes))


def layer_zeros(ideal: Ideal, axes: Axes) -> Array:
    """Return whether C_i vanishes on each orbit: axes for the exponents, and then one of orbits.

    The exponents are compared in the order of the ``axes``.
    """
    grid = ideal.ring.grid
    vanishing = np.zeros((*p_orders(ideal.ring), len(grid.sizes)), bool)
    zeros = spectral.reduced_zero_set(ideal)  # elsewhere the ideal holds the whole component
    for label, point in zip(np.flatnonzero(zeros.chosen), zeros.representatives, strict=True):
        vanishing[..., label] = _vanishing_at(ideal, point, axes)
    return vanishing


def deciding_layers(ideal: Ideal, axes: Axes) -> list[RootLayer]:
    """Return the layers that can give the minimum, by rising w_i, with trivial certificates.

    A layer that lies within another of no larger w_i cannot give less, and is left out.
    """
    ring = ideal.ring
    weights = factors(ring)
    rows = layer_zeros(ideal, axes).reshape(weights.size, -1)
    by_weight_then_size = np.lexsort((rows.sum(axis=1), weights.ravel()))
    kept: list[RootLayer] = []
    for place in polled(by_weight_then_size):
        row = rows[place]
        if row.all() or any(row[layer.zeros.chosen].all() for layer in kept):
            continue
        exponents = tuple(map(int, np.unravel_index(place, weights.shape)))
        zeros = ring.grid.select(row)
        kept.append(RootLayer(exponents, int(weights[exponents]), zeros, Certificate(1)))
    return kept


class _Certifier:
    """Certifies layers by ever slower finders, and remembers the result for each set of zeros."""

    def __init__(self, finders: list[Finder], budget: Budget) -> None:
        self.finders = finders
        self.budget = budget
        self.found: dict[OrbitSet, list[Certificate]] = {}

    def _best(self, layer: RootLayer) -> RootLayer:
        known = [layer.certificate, *self.found.get(layer.zeros, [])]
        return replace(layer, certificate=max(known, key=lambda found: found.bound))

    def certify(self, layers: list[RootLayer]) -> tuple[RootLayer, ...]:
        """Work on the weakest layer until every finder has tried it; no other affects the bound."""
        while True:
            best = tuple(map(self._best, layers))
            weakest = min(best, key=lambda layer: layer.bound)
            tried = self.found.setdefault(weakest.zeros, [])
            if len(tried) == len(self.finders):
                return best
            find = self.finders[len(tried)]
            tried.append(find(weakest.zeros, self.budget.search_share(0.5)))


def layered(ideal: Ideal, finders: list[Finder], budget: Budget) -> Certificate:
    """Return the bound from the layers of a nonzero ideal, in the best order of the axes.

    The ``finders`` certify a layer, and the quickest comes first. If time runs out before any
    layers are known, the bound is 1.
    """
    certifier = _Certifier(finders, budget)
    best = Certificate(1)
    with contextlib.suppress(OutOfTime), budget.enforced():
        for axes in axis_orders(ideal.ring):
            layers = certifier.certify(deciding_layers(ideal, axes))
            bound = min(layer.bound for layer in layers)
            if bound > best.bound:
                best = RepeatedRoots(bound, axes, layers)
    return best


def word_of_layer(ring: Ring, exponents: tuple[int, ...], coefficient: Element) -> Element:
    """Return c (g - 1)^i for a ``coefficient`` c of the reduced ring; it weighs w_i wt c."""
    orders = p_orders(ring)
    reduced = coefficient.ring
    pairs = zip(orders, reduced.orders, strict=True)
    steps = np.array([s * pow(s, -1, n) for s, n in pairs])  # 1 modulo n, and 0 modulo s
    table = ring.group.index(reduced.group.coordinates(reduced.group.all) * steps)
    word = coefficient.mapped(table, ring)
    generators = ring.group.index(np.diag(1 - steps))
    for generator, exponent in zip(generators.tolist(), exponents, strict=True):
        word *= (ring.monomial(generator) - 1) ** exponent
    return word
