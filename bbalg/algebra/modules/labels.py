"""Which orbit of the root grid a prime of a slice stands for. This only names a component."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

from bbalg.algebra.ideals.slicing import Poly, Slice
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.roots import Roots
from bbalg.runtime.budget import polled

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring


def _embedded(value: Any, large: Roots, generator: Any) -> Any:
    """Return an element of a subfield in the large field, given the image of its generator."""
    return large.polynomials([int(digit) for digit in value.to_list()])(generator)


@lru_cache(maxsize=64)
def _generator_image(small: Roots, large: Roots) -> Any:
    """Return an image of the small field's generator that leaves F_q fixed.

    Any other such image differs by a power of Frobenius, and so gives the same orbits.
    """
    if small.degree == large.degree:
        return large.extension.gen()
    modulus = large.polynomials([int(c) for c in small.extension.modulus().coeffs()])
    images = (root for root, _ in modulus.roots())
    return next(g for g in images if _embedded(small.w, large, g) == large.w)


def _exponent_of_zero(polynomial: Poly, roots: Roots, order: int) -> int:
    """Return the least i for which alpha^i is a zero, where alpha is the root of this order."""
    alpha = roots.zeta ** (roots.order // order)
    return next(i for i in polled(range(order)) if polynomial(alpha**i).is_zero())


def orbit_of(ring: Ring, piece: Slice, prime: Poly) -> Orbit:
    """Return the orbit at whose points an irreducible factor of x^l - 1 in a slice vanishes."""
    grid = ring.grid
    large = grid.roots
    small = piece.roots
    generator = _generator_image(small, large)

    zeta = _embedded(small.zeta, large, generator)
    twist = _exponent_of_zero(large.polynomials([-zeta, 1]), large, small.order)
    main = ring.slicing.main
    outer_orders = grid.orders[:main] + grid.orders[main + 1 :]
    steps = piece.steps[: len(outer_orders)].tolist()  # a ring in one variable has a spare step
    point = [twist * step * n // small.order for step, n in zip(steps, outer_orders, strict=True)]

    embedded = large.polynomials([_embedded(c, large, generator) for c in prime.coeffs()])
    point.insert(main, _exponent_of_zero(embedded, large, grid.orders[main]))
    return grid.orbit(point)
