"""The layers of a code with repeated roots, by binomial coefficients and plain row reduction.

This is how ``check_certificate`` finds them. Nothing here is shared with ``repeated``, which reads
them off the symbolic engine's canonical forms.
"""

import math

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field, matmul_mod
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Point
from bbalg.algebra.ring import Ring
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, require_memory

MAX_LOCAL_DIMENSION = 4096  # over F_p, of the ring around one point of the grid


def _shape(ring: Ring) -> tuple[int, ...]:
    """Return the number of exponents on each axis."""
    return tuple(n // reduced for n, reduced in zip(ring.orders, ring.grid.orders, strict=True))


def require_checkable(ring: Ring) -> None:
    """Refuse a ring whose layers are too many for a row reduction."""
    dimension = math.prod(_shape(ring)) * ring.grid.roots.degree
    if dimension > MAX_LOCAL_DIMENSION:
        raise LimitError(
            f"checking the layers needs a row reduction with {dimension} columns, "
            f"above the limit of {MAX_LOCAL_DIMENSION}"
        )


def factor(exponents: tuple[int, ...], p: int) -> int:
    """Return w_i, the product of t + 1 over the base-p digits t of the exponents."""
    product = 1
    for rest in exponents:
        while rest:
            product *= rest % p + 1
            rest //= p
    return product


def _binomials(size: int, p: int) -> Array:
    """Return Pascal's triangle modulo p. Row e holds g^e in powers of g - 1."""
    triangle = np.zeros((size, size), np.int64)
    triangle[:, 0] = 1
    for e in range(1, size):
        triangle[e, 1:] = (triangle[e - 1, 1:] + triangle[e - 1, :-1]) % p
    return triangle


def _series(element: Element, point: Point, power: int, triangles: list[Array]) -> Array:
    """Return zeta^power times the element, in powers of the g_j - 1 around a point."""
    ring = element.ring
    shape = _shape(ring)
    monomials = ring.group.coordinates(element.support)
    exponents = monomials @ ring.grid.character(point) + power
    places = np.ravel_multi_index(tuple((monomials % shape).T), shape)
    sums = ring.grid.roots.sums(exponents, element.coefficients, places, math.prod(shape))
    series = sums.reshape(*shape, -1)
    for axis, triangle in enumerate(triangles):
        changed = matmul_mod(np.moveaxis(series, axis, -1), triangle, ring.p)
        series = np.moveaxis(changed, -1, axis)
    return series


def _leading(ideal: Ideal, point: Point, axes: tuple[int, ...], triangles: list[Array]) -> Array:
    """Return the exponents at which some word begins, around a point, as a Boolean array."""
    ring = ideal.ring
    shape = _shape(ring)
    degree = ring.grid.roots.degree
    at_point = [(g, _series(g, point, 0, triangles)) for g in ideal.gens if g]
    generators = [g for g, series in at_point if series.any()]
    if not generators:
        return np.zeros(shape, bool)
    constant = (0,) * len(shape)
    if any(series[constant].any() for _, series in at_point):  # a unit, which generates everything
        return np.ones(shape, bool)

    # The products w^a zeta^k are a basis of the splitting field over F_p.
    multiples = np.array(
        [
            _series(generator.scaled(ring.p**a), point, k, triangles)
            for generator in generators
            for a in range(ring.field.e)
            for k in polled(range(degree // ring.field.e))
        ]
    )
    prime_field = Field(ring.p)
    require_memory(2 * math.prod(shape) * multiples.size, "checking the layers")
    rows = []
    for shift in polled(np.ndindex(shape)):  # times (g - 1)^shift
        moved = np.zeros(multiples.shape, prime_field.compact)
        source = [slice(n - i) for n, i in zip(shape, shift, strict=True)]
        target = [slice(i, None) for i in shift]
        moved[(slice(None), *target)] = multiples[(slice(None), *source)]
        ordered = moved.transpose(0, *(axis + 1 for axis in axes), -1)
        rows.append(ordered.reshape(len(multiples), -1))
    _, pivots = linalg.rref(prime_field, np.vstack(rows))

    leading = np.zeros(shape, bool)
    leading.transpose(axes).flat[np.array(pivots) // degree] = True
    return leading


def layers_by_rank(ideal: Ideal, axes: tuple[int, ...]) -> dict[tuple[int, ...], Array]:
    """Return, for each exponent i, whether the layer C_i vanishes on each orbit of the grid."""
    ring = ideal.ring
    require_checkable(ring)
    triangles = [_binomials(size, ring.p) for size in _shape(ring)]
    points = polled(ring.orbits().representatives)
    leading = np.stack([_leading(ideal, point, axes, triangles) for point in points], axis=-1)
    return {exponents: ~leading[exponents] for exponents in np.ndindex(_shape(ring))}
