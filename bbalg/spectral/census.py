"""Cyclotomic cosets, and three ways to count orbits without listing them."""

import itertools
import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.algebra.integers import divisors, moebius, multiplicative_order, totient
from bbalg.algebra.orbits import Grid, PointLike
from bbalg.algebra.ring import Ring
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import HypothesisError, integer


def line(n: int, q: int) -> Grid:
    """Return the grid Z_n, for n coprime to q."""
    field = Field(q)
    if integer(n, "n", 1) % field.p == 0:
        raise HypothesisError(f"cyclotomic cosets need gcd(q, n) = 1, but q = {q} and n = {n}")
    return Ring(n, q=q).grid


@checked
def cyclotomic_coset(s: int, n: int, q: int = 2) -> tuple[int, ...]:
    """Return the coset of ``s`` modulo ``n``: all its multiples by powers of ``q``, rising.

    >>> cyclotomic_coset(3, 7)
    (3, 5, 6)
    """
    return tuple(i for (i,) in line(n, q).orbit(s))


@checked
def cyclotomic_cosets(n: int, q: int = 2) -> tuple[tuple[int, ...], ...]:
    """Return all cyclotomic cosets modulo ``n``, under multiplication by ``q``."""
    return tuple(tuple(i for (i,) in orbit) for orbit in line(n, q).everything)


@checked
def orbit_length(ring: Ring, point: PointLike) -> int:
    """Return the length of the orbit through a ``point`` on the grid of a ``ring`` (Lemma 32).

    It is the lcm of the orders of q modulo the additive orders of the coordinates.
    """
    pairs = zip(ring.grid.point(point), ring.grid.orders, strict=True)
    return math.lcm(*(multiplicative_order(ring.q, n // math.gcd(n, i)) for i, n in pairs))


@checked
class Stratum(NamedTuple):
    """The points of the grid whose coordinates have given additive orders.

    Args:
        orders: The additive order of each coordinate.
        points: The number of such points.
        length: The length of each of their orbits.
        orbits: The number of their orbits.
    """

    orders: tuple[int, ...]
    points: int
    length: int
    orbits: int


@checked
def strata(ring: Ring) -> tuple[Stratum, ...]:
    """Return the orbits of a ``ring``, counted by the orders of their points (Proposition 34).

    >>> sum(stratum.orbits for stratum in strata(Ring(3, 3)))
    5
    """
    found = []
    for orders in itertools.product(*map(divisors, ring.grid.orders)):
        points = math.prod(map(totient, orders))
        length = math.lcm(*(multiplicative_order(ring.q, d) for d in orders))
        found.append(Stratum(orders, points, length, points // length))
    return tuple(found)


@checked
def fixed_points(ring: Ring, t: int) -> int:
    """Return how many points of a ``ring`` the power ``t`` of Frobenius fixes (Lemma 35)."""
    return math.prod(math.gcd(n, pow(ring.q, t, n) - 1) for n in ring.grid.orders)


def frobenius_order(ring: Ring) -> int:
    """Return s, the order of Frobenius on the grid."""
    return multiplicative_order(ring.q, ring.grid.exponent)


@checked
def burnside_count(ring: Ring) -> int:
    """Return the number of orbits of a ``ring`` by Burnside's lemma (Proposition 37)."""
    s = frobenius_order(ring)
    return sum(fixed_points(ring, t) for t in range(s)) // s


@checked
def moebius_counts(ring: Ring) -> dict[int, int]:
    """Return how many orbits of each length a ``ring`` has (Proposition 39).

    >>> moebius_counts(Ring(3, 3))
    {1: 1, 2: 4}
    """
    points = {
        d: sum(moebius(r) * fixed_points(ring, d // r) for r in divisors(d))
        for d in divisors(frobenius_order(ring))
    }
    return {d: count // d for d, count in points.items() if count}


def burnside(permutations: Array) -> Fraction:
    """Return the mean number of fixed points of a group, given as rows of images (Lemma 36)."""
    fixed = np.count_nonzero(permutations == np.arange(permutations.shape[1]))
    return Fraction(int(fixed), len(permutations))
