"""Covering codes: their idempotents, their dimension and their zeros."""

from collections.abc import Iterable, Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.integers import p_part
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes import multiplicities
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.theorems import routes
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
from bbalg.theorems.places import REDUCED_RING, quotients
from bbalg.theorems.registry import check, extension
from bbalg.theorems.results import RING
from bbalg.theorems.routes import k_by_rank, multiples
from bbalg.theorems.statements.cosets import steps
from bbalg.theorems.statements.idempotents import by_fourier, length, require_ranks, telling_orbits

REGIONS = {"T": "T", "U_ab": "U_{ab}", "U_ba": "U_{ba}", "F": "F"}


def _about(cover: Cover) -> dict[str, object]:
    code = cover.code
    return {r"$\tilde{R}$": code.ring, r"$\tilde{a}$": code.a, r"$\tilde{b}$": code.b}


def _rank(ring: Ring, elements: Iterable[Element]) -> int:
    rows = np.array([f.to_vector() for f in elements], np.int64).reshape(-1, ring.dim)
    return linalg.rank(ring.field, rows)


@check(126, "k of a cover", "a code or a cover", "Cover.new_dimension, Cover.new_basis")
def cover_dimension(case: Case) -> None:
    r"""Let $\tilde{a}, \tilde{b} \in \tilde{R}$ give a cover of any degree $h$, in any
    characteristic, with $k_h$ logical qudits. Put $I = \langle a, b\rangle$ and
    $\tilde{I} = \langle \tilde{a}, \tilde{b}\rangle$. The projection $\rho$ induces a linear map
    $\bar{\rho}$ from $\tilde{R}/\tilde{I}$ onto $R/I$, and its kernel $K$ gives
    $k_h = k + 2 \dim K \ge k$.

    Both $k$ come from ranks of check matrices, and $K$ from the symbolic engine. Its basis must
    project into $I$ and be independent modulo $\tilde{I}$. The growth of the local lengths must
    add up to its dimension.
    """
    for cover in case.covers():
        base = cover.base
        code = cover.code
        rho = cover.projection
        about = _about(cover)
        k = k_by_rank(case, base)
        k_h = k_by_rank(case, code)
        new = cover.new_dimension
        basis = cover.new_basis()
        ideal = base.ideals.checks
        by = (LINEAR, SYMBOLIC)
        case.equal(r"$k_h = k + 2 \dim K$", k_h, k + 2 * new, by, **about, K=basis)
        case.compare(r"$k_h \ge k$", k_h, ">=", base.k, by, **about)
        images = (ideal.normal_form(rho(g)) for g in code.ideals.checks.standard_monomials())
        clause = r"$\operatorname{rank} \bar{\rho} = \dim R/I$"
        case.equal(clause, _rank(base.ring, case.each(images)), ideal.codim, by, **about)
        image = rho(code.ring.ideal(code.a, code.b, *basis))
        case.equal(r"$\rho(\tilde{I} + K) = I$", image, ideal, (ARITHMETIC, SYMBOLIC), **about)
        require_ranks(code.ring)
        sources = cover.new_dimension_by_orbit()
        if basis or new or sources:
            clause = r"the growth of the local lengths adds up to $\dim K$"
            case.equal(clause, sum(sources.values()), new, (LOCAL, SYMBOLIC), **about, O=sources)
            span = multiples(code.ring, code.a, code.b)
            rank = linalg.rank(code.ring.field, np.vstack([span, *(f.to_vector() for f in basis)]))
            clause = r"the basis of $K$ has rank $\dim K$ modulo $\tilde{I}$"
            case.equal(clause, rank - len(span), new, by, **about)


@check(127, "When a cover keeps k", "a code or a cover", "Cover.k_preserved")
def cover_criterion(case: Case) -> None:
    r"""Let a cover with projection $\rho$ and check ideal
    $\tilde{I} = \langle \tilde{a}, \tilde{b}\rangle$ have $k_h$ logical qudits. Then
    $k_h - k = 2 \dim (\ker \rho/(\ker \rho \cap \tilde{I}))$. So $k_h = k$ exactly when
    $\ker \rho \subseteq \tilde{I}$, and exactly when $x^\ell - 1$ and $y^m - 1$ lie in
    $\tilde{I}$.

    Membership and the intersection are symbolic. Both $k$ come from ranks of check matrices.
    """
    for cover in case.covers():
        code = cover.code
        about = _about(cover)
        by = (LINEAR, SYMBOLIC)
        growth = k_by_rank(case, code) - k_by_rank(case, cover.base)
        kernel = code.ring.ideal(*cover.base_relations)
        ideal = code.ideals.checks
        clause = r"$\dim \langle x^\ell - 1, y^m - 1\rangle = \dim \ker \rho$"
        nullity = code.ring.dim - cover.base.ring.dim
        case.equal(clause, kernel.dim, nullity, (SYMBOLIC, COUNTING), **about)
        clause = r"$k_h - k = 2 \dim (\ker \rho/(\ker \rho \cap \tilde{I}))$"
        case.equal(clause, growth, 2 * (kernel.dim - (kernel & ideal).dim), by, **about)
        clause = r"$k_h = k \iff \ker \rho \subseteq \tilde{I}$"
        case.equal(clause, growth == 0, kernel <= ideal, by, **about)
        clause = r"$k_h = k \iff x^\ell - 1, y^m - 1 \in \tilde{I}$"
        case.equal(clause, growth == 0, cover.k_preserved, by, **about)


