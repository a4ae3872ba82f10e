"""The colon-ideal bounds on the distance."""

import re
from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.codes.bounds.colon import ColonBound
from bbalg.codes.code import BBCode
from bbalg.cyclic.weights import translations
from bbalg.design.sparsifier import sparsify
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import AT_LEAST, LINEAR, SEARCH, SYMBOLIC
from bbalg.theorems.premises import confirm_code_ideals, confirmed_k, confirmed_purity
from bbalg.theorems.registry import check, extension

SECONDS = 1.0  # for the terms of the bound, and for each side's distance
SHORT = 128  # up to this length a longer search is likely to finish
SECONDS_IF_SHORT = 4.0
EXACT_SECONDS = 0.3  # for a distance itself, once it is known to reach the bound
SPARSIFY_SECONDS = 0.05
MULTIPLES_TRIED = 30  # in the search for an element with the same annihilator

IN_IDEALS = "a search in the symbolic ideals"
REPORTED = "the reported bound"

# The attributes of CodeIdeals, as formulas.
IDEALS = {
    "ann_a": r"\operatorname{ann}\langle a\rangle",
    "ann_b": r"\operatorname{ann}\langle b\rangle",
    "colon_b_a": r"\langle b : a\rangle",
    "colon_a_b": r"\langle a : b\rangle",
    "b_ann_a": r"b \operatorname{ann}\langle a\rangle",
    "a_ann_b": r"a \operatorname{ann}\langle b\rangle",
    "of_a": r"\langle a\rangle",
    "of_b": r"\langle b\rangle",
}


def _seconds(case: Case) -> float:
    return SECONDS_IF_SHORT if case.code.n <= SHORT else SECONDS


def terms_of(case: Case) -> ColonBound:
    """Return the terms of the bounds, searched once for all checks."""
    code = case.code
    routes.require_searchable(case, code.ring, 2)
    if "colon" not in case.shared:
        case.shared["colon"] = code.colon_bound(
            case.budget.search_share(0.5, _seconds(case)).remaining, 1
        )
    return case.shared["colon"]


def _exact_if_quick(case: Case, side: str, problem: Problem, found: Distance) -> Distance:
    """Return a side's distance if a short search finds it, so that a report can show it."""
    known = case.shared.setdefault("distances", {})
    if side not in known:
        known[side] = found if found.exact else routes.search(case, problem, np.inf, EXACT_SECONDS)
    return known[side] if known[side].exact else found


def _require_content(case: Case, bound: Distance) -> None:
    """End the check as not applicable if no code could break the bound."""
    case.require(confirmed_k(case) > 0, "a code with k > 0")
    case.require(bound.upper > 1, "a bound above 1")


def against_search(
    case: Case, name: str, bound: Distance, route: str, **about: Distance
) -> int | float:
    """Search d_Z and d_X with no bound given, and return the least weight of an operator found.

    An inexact bound is refuted only below its lower end, and proved only at its upper end.
    """
    ring = case.ring
    matrices = case.matrices()
    lightest = np.inf
    for side, (checks, trivial) in (("d_Z", matrices), ("d_X", matrices[::-1])):
        problem = Problem(ring.field, checks, trivial, translations(ring, 2))
        found = routes.search(case, problem, bound.upper, _seconds(case))
        found = _exact_if_quick(case, side, problem, found)
        lightest = min(lightest, found.upper)
        refuted = found.upper < bound.lower
        if not refuted and found.lower < bound.upper:
            case.leave_open(f"the bound is {bound}, and {side} is {found}")
            continue
        if refuted:
            left = found.upper
            searched = f"an upper bound from {SEARCH}"
            right = bound.lower
            bounded = f"a lower bound from {route}"
        else:
            left = found.lower
            searched = AT_LEAST
            right = bound.upper
            bounded = f"an upper bound from {route}"
        by = (SEARCH if found.exact else searched, route if bound.exact else bounded)
        details = about | {side: found} if refuted else about
        case.compare(rf"${side} \ge {name}$", left, ">=", right, by, **details)
    return lightest


