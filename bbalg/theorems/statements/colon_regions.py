"""The ideals and terms of the colon-ideal bounds, from the zeros of a and b."""

import math

from bbalg.algebra.orbits import OrbitSet
from bbalg.cyclic.weights import Question, ideal_problem
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.settings import obstacle
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import FOURIER, LOCAL, SPECTRAL, SYMBOLIC
from bbalg.theorems.registry import check, extension
from bbalg.theorems.statements.codes import lengths
from bbalg.theorems.statements.colon import IDEALS, IN_IDEALS, REPORTED, against_search, terms_of

IN_REGIONS = "a search in the codes of the regions"

DEFINING_SETS = {
    "ann_a": r"U_{ba} \cup F",
    "ann_b": r"U_{ab} \cup F",
    "colon_b_a": "U_{ba}",
    "colon_a_b": "U_{ab}",
    "b_ann_a": r"T \cup U_{ba} \cup F",
    "a_ann_b": r"T \cup U_{ab} \cup F",
    "of_b": r"U_{ba} \cup T",
    "of_a": r"U_{ab} \cup T",
}


def _is_code(case: Case, name: str, zeros: OrbitSet) -> None:
    """Compare one of the code's ideals with C(S)."""
    ring = case.ring
    ideal = getattr(case.code.ideals, name)
    formula = IDEALS[name]
    clause = f"${formula} = C({DEFINING_SETS[name]})$"
    case.equal(clause, ideal, routes.selected(ring, ~zeros), (SYMBOLIC, FOURIER), S=zeros)
    clause = rf"$\dim {formula} = \ell m - |{DEFINING_SETS[name]}|$"
    case.equal(clause, ideal.dim, ring.dim - zeros.size, (SYMBOLIC, SPECTRAL))


def _weight(case: Case, zeros: OrbitSet, more: OrbitSet | None = None) -> Distance:
    """Return bounds on the least weight in C(zeros), outside C(more) if that is given."""
    ring = case.ring
    known = case.shared.setdefault("weights of regions", {})
    if (zeros, more) not in known:
        outside = ring.ideal() if more is None else routes.selected(ring, ~more)
        problem = ideal_problem(Question(routes.selected(ring, ~zeros), outside))
        known[zeros, more] = routes.search(case, problem, math.inf, routes.SEARCH_SECONDS)
    return known[zeros, more]


def _same_weight(case: Case, name: str, formula: str, reported: Distance, found: Distance) -> None:
    """Compare two searches of one set. Inexact ones can only be asked not to contradict."""
    if reported.exact and found.exact:
        case.equal(f"${name} = {formula}$", reported.value, found.value, (IN_IDEALS, IN_REGIONS))
        return
    case.note("some minimum weights are known only within bounds; they are those of equal sets")
    (low, lower_route), (high, upper_route) = sorted(
        [(reported, IN_IDEALS), (found, IN_REGIONS)], key=lambda pair: -pair[0].lower
    )
    clause = f"a lower bound on ${name}$ is at most an upper bound on it"
    if low.lower > 1:
        case.compare(clause, low.lower, "<=", high.upper, (lower_route, upper_route))


def _outside(name: str, inner: str) -> str:
    return rf"d(C({DEFINING_SETS[name]}) \setminus C({DEFINING_SETS[inner]}))"


def _conservative(case: Case, found: Distance) -> None:
    """Check the bound that leaves no stabilizers out, and the value that is reported for it."""
    terms = terms_of(case)
    symbolic = smallest(terms.d_a, terms.d_b, terms.N)
    by = (REPORTED, IN_REGIONS)
    if symbolic.exact and found.exact:
        case.equal("the conservative bound is $D$", terms.conservative, found.value, by)
    elif terms.conservative > 1:
        by = (REPORTED, f"an upper bound from {IN_REGIONS}")
        clause = "the conservative bound is at most $D$"
        case.compare(clause, terms.conservative, "<=", found.upper, by)
    bound, route = min((found, IN_REGIONS), (symbolic, IN_IDEALS), key=lambda pair: pair[0].upper)
    if bound.upper > 1:
        against_search(case, "D", bound, route)


