"""Lifts and projections of cyclotomic cosets."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from flint import fmpz_poly

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.algebra.field import Field, flint_polynomials
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.covers import Cover
from bbalg.runtime.budget import foresee
from bbalg.spectral.lifts import Coset, CosetLift
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, COUNTING, FORMULA, POLYNOMIALS
from bbalg.theorems.places import REDUCED_RING
from bbalg.theorems.registry import carry_over, check
from bbalg.theorems.results import RING

MAX_LIFTED = 1500  # the length hn of the lifts that are tried
MAX_FACTOR = 12  # the largest such h
FACTORING_SECONDS = 1e-7  # times the square of the degree

CYCLES = "iterating the affine map"

SIZES = {
    2: r"for $\gcd(h, n) = 1$, each $C_r$ gives $\gcd(|C_r|, \kappa)$ cosets of size "
    r"$\operatorname{lcm}(|C_r|, \kappa)$",
    3: r"for $h \mid n'$, there are $\delta$ cosets of size $\kappa h/\delta$",
    4: r"for $h \mid n$, the sizes are the $\kappa d_j$",
}
WRAPPINGS = {
    2: r"$w = \operatorname{lcm}(|C_r|, \kappa)/\kappa$ for $\gcd(h, n) = 1$",
    3: r"$w = h/\delta$ for $h \mid n'$",
    4: r"$w = d_j$ for $h \mid n$",
}


def steps(case: Case) -> Iterator[tuple[int, int]]:
    """Yield pairs (n, h) as ``instances`` does: a cover's own, then small h for each order."""
    case.semisimple()
    ring = case.ring
    subject = case.subject
    own = []
    drawn = []
    if isinstance(subject, Cover) and not ring.is_twisted:
        pairs = zip(subject.base.ring.orders, ring.orders, strict=True)
        own = [(n, larger // n) for n, larger in pairs if larger % n == 0]
    for n in sorted(set(ring.orders)):
        factors = [h for h in range(2, MAX_FACTOR + 1) if h % ring.p and h * n <= MAX_LIFTED]
        dividing = [h for h in factors if n % h == 0][:1]
        others = case.sample([h for h in factors if h not in dividing], 1, "factors h")
        drawn += [(n, h) for h in (*dividing, *others)]
    return case.instances(dict.fromkeys(own), drawn)


def _lifts(case: Case) -> Iterator[tuple[int, int, int, CosetLift]]:
    """Yield (s, n, h, lift) for the coset of 1 and for others; more of them in a given cover."""
    for n, h in steps(case):
        others = [c[-1] for c in spectral.cyclotomic_cosets(n, case.ring.q) if 1 % n not in c]
        for s in (1 % n, *case.sample(others, 3 if case.given else 1, "further cosets")):
            yield s, n, h, spectral.lift_coset(s, n, h, case.ring.q)


def _factors(polynomial: Any) -> list[Any]:
    foresee(FACTORING_SECONDS * polynomial.degree() ** 2)
    return [factor for factor, _ in polynomial.factor()[1]]


@lru_cache(maxsize=256)
def _minimal(field: Field, order: int) -> Any:
    """Return an irreducible factor of a cyclotomic polynomial."""
    coefficients = [int(c) for c in fmpz_poly.cyclotomic(order).coeffs()]
    return _factors(flint_polynomials(field.flint)(coefficients))[0]


def _degree(case: Case, s: int, n: int) -> int:
    """Return the size of C_s modulo n, as the degree of a minimal polynomial."""
    return int(_minimal(case.ring.field, n // math.gcd(s, n)).degree())


def _degrees_above(case: Case, s: int, n: int, h: int) -> list[int]:
    """Return the sizes of the cosets above C_s, as the degrees of the factors of M(x^h).

    Units modulo hn permute the cosets of one order, so any minimal polynomial M of it serves.
    """
    minimal = _minimal(case.ring.field, n // math.gcd(s, n))
    return sorted(int(factor.degree()) for factor in _factors(minimal.inflate(h)))


def _cycles(case: Case, s: int, n: int, h: int) -> list[int]:
    """Return for each j modulo h the length of its cycle under T(j) = lambda j + tau."""
    slope = case.ring.q ** _degree(case, s, n)
    shift = (slope - 1) * s // n % h
    slope = slope % h
    lengths = []
    for j in case.each(range(h)):
        image = (slope * j + shift) % h
        count = 1
        while image != j:
            image = (slope * image + shift) % h
            count += 1
        lengths.append(count)
    return lengths


@check(118, "Lifting a coset", "semisimple", "spectral.lift_coset", RING)
def lifting(case: Case) -> None:
    r"""Let $n$ be $\ell$ or $m$, with $hn$ prime to $q$, and let $C_s$ be a cyclotomic coset of
    size $\kappa$ modulo $n$. Put $g = \gcd(s, n)$, $n' = n/g$ and $q^\kappa = 1 + cn'$. (1) The
    preimage $L$ of $C_s$ modulo $hn$ has $qL = L$, and splits into cosets. (2) If
    $\gcd(h, n) = 1$, each coset $C_r$ modulo $h$ gives $\gcd(|C_r|, \kappa)$ of them, of size
    $\operatorname{lcm}(|C_r|, \kappa)$. (3) If $h \mid n'$, there are $\delta = \gcd(c, h)$, of
    size $\kappa h/\delta$. (4) If $h \mid n$, they match the cycles of
    $T(j) = \lambda j + cs/g$ modulo $h$, where $\lambda = q^\kappa$. The cycle of $j$ gives the
    size $\kappa d_j$, and its length $d_j$ is the least $t > 0$ for which
    $h/\gcd(T(j) - j, h)$ divides $1 + \lambda + \dots + \lambda^{t-1}$.

    The closed forms and the listed cosets are set against the degrees of the irreducible factors
    of $M(x^h)$, where $M$ is an irreducible factor of the cyclotomic polynomial of order $n'$.
    """
    for s, n, h, lift in _lifts(case):
        about = {"s": s, "n": n, "h": h}
        degrees = _degrees_above(case, s, n, h)
        moved = sorted(case.ring.q * u % (h * n) for coset in lift.cosets for u in coset)
        preimage = sorted(v + n * j for v in lift.base for j in range(h))
        case.equal("$qL = L$", moved, preimage, (COUNTING, FORMULA), **about)
        clause = "the sizes of the cosets in $L$ are the degrees of the factors of $M(x^h)$"
        case.equal(clause, lift.sizes, degrees, (COUNTING, POLYNOMIALS), **about)
        for part, sizes in lift.predicted:
            case.equal(SIZES[part], sizes, degrees, (FORMULA, POLYNOMIALS), **about)
        if n % h == 0:
            counts = sorted(Counter(_cycles(case, s, n, h)).items())
            cycles = [len(lift.base) * d for d, count in counts for _ in range(count // d)]
            clause = r"a cycle of $T$ of length $d$ gives a coset of size $\kappa d$"
            case.equal(clause, cycles, lift.sizes, (CYCLES, COUNTING), **about)


@check(121, "Projecting a coset", "semisimple", "spectral.project_coset", RING)
def projecting(case: Case) -> None:
    r"""Let $n$ be $\ell$ or $m$, with $hn$ prime to $q$, and let $u = s + jn$ with $0 \le s < n$.
    (1) Reduction modulo $n$ maps the cyclotomic coset $C_u$ modulo $hn$ onto the coset $C_s$, of
    size $\kappa$. It is $w$ to 1, so $|C_u| = w \kappa$. (2) If $\gcd(h, n) = 1$, then
    $w = \operatorname{lcm}(|C_r|, \kappa)/\kappa$ for the coset $C_r$ of $u$ modulo $h$. (3) With
    $n'$, $\delta$, $T$ and $d_j$ as in Theorem 118, if $h \mid n'$ then $w = h/\delta$ for each of
    the $\delta$ cosets above $C_s$. (4) If $h \mid n$, then $w$ is the length of the cycle of $j$
    under $T$, which is $d_j$.

    The preimages of each residue are counted. The closed forms are set against ratios of degrees
    of irreducible factors of cyclotomic polynomials, for all cosets above $C_s$ together.
    """
    for s, n, h, lift in _lifts(case):
        above = [next(u for u in coset if u % n == s) for coset in lift.cosets]
        down = [spectral.project_coset(u, n, h, case.ring.q) for u in case.each(above)]
        ratios = [_degree(case, u, h * n) // _degree(case, s, n) for u in case.each(above)]
        about = {"u": above, "n": n, "h": h}
        by = (FORMULA, POLYNOMIALS)
        case.equal(
            r"$C_u \to C_s$ is onto and $w$ to 1, where $|C_u| = w \kappa$",
            [sorted(u % n for u in found.coset) for found in down],
            [sorted(lift.base * w) for w in ratios],
            (COUNTING, POLYNOMIALS),
            **about,
        )
        for part, _ in down[0].predicted:
            predicted = [dict(found.predicted)[part] for found in down]
            case.equal(WRAPPINGS[part], predicted, ratios, by, **about)
        if n % h == 0:
            cycles = _cycles(case, s, n, h)
            counted = [found.wrapping_multiplicity for found in down]
            clause = "$w$ is the length of the cycle of $j$"
            case.equal(
                clause, counted, [cycles[u // n] for u in above], (COUNTING, CYCLES), **about
            )


def _projected_sum(base: Ring, h: int, coset: Coset) -> Element:
    """Return rho of the orbit sum of a coset above."""
    above = Ring(h * base.dim, q=base.q)
    return base(covering_projection(above, base)(spectral.orbit_sum(above, coset[0])))


@check(122, "Projecting an orbit sum", "semisimple", "spectral.orbit_sum", RING)
def orbit_sums(case: Case) -> None:
    r"""Let $n$ be $\ell$ or $m$, with $hn$ prime to $q$, and let $\rho$ reduce polynomials modulo
    $x^{hn} - 1$ to those modulo $x^n - 1$. Write $\sigma_u$ for the sum of the $x^v$ over the
    cyclotomic coset $C_u$ modulo $hn$, and $\sigma_s$ for that over its image $C_s$ modulo $n$.
    Then $\rho(\sigma_u) = w \sigma_s$, where $w = |C_u|/|C_s|$.

    The left side is computed by the ring map, and the right from the sizes of the cosets.
    """
    for s, n, h, lift in _lifts(case):
        base = Ring(n, q=case.ring.q)
        pairs = list(zip(lift.cosets, lift.wrapping_multiplicities, strict=True))
        for coset, w in case.sample(pairs, 3, "cosets above"):
            image = _projected_sum(base, h, coset)
            multiple = w * spectral.orbit_sum(base, s)
            about = {"u": coset[0], "n": n, "h": h, "w": w}
            clause = r"$\rho(\sigma_u) = w \sigma_s$"
            case.equal(clause, image, multiple, (ARITHMETIC, COUNTING), **about)


@check(123, "The fiber of a coset", "semisimple", "CosetLift.wrapping_multiplicities", RING)
def fibers(case: Case) -> None:
    r"""Let $n$ be $\ell$ or $m$, with $hn$ prime to $q$, and let $L$ be the preimage modulo $hn$ of
    a cyclotomic coset $C_s$ of size $\kappa$ modulo $n$. (a) Each coset $C$ in $L$ reduces onto
    $C_s$. (b) $|L| = h \kappa$, and the ratios $w_C = |C|/\kappa$ add up to $h$. (c) If
    $\sigma_C$ is the sum of the $x^v$ with $v \in C$, and $\rho$ reduces modulo $x^n - 1$, then
    $\sum_C \rho(\sigma_C) = h \sigma_{C_s}$.

    The listed cosets are counted and reduced modulo $n$, and their sums projected in the ring.
    """
    for s, n, h, lift in _lifts(case):
        about = {"s": s, "n": n, "h": h}
        base = Ring(n, q=case.ring.q)
        by = (COUNTING, FORMULA)
        images = {tuple(sorted({u % n for u in coset})) for coset in lift.cosets}
        case.equal(r"$\{C \bmod n : C \subseteq L\} = \{C_s\}$", images, {lift.base}, by, **about)
        size = h * _degree(case, s, n)
        case.equal(r"$|L| = h \kappa$", sum(lift.sizes), size, (COUNTING, POLYNOMIALS), **about)
        case.equal(r"$\sum_C w_C = h$", sum(lift.wrapping_multiplicities), h, by, **about)
        case.equal(
            r"$\sum_C \rho(\sigma_C) = h \sigma_{C_s}$",
            sum((_projected_sum(base, h, coset) for coset in case.each(lift.cosets)), base.zero),
            h * spectral.orbit_sum(base, s),
            (ARITHMETIC, FORMULA),
            **about,
        )


carry_over((118, 121, 122, 123), REDUCED_RING)