def _dimensions_by_rank(case: Case) -> None:
    """Set the ideals of the terms against the parts of the code that they stand for."""
    routes.require_searchable(case, case.ring, 2)
    field = case.ring.field
    size = case.ring.dim
    h_x = case.matrices()[0]
    both, a, b = (linalg.rank(field, m) for m in case.each((h_x, *np.hsplit(h_x, 2))))
    ranks = {
        "ann_a": size - a,  # the cycles in the left block
        "ann_b": size - b,
        "colon_b_a": size - both + b,  # the left halves of all cycles
        "colon_a_b": size - both + a,
        "b_ann_a": both - a,  # the stabilizers in the left block
        "a_ann_b": both - b,
    }
    for name, rank in case.each(ranks.items()):
        ideal = getattr(case.code.ideals, name)
        case.equal(rf"$\dim {IDEALS[name]}$", ideal.dim, rank, (SYMBOLIC, LINEAR))


@check(88, "The colon-ideal bound", "a code", "BBCode.colon_bound")
def colon_bound(case: Case) -> None:
    r"""Write $d(S)$ for the least weight of a nonzero element of $S$, or $\infty$ if there is
    none, and $\langle b : a\rangle$ for the ideal of all $u$ with $au \in \langle b\rangle$. Put
    $E_a = d(\operatorname{ann}\langle a\rangle \setminus b \operatorname{ann}\langle a\rangle)$,
    define $E_b$ likewise, and put $N = d(\langle b : a\rangle) + d(\langle a : b\rangle)$. In every
    ring, $d_X$ and $d_Z$, and so the distance, are at least $\min(E_a, E_b, N)$.

    The terms are minimum weights in symbolic ideals, whose dimensions are also ranks. Each
    distance is searched on the check matrices. If it is not found quickly, the search shows only
    that it reaches the bound, and the evidence says "at least".
    """
    _dimensions_by_rank(case)
    terms = terms_of(case)
    about = {"E_a": terms.E_a, "E_b": terms.E_b, "N": terms.N}
    bound = smallest(*about.values())
    _require_content(case, bound)
    lightest = against_search(case, r"\min(E_a, E_b, N)", bound, IN_IDEALS, **about)
    clause = "no logical operator found is lighter than a reported lower bound"
    reported = max(terms.lower, terms.conservative)
    if reported > 1:
        case.compare(clause, lightest, ">=", reported, ("a search on the matrices", REPORTED))


@check(90, "The refined colon-ideal bound", "a pure code", "ColonBound.N_star")
def refined_bound(case: Case) -> None:
    r"""Let $R$ be semisimple, or more generally let
    $\langle a\rangle \cap \langle b\rangle = \langle ab\rangle$. Write $d(S)$ for the least weight
    of a nonzero element of $S$. Put
    $E_a = d(\operatorname{ann}\langle a\rangle \setminus b \operatorname{ann}\langle a\rangle)$
    and $E_b$ likewise. Let $N^{*}$ be the smaller of
    $d(\langle b : a\rangle \setminus \langle b\rangle) + d(\langle a : b\rangle)$ and the same sum
    with $a$ and $b$ exchanged. Then $d_Z$ and $d_X$ are at least $\min(E_a, E_b, N^{*})$.

    The terms are minimum weights in symbolic ideals, whose dimensions are also ranks. Each
    distance is searched on the check matrices. If it is not found quickly, the search shows only
    that it reaches the bound, and the evidence says "at least".
    """
    case.assume(confirmed_purity(case), "a pure code, as every code over a semisimple ring is")
    _dimensions_by_rank(case)
    terms = terms_of(case)
    about = {"E_a": terms.E_a, "E_b": terms.E_b, "$N^{*}$": terms.N_star}
    bound = smallest(*about.values())
    _require_content(case, bound)
    against_search(case, r"\min(E_a, E_b, N^{*})", bound, IN_IDEALS, **about)


