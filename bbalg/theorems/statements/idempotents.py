"""The primitive idempotents over the splitting field, their sums over orbits, and multipliers."""

import functools
import math
import operator
from collections.abc import Callable, Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, Point
from bbalg.algebra.ring import Ring
from bbalg.codes import multiplicities
from bbalg.runtime.errors import LimitError
from bbalg.spectral import SplitElement
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    CLAIMED,
    COUNTING,
    FORMULA,
    FOURIER,
    LINEAR,
    LOCAL,
    SPECTRAL,
    SYMBOLIC,
)
from bbalg.theorems.places import REDUCED_RING
from bbalg.theorems.registry import carry_over, check, extension
from bbalg.theorems.results import RING

MAX_DIGITS = 2**20  # coordinates over F_p of one element of R_K
MAX_BINARY_EXPANSION = 2048  # the dimension over F_2 of a local ring whose lengths are plain ranks
MAX_EXPANSION = 750  # the same in odd characteristic

LAGRANGE = "Lagrange interpolation"
POWERS = "powers of the coefficients"


def multiplicity(ring: Ring) -> int:
    """Return P, the largest power of p that divides the number of monomials."""
    return ring.dim // ring.grid.group.size


def by_fourier(ring: Ring, build: Callable[..., Element], where: object) -> Element:
    """Return an idempotent that is built on the reduced ring, lifted by the power P."""
    if ring.is_semisimple:
        return build(ring, where)
    e = build(Ring(*ring.grid.orders, q=ring.q), where)
    table = ring.group.index(e.ring.group.coordinates(e.ring.group.all))
    return e.mapped(table, ring) ** multiplicity(ring)


def by_ranks(ring: Ring) -> bool:
    """Return whether the spectral engine finds all the local lengths of a ring quickly enough."""
    size = multiplicity(ring) * ring.grid.roots.degree
    limit = MAX_BINARY_EXPANSION if ring.p == 2 else MAX_EXPANSION
    return ring.is_semisimple or size <= limit


def require_ranks(ring: Ring) -> None:
    """End the check as undecided if the local rings are too large for the spectral engine."""
    if not by_ranks(ring):
        raise LimitError("one side needs Taylor expansions, and the local rings are too large")


def length(ideal: Ideal, orbit: Orbit) -> int:
    """Return the length of e_O R / e_O I by the symbolic engine."""
    return (ideal + (1 - ideal.ring.idempotents()[orbit])).codim // len(orbit)


def telling_orbits(case: Case, f: Element, g: Element, count: int) -> Iterator[Orbit]:
    """Yield common zeros of two elements, or else zeros of one, or else any orbits."""
    first, second = map(spectral.reduced_zero_set, (f, g))
    orbits = (first & second) or (first | second) or f.ring.orbits()
    return map(f.ring.grid.orbit, case.sample(orbits.representatives, count, "orbits"))


def _collected(ring: Ring, indices: Array, digits: Array) -> SplitElement:
    """Return the sum of terms with coefficients in K, in which monomials may repeat."""
    total = np.zeros((ring.dim, ring.grid.roots.degree), np.int64)
    np.add.at(total, indices, digits)
    return SplitElement.from_digits(ring, total)


def _extended(f: Element) -> SplitElement:
    """Return an element of R as one of R_K."""
    roots = f.ring.grid.roots
    values = [roots.embed(c) for c in f.coefficients.tolist()]
    return _collected(f.ring, f.support, roots.digits(values))


def _product(f: SplitElement, g: SplitElement) -> SplitElement:
    """Multiply in R_K by Kronecker substitution: all variables become powers of one."""
    group = f.ring.group
    roots = f.ring.grid.roots
    shape = [2 * n - 1 for n in group.orders]
    places = np.ravel_multi_index(tuple(group.coordinates(group.all).T), shape).tolist()

    def packed(element: SplitElement) -> list[object]:
        values = [roots.extension.zero()] * math.prod(shape)
        for place, value in zip(places, element.coefficients, strict=True):
            values[place] = value.to_flint()
        return values

    terms = (roots.polynomials(packed(f)) * roots.polynomials(packed(g))).coeffs()
    exponents = np.transpose(np.unravel_index(np.arange(len(terms)), shape))
    return _collected(f.ring, group.index(exponents), roots.digits(terms))