@check(
    91,
    "The code's ideals from its regions",
    "a code, semisimple",
    "Regions.defining_sets, ColonBound.conservative",
)
def ideals_from_regions(case: Case) -> None:
    r"""Let $R$ be semisimple. Sort the grid by which of $a$ and $b$ vanish: both ($T$), only $a$
    ($U_{ab}$), only $b$ ($U_{ba}$) or neither ($F$). Let $C(S)$ be the ideal of the elements that
    vanish on $S$, and $d$ the least weight of a nonzero element. Then
    $\operatorname{ann}\langle a\rangle = C(U_{ba} \cup F)$, $\langle b : a\rangle = C(U_{ba})$ and
    $b \operatorname{ann}\langle a\rangle = C(T \cup U_{ba} \cup F)$. So the colon-ideal bound has
    $E_a = d(C(U_{ba} \cup F) \setminus C(T \cup U_{ba} \cup F))$ and
    $N = d(C(U_{ba})) + d(C(U_{ab}))$. All this also holds with $a$ and $b$ exchanged. Both $d_Z$
    and $d_X$ are at least the minimum $D$ of $d(C(U_{ba} \cup F))$, $d(C(U_{ab} \cup F))$ and $N$.

    Each ideal is computed symbolically and compared with the ideal of a Fourier idempotent. The
    terms are searched in both, and each distance on the check matrices.
    """
    case.semisimple()
    sets = routes.regions(case.code).defining_sets()
    for name, zeros in case.each(sets.items()):
        _is_code(case, name, zeros)
    terms = terms_of(case)
    for term, name, inner in (("E_a", "ann_a", "b_ann_a"), ("E_b", "ann_b", "a_ann_b")):
        found = _weight(case, sets[name], sets[inner])
        _same_weight(case, term, _outside(name, inner), getattr(terms, term), found)
    mixed = _weight(case, sets["colon_b_a"]) + _weight(case, sets["colon_a_b"])
    _same_weight(case, "N", "d(C(U_{ba})) + d(C(U_{ab}))", terms.N, mixed)
    _conservative(case, smallest(_weight(case, sets["ann_a"]), _weight(case, sets["ann_b"]), mixed))


@extension(91, "Dimensions of the annihilator and colon ideals")
def dimensions_from_lengths(case: Case) -> None:
    r"""For an ideal $I$, let $\lambda(I)$ be the sum, over the orbits $O$ of the reduced grid, of
    $|O|$ times the length of $e_O R/e_O I$, where $e_O$ is the primitive idempotent. In every ring,
    $\dim \operatorname{ann}\langle a\rangle = \lambda(\langle a\rangle)$,
    $\dim \langle b : a\rangle = \ell m - \lambda(\langle b\rangle) + \lambda(\langle a, b\rangle)$
    and $\dim b \operatorname{ann}\langle a\rangle = \lambda(\langle a\rangle) -
    \lambda(\langle a, b\rangle)$, and likewise with $a$ and $b$ exchanged.

    The ideals are symbolic; the lengths come from Taylor expansions at the zeros.

    Proof. The residue field of the local ring $e_O R$ has dimension $|O|$, so
    $\lambda(I) = \dim R/I$. This is also $\dim \operatorname{ann} I$, because
    $\operatorname{ann} I$ is the orthogonal complement of $I$ for the nondegenerate form that
    takes the constant term of a product. That gives the first formula. Multiplication by $a$ maps
    $R$ onto $\langle a, b\rangle/\langle b\rangle$, of dimension
    $\lambda(\langle b\rangle) - \lambda(\langle a, b\rangle)$, with kernel $\langle b : a\rangle$.
    Multiplication by $b$ maps $\operatorname{ann}\langle a\rangle$ onto
    $b \operatorname{ann}\langle a\rangle$ with kernel $\operatorname{ann}\langle a, b\rangle$.
    """
    zeros = lengths(case)
    size = case.ring.dim
    total = {"a": zeros.weighted("a"), "b": zeros.weighted("b")}
    both = zeros.weighted("both")
    common = r"\lambda(\langle a, b\rangle)"
    for f, g in ("ab", "ba"):
        of_f, of_g = (rf"\lambda(\langle {name}\rangle)" for name in (f, g))
        for name, formula, value in (
            (f"ann_{f}", of_f, total[f]),
            (f"colon_{g}_{f}", rf"\ell m - {of_g} + {common}", size - total[g] + both),
            (f"{g}_ann_{f}", f"{of_f} - {common}", total[f] - both),
        ):
            ideal = getattr(case.code.ideals, name)
            case.equal(rf"$\dim {IDEALS[name]} = {formula}$", ideal.dim, value, (SYMBOLIC, LOCAL))