def _same_annihilator(case: Case, f: Element) -> Element:
    """Return a random element with the annihilator of f, or f itself if none is met."""
    annihilator = f.ring.ideal(f).annihilator()
    candidates = (f * case.element(weight=3) for _ in case.each(range(MULTIPLES_TRIED)))
    return next((g for g in candidates if f.ring.ideal(g).annihilator() == annihilator), f)


def _own_replacements(case: Case) -> Iterator[BBCode]:
    """Yield the code of the canonical generators, and that of the lightest ones found."""
    code = case.code
    yield BBCode(
        *(i.principal_generator() or code.ring.zero for i in (code.ideals.of_a, code.ideals.of_b))
    )
    seconds = case.budget.search_share(0.3, SPARSIFY_SECONDS).remaining
    yield sparsify(code, separate=True, timeout=seconds).code


def _replaced(case: Case) -> None:
    code = case.code
    case.dense()
    confirm_code_ideals(case)
    case.note(f"with a sample of random replacements (seed {case.seed})")
    drawn = BBCode(_same_annihilator(case, code.a), _same_annihilator(case, code.b))
    by = ("the ideals of the new generators", SYMBOLIC)
    case.samples_from_code = True
    for other in case.instances(_own_replacements(case), [drawn]):
        changed = {name for name in "ab" if getattr(other, name) != getattr(code, name)}
        if not changed:
            case.skip("the code itself as its replacement")
            continue
        about = {"$a'$": other.a, "$b'$": other.b}
        case.equal("$k' = k$", routes.k_by_rank(case, other), code.k, (LINEAR, SYMBOLIC), **about)
        for name, formula in case.each(IDEALS.items()):
            if changed.isdisjoint(name.split("_")):
                continue
            if name in ("ann_a", "ann_b") and not case.given:  # it was drawn to be equal
                continue
            new = re.sub(r"\b([ab])\b", r"\1'", formula)
            sides = getattr(other.ideals, name), getattr(code.ideals, name)
            case.equal(f"${new} = {formula}$", *sides, by)


@check(140, "Replacing the generators", "a code, semisimple", "design.sparsify")
def replacement(case: Case) -> None:
    r"""Let $R$ be semisimple, and let $a'$ and $b'$ have the same annihilators as $a$ and $b$.
    Then the code of $a'$ and $b'$ has dimension $k' = k$, and it obeys the same colon-ideal bounds
    on the distance, because every ideal that enters them is unchanged.

    The replacements are the canonical generators, the lightest ones found, and random multiples.
    For each, $k'$ comes from ranks, and all ideals of the bounds are computed afresh.
    """
    case.semisimple()
    _replaced(case)


@extension(140, "Equal annihilators give equal ideals")
def replacement_in_every_ring(case: Case) -> None:
    r"""In every ring, elements $a'$ and $b'$ with the same annihilators as $a$ and $b$ generate
    the same principal ideals. Their code has dimension $k' = k$ and the same annihilator and colon
    ideals, and so the same colon-ideal bounds on the distance.

    The replacements are the canonical generators, the lightest ones found, and random multiples.
    For each, $k'$ comes from ranks, and all ideals of the bounds are computed afresh.

    Proof. The constant term of $fg$ is a nondegenerate symmetric form on $R$, for which
    $\operatorname{ann} I$ is the orthogonal complement of an ideal $I$. So an ideal is determined
    by its annihilator, and $\langle a'\rangle = \langle a\rangle$ and
    $\langle b'\rangle = \langle b\rangle$. The number $k = 2 \dim R/\langle a, b\rangle$, the
    ideals in the bounds and the condition for purity are all formed from these two ideals by sums,
    products, intersections and colons.
    """
    _replaced(case)
