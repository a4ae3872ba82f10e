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
    """Return {s q^t mod n} in rising order.

    >>> cyclotomic_coset(3, 7)
    (3, 5, 6)
    """
    return tuple(i for (i,) in line(n, q).orbit(s))


@checked
def cyclotomic_cosets(n: int, q: int = 2) -> tuple[tuple[int, ...], ...]:
    """Return all q-cyclotomic cosets modulo n."""
    return tuple(tuple(i for (i,) in orbit) for orbit in line(n, q).everything)


@checked
def orbit_length(ring: Ring, point: PointLike) -> int:
    """Return ``|O|`` by Lemma 32: the lcm of the orders of q modulo the coordinates' orders."""
    pairs = zip(ring.grid.point(point), ring.grid.orders, strict=True)
    return math.lcm(*(multiplicative_order(ring.q, n // math.gcd(n, i)) for i, n in pairs))


@checked
class Stratum(NamedTuple):
    """The points whose coordinates have given additive orders."""

    orders: tuple[int, ...]
    points: int
    length: int  # of each of its orbits
    orbits: int


@checked
def strata(ring: Ring) -> tuple[Stratum, ...]:
    """Return the census by divisors of Proposition 34.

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
    """Return the number of points that the t-th power of Frobenius fixes (Lemma 35)."""
    return math.prod(math.gcd(n, pow(ring.q, t, n) - 1) for n in ring.grid.orders)


def frobenius_order(ring: Ring) -> int:
    """Return s, the order of Frobenius on the grid."""
    return multiplicative_order(ring.q, ring.grid.exponent)


@checked
def burnside_count(ring: Ring) -> int:
    """Return the number of orbits by Burnside's lemma (Proposition 37)."""
    s = frobenius_order(ring)
    return sum(fixed_points(ring, t) for t in range(s)) // s


@checked
def moebius_counts(ring: Ring) -> dict[int, int]:
    """Return the number of orbits of each length that occurs (Proposition 39).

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
