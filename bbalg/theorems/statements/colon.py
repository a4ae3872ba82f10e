"""The colon-ideal bounds on the distance."""

from bbalg.algebra.element import Element
from bbalg.codes.bounds.colon import ColonBound
from bbalg.codes.code import BBCode
from bbalg.codes.ideals import NAMES
from bbalg.cyclic.weights import translations
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check

SECONDS = 1.0  # for the terms of the bound, and for each side's distance


def _terms(case: Case) -> ColonBound:
    code = case.code
    routes.require_searchable(case, code.ring, 2)
    if "colon" not in case.shared:
        case.shared["colon"] = code.colon_bound(case.budget.share(0.5, SECONDS).remaining, 1)
    return case.shared["colon"]


def _against_search(case: Case, name: str, bound: Distance) -> None:
    """Search both sides with no bound given. An inexact term is proved only if d passes its top."""
    ring, matrices = case.ring, case.matrices()
    for side, (checks, trivial) in (("d_Z", matrices), ("d_X", matrices[::-1])):
        problem = Problem(ring.field, checks, trivial, translations(ring, 2))
        found = routes.search(case, problem, bound.upper, SECONDS)
        if bound.exact or found.upper < bound.lower or found.lower >= bound.upper:
            target = bound.lower if found.upper < bound.lower else bound.upper
            routes.confirm(case, side, target, found, **{name: bound})
        else:
            case.leave_open(f"{name} is known only as {bound}, and {side} as {found}")


@check(88, "The colon-ideal bound", "a code", "BBCode.colon_bound")
def colon_bound(case: Case) -> None:
    """Both d_X and d_Z are at least min(E_a, E_b, N).

    The terms are minimum weights of symbolic ideals; each distance is searched on the matrices.
    """
    terms = _terms(case)
    _against_search(case, "min(E_a, E_b, N)", smallest(terms.E_a, terms.E_b, terms.N))


@check(90, "The refined colon-ideal bound", "a pure code", "ColonBound.N_star")
def refined_bound(case: Case) -> None:
    """The distance is at least min(E_a, E_b, N*). Purity is enough; semisimple rings have it.

    The terms are minimum weights of symbolic ideals; each distance is searched on the matrices.
    """
    case.assume(case.code.is_pure, "a pure code, as every code over a semisimple ring is")
    terms = _terms(case)
    _against_search(case, "min(E_a, E_b, N*)", smallest(terms.E_a, terms.E_b, terms.N_star))


@check(91, "The code's ideals from its regions", "a code, semisimple", "Regions.defining_sets")
def ideals_from_regions(case: Case) -> None:
    """The annihilators, the colon ideals, b ann<a> and a ann<b> are C(S) for unions S of regions.

    Each ideal is computed symbolically and compared with the ideal of a Fourier idempotent. The
    bound that follows from these identities is checked under 88.
    """
    code = case.code
    case.semisimple()
    regions = routes.regions(code)
    for name, zeros in case.each(regions.defining_sets().items()):
        ideal = getattr(code.ideals, name)
        case.equal(f"dim {NAMES[name]} = lm - |S|", ideal.dim, code.ring.dim - zeros.size, S=zeros)
        case.equal(f"{NAMES[name]} = C(S)", ideal, routes.selected(code.ring, ~zeros))


@check(93, "The refined bound from regions", "a code, semisimple", "ColonBound.N_star")
def refined_from_regions(case: Case) -> None:
    """<b:a> outside <b> is C(U_ba) outside C(U_ba + T), and likewise with a and b exchanged.

    The symbolic ideals are set against those of Fourier idempotents; equal sets have equal weights.
    """
    code = case.code
    case.semisimple()
    regions, ideals = routes.regions(code), code.ideals
    for name, colon, inner, zeros in (
        ("b", ideals.colon_b_a, ideals.of_b, regions.only_b),
        ("a", ideals.colon_a_b, ideals.of_a, regions.only_a),
    ):
        case.equal(
            f"the colon ideal around <{name}> = C(U)",
            colon,
            routes.selected(code.ring, ~zeros),
            U=zeros,
        )
        case.equal(
            f"<{name}> = C(U + T)",
            inner,
            routes.selected(code.ring, ~(zeros | regions.common_zeros)),
        )


def _same_annihilator(case: Case, f: Element) -> Element:
    """Return a random element with the annihilator of f, or f itself if none is met."""
    annihilator = f.ring.ideal(f).annihilator()
    candidates = (f * case.element(weight=3) for _ in case.each(range(30)))
    return next((g for g in candidates if f.ring.ideal(g).annihilator() == annihilator), f)


@check(140, "Replacing the generators", "a code, semisimple", "design.sparsify")
def replacement(case: Case) -> None:
    """Generators with the same annihilators give the same k and the same colon-ideal bounds.

    k comes from ranks; all ideals that enter the bounds are recomputed from the new generators.
    """
    code = case.code
    case.semisimple()
    case.note(f"with a sample of random replacements (seed {case.seed})")
    for _ in range(2):
        other = BBCode(_same_annihilator(case, code.a), _same_annihilator(case, code.b))
        about = {"a": other.a, "b": other.b}
        case.equal("k' by rank = k", routes.k_by_rank(case, other), code.k, **about)
        for name in (*NAMES, "of_a", "of_b"):
            case.equal(
                f"the same {NAMES.get(name, f'<{name[-1]}>')}",
                getattr(other.ideals, name),
                getattr(code.ideals, name),
                **about,
            )
