"""Lifts of cosets, and covering codes."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.spectral.lifts import CosetLift
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import k_by_rank, multiples

MAX_LIFTED = 1500  # the length hn of the lifts that are tried


@check(126, "k of a cover", "a code or a cover", "Cover.new_dimension, Cover.new_basis")
def cover_dimension(case: Case) -> None:
    """A cover has k_h = k + 2 dim K_new, where K_new is the kernel of R~/I~ -> R/I.

    Both k come from ranks of check matrices, K_new from the symbolic engine. Its basis must
    project into I and be independent modulo I~. The growth of the local lengths must add up
    to its dimension.
    """
    for cover in case.covers():
        base, code, basis = cover.base, cover.code, cover.new_basis()
        about = {"cover": (code.ring, code.a, code.b)}
        grown = k_by_rank(case, base) + 2 * cover.new_dimension
        case.equal("k_h = k + 2 dim K_new", k_by_rank(case, code), grown, **about, K_new=basis)
        inside = all(cover.projection(f) in base.ideals.checks for f in basis)
        case.true("the basis of K_new projects into <a, b>", inside, **about)
        sources = cover.new_dimension_by_orbit()
        case.equal(
            "K_new by orbit adds up", sum(sources.values()), cover.new_dimension, by_orbit=sources
        )
        span = multiples(code.ring, code.a, code.b)
        rank = linalg.rank(code.ring.field, np.vstack([span, *(f.to_vector() for f in basis)]))
        case.equal("rank of the basis modulo I~", rank - len(span), cover.new_dimension, **about)


@check(127, "When a cover keeps k", "a code or a cover", "Cover.k_preserved")
def cover_criterion(case: Case) -> None:
    """k_h - k = 2 dim ker rho / (ker rho meet I~); k_h = k iff x^l - 1, y^m - 1 lie in I~.

    Membership and the intersection are symbolic; both k come from ranks of check matrices.
    """
    for cover in case.covers():
        code = cover.code
        about = {"cover": (code.ring, code.a, code.b)}
        growth = k_by_rank(case, code) - k_by_rank(case, cover.base)
        case.equal("base relations in I~ iff k_h = k", cover.k_preserved, growth == 0, **about)
        kernel = code.ring.ideal(*cover.base_relations)
        quotient = kernel.dim - (kernel & code.ideals.checks).dim
        case.equal("k_h - k = 2 dim ker rho / (ker rho meet I~)", growth, 2 * quotient, **about)


def _steps(case: Case) -> Iterator[tuple[int, int]]:
    """Yield pairs (n, h): the ring's orders, with a cover's own factors or a few small ones."""
    case.semisimple()
    ring, subject = case.ring, case.subject
    if isinstance(subject, Cover) and not ring.is_twisted:
        pairs = zip(subject.base.ring.orders, ring.orders, strict=True)
        yield from ((n, larger // n) for n, larger in pairs if larger % n == 0)
    for n in sorted(set(ring.orders)):
        factors = [h for h in range(2, 13) if h % ring.p and h * n <= MAX_LIFTED]
        own = [h for h in factors if n % h == 0][:1]
        yield from ((n, h) for h in dict.fromkeys([*own, *case.sample(factors, 2, "factors h")]))


def _cosets(case: Case) -> Iterator[tuple[int, int, int, CosetLift]]:
    for n, h in _steps(case):
        for coset in case.sample(spectral.cyclotomic_cosets(n, case.ring.q), 4, "cosets"):
            yield coset[-1], n, h, spectral.lift_coset(coset[-1], n, h, case.ring.q)


@check(118, "Lifting a coset", "semisimple", "spectral.lift_coset")
def lifting(case: Case) -> None:
    """A coset's preimage is a union of cosets, of known sizes if h | n or gcd(h, n) = 1.

    The closed forms are set against the cosets listed modulo hn.
    """
    for s, n, h, lift in _cosets(case):
        preimage = {u for u in range(h * n) if u % n in lift.base}
        case.equal(
            "the cosets cover the preimage",
            sorted(sum(lift.cosets, ())),
            sorted(preimage),
            s=s,
            n=n,
            h=h,
        )
        for part, sizes in lift.predicted:
            case.equal(f"sizes by part {part}", sizes, lift.sizes, s=s, n=n, h=h)


@check(121, "Projecting a coset", "semisimple", "spectral.project_coset")
def projecting(case: Case) -> None:
    """A coset projects w to 1 onto a whole coset, with w by closed forms if h | n or gcd(h, n) = 1.

    The closed forms are set against counting the preimages of each residue.
    """
    for _, n, h, lift in _cosets(case):
        for coset in lift.cosets:
            down, counts = (
                spectral.project_coset(coset[-1], n, h, case.ring.q),
                Counter(u % n for u in coset),
            )
            uniform = dict.fromkeys(lift.base, down.wrapping_multiplicity)
            case.equal("preimages of each residue", dict(counts), uniform, u=coset[-1], n=n, h=h)
            for part, w in down.predicted:
                case.equal(f"w by part {part}", w, counts[lift.base[0]], u=coset[-1], n=n, h=h)


def _projected_sums(case: Case, n: int, h: int, lift: CosetLift) -> tuple[list[Element], Element]:
    """Return rho of the orbit sum of each coset above, and the orbit sum of the base."""
    above, base = Ring(h * n, q=case.ring.q), Ring(n, q=case.ring.q)
    rho = covering_projection(above, base)
    return [rho(spectral.orbit_sum(above, c[0])) for c in lift.cosets], spectral.orbit_sum(
        base, lift.base[0]
    )


@check(122, "Projecting an orbit sum", "semisimple", "spectral.orbit_sum")
def orbit_sums(case: Case) -> None:
    """An orbit sum projects to w times the orbit sum below it.

    The projection is a ring map; w is the ratio of the cosets' sizes.
    """
    for _, n, h, lift in _cosets(case):
        images, base = _projected_sums(case, n, h, lift)
        for image, w in zip(images, lift.wrapping_multiplicities, strict=True):
            case.equal("rho(sigma_u) = w sigma_s", image, w * base, n=n, h=h, w=w)


@check(123, "The fiber of a coset", "semisimple", "CosetLift.wrapping_multiplicities")
def fibers(case: Case) -> None:
    """The cosets above a coset all project onto it, and their wrapping multiplicities add up to h.

    The listed cosets are reduced modulo n, and their orbit sums projected in the ring.
    """
    for s, n, h, lift in _cosets(case):
        about = {"s": s, "n": n, "h": h}
        case.equal("sum of w", sum(lift.wrapping_multiplicities), h, **about)
        case.true(
            "each projects onto C_s",
            all({u % n for u in c} == set(lift.base) for c in lift.cosets),
            **about,
        )
        images, base = _projected_sums(case, n, h, lift)
        case.equal("sum of rho(sigma) = h sigma_s", sum(images, base.ring.zero), h * base, **about)


@check(125, "Projecting an idempotent", "semisimple", "Cover.embed, Cover.projection")
def projected_idempotents(case: Case) -> None:
    """A primitive idempotent projects to 0 unless h divides its orbit; the rest are those of R.

    Idempotents found by factoring are projected, and set against Fourier sums in the base ring.
    """
    for n, h in _steps(case):
        base = Ring(n, q=case.ring.q)
        cover = BBCode(base.zero, base.zero).lift(h)
        table, kept = cover.code.ring.idempotents(), cover.embed(base.orbits())
        for orbit in case.sample(list(table), 6, "orbits above"):
            image, below = cover.projection(table[orbit]), cover.restrict([orbit])
            about = {"O": orbit, "n": n, "h": h}
            case.equal("rho(e_O) != 0 iff h divides O", bool(image), orbit[0][0] % h == 0, **about)
            case.equal(
                "rho(e_O) = e_(O/h)", image, spectral.selected_idempotent(base, below), **about
            )
        case.equal("surviving idempotents = those of R", len(kept), len(base.orbits()))


@check(130, "Regions of a cover", "a code or a cover, semisimple", "Cover.restrict")
def restricted_regions(case: Case) -> None:
    """The zero sets and regions of a semisimple cover restrict to those of the base code.

    The cover's come from evaluation; the base's from multiplying by its primitive idempotents.
    """
    ring = case.code.ring
    case.semisimple()
    covers = [case.subject] if isinstance(case.subject, Cover) else []
    if not covers:
        literal = case.code.lift(*[3 if ring.p == 2 else 2] * len(ring.names))
        twist = literal.base_relations[0] * case.element(literal.code.ring, 2)
        covers = [literal, case.code.cover(literal.code.a + twist, literal.code.b)]
        case.note(f"on two uniform covers of degree {literal.degree}")
    base = covers[0].base
    below = spectral.Regions(*(routes.symbolic_zeros(case, f) for f in (base.a, base.b)))
    for cover in case.each(covers):
        for name, region in routes.regions(cover.code).by_name().items():
            case.equal(f"{name} on the base grid", cover.restrict(region), below.by_name()[name])
