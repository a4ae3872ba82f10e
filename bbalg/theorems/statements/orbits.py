"""The lengths of Frobenius orbits, their strata and their fixed points.

Each formula is set against the listed orbits, and against the components of the ring.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np
from flint import fmpz_poly

from bbalg import spectral
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.integers import divisors
from bbalg.algebra.ring import Ring
from bbalg.runtime.budget import foresee
from bbalg.spectral import census
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import COUNTING, FORMULA, POLYNOMIALS, SYMBOLIC
from bbalg.theorems.registry import check, extension
from bbalg.theorems.results import REDUCED, RING

Orders = tuple[int, ...]  # of the coordinates of a point

SAMPLE = 12  # points, strata or powers


def stratum_orders(ring: Ring) -> list[Orders]:
    """Return the orders that the coordinates of a point can have."""
    return list(itertools.product(*map(divisors, ring.grid.orders)))


def _in_stratum(ring: Ring, indices: Array, orders: Orders) -> Array:
    sizes = np.array(ring.grid.orders)
    points = ring.grid.group.coordinates(indices)
    return np.asarray((sizes // np.gcd(points, sizes) == orders).all(axis=1))


def _cyclotomic(order: int, field: Field) -> list[int]:
    return [int(c) % field.p for c in fmpz_poly.cyclotomic(order).coeffs()]


def _cyclotomic_elements(ring: Ring, orders: Orders) -> Iterator[Element]:
    """Yield Phi_d(x), Phi_e(y); on a twisted torus, x and y generate its cyclic factors."""
    for step, order in zip(np.eye(len(orders), dtype=int), orders, strict=True):
        values = np.array(_cyclotomic(order, ring.field))
        yield collect(ring, ring.group.index(np.outer(np.arange(len(values)), step)), values)


def factor_degrees(order: int, field: Field) -> Counter[int]:
    """Return how many irreducible factors of each degree a cyclotomic polynomial has."""
    foresee(1e-7 * order**1.6)  # an estimate of the seconds that factoring takes
    factors = flint_polynomials(field.flint)(_cyclotomic(order, field)).factor()[1]
    return Counter(factor.degree() for factor, _ in factors)


def residue_degrees(case: Case, strata: Iterable[Orders]) -> dict[int, int]:
    """Count the components in these strata by the degree of their residue field, with no orbits.

    The tensor product of fields of degrees r and s is gcd(r, s) fields of degree lcm(r, s).
    """
    known = case.shared.setdefault("factor degrees", {})
    found: Counter[int] = Counter()
    for orders in case.each(strata):
        known.update({d: factor_degrees(d, case.ring.field) for d in orders if d not in known})
        for choice in itertools.product(*(known[d].items() for d in orders)):
            degree = math.lcm(*(r for r, _ in choice))
            found[degree] += math.prod(r * count for r, count in choice) // degree
    return dict(sorted(found.items()))


def tally(sizes: Array) -> dict[int, int]:
    """Return how often each size occurs."""
    return dict(sorted(Counter(sizes.tolist()).items()))


def _lengths(case: Case) -> None:
    case.several_orbits()
    ring = case.ring
    local_length = ring.dim // ring.grid.group.size
    for point in case.points(SAMPLE):
        length = spectral.orbit_length(ring, point)
        orbit = ring.grid.orbit(point)
        clause = r"$\lvert O\rvert = L(d, e)$"
        case.equal(clause, len(orbit), length, (COUNTING, FORMULA), point=point)
        formula = "L(d, e)" if ring.is_semisimple else r"P \cdot L(d, e)"
        clause = rf"$\dim e_O R = {formula}$"
        found = Component(ring, orbit).ideal.dim
        case.equal(clause, found, local_length * length, (SYMBOLIC, FORMULA), point=point)


@check(32, "The length of an orbit", "semisimple", "spectral.orbit_length", RING)
def orbit_length(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let the coordinates of
    $(i, j) \in \mathbb{Z}_{\ell} \times \mathbb{Z}_m$ have the additive orders $d$ and $e$. The
    orbit $O$ of this point under multiplication by $q$ has the length
    $L(d, e) = \operatorname{lcm}(\operatorname{ord}_d q, \operatorname{ord}_e q)$.

    The formula is set against walking the orbit, and against the dimension of the ideal of the
    orbit's idempotent $e_O$.
    """
    case.semisimple()
    _lengths(case)


