"""The number of orbits, by Burnside's lemma and by Moebius inversion."""

from collections.abc import Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms
from bbalg.algebra.integers import divisors
from bbalg.spectral import census
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import COUNTING, FORMULA, POLYNOMIALS, SYMBOLIC
from bbalg.theorems.registry import check, extension
from bbalg.theorems.results import REDUCED, RING
from bbalg.theorems.statements.orbits import SAMPLE, residue_degrees, stratum_orders, tally


@check(36, "Burnside's lemma", "none", "spectral.census.burnside", RING)
def burnside(case: Case) -> None:
    r"""A finite group $G$ that acts on a finite set $X$ has
    $\lvert X/G\rvert = \lvert G\rvert^{-1} \sum_{g \in G} \operatorname{Fix}(g)$ orbits, where
    $\operatorname{Fix}(g)$ is the number of elements of $X$ that $g$ fixes.

    The group of all multipliers $g \colon (x, y) \mapsto (x^s, y^t)$ acts on the monomials, and its
    orbits are listed. An endomorphism of a finite abelian group has a kernel as large as its
    cokernel, so $\operatorname{Fix}(g)$ is also the codimension of an ideal.
    """
    case.dense()
    ring = case.ring
    group = case.ring.group
    factors = automorphisms.multipliers(group)
    matrices = automorphisms.multiplier_matrices(group, factors)
    table = automorphisms.images(group, matrices, group.all)
    case.equal(
        r"$\lvert X/G\rvert = \lvert G\rvert^{-1} \sum_g \operatorname{Fix}(g)$",
        len(np.unique(table.min(axis=0))),
        census.burnside(table),
        (COUNTING, FORMULA),
        **{r"$\lvert G\rvert$": len(table)},
    )
    for i in case.sample(range(len(table)), 6, "multipliers"):
        powers = factors[i].tolist()
        case.equal(
            r"$\operatorname{Fix}(g) = \dim R/\langle x^s - x, y^t - y\rangle$",
            census.burnside(table[i : i + 1]),
            ring.ideal(*(g**s - g for g, s in zip(ring.gens, powers, strict=True))).codim,
            (COUNTING, SYMBOLIC),
            g=powers,
        )


def _both_censuses(case: Case) -> Iterator[tuple[str, dict[int, int], str]]:
    """Yield what is counted, how many there are of each degree, and the route."""
    yield "orbits", tally(case.ring.grid.sizes), COUNTING
    yield "components", residue_degrees(case, stratum_orders(case.ring)), POLYNOMIALS


def _mean(case: Case) -> None:
    case.several_orbits()
    mean = spectral.burnside_count(case.ring)
    for what, counts, route in _both_censuses(case):
        clause = rf"there are $s^{{-1}} \sum_{{t < s}} \operatorname{{Fix}}(\varphi^t)$ {what}"
        case.equal(clause, sum(counts.values()), mean, (route, FORMULA))


