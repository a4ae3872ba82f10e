"""The sizes and the number of Frobenius orbits. Each formula is set against listed orbits."""

from collections import Counter

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms
from bbalg.algebra.integers import divisors
from bbalg.spectral import census
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check


def _strata_of_points(case: Case) -> list[tuple[int, ...]]:
    grid = case.ring.grid
    orders = np.array(grid.orders)
    return list(
        map(tuple, (orders // np.gcd(grid.group.coordinates(grid.group.all), orders)).tolist())
    )


@check(32, "The length of an orbit", "semisimple", "spectral.orbit_length")
def orbit_length(case: Case) -> None:
    """An orbit's length is the lcm of the orders of q modulo its coordinates' additive orders.

    The formula is set against walking the orbit.
    """
    case.semisimple()
    ring = case.ring
    for point in case.points(40):
        walked = len(ring.grid.orbit(point))
        case.equal("|O|", spectral.orbit_length(ring, point), walked, point=point)


@check(33, "The size of a stratum", "semisimple", "spectral.strata")
def stratum_sizes(case: Case) -> None:
    """There are phi(d) phi(e) points whose coordinates have the orders d and e.

    The formula is set against counting the points.
    """
    case.semisimple()
    counted = Counter(_strata_of_points(case))
    for stratum in spectral.strata(case.ring):
        case.equal("points", stratum.points, counted[stratum.orders], orders=stratum.orders)


@check(34, "Orbits by divisors", "semisimple", "spectral.strata")
def stratum_orbits(case: Case) -> None:
    """All orbits of a stratum have length L(d, e), so it has phi(d) phi(e) / L(d, e) of them.

    The formula is set against the listed orbits.
    """
    case.semisimple()
    grid, strata = case.ring.grid, _strata_of_points(case)
    pairs = zip(grid.representatives.tolist(), grid.sizes.tolist(), strict=True)
    listed = Counter((strata[index], size) for index, size in pairs)
    predicted = {(s.orders, s.length): s.orbits for s in spectral.strata(case.ring)}
    for key in sorted({*listed, *predicted}):
        case.equal("orbits", predicted.get(key, 0), listed[key], orders=key[0], length=key[1])


@check(35, "Fixed points of Frobenius", "semisimple", "spectral.fixed_points")
def fixed_points(case: Case) -> None:
    """The t-th power of Frobenius fixes gcd(l, q^t - 1) gcd(m, q^t - 1) points.

    The formula is set against applying the map to every point.
    """
    case.semisimple()
    ring, group = case.ring, case.ring.grid.group
    for t in case.sample(range(census.frobenius_order(ring) + 1), 24, "powers"):
        fixed = np.count_nonzero(group.scale(group.all, pow(ring.q, t, group.size)) == group.all)
        case.equal("Fix", spectral.fixed_points(ring, t), fixed, t=t)


@check(36, "Burnside's lemma", "none", "spectral.census.burnside")
def burnside(case: Case) -> None:
    """The number of orbits of a finite group is its mean number of fixed points.

    The group of all multipliers acts on the monomials; its orbits are also listed.
    """
    case.dense()
    group = case.ring.group
    matrices = automorphisms.multiplier_matrices(group, automorphisms.multipliers(group))
    table = automorphisms.images(group, matrices, group.all)
    listed = len(np.unique(table.min(axis=0)))
    case.equal("orbits = mean of Fix", listed, census.burnside(table), group_order=len(table))


@check(37, "Orbits by Burnside's lemma", "semisimple", "spectral.burnside_count")
def burnside_count(case: Case) -> None:
    """The number of orbits is the mean of gcd(l, q^t - 1) gcd(m, q^t - 1) over a period.

    The formula is set against the listed orbits.
    """
    case.semisimple()
    case.equal("orbits", spectral.burnside_count(case.ring), len(case.ring.orbits()))


@check(38, "Fixed points by orbit length", "semisimple", "spectral.fixed_points")
def fixed_by_length(case: Case) -> None:
    """A(d), the number of points that phi^d fixes, is the sum of B(r) over the divisors r of d.

    A comes from the gcd formula, B from the listed orbits.
    """
    case.semisimple()
    ring, sizes = case.ring, case.ring.grid.sizes
    for d in divisors(census.frobenius_order(ring)):
        total = sum(int(sizes[sizes == r].sum()) for r in divisors(d))
        case.equal("A(d) = sum of B(r)", spectral.fixed_points(ring, d), total, d=d)


@check(39, "Orbits by Moebius inversion", "semisimple", "spectral.moebius_counts")
def moebius(case: Case) -> None:
    """The number of orbits of length d is the sum of mu(r) A(d / r) over r | d, divided by d.

    The formula is set against the listed orbits.
    """
    case.semisimple()
    listed = dict(Counter(case.ring.grid.sizes.tolist()))
    case.equal("orbits by length", spectral.moebius_counts(case.ring), listed)