def _conjugate_by_powering(f: SplitElement) -> SplitElement:
    """Return sigma(f) as f^q with its exponents divided by q."""
    ring = f.ring
    power = f
    for bit in f"{ring.q:b}"[1:]:
        power = _product(power, power)
        if bit == "1":
            power = _product(power, f)
    return SplitElement.from_digits(ring, power.digits[ring.group.scale(ring.group.all, ring.q)])


def _orbit_sum(case: Case, point: Point) -> SplitElement:
    orbit = case.each(case.ring.grid.orbit(point))
    return functools.reduce(
        operator.add, (spectral.fourier_idempotent(case.ring, p) for p in orbit)
    )


def _split(case: Case) -> None:
    """Assume a semisimple ring, and end as undecided if the elements of R_K are too long."""
    case.semisimple()
    case.several_orbits()
    if case.ring.dim * case.ring.grid.roots.degree > MAX_DIGITS:
        raise LimitError(f"elements over the splitting field are limited to {MAX_DIGITS} digits")


def _points(case: Case, count: int) -> Iterator[Point]:
    """Yield the origin and points of the grid, in a ring that is small enough for R_K."""
    _split(case)
    case.dense()
    return case.each(dict.fromkeys([(0,) * len(case.ring.orders), *case.points(count)]))


def _is_primitive(case: Case, e: SplitElement, point: Point, route: str) -> None:
    ring = case.ring
    roots = case.ring.grid.roots
    about = {"$(i, j)$": point}
    case.equal("$e_{ij}^2 = e_{ij}$", _product(e, e), e, (ARITHMETIC, route), **about)
    for g in case.each(ring.gens):
        value = g.evaluate(*point).to_flint()
        scaled = roots.digits([value * c.to_flint() for c in e.coefficients])
        case.equal(
            r"$g\, e_{ij} = g(\alpha^i, \beta^j)\, e_{ij}$",
            _product(_extended(g), e),
            SplitElement.from_digits(ring, scaled),
            (ARITHMETIC, SPECTRAL),
            g=g,
            **about,
        )
    others = list(dict.fromkeys([point, *case.points(6)]))
    deltas = roots.digits([roots.extension(int(other == point)) for other in others])
    case.equal(
        r"$e_{ij}(\alpha^u, \beta^v) = \delta_{iu} \delta_{jv}$",
        [e.evaluate(*other) for other in others],
        list(map(roots.value, deltas)),
        (SPECTRAL, FORMULA),
        **about,
        **{"$(u, v)$": others},
    )