def _base_grid(cover: Cover) -> OrbitSet:
    """Return the orbits of the cover on which the relations of the base vanish."""
    orbits = cover.code.ring.orbits()
    for relation in cover.base_relations:
        orbits &= spectral.reduced_zero_set(relation)
    return orbits


def _varied(case: Case, code: BBCode, factors: Iterable[int]) -> Cover:
    """Return a cover in which a is changed by a random element of the projection's kernel."""
    literal = code.lift(*factors)
    twist = sum(literal.base_relations) * case.element(literal.code.ring, 2)
    return code.cover(literal.code.a + twist, literal.code.b)


def _any_covers(case: Case, code: BBCode) -> Iterator[Cover]:
    """Yield the given cover; or the code above its reduced code, and two drawn covers of it."""
    if isinstance(case.subject, Cover):
        return case.instances([case.subject])
    ring = code.ring
    ones = [1] * (len(code.ring.names) - 1)
    (reduced,) = quotients(ring, REDUCED_RING)
    own = [] if ring.is_twisted else [Cover(BBCode(reduced.of(code.a), reduced.of(code.b)), code)]
    choices = [(ring.p, *ones), (*ones, 3 if ring.p == 2 else 2)]
    return case.instances(own, (_varied(case, code, factors) for factors in choices))


def _projects_idempotents(case: Case, cover: Cover, grid: OrbitSet, route: str) -> None:
    """Compare the projected idempotents with those of the base, whose grid is ``grid`` above."""
    ring = cover.code.ring
    base = cover.base.ring
    rho = cover.projection
    table = ring.idempotents()
    about = {"R": base, r"$\tilde{R}$": ring}
    kept = ring.grid.select([bool(rho(e)) for e in case.each(table.values())])
    clause = r"$\{O : \rho(\tilde{e}_O) \ne 0\} = \phi(\Omega)$"
    case.equal(clause, kept, grid, (SYMBOLIC, route), **about)
    total = ring.zero
    matched = []
    for orbit in case.each(base.orbits()):
        e = sum((table[above] for above in cover.embed([orbit])), ring.zero)
        matched.append(rho(e) == by_fourier(base, spectral.orbit_idempotent, orbit))
        total += e
    clause = r"$\{O : \rho(\tilde{e}_{\phi(O)}) = e_O\} = \Omega$"
    case.equal(clause, base.grid.select(matched), base.orbits(), (SYMBOLIC, FOURIER), **about)
    clause = r"$|\{O : \rho(\tilde{e}_O) \ne 0\}| = |\Omega|$"
    case.equal(clause, len(kept), len(base.orbits()), (SYMBOLIC, COUNTING), **about)
    for orbit in map(ring.grid.orbit, case.sample(grid.representatives, 2, "orbits")):
        image = rho(table[orbit])
        below = by_fourier(base, spectral.selected_idempotent, cover.restrict([orbit]))
        clause = r"$\rho(\tilde{e}_O)^2 = e_{\phi^{-1}(O)}$"
        case.equal(clause, image * image, below, (ARITHMETIC, FOURIER), O=orbit, **about)
    support = ring.ideal(total)
    case.equal(
        r"$\rho(E \tilde{R}) = R$", rho(support), base.ideal(1), (SYMBOLIC, CLAIMED), **about
    )
    size = p_part(cover.degree, ring.p) * base.dim
    formula = r"\dim R" if size == base.dim else r"h_p \dim R"
    clause = rf"$\dim E \tilde{{R}} = {formula}$"
    case.equal(clause, support.dim, size, (SYMBOLIC, FORMULA), **about)


