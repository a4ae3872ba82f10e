"""Random codes with k > 0: both polynomials are drawn through one zero."""

import random

import numpy as np

from bbalg.algebra.element import Element, collect
from bbalg.algebra.orbits import Point
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover

ATTEMPTS = 8  # for one polynomial through one zero
ZEROS_TRIED = 4  # for one code


def through(ring: Ring, point: Point, weight: int, rng: random.Random) -> Element | None:
    """Return a random element of this weight that vanishes at a point, if one is met."""
    if not 2 <= weight <= ring.dim:
        return None
    grid = ring.grid
    roots = grid.roots
    exponents = (ring.group.coordinates(ring.group.all) @ grid.character(point)).tolist()
    values = [roots.zeta ** (e % roots.order) for e in exponents]
    for _ in range(ATTEMPTS):
        places = rng.sample(range(ring.dim), ring.dim)
        taken = places[: weight - 1]
        free = places[weight - 1 :]
        coefficients = [rng.randrange(1, ring.q) for _ in taken]
        terms = (roots.embed(c) * values[g] for g, c in zip(taken, coefficients, strict=True))
        total = sum(terms, roots.extension.zero())
        if total == 0:
            continue
        for g in free:  # the last term must cancel the others, with a coefficient in F_q
            last = -total / values[g]
            if last**ring.q == last:
                descended = roots.descend(roots.digits([last]))
                assert descended is not None
                return collect(ring, np.array([*taken, g]), np.array([*coefficients, *descended]))
    return None


def random_code(ring: Ring, weights: tuple[int, int], rng: random.Random) -> BBCode | None:
    """Return a random code with k > 0 and these weights, or None if a few tries give none."""
    points = ring.orbits().representatives
    for point in rng.sample(points, min(len(points), ZEROS_TRIED)):
        a = through(ring, point, weights[0], rng)
        if not a:
            continue
        b = through(ring, point, weights[1], rng)
        if b:
            return BBCode(a, b)
    return None


def random_cover(base: BBCode, factors: tuple[int, ...], rng: random.Random) -> Cover:
    """Return a cover with the same weights, in which each term picks a random sheet."""
    literal = base.lift(*factors)
    ring = literal.code.ring
    sheets = np.argsort(literal.projection.table, kind="stable").reshape(base.ring.dim, -1)

    def lifted(f: Element) -> Element:
        places = [rng.choice(sheets[index].tolist()) for index in f.support]
        return collect(ring, np.array(places, np.int64), f.coefficients)

    return base.cover(lifted(base.a), lifted(base.b))
