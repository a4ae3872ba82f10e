"""The Wedderburn decomposition and the lattice of ideals, and what they become in local rings."""

from collections.abc import Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes import multiplicities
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
from bbalg.theorems.registry import check, extension
from bbalg.theorems.results import RING
from bbalg.theorems.routes import multiples
from bbalg.theorems.statements.idempotents import (
    by_fourier,
    length,
    multiplicity,
    require_ranks,
    telling_orbits,
)


def _summand(ring: Ring, orbits: OrbitSet) -> Ideal:
    return ring.ideal(by_fourier(ring, spectral.selected_idempotent, orbits))


def _pairs(case: Case) -> Iterator[tuple[Element, Element]]:
    """Yield the subject's own two elements and then a drawn pair, as ``instances`` does."""
    own = case.own_elements()
    f, _, g = case.drawn_elements()
    return case.instances([(own[0], own[-1])] if own else [], [(f, g)])


def _set_pairs(case: Case, count: int) -> Iterator[tuple[OrbitSet, OrbitSet]]:
    """Yield the supports of a and b, and further sets of orbits; a sample counts as drawn."""
    supports = [~spectral.reduced_zero_set(f) for f in case.own_elements()]
    sets = case.orbit_sets(count)
    own = [(supports[0], supports[-1])] if supports else []
    more = list(zip(sets, case.random.sample(sets, len(sets)), strict=True))
    complete = len(case.ring.orbits()) < count.bit_length()  # so the sets are all there are
    return case.instances(own + more) if complete else case.instances(own, more)


def _is_product(case: Case) -> None:
    case.several_orbits()
    ring = case.ring
    components = case.ring.components()
    elements = case.drawn_elements()
    for f, g in case.instances(drawn=[elements[:2], [elements[1], elements[1] + 1]]):
        for c in case.sample(components, 5, "components"):
            e = by_fourier(ring, spectral.orbit_idempotent, c.orbit)
            sides = c.project(f * g), (e * f) * (e * g)
            by = (ARITHMETIC, FOURIER)
            case.equal("$e_O (fg) = (e_O f)(e_O g)$", *sides, by, f=f, g=g, O=c.orbit)
        total = sum((c.project(f) for c in case.each(components)), ring.zero)
        case.equal(r"$\sum_O e_O f = f$", total, f, (ARITHMETIC, CLAIMED))
    size = sum(c.ideal.dim for c in case.each(components))
    case.equal(r"$\sum_O \dim e_O R = \ell m$", size, ring.dim, (SYMBOLIC, FORMULA))