@check(125, "Projecting an idempotent", "semisimple", "Cover.embed, Cover.projection", RING)
def projected_idempotents(case: Case) -> None:
    r"""Let $n$ be $\ell$ or $m$, with $hn$ prime to $q$. Let $\rho$ project
    $\tilde{R} = \mathbb{F}_q[x]/\langle x^{hn} - 1\rangle$ onto
    $R = \mathbb{F}_q[x]/\langle x^n - 1\rangle$, whose set of orbits is $\Omega$, and put
    $\phi(i) = hi$. (1) The image of a primitive idempotent $\tilde{e}_O$ is idempotent, so a sum
    of primitive ones; if it is $w e_{O'} \ne 0$, then $w = 1$. (2) It is nonzero exactly when
    $h$ divides the points of $O$. (3) These $\tilde{e}_O$ correspond one to one to the primitive
    idempotents of $R$, by $\rho(\tilde{e}_{\phi(O)}) = e_O$. If $E$ is their sum, then $\rho$ maps
    $E \tilde{R}$ isomorphically onto $R$.

    All idempotents above are found by factoring and projected. They are set against divisibility
    by $h$, and against the Fourier sums of the base ring.
    """
    for n, h in steps(case):
        base = Ring(n, q=case.ring.q)
        cover = BBCode(base.zero, base.zero).lift(h)
        _projects_idempotents(case, cover, cover.code.ring.orbits(range(0, h * n, h)), FORMULA)


@extension(125, "Idempotents of a cover of any degree", RING)
def idempotents_of_any_cover(case: Case) -> None:
    r"""Let $\rho \colon \tilde{R} \to R$ be a covering projection of any degree $h$, in any
    characteristic $p$. Let $\phi$ embed the set $\Omega$ of orbits of the reduced grid of $R$ in
    that of $\tilde{R}$, as the same roots. The primitive idempotents obey
    $\rho(\tilde{e}_{\phi(O)}) = e_O$, and all others project to 0. If $E$ is the sum of the
    $\tilde{e}_{\phi(O)}$, then $\rho$ maps $E \tilde{R}$ onto $R$, and
    $\dim E \tilde{R} = h_p \dim R$, where $h_p$ is the largest power of $p$ that divides $h$.

    All idempotents above are found by factoring and projected. They are set against the zeros of
    the base's relations, and against powers of Fourier sums. Without a given cover, the ring is
    taken as a cover of its reduced ring, and as the base of two small covers.

    Proof. The value of $\rho(f)$ at a point $u$ is that of $f$ at $\phi(u)$. So the idempotent
    $\rho(\tilde{e}_{O'})$ is 1 on the orbit $O$ if $\phi(O) = O'$, and 0 otherwise. By the
    extension of Proposition 46 it is $e_O$ if there is such an $O$; if there is none, it is
    nilpotent and hence 0. Thus $\rho(E) = 1$, and $\rho(E \tilde{R}) = R$. The extension of
    Proposition 49 gives $\dim \tilde{e}_{\phi(O)} \tilde{R} = h_p \dim e_O R$.
    """
    for cover in _any_covers(case, BBCode(case.ring.zero, case.ring.zero)):
        _projects_idempotents(case, cover, _base_grid(cover), SPECTRAL)


def _restricts(case: Case, cover: Cover, below: spectral.Regions) -> None:
    above = routes.regions(cover.code)
    grid = _base_grid(cover)
    by = (SPECTRAL, SYMBOLIC)
    for f, upper, lower in (
        ("a", above.zeros_a, below.zeros_a),
        ("b", above.zeros_b, below.zeros_b),
    ):
        clause = rf"$Z_{{\tilde{{{f}}}}} \cap G = \phi(Z_{f})$"
        case.equal(clause, upper & grid, cover.embed(lower), by, **_about(cover))
    for name, region in above.by_name().items():
        symbol = REGIONS[name]
        clause = rf"$\phi^{{-1}}(\tilde{{{symbol[0]}}}{symbol[1:]} \cap G) = {symbol}$"
        case.equal(clause, cover.restrict(region), below.by_name()[name], by, **_about(cover))


def _free_outside(case: Case, cover: Cover) -> None:
    """Prescribe the zeros off the base grid, and build a lift of a that has them."""
    ring = cover.code.ring
    lifted = cover.code.a
    outside = ~_base_grid(cover)
    wanted = ring.orbits(list(case.sample(outside.representatives, 2, "orbits off the base grid")))
    spoilt = (spectral.reduced_zero_set(lifted) & outside) - wanted
    added, removed = (
        sum((ring.idempotents()[orbit] for orbit in case.each(orbits)), ring.zero)
        for orbits in (spoilt, wanted)
    )
    f = lifted * (1 - removed) + added
    clause = r"a lift $f$ has any prescribed zeros $S = Z_f \setminus G$"
    case.equal(clause, spectral.reduced_zero_set(f) & outside, wanted, (SPECTRAL, CLAIMED), f=f)
    case.equal(r"$\rho(f) = a$", cover.projection(f), cover.base.a, (ARITHMETIC, CLAIMED), f=f)