@check(37, "Orbits by Burnside's lemma", "semisimple", "spectral.burnside_count", RING)
def burnside_count(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $s$ be the order of $\varphi$, the multiplication by $q$
    on $\mathbb{Z}_{\ell} \times \mathbb{Z}_m$. The number of its orbits is the mean of
    $\operatorname{Fix}(\varphi^t) = \gcd(\ell, q^t - 1) \gcd(m, q^t - 1)$ over $0 \le t < s$.

    The formula is set against the listed orbits, and against the components of $R$, which are
    counted from the irreducible factors of $x^{\ell} - 1$ and $y^m - 1$.
    """
    case.semisimple()
    _mean(case)


@extension(37, "Orbits of the reduced grid by Burnside's lemma", REDUCED)
def reduced_burnside_count(case: Case) -> None:
    r"""Let $\ell', m'$ be $\ell, m$ without their factors $p$, and let $s$ be the order of
    $\varphi$, the multiplication by $q$ on $\mathbb{Z}_{\ell'} \times \mathbb{Z}_{m'}$. The number
    of its orbits, and of the local components of $R$, is the mean of
    $\operatorname{Fix}(\varphi^t) = \gcd(\ell', q^t - 1) \gcd(m', q^t - 1)$ over $0 \le t < s$.

    The formula is set against the listed orbits, and against the components of $R$, which are
    counted from the distinct irreducible factors of $x^{\ell} - 1$ and $y^m - 1$.

    Proof. This is Proposition 37 on the reduced grid. By the proof for Lemma 32, each of its orbits
    gives one local component of $R$.
    """
    _mean(case)


def _fixed_by_length(case: Case) -> None:
    case.several_orbits()
    censuses = list(_both_censuses(case))
    for d in case.sample(divisors(census.frobenius_order(case.ring)), SAMPLE, "divisors"):
        for what, counts, route in censuses:
            total = sum(r * count for r, count in counts.items() if d % r == 0)
            clause = rf"$A(d) = \sum_{{r \mid d}} B(r)$, with $B$ from the {what}"
            case.equal(clause, spectral.fixed_points(case.ring, d), total, (FORMULA, route), d=d)


@check(38, "Fixed points by orbit length", "semisimple", "spectral.fixed_points", RING)
def fixed_by_length(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $s$ be the order of $\varphi$, the multiplication by $q$
    on $\mathbb{Z}_{\ell} \times \mathbb{Z}_m$. Let $A(d)$ count the points that $\varphi^d$ fixes,
    and $B(r)$ those whose orbit has length $r$. Then $A(d) = \sum_{r \mid d} B(r)$ for $d \mid s$.

    $A$ comes from the formula of Lemma 35. $B$ comes from the listed orbits, and again from the
    degrees of the components of $R$, which are found by factoring.
    """
    case.semisimple()
    _fixed_by_length(case)


@extension(38, "Fixed points on the reduced grid by orbit length", REDUCED)
def reduced_fixed_by_length(case: Case) -> None:
    r"""Let $s$ be the order of $\varphi$, the multiplication by $q$ on the reduced grid, and let
    $A(d)$ count the points that $\varphi^d$ fixes. Let $B(r)$ be $r$ times the number of orbits of
    length $r$, or of local components of $R$ of residue degree $r$. Then
    $A(d) = \sum_{r \mid d} B(r)$ for $d \mid s$.

    $A$ comes from the formula of Lemma 35. $B$ comes from the listed orbits, and again from the
    degrees of the components of $R$, which are found by factoring.

    Proof. This is Lemma 38 on the reduced grid. By the proof for Lemma 32, each orbit $O$ gives one
    local component, of residue degree $\lvert O\rvert$.
    """
    _fixed_by_length(case)


def _inverted(case: Case) -> None:
    case.several_orbits()
    predicted = spectral.moebius_counts(case.ring)
    for what, counts, route in _both_censuses(case):
        clause = rf"there are $d^{{-1}} \sum_{{r \mid d}} \mu(r) A(d/r)$ {what} of each size $d$"
        case.equal(clause, counts, predicted, (route, FORMULA))


@check(39, "Orbits by Moebius inversion", "semisimple", "spectral.moebius_counts", RING)
def moebius(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, let $s$ be the order of $\varphi$, the multiplication by $q$ on
    $\mathbb{Z}_{\ell} \times \mathbb{Z}_m$, and let $A(d)$ count the points that $\varphi^d$ fixes.
    For $d \mid s$, exactly $B(d) = \sum_{r \mid d} \mu(r) A(d/r)$ points have an orbit of length
    $d$, where $\mu$ is the Moebius function. So there are $B(d)/d$ such orbits.

    The formula is set against the listed orbits, and against the components of $R$, which are found
    by factoring. The size of a component is the degree of its field.
    """
    case.semisimple()
    _inverted(case)


@extension(39, "Orbits of the reduced grid by Moebius inversion", REDUCED)
def reduced_moebius(case: Case) -> None:
    r"""Let $A(d)$ count the points of the reduced grid that multiplication by $q^d$ fixes, and let
    $\mu$ be the Moebius function. That grid has $d^{-1} \sum_{r \mid d} \mu(r) A(d/r)$ orbits of
    length $d$, and $R$ has as many local components of residue degree $d$.

    The formula is set against the listed orbits, and against the components of $R$, which are found
    by factoring. The size of a component is the degree of its residue field.

    Proof. A point is fixed exactly if the length of its orbit divides $d$, and Moebius inversion
    gives the count, as in Proposition 39. By the proof for Lemma 32, each orbit $O$ gives one local
    component, of residue degree $\lvert O\rvert$.
    """
    _inverted(case)