@check(48, "Wedderburn decomposition", "semisimple", "Ring.components, Component.project", RING)
def wedderburn(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $e_O$ be the idempotent of the Frobenius orbit $O$. The
    map $r \mapsto (e_O r)_O$ is a ring isomorphism from $R$ onto $\prod_O e_O R$.

    The map keeps products, and adding the parts undoes it. It is onto because the
    symbolic dimensions of the factors add up to $\ell m$.
    """
    case.semisimple()
    _is_product(case)


@extension(48, "R is the product of its components", RING)
def local_product(case: Case) -> None:
    r"""In any characteristic, let $e_O$ be the primitive idempotent of $R$ at the orbit $O$ of the
    reduced grid. The map $r \mapsto (e_O r)_O$ is a ring isomorphism from $R$ onto
    $\prod_O e_O R$.

    The map keeps products, and adding the parts undoes it. It is onto because the
    symbolic dimensions of the factors add up to $\ell m$.

    Proof. By the extension of Proposition 46 the $e_O$ are orthogonal idempotents with sum 1.
    So the map keeps sums, products and 1, and $(r_O)_O \mapsto \sum_O r_O$ is its inverse.
    """
    _is_product(case)


@check(49, "Components are fields", "semisimple", "Component.ideal", RING)
def fields(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. For each Frobenius orbit $O$, with idempotent $e_O$, the ring
    $e_O R$ is a field of dimension $|O|$ over $\mathbb{F}_q$. So $R$ is the product, as an algebra,
    of the fields with $q^{|O|}$ elements.

    Symbolic dimensions are set against the sizes of orbits. A nonzero element of a component must
    generate it. The quotient of $R$ in which $x$ and $y$ are fixed by the power $q^d$ must have
    the dimension of the factors whose degree divides $d$.
    """
    case.semisimple()
    ring = case.ring
    sizes = case.ring.grid.sizes
    parts = [(c, c.ideal) for c in (Component(ring, orbit) for orbit in case.orbits(5))]
    for c, ideal in parts:
        case.equal(r"$\dim e_O R = |O|$", ideal.dim, len(c.orbit), (SYMBOLIC, COUNTING), O=c.orbit)
    for f in case.instances(drawn=case.drawn_elements()):
        for c, ideal in case.each(parts):
            if r := c.project(f):
                clause = r"$rR = e_O R$ for $0 \ne r \in e_O R$"
                case.equal(clause, ring.ideal(r), ideal, (SYMBOLIC, CLAIMED), O=c.orbit, r=r)
    for d in case.sample(np.unique(sizes).tolist(), 4, "degrees"):
        power = pow(ring.q, d, ring.dim)
        case.equal(
            r"$\dim R/\langle x^{q^d} - x, y^{q^d} - y\rangle = \sum_{|O| \mid d} |O|$",
            ring.ideal(*(g**power - g for g in ring.gens)).codim,
            sizes[d % sizes == 0].sum(),
            (SYMBOLIC, COUNTING),
            d=d,
        )


@extension(49, "Components are local rings", RING)
def local_rings(case: Case) -> None:
    r"""Let $P$ be the largest power of the characteristic that divides $\ell m$, let $N$ be the
    ideal of nilpotent elements, and let $e_O$ be the primitive idempotent at the orbit $O$ of the
    reduced grid. Then $e_O R$ is a local ring of dimension $P |O|$. Its maximal ideal is $e_O N$,
    with a residue field of degree $|O|$, and $e_O f$ is a unit in it exactly when $f$ does not
    vanish on $O$.

    Dimensions and the ideal of $e_O f$ are symbolic. Orbits are counted, and $f$ is evaluated.

    Proof. Write the group of monomials as $G' \times G_p$ with $|G_p| = P$, so that $R$ is the
    group ring of $G_p$ over the semisimple ring $R' = \mathbb{F}_q[G']$. By Proposition 49,
    $F = e_O R'$ is a field of degree $|O|$, and $e_O R = F[G_p]$ has dimension $P |O|$. The
    nilpotent elements $g - 1$ with $g \in G_p$ generate an ideal of $F[G_p]$ with quotient $F$.
    So that ideal is $e_O N$ and is the only maximal one. It is the kernel of evaluation at a
    point of $O$, and the elements outside it are the units.
    """
    ring = case.ring
    orbits = list(case.orbits(5))
    relations = ring.group.index(np.diag(ring.grid.orders))
    nilpotent = ring.ideal(*(ring.monomial(g) - 1 for g in relations))
    parts = [(c, c.ideal) for c in (Component(ring, orbit) for orbit in case.each(orbits))]
    for c, ideal in case.each(parts):
        size = len(c.orbit)
        by = (SYMBOLIC, COUNTING)
        case.equal(r"$\dim e_O R = P |O|$", ideal.dim, multiplicity(ring) * size, by, O=c.orbit)
        residue = ideal.dim - (ideal * nilpotent).dim
        case.equal(r"$\dim e_O R/e_O N = |O|$", residue, size, by, O=c.orbit)
    for f in case.instances(drawn=case.drawn_elements()):
        for c, ideal in case.each(parts):
            case.equal(
                r"$e_O f R = e_O R \iff f(O) \ne 0$",
                ring.ideal(c.project(f)) == ideal,
                bool(f.evaluate(*c.orbit[0])),
                (SYMBOLIC, SPECTRAL),
                O=c.orbit,
                f=f,
            )


def _is_direct_sum(case: Case, clause: str, factor: int) -> None:
    case.several_orbits()
    case.dense()
    ring = case.ring
    orbits = list(case.orbits(12))
    parts = [by_fourier(ring, spectral.orbit_idempotent, orbit) for orbit in case.each(orbits)]
    ranks = [len(multiples(ring, e)) for e in case.each(parts)]
    for orbit, rank in zip(orbits, ranks, strict=True):
        case.equal(clause, rank, factor * len(orbit), (LINEAR, COUNTING), O=orbit)
    together = ring.ideal(*parts).dim
    clause = r"$\dim \sum_O e_O R = \sum_O \dim e_O R$"
    case.equal(clause, together, sum(ranks), (SYMBOLIC, LINEAR), O=ring.orbits(orbits))
    whole = ring.ideal(*case.each(ring.idempotents().values()))
    case.equal(r"$\sum_O e_O R = R$", whole, ring.ideal(1), (SYMBOLIC, CLAIMED))


@check(51, "R as a direct sum", "semisimple", "spectral.orbit_idempotent", RING)
def direct_sum(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $e_O$ be the idempotent of the Frobenius orbit $O$. Then
    $R = \bigoplus_O e_O R$ as a module over itself, and $\dim e_O R = |O|$.

    The shifts of each Fourier idempotent are row reduced. The sum of the ideals is symbolic.
    """
    case.semisimple()
    _is_direct_sum(case, r"$\dim e_O R = |O|$", 1)


@extension(51, "Ideals split by orbit")
def sum_of_parts(case: Case) -> None:
    r"""Let $P$ be the largest power of the characteristic that divides $\ell m$, and let $e_O$ be
    the primitive idempotent at the orbit $O$ of the reduced grid. Then $R = \bigoplus_O e_O R$
    with $\dim e_O R = P |O|$, and $I = \bigoplus_O e_O I$ for every ideal $I$.

    Shifts of generators are row reduced. The parts of an ideal and their sums are symbolic.

    Proof. The $e_O$ add up to 1, so each $r \in I$ is the sum of the $e_O r$, which lie in $I$.
    They are orthogonal, so multiplying by $e_O$ recovers the part at $O$ from any such sum, and
    the sum is direct. The dimension is that of the extension of Proposition 49.
    """
    ring = case.ring
    _is_direct_sum(case, r"$\dim e_O R = P |O|$", multiplicity(ring))
    for pair in _pairs(case):
        ideal = ring.ideal(*pair)
        parts = [ideal * e for e in case.each(ring.idempotents().values())]
        total = sum(case.each(parts), ring.ideal())
        case.equal(r"$\sum_O e_O I = I$", total, ideal, (SYMBOLIC, CLAIMED))
        size = sum(part.dim for part in parts)
        rank = len(multiples(ring, *pair))
        case.equal(r"$\sum_O \dim e_O I = \dim I$", size, rank, (SYMBOLIC, LINEAR), I=ideal)


@check(52, "The dimension of an ideal", "semisimple", "Ideal.dim")
def additive_dimension(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. For a set $T$ of Frobenius orbits, let $I_T$ be the sum of the
    components $e_O R$ with $O \in T$; every ideal is of this form. Then
    $\dim I_T = \sum_{O \in T} |O|$.

    Symbolic dimensions are set against counting points. For an ideal that is given by generators,
    $T$ is found by evaluating them.
    """
    case.semisimple()
    clause = r"$\dim I_T = \sum_{O \in T} |O|$"
    for t, _ in _set_pairs(case, 12):
        case.equal(clause, _summand(case.ring, t).dim, t.size, (SYMBOLIC, COUNTING), T=t)
    for ideal in case.ideals():
        t = ~spectral.reduced_zero_set(ideal)
        case.equal(clause, ideal.dim, t.size, (SYMBOLIC, SPECTRAL), I=ideal, T=t)


@extension(52, "Dimensions of ideals from local lengths")
def dimension_by_lengths(case: Case) -> None:
    r"""Let $P$ be the largest power of the characteristic that divides $\ell m$. For an orbit $O$
    of the reduced grid, with primitive idempotent $e_O$, let $\operatorname{len}_O(I)$ be the
    length of $e_O R/e_O I$. Every ideal has $\dim I = \sum_O |O| (P - \operatorname{len}_O(I))$.
    In particular the sum $I_T$ of the $e_O R$ with $O \in T$ has dimension $P \sum_{O \in T} |O|$.

    Dimensions are symbolic. Lengths come from Taylor expansions around the zeros.

    Proof. By the extensions of Proposition 49 and Lemma 51, $I$ is the direct sum of the $e_O I$,
    and $e_O R$ is local of dimension $P |O|$. Each composition factor of $e_O R/e_O I$ is the
    residue field, of dimension $|O|$. So $\dim e_O I = |O| (P - \operatorname{len}_O(I))$. The
    length of $I_T$ is 0 on $T$ and $P$ elsewhere.
    """
    ring = case.ring
    require_ranks(ring)
    for f, g in _pairs(case):
        zeros = multiplicities.multiplicities(f, g, "spectral")
        for name, gens in (("length_a", [f]), ("length_b", [g]), ("length", [f, g])):
            ideal = ring.ideal(*gens)
            case.equal(
                r"$\dim I = \sum_O |O| (P - \operatorname{len}_O(I))$",
                ideal.dim,
                ring.dim - sum(len(zero.orbit) * getattr(zero, name) for zero in zeros),
                (SYMBOLIC, LOCAL),
                I=ideal,
            )
    for t, _ in _set_pairs(case, 8):
        size = _summand(ring, t).dim
        points = multiplicity(ring) * t.size
        case.equal(r"$\dim I_T = P \sum_{O \in T} |O|$", size, points, (SYMBOLIC, COUNTING), T=t)


def _is_boolean_algebra(case: Case) -> None:
    ring = case.ring
    by = (SYMBOLIC, FOURIER)
    for s, t in _set_pairs(case, 4):
        first = _summand(ring, s)
        second = _summand(ring, t)
        support = ~spectral.reduced_zero_set(first)
        case.equal("$J_S$ has nonzero values just on $S$", support, s, (SPECTRAL, CLAIMED))
        meet, join, rest = (_summand(ring, u) for u in (s & t, s | t, ~s))
        case.equal(r"$J_S \cap J_T = J_{S \cap T}$", first & second, meet, by, S=s, T=t)
        case.equal(r"$J_S + J_T = J_{S \cup T}$", first + second, join, by, S=s, T=t)
        case.equal(r"$\operatorname{ann} J_S = J_{S^c}$", first.annihilator(), rest, by, S=s)
    if (count := len(ring.orbits())) <= 4:
        found = len({_summand(ring, s) for s in case.each(case.orbit_sets(16))})
        case.equal(r"$\#\{J_S\} = 2^{|\Omega|}$", found, 2**count, (SYMBOLIC, FORMULA))


@check(
    54, "Ideals are sets of orbits", "semisimple", "spectral.selected_idempotent, reduced_zero_set"
)
def ideals_by_orbits(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. For a subset $S$ of the set $\Omega$ of Frobenius orbits, let
    $J_S$ be the sum of the components $e_O R$ with $O \in S$. Each ideal of $R$ is $J_S$ for
    exactly one $S$, so there are $2^{|\Omega|}$ ideals. Also $J_S \cap J_T = J_{S \cap T}$,
    $J_S + J_T = J_{S \cup T}$ and $\operatorname{ann} J_S = J_{S^c}$.

    Intersections, sums and annihilators are symbolic. The sets come from evaluation, and their
    ideals from Fourier sums. The ideals $J_S$ are counted if there are at most four orbits.
    """
    case.semisimple()
    for ideal in case.ideals():
        s = ~spectral.reduced_zero_set(ideal)
        clause = "$I = J_S$, where $I$ has nonzero values just on $S$"
        case.equal(clause, ideal, _summand(case.ring, s), (SYMBOLIC, FOURIER), S=s)
    _is_boolean_algebra(case)


@extension(54, "Direct summands are sets of orbits")
def summands_by_orbits(case: Case) -> None:
    r"""In any characteristic, let $\Omega$ be the set of orbits of the reduced grid, and $J_S$ the
    sum of the local components $e_O R$ with $O \in S \subseteq \Omega$. Each direct summand of
    $R$ is $J_S$ for exactly one $S$, so there are $2^{|\Omega|}$ of them. Also
    $J_S \cap J_T = J_{S \cap T}$, $J_S + J_T = J_{S \cup T}$ and
    $\operatorname{ann} J_S = J_{S^c}$. Let $S$ hold just the orbits at whose points some element of
    an ideal $I$ has a nonzero value; $e_O I$ may be nonzero on other orbits too. Then $J_S$ is the
    largest direct summand of $R$ inside $I$, and equals $I^n$ for all large $n$.

    Powers, intersections, sums and annihilators are symbolic. The sets come from evaluation, and
    their ideals from powers of Fourier sums.

    Proof. An ideal is the direct sum of its parts $e_O I$, and all these operations act part by
    part. A direct summand is generated by an idempotent, and the local ring $e_O R$ has only the
    idempotents 0 and $e_O$. This gives the bijection and the three identities. By the extension
    of Proposition 49, $e_O I = e_O R$ if $I$ has a nonzero value on $O$, and otherwise $e_O I$ is
    nilpotent. So $J_T \subseteq I$ exactly when $T \subseteq S$, and $I^n = J_S$ for large $n$.
    """
    for pair in _pairs(case):
        ideal = power = case.ring.ideal(*pair)
        s = ~spectral.reduced_zero_set(ideal)
        by = (SYMBOLIC, FOURIER)
        while (square := power * power).dim < power.dim:
            power = square
        summand = _summand(case.ring, s)
        largest = ideal.largest_summand()
        case.equal("$I^n = J_S$ for large $n$", power, summand, by, I=ideal, S=s)
        case.equal("the largest summand in $I$ is $J_S$", largest, summand, by, I=ideal, S=s)
    if len(case.ring.orbits()) > 1:
        _is_boolean_algebra(case)


@check(55, "Modularity", "semisimple", "Ideal.__add__, Ideal.__and__")
def modularity(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. For a set $T$ of Frobenius orbits, let $f(T)$ be its number of
    points, which is the dimension of its ideal $I_T$. Then
    $f(T) + f(U) = f(T \cup U) + f(T \cap U)$ for all $T$ and $U$.

    Each side is found once by counting points, and once from symbolic ideals, with their sum and
    intersection on the right.
    """
    case.semisimple()
    for t, u in _set_pairs(case, 10):
        first = _summand(case.ring, t)
        second = _summand(case.ring, u)
        clause = r"$f(T) + f(U) = \dim (I_T + I_U) + \dim (I_T \cap I_U)$"
        total = (first + second).dim + (first & second).dim
        case.equal(clause, t.size + u.size, total, (COUNTING, SYMBOLIC), T=t, U=u)
        clause = r"$\dim I_T + \dim I_U = f(T \cup U) + f(T \cap U)$"
        points = (t | u).size + (t & u).size
        case.equal(clause, first.dim + second.dim, points, (SYMBOLIC, COUNTING), T=t, U=u)


@extension(55, "Local lengths are modular")
def modular_lengths(case: Case) -> None:
    r"""In any characteristic, let $\operatorname{len}_O(I)$ be the length of $e_O R/e_O I$, where
    $e_O$ is the primitive idempotent at the orbit $O$ of the reduced grid, and put
    $\lambda(I) = \sum_O |O| \operatorname{len}_O(I)$. Then
    $\lambda(I) + \lambda(J) = \lambda(I + J) + \lambda(I \cap J)$ for all ideals, and the same
    holds for each $\operatorname{len}_O$.

    For two principal ideals, the left side comes from Taylor expansions around the zeros. The
    right side comes from the symbolic sum and intersection.

    Proof. The sequence $0 \to R/(I \cap J) \to R/I \oplus R/J \to R/(I + J) \to 0$ is exact, and
    stays so when it is multiplied by $e_O$. Length is additive on exact sequences. Summing with
    the weights $|O|$ gives the identity for $\lambda$.
    """
    require_ranks(case.ring)
    for f, g in _pairs(case):
        first = case.ring.ideal(f)
        second = case.ring.ideal(g)
        zeros = multiplicities.multiplicities(f, g, "spectral")
        join = first + second
        meet = first & second
        about = {"I": first, "J": second}
        case.equal(
            r"$\lambda(I) + \lambda(J) = \lambda(I + J) + \lambda(I \cap J)$",
            sum(len(zero.orbit) * (zero.length_a + zero.length_b) for zero in zeros),
            join.codim + meet.codim,
            (LOCAL, SYMBOLIC),
            **about,
        )
        for orbit in telling_orbits(case, f, g, 4):
            zero = multiplicities.local_zero(f, g, orbit, "spectral")
            case.equal(
                r"$\operatorname{len}_O(I) + \operatorname{len}_O(J) = "
                r"\operatorname{len}_O(I + J) + \operatorname{len}_O(I \cap J)$",
                zero.length_a + zero.length_b,
                length(join, zero.orbit) + length(meet, zero.orbit),
                (LOCAL, SYMBOLIC),
                O=zero.orbit,
                **about,
            )