@check(130, "Regions of a cover", "a code or a cover, semisimple", "Cover.restrict, Cover.embed")
def restricted_regions(case: Case) -> None:
    r"""Let $\tilde{a}, \tilde{b}$ give a cover with periods $s \ell$ and $sm$, both prime to $q$.
    Let $\phi(i, j) = (si, sj)$ embed the base grid, with image $G$. The zero sets obey
    $Z_{\tilde{a}} \cap G = \phi(Z_a)$ and $Z_{\tilde{b}} \cap G = \phi(Z_b)$. So each region of the
    cover meets $G$ in the image of the base's: $T$, where both vanish, $U_{ab}$ and $U_{ba}$,
    where one does, and $F$, where neither does. Outside $G$ a lift may have any orbits as zeros.

    The cover's zeros come from evaluation, and the base's from multiplying by its primitive
    idempotents. A lift with prescribed zeros outside $G$ is built from idempotents and evaluated.
    A given cover need not have the same factor on each axis.
    """
    code = case.code
    case.semisimple()
    own = [case.subject] if isinstance(case.subject, Cover) else []
    drawn = []
    if not own:
        case.samples_from_code = True
        factors = [3 if code.ring.p == 2 else 2] * len(code.ring.names)
        drawn = [code.lift(*factors), _varied(case, code, factors)]
        case.note(f"on two uniform covers of degree {drawn[0].degree}")
    first = (own or drawn)[0]
    below = spectral.Regions(
        *(routes.symbolic_zeros(case, f) for f in (first.base.a, first.base.b))
    )
    for cover in case.instances(own, drawn):
        _restricts(case, cover, below)
    for cover in case.instances(drawn=[first]):
        _free_outside(case, cover)


@extension(130, "Local lengths do not fall in a cover")
def lengths_of_any_cover(case: Case) -> None:
    r"""Take a cover of any degree $h$, in any characteristic $p$, and let $\phi$ embed the reduced
    grid of the base in that of the cover, with image $G$. For an orbit $O$ with primitive
    idempotent $e_O$, let $\operatorname{len}_O(I)$ be the length of $e_O R/e_O I$. If $I$ is
    $\langle a\rangle$, $\langle b\rangle$ or $\langle a, b\rangle$, and $\tilde{I}$ is its
    counterpart in the cover, then
    $\operatorname{len}_{\phi(O)}(\tilde{I}) \ge \operatorname{len}_O(I)$, with equality if
    $p \nmid h$. The zero sets $Z$ of the cover, and its regions $T$, $U_{ab}$, $U_{ba}$ and $F$,
    meet $G$ in the images of those of the base.

    The cover's lengths come from Taylor expansions and its zeros from evaluation. The base's are
    symbolic. Without a given cover, the code is taken as a cover of its image in the reduced
    ring, and as the base of two small covers.

    Proof. By the extension of Proposition 125 the projection $\rho$ maps
    $\tilde{e}_{\phi(O)} \tilde{R}$ onto $e_O R$, and it maps $\tilde{I}$ onto $I$. So the
    cover's local quotient maps onto the base's, and its length is no smaller. If $p \nmid h$, the
    two local rings have the same dimension, so the map is an isomorphism. The claim on zeros holds
    because $\tilde{a}$ has at $\phi(u)$ the value of $\rho(\tilde{a}) = a$ at $u$, and likewise
    for $b$.
    """
    sides = r"$\operatorname{len}_{\phi(O)}(\tilde{I}) %s \operatorname{len}_O(I)$"
    case.samples_from_code = True
    for cover in _any_covers(case, case.code):
        base = cover.base
        code = cover.code
        table = cover.base.ring.idempotents()
        ideals = base.ideals.of_a, base.ideals.of_b, base.ideals.checks
        zeros = ([e not in ideal for e in case.each(table.values())] for ideal in ideals[:2])
        _restricts(case, cover, spectral.Regions(*map(base.ring.grid.select, zeros)))
        require_ranks(code.ring)
        coprime = cover.degree % base.ring.p != 0
        if coprime:
            relation = "="
            clause = sides % "=" + r" for $p \nmid h$"
        else:
            relation = ">="
            clause = sides % r"\ge"
        for orbit in telling_orbits(case, base.a, base.b, 2):
            (image,) = cover.embed([orbit])
            zero = multiplicities.local_zero(code.a, code.b, image, "spectral")
            for upper, ideal in zip(
                (zero.length_a, zero.length_b, zero.length), ideals, strict=True
            ):
                about = {"O": orbit, "I": ideal, **_about(cover)}
                case.compare(
                    clause, upper, relation, length(ideal, orbit), (LOCAL, SYMBOLIC), **about
                )
