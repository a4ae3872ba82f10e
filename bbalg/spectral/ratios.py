"""Slopes of the X-check module."""

from bbalg.algebra.element import Element
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.roots import FieldValue
from bbalg.runtime.arguments import checked
from bbalg.spectral.partition import active_regions


@checked
def slopes(a: Element, b: Element) -> dict[Orbit, FieldValue]:
    """Return the slope of two elements ``a`` and ``b`` on each orbit where it is defined.

    The slope is iota(b) / iota(a) at the orbit's representative, where neither vanishes.
    """
    first = a.involution()
    second = a.ring(b).involution()
    roots = a.ring.grid.roots
    orbits = list(active_regions(first, second).coupled)
    ratios = [second.evaluate(*o[0]).to_flint() / first.evaluate(*o[0]).to_flint() for o in orbits]
    return dict(zip(orbits, map(roots.value, roots.digits(ratios)), strict=True))