@extension(32, "Orbit lengths on the reduced grid", REDUCED)
def reduced_orbit_length(case: Case) -> None:
    r"""Let $\ell', m'$ be $\ell, m$ without their factors $p$, and $P = \ell m/(\ell' m')$. Let the
    coordinates of a point of $\mathbb{Z}_{\ell'} \times \mathbb{Z}_{m'}$ have the additive orders
    $d$ and $e$. Its orbit $O$ under multiplication by $q$ has the length
    $L(d, e) = \operatorname{lcm}(\operatorname{ord}_d q, \operatorname{ord}_e q)$, and the
    component $e_O R$ has the dimension $P \cdot L(d, e)$.

    The formula is set against walking the orbit, and against the dimension of the ideal of $e_O$.

    Proof. The length is Lemma 32 on the reduced grid. The group of monomials is the product of a
    group $G'$ of order $\ell' m'$ and a group $H$ of order $P$. The idempotent $e_O$ lies in
    $\mathbb{F}_q[G']$ and generates there a field $F$ of degree $\lvert O\rvert$. So $e_O R$ is the
    group algebra $F[H]$, of dimension $P \lvert O\rvert$. As $H$ is a $p$-group, $F[H]$ is local
    with residue field $F$.
    """
    _lengths(case)


def _stratum_sizes(case: Case) -> None:
    case.several_orbits()
    ring = case.ring
    sizes = {stratum.orders: stratum.points for stratum in spectral.strata(ring)}
    for orders in case.sample(stratum_orders(ring), SAMPLE, "strata"):
        counted = _in_stratum(ring, ring.grid.group.all, orders).sum()
        quotient = ring.ideal(*_cyclotomic_elements(ring, orders)).codim
        for left, found, route in (
            (r"\lvert \Lambda_{d, e}\rvert", counted, COUNTING),
            (r"\dim R/\langle \Phi_d(x), \Phi_e(y)\rangle", quotient, SYMBOLIC),
        ):
            clause = rf"${left} = \phi(d) \phi(e)$"
            case.equal(clause, found, sizes.get(orders, 0), (route, FORMULA), orders=orders)