@check(93, "The refined bound from regions", "a code, semisimple", "ColonBound.N_star")
def refined_from_regions(case: Case) -> None:
    r"""Let $R$ be semisimple, let $T$ be the set of common zeros of $a$ and $b$, and let $U_{ab}$
    and $U_{ba}$ hold the other zeros of $a$ and of $b$. Let $C(S)$ be the ideal of the elements
    that vanish on $S$, and $d$ the least weight of a nonzero element. Then
    $d(\langle b : a\rangle \setminus \langle b\rangle)$ equals
    $D_{ba} = d(C(U_{ba}) \setminus C(U_{ba} \cup T))$, and likewise with $a$ and $b$ exchanged. So
    the refined term $N^{*}$ is the smaller of $D_{ba} + d(C(U_{ab}))$ and $d(C(U_{ba})) + D_{ab}$.

    The symbolic ideals are set against those of Fourier idempotents, which decides the claim. The
    weights are also searched in both, where the ring is small enough.
    """
    code = case.code
    case.semisimple()
    regions = routes.regions(code)
    u_ab = regions.only_a
    u_ba = regions.only_b
    common = regions.common_zeros
    sides = (("colon_b_a", "of_b", u_ba), ("colon_a_b", "of_a", u_ab))
    for colon, inner, zeros in case.each(sides):
        _is_code(case, colon, zeros)
        _is_code(case, inner, zeros | common)
    if reason := obstacle(code.ring.field, code.n, case.budget.search_share(0.2, 0.5)):
        case.note(f"the sets are equal; their minimum weights were not searched ({reason})")
        return
    terms = terms_of(case)
    outside = []
    for colon, inner, zeros in sides:
        outside.append(_weight(case, zeros, zeros | common))
        name = rf"d({IDEALS[colon]} \setminus {IDEALS[inner]})"
        reported = getattr(terms, f"{colon}_outside")
        _same_weight(case, name, _outside(colon, inner), reported, outside[-1])
    found = smallest(outside[0] + _weight(case, u_ab), _weight(case, u_ba) + outside[1])
    formula = r"\min(D_{ba} + d(C(U_{ab})), d(C(U_{ba})) + D_{ab})"
    _same_weight(case, "N^{*}", formula, terms.N_star, found)


@extension(93, "Dimension of a colon ideal modulo its generator")
def excluded_dimension(case: Case) -> None:
    r"""In every ring, $\langle b\rangle \subseteq \langle b : a\rangle$ and
    $\dim \langle b : a\rangle/\langle b\rangle = k/2$, and likewise with $a$ and $b$ exchanged.
    So the sets whose weights enter the refined term $N^{*}$ are nonempty exactly when $k > 0$.

    The ideals are symbolic; $k/2$ is the number of common zeros with their multiplicities, from
    Taylor expansions.

    Proof. Multiplication by $a$ is a linear map of $R/\langle b\rangle$ to itself, with kernel
    $\langle b : a\rangle/\langle b\rangle$ and cokernel $R/\langle a, b\rangle$. In finite
    dimension the two have the same dimension, and that of the cokernel is $k/2$.
    """
    code = case.code
    half = lengths(case).weighted("both")
    for colon, inner in (("colon_b_a", "of_b"), ("colon_a_b", "of_a")):
        large = getattr(code.ideals, colon)
        small = getattr(code.ideals, inner)
        clause = rf"${IDEALS[inner]} \subseteq {IDEALS[colon]}$"
        case.compare(clause, small, "<=", large, ("its generator", SYMBOLIC))
        clause = rf"$\dim {IDEALS[colon]}/{IDEALS[inner]} = k/2$"
        case.equal(clause, large.dim - small.dim, half, (SYMBOLIC, LOCAL))