@check(41, "Lagrange idempotents", "semisimple", "spectral.lagrange_idempotent", RING)
def lagrange(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $\alpha, \beta$ be roots of unity of orders $\ell, m$ in
    the splitting field $K$. Put $L_i = \prod_{u \ne i} (x - \alpha^u)/(\alpha^i - \alpha^u)$, and
    define $M_j$ likewise from $y$ and $\beta$. Then $e_{ij} = L_i M_j$ is the primitive idempotent
    of $R \otimes K$ that takes the value 1 at $(\alpha^i, \beta^j)$ and 0 on the rest of the grid.

    The product is squared, and multiplied by each variable, as an exact polynomial over $K$. An
    idempotent on which the variables act as scalars is primitive or zero. It is also evaluated.
    """
    for point in _points(case, 3):
        _is_primitive(case, spectral.lagrange_idempotent(case.ring, point), point, LAGRANGE)


@check(42, "Fourier idempotents", "semisimple", "spectral.fourier_idempotent", RING)
def fourier(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $\alpha, \beta$ be roots of unity of orders $\ell, m$ in
    the splitting field $K$. The primitive idempotent of $R \otimes K$ at $(\alpha^i, \beta^j)$ is
    $e_{ij} = (\ell m)^{-1} \sum_{u, v} \alpha^{-iu} \beta^{-jv} x^u y^v$.

    The sum is squared, and multiplied by each variable, as an exact polynomial over $K$. It is
    also evaluated on the grid, and compared with the Lagrange product $L_i M_j$.
    """
    for point in _points(case, 3):
        e = spectral.fourier_idempotent(case.ring, point)
        _is_primitive(case, e, point, FOURIER)
        product = spectral.lagrange_idempotent(case.ring, point)
        case.equal("$e_{ij} = L_i M_j$", e, product, (FOURIER, LAGRANGE), **{"$(i, j)$": point})


@check(44, "R is what Frobenius fixes", "semisimple", "SplitElement.frobenius, descend", RING)
def fixed_ring(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, let $K$ be the splitting field, and let $\sigma$ raise each
    coefficient of an element $f$ of $R \otimes K$ to the power $q$. Then $\sigma(f) = f$ exactly
    when $f \in R$.

    One side finds $\sigma(f)$ from the power $f^q = \sigma(f)(x^q, y^q)$, multiplied out in the
    ring. The other solves for the coefficients in $\mathbb{F}_q$.
    """
    ring = case.ring
    points = list(_points(case, 3))
    own = [spectral.fourier_idempotent(ring, point) for point in case.each(points)]
    own.append(_orbit_sum(case, points[-1]))
    drawn = _extended(case.element())
    for f in case.instances(dict.fromkeys(own), [drawn, drawn + own[-2]]):
        conjugate = _conjugate_by_powering(f)
        clause = r"$\sigma(f) = f^q(x^{1/q}, y^{1/q})$"
        case.equal(clause, f.frobenius(), conjugate, (POWERS, ARITHMETIC))
        inside = f.descend() is not None
        case.equal(
            r"$\sigma(f) = f \iff f \in R$", conjugate == f, inside, (ARITHMETIC, LINEAR), f=f
        )


@check(45, "When e_ij lies in R", "semisimple", "SplitElement.descend", RING)
def rational_idempotents(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $e_{ij}$ be the primitive idempotent over the splitting
    field at the point $(i, j)$. It lies in $R$ exactly when $\ell \mid i(q - 1)$ and
    $m \mid j(q - 1)$, which is to say when the Frobenius orbit $O$ of the point has no other.

    The divisibility is set against solving for the coefficients in $\mathbb{F}_q$. The size of the
    orbit is set against whether $e_{ij}$ is the idempotent of $R$ that factoring finds.
    """
    ring = case.ring
    for point in _points(case, 9):
        e = spectral.fourier_idempotent(ring, point)
        about = {"$(i, j)$": point}
        case.equal(
            r"$e_{ij} \in R$ iff $\ell \mid i(q - 1)$ and $m \mid j(q - 1)$",
            e.descend() is not None,
            not (np.array(point) * (ring.q - 1) % ring.orders).any(),
            (LINEAR, FORMULA),
            **about,
        )
        found = _extended(ring.idempotents()[point]) == e
        single = len(ring.grid.orbit(point)) == 1
        case.equal(r"$e_{ij} \in R \iff |O| = 1$", found, single, (SYMBOLIC, COUNTING), **about)


carry_over((41, 42, 44, 45), REDUCED_RING)


def _orthogonal(case: Case, orbits: list[Orbit]) -> None:
    """Multiply out the identities of a complete set of orthogonal idempotents."""
    ring = case.ring
    table = case.ring.idempotents()
    for orbit, other in case.each(zip(orbits, [*orbits[1:], orbits[0]], strict=True)):
        e = table[orbit]
        case.equal("$e_O^2 = e_O$", e * e, e, (ARITHMETIC, SYMBOLIC), O=orbit)
        if other != orbit:
            about = {"O": orbit, "$O'$": other}
            product = e * table[other]
            case.equal("$e_O e_{O'} = 0$", product, ring.zero, (ARITHMETIC, CLAIMED), **about)
    total = sum(case.each(table.values()), ring.zero)
    case.equal(r"$\sum_O e_O = 1$", total, ring.one, (ARITHMETIC, CLAIMED))


@check(46, "Orbit idempotents", "semisimple", "Ring.idempotents, spectral.fourier_idempotent", RING)
def orbit_idempotents(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. For a Frobenius orbit $O$, let $e_O$ be the sum of the primitive
    idempotents $e_{ij}$ over its points. Then $e_O$ lies in $R$, and the Frobenius map $\sigma$ on
    coefficients fixes it. The $e_O$ are orthogonal idempotents whose sum is 1.

    Fourier sums over the splitting field are compared with idempotents found by factoring, and
    the identities are multiplied out in the ring.
    """
    _split(case)
    orbits = list(case.orbits(7))
    for orbit in case.each(orbits):
        total = _orbit_sum(case, orbit[0])
        e = case.ring.idempotents()[orbit]
        clause = r"$\sum_{(i, j) \in O} e_{ij} = e_O \in R$"
        case.equal(clause, total.descend(), e, (FOURIER, SYMBOLIC), O=orbit)
        case.equal(r"$\sigma(e_O) = e_O$", total.frobenius(), total, (POWERS, FOURIER), O=orbit)
    _orthogonal(case, orbits)


@extension(46, "Idempotents lift from the reduced ring", RING)
def lifted_idempotents(case: Case) -> None:
    r"""Let $P$ be the largest power of the characteristic $p$ that divides $\ell m$, and $O$ an
    orbit of the reduced grid, whose orders are $\ell$ and $m$ without their factors $p$. Exactly
    one idempotent $e_O$ of $R$ is 1 on $O$ and 0 on the other orbits. It is $f^P$ for any
    $f \in R$ with these values. The $e_O$ are orthogonal, and their sum is 1.

    Idempotents found by factoring are compared with powers of the Fourier sums of the reduced
    ring, and evaluated. The identities are multiplied out in $R$.

    Proof. The group of monomials is $G' \times G_p$, where $G_p$ has order $P$. Setting the
    monomials of $G_p$ to 1 keeps all values on the grid, and maps the subring
    $R' = \mathbb{F}_q[G']$ isomorphically onto the reduced ring. So Proposition 46 gives
    orthogonal idempotents $e_O \in R'$ with these values and with sum 1. An $f$ with the same
    values is $e_O + r$, with $r$ in the ideal that the $g - 1$ for $g \in G_p$ generate. Taking
    the power $P$ is additive, and $(g - 1)^P = 0$, so $f^P = e_O$. If $f$ is idempotent, then
    $f = f^P = e_O$.
    """
    case.several_orbits()
    ring = case.ring
    orbits = list(case.orbits(7))
    for orbit in case.each(orbits):
        e = ring.idempotents()[orbit]
        power = by_fourier(ring, spectral.orbit_idempotent, orbit)
        case.equal("$e_O = f^P$", e, power, (SYMBOLIC, FOURIER), O=orbit)
        support = ~spectral.reduced_zero_set(e)
        alone = ring.orbits([orbit])
        case.equal(
            "$e_O$ has nonzero values just on $O$", support, alone, (SPECTRAL, CLAIMED), O=orbit
        )
    _orthogonal(case, orbits)


def _moved(ring: Ring, factors: list[int], points: Array) -> Array:
    """Return the points mu(u), at which f has the value that mu(f) has at u."""
    grid = ring.grid
    (matrix,) = automorphisms.multiplier_matrices(ring.group, np.array([factors]))
    return np.asarray(grid.character(points) @ matrix.T // grid.character(1) % grid.orders)


def _permutes_idempotents(case: Case, s: list[int]) -> None:
    ring = case.ring
    grid = case.ring.grid
    about = {r"$\mu$": s}
    images = _moved(ring, s, grid.group.coordinates(grid.representatives))
    reached = grid.closure(images.tolist())
    case.equal(r"$\mu(\Omega) = \Omega$", reached, ring.orbits(), (COUNTING, CLAIMED), **about)
    for orbit in case.orbits(4):
        moved = ring.idempotents()[_moved(ring, s, np.array(orbit[0]))].multiplier(*s)
        e = by_fourier(ring, spectral.orbit_idempotent, orbit)
        case.equal(r"$\mu(e_{\mu(O)}) = e_O$", moved, e, (SYMBOLIC, FOURIER), O=orbit, **about)


def _permutes(case: Case, lengths: bool = False) -> None:
    """Try the involution, which a code uses, and drawn multipliers."""
    ring = case.ring
    grid = case.ring.grid
    drawn = case.sample(automorphisms.multipliers(ring.group).tolist(), 3, "multipliers")
    elements = (case.own_elements() or case.drawn_elements(1))[:2]
    for s in case.instances([[-1] * len(ring.names)], drawn):
        if len(grid.sizes) > 1:
            _permutes_idempotents(case, s)
        else:
            case.skip("one orbit to permute")
        if lengths:
            given = case.given
            case.given = case.given and bool(case.own_elements())
            _keeps_lengths(case, s, elements[0], elements[-1])
            case.given = given


def _keeps_lengths(case: Case, s: list[int], f: Element, g: Element) -> None:
    require_ranks(case.ring)
    images = f.multiplier(*s), g.multiplier(*s)
    ideal = case.ring.ideal(*images)
    for orbit in telling_orbits(case, *images, 2):
        moved = _moved(case.ring, s, np.array(orbit[0]))
        case.equal(
            r"$\operatorname{len}_O(\mu(I)) = \operatorname{len}_{\mu(O)}(I)$",
            length(ideal, orbit),
            multiplicities.local_zero(f, g, moved, "spectral").length,
            (SYMBOLIC, LOCAL),
            O=orbit,
            I=case.ring.ideal(f, g),
            **{r"$\mu$": s},
        )


@check(57, "Multipliers permute the idempotents", "semisimple", "Element.multiplier", RING)
def multipliers(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $\mu$ be the multiplier $x \mapsto x^s$, $y \mapsto y^t$
    with $s$ prime to $\ell$ and $t$ prime to $m$. Acting on points as $(i, j) \mapsto (si, tj)$,
    it permutes the set $\Omega$ of Frobenius orbits, and their idempotents obey
    $\mu(e_O) = e_{\mu^{-1}(O)}$.

    The substitution is applied to idempotents found by factoring, and set against Fourier sums.
    """
    case.semisimple()
    _permutes(case)


@extension(57, "Multipliers keep local lengths")
def multipliers_keep_lengths(case: Case) -> None:
    r"""In any characteristic, a multiplier $\mu$ of $R$, given by $x \mapsto x^s$ and
    $y \mapsto y^t$, permutes the set $\Omega$ of orbits of the reduced grid by
    $(i, j) \mapsto (si, tj)$. The primitive idempotents obey $\mu(e_O) = e_{\mu^{-1}(O)}$. If
    $\operatorname{len}_O(I)$ is the length of $e_O R/e_O I$, then
    $\operatorname{len}_O(\mu(I)) = \operatorname{len}_{\mu(O)}(I)$ for every ideal $I$.

    The substitution is applied to idempotents found by factoring, and set against powers of
    Fourier sums. One length is symbolic, and the other comes from a Taylor expansion.

    Proof. The map on points is invertible and commutes with multiplication by $q$, so it permutes
    the orbits. The value of $\mu(f)$ at a point $u$ is that of $f$ at $\mu(u)$. So
    $\mu(e_{\mu(O)})$ is an idempotent that is 1 on $O$ and 0 elsewhere, and is $e_O$ by the
    extension of Proposition 46. Thus $\mu$ is a ring isomorphism from $e_{\mu(O)} R$ onto $e_O R$
    that takes $e_{\mu(O)} I$ to $e_O \mu(I)$, and it keeps the length of the quotient.
    """
    _permutes(case, lengths=True)