@check(33, "The size of a stratum", "semisimple", "spectral.strata", RING)
def stratum_sizes(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, $d \mid \ell$ and $e \mid m$. The set $\Lambda_{d, e}$ of the
    points of $\mathbb{Z}_{\ell} \times \mathbb{Z}_m$ whose coordinates have the additive orders $d$
    and $e$ has $\phi(d) \phi(e)$ elements, where $\phi$ is Euler's function.

    The formula is set against counting the points, and against the codimension of the ideal of the
    cyclotomic polynomials $\Phi_d(x)$ and $\Phi_e(y)$, whose common zeros they are.
    """
    case.semisimple()
    _stratum_sizes(case)


@extension(33, "Strata of the reduced grid", REDUCED)
def reduced_stratum_sizes(case: Case) -> None:
    r"""Let $d \mid \ell$ and $e \mid m$ be coprime to $p$. The set $\Lambda_{d, e}$ of the points
    of the reduced grid whose coordinates have the additive orders $d$ and $e$ has
    $\phi(d) \phi(e)$ elements. This is also $\dim R/\langle \Phi_d(x), \Phi_e(y)\rangle$, for the
    cyclotomic polynomials $\Phi_d$ and $\Phi_e$.

    The formula is set against counting the points, and against the codimension of the ideal.

    Proof. The count is Lemma 33 on the reduced grid. As $\Phi_d$ divides $x^{\ell} - 1$ and
    $\Phi_e$ divides $y^m - 1$, the quotient is the tensor product of
    $\mathbb{F}_q[x]/\langle \Phi_d\rangle$ and $\mathbb{F}_q[y]/\langle \Phi_e\rangle$, whose
    dimensions are $\phi(d)$ and $\phi(e)$.
    """
    _stratum_sizes(case)


def _stratum_orbits(case: Case) -> None:
    case.several_orbits()
    ring = case.ring
    grid = case.ring.grid
    predicted = {s.orders: {s.length: s.orbits} for s in spectral.strata(ring)}
    for orders in case.sample(stratum_orders(ring), SAMPLE, "strata"):
        listed = tally(grid.sizes[_in_stratum(ring, grid.representatives, orders)])
        fields = residue_degrees(case, [orders])
        for what, found, route in (
            ("orbits of length", listed, COUNTING),
            ("components of residue degree", fields, POLYNOMIALS),
        ):
            clause = rf"$\Lambda_{{d, e}}$ has $\phi(d) \phi(e)/L$ {what} $L$, and no others"
            case.equal(clause, found, predicted.get(orders, {}), (route, FORMULA), orders=orders)


@check(34, "Orbits by divisors", "semisimple", "spectral.strata", RING)
def stratum_orbits(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, $d \mid \ell$ and $e \mid m$, and let $\Lambda_{d, e}$ hold the
    points whose coordinates have the additive orders $d$ and $e$. It splits into
    $\phi(d) \phi(e)/L$ Frobenius orbits, all of the length
    $L = \operatorname{lcm}(\operatorname{ord}_d q, \operatorname{ord}_e q)$. So these orders of $q$
    determine how many orbits there are of each length.

    The formula is set against the listed orbits, and against the fields that arise from the
    irreducible factors of the cyclotomic polynomials. Each side maps a length to its count.
    """
    case.semisimple()
    _stratum_orbits(case)


@extension(34, "Orbits of the reduced grid by divisors", REDUCED)
def reduced_stratum_orbits(case: Case) -> None:
    r"""Let $d \mid \ell$ and $e \mid m$ be coprime to $p$, and let
    $L = \operatorname{lcm}(\operatorname{ord}_d q, \operatorname{ord}_e q)$. The set
    $\Lambda_{d, e}$ of the points of the reduced grid whose coordinates have the orders $d$ and $e$
    splits into $\phi(d) \phi(e)/L$ orbits of length $L$. They give as many local components of $R$,
    each with a residue field of degree $L$.

    The formula is set against the listed orbits, and against the fields that arise from the
    irreducible factors of the cyclotomic polynomials. Each side maps a length to its count.

    Proof. The orbits are counted by Proposition 34 on the reduced grid. By the proof for Lemma 32,
    each orbit $O$ gives one local component, of residue degree $\lvert O\rvert$.
    """
    _stratum_orbits(case)


def _fixed(case: Case) -> None:
    case.several_orbits()
    ring = case.ring
    group = case.ring.grid.group
    radical = [g**ring.grid.exponent - 1 for g in ring.gens]
    quotient = r"\dim R/\langle x^{q^t} - x, y^{q^t} - y\rangle"
    formula = r"\gcd(\ell, q^t - 1) \gcd(m, q^t - 1)"
    if not ring.is_semisimple:
        quotient = r"\dim R/(N + \langle x^{q^t} - x, y^{q^t} - y\rangle)"
        formula = r"\gcd(\ell', q^t - 1) \gcd(m', q^t - 1)"
    for t in case.sample(range(census.frobenius_order(ring) + 1), SAMPLE, "powers"):
        power = pow(ring.q, t, ring.dim)
        predicted = spectral.fixed_points(ring, t)
        fixed = np.count_nonzero(group.scale(group.all, power) == group.all)
        clause = rf"$\operatorname{{Fix}}(\varphi^t) = {formula}$"
        case.equal(clause, fixed, predicted, (COUNTING, FORMULA), t=t)
        ideal = ring.ideal(*radical, *(g**power - g for g in ring.gens))
        case.equal(f"${quotient} = {formula}$", ideal.codim, predicted, (SYMBOLIC, FORMULA), t=t)


@check(35, "Fixed points of Frobenius", "semisimple", "spectral.fixed_points", RING)
def fixed_points(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $\varphi$ be multiplication by $q$ on
    $\mathbb{Z}_{\ell} \times \mathbb{Z}_m$. For $t \ge 0$, the number of points that $\varphi^t$
    fixes is $\operatorname{Fix}(\varphi^t) = \gcd(\ell, q^t - 1) \gcd(m, q^t - 1)$.

    The formula is set against applying the map to every point, and against the codimension of the
    ideal whose zeros are the fixed points.
    """
    case.semisimple()
    _fixed(case)


@extension(35, "Fixed points on the reduced grid", REDUCED)
def reduced_fixed_points(case: Case) -> None:
    r"""Let $\ell', m'$ be $\ell, m$ without their factors $p$, and let $\varphi$ be multiplication
    by $q$ on $\mathbb{Z}_{\ell'} \times \mathbb{Z}_{m'}$. For $t \ge 0$, the map $\varphi^t$ fixes
    $\gcd(\ell', q^t - 1) \gcd(m', q^t - 1)$ points. This is also the codimension in $R$ of
    $N + \langle x^{q^t} - x, y^{q^t} - y\rangle$, where
    $N = \langle x^{\ell'} - 1, y^{m'} - 1\rangle$ is the radical.

    The formula is set against applying the map to every point, and against the codimension.

    Proof. The count is Lemma 35 on the reduced grid. As $x$ and $y$ are units, the ideal is
    generated by $x^u - 1$ and $y^v - 1$, with $u = \gcd(\ell', q^t - 1)$ and
    $v = \gcd(m', q^t - 1)$. Its codimension is $uv$.
    """
    _fixed(case)
