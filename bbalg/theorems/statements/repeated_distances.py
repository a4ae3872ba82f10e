"""Distances and dimensions with repeated roots. docs/repeated-roots.md has the proofs in full."""

import itertools
import math
from collections.abc import Iterator

from bbalg.algebra.maps import covering_projection
from bbalg.codes.bounds.inherited import rings_below
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.cyclic import CyclicCode, repeated
from bbalg.cyclic.recheck_layers import layers_by_rank
from bbalg.cyclic.weights import Question, ideal_problem, translations, weight_by_layers
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import AT_LEAST, CERTIFICATE, LINEAR, SEARCH, SYMBOLIC
from bbalg.theorems.premises import confirmed_codes
from bbalg.theorems.registry import further

SECONDS = 0.5  # for one bound, and for one search
MOST_BASES = 2
MOST_LAYERS = 8  # whose zeros are compared

IN_LAYERS = "a search in the layers"
IN_BASE = "a search in the base's ideals"


def _seconds(case: Case) -> float:
    return case.budget.search_share(0.3, SECONDS).remaining


def _own_codes(case: Case) -> Iterator[CyclicCode]:
    """Yield the subject's ideals that are neither zero nor the whole ring."""
    case.require(not case.ring.is_semisimple, "repeated roots")
    own = confirmed_codes(case, case.own_codes(case.ring))
    codes = [code for code in own if 0 < code.k < code.n]
    case.require(bool(codes), "a code with an ideal that is neither zero nor the whole ring")
    routes.require_searchable(case, case.ring)
    return case.instances(codes)


def _words(code: CyclicCode) -> Problem:
    return ideal_problem(Question(code.ideal, code.ring.ideal()))


def _reaches(
    case: Case, clause: str, problem: Problem, bound: float, route: str, **about: object
) -> None:
    """Record that a search proves the bound or refutes it; one that ran out decides nothing."""
    if bound <= 1:
        case.skip("the bound 1, which every word meets")
        return
    found = routes.search(case, problem, bound, SECONDS)
    if found.lower < bound <= found.upper:
        case.leave_open(f"the bound {bound} is beyond a short search")
        return
    side = found.lower if found.lower >= bound else found.upper
    searched = AT_LEAST if side < found.upper else SEARCH
    case.compare(clause, side, ">=", bound, (searched, route), **about)


def _same_layers(case: Case, code: CyclicCode) -> None:
    grid = code.ring.grid
    axes = next(repeated.axis_orders(code.ring))
    symbolic = repeated.layer_zeros(code.ideal, axes)
    by_rank = layers_by_rank(code.ideal, axes)
    for i in case.sample(list(by_rank), MOST_LAYERS, "layers"):
        sides = grid.select(symbolic[i]), grid.select(by_rank[i])
        case.equal("the zeros of $C_i$", *sides, (SYMBOLIC, LINEAR), C=code.ideal, i=i)


@further(58, "The distance bound with multiplicities")
def bound_with_multiplicities(case: Case) -> None:
    r"""Split the group of monomials as $G' \times P$, where $P$ is a $p$-group with a generator
    $g_j$ on each axis. Write a word as $\sum_i c_i \prod_j (g_j - 1)^{i_j}$, with $c_i$ in
    $\mathbb{F}_q[G']$, and order the $i$ lexicographically. The layer $C_i$ of an ideal $C$ holds
    the $c_i$ of the words whose earlier coefficients vanish. Let $w_i$ be the product of $t + 1$
    over the base-$p$ digits $t$ of all $i_j$. Then $d(C) \ge \min_i w_i d(C_i)$.

    The layers are read off the symbolic engine's canonical form, and found again by row reduction.
    Certificates bound their distances, and an exhaustive search in $C$ finds no lighter word.

    Proof. Let $c_i$ be the first nonzero coefficient of a word $c$. On the first axis with
    $g_j \ne 1$, let $z$ be the power of $g_j$ that has order $p$, and $t$ the top digit of $i_j$.
    Then $c = (z - 1)^t c'$. On each coset of $\langle z\rangle$ where the entries of $c'$ have a
    nonzero sum, $c$ is a nonzero polynomial of degree below $p$ with a $t$-fold root at 1. By
    Vandermonde's determinant it has at least $t + 1$ terms. The sums over the cosets form a word
    on $G / \langle z\rangle$ that begins with $c_i$, at the index without that digit. By induction,
    $c$ weighs at least $w_i$ times as much as $c_i$.
    """
    for code in _own_codes(case):
        _same_layers(case, code)
        certificate = code.lower_bound(_seconds(case))
        clause = r"$d(C) \ge \min_i w_i d(C_i)$"
        about = {"C": code.ideal, "by": str(certificate)}
        _reaches(case, clause, _words(code), certificate.bound, CERTIFICATE, **about)


@further(17, "The exact distance from the layers")
def distance_from_layers(case: Case) -> None:
    r"""Let the monomials whose order is a power of $p$ form a cyclic group $\langle g\rangle$, as
    they do in one variable. Write a word as $\sum_i c_i (g - 1)^i$, with $c_i$ in the reduced ring.
    The layer $C_i$ of an ideal $C$ holds the $c_i$ of the words whose earlier coefficients vanish.
    Let $w_i$ be the product of $t + 1$ over the base-$p$ digits $t$ of $i$. Then
    $d(C) = \min_i w_i d(C_i)$.

    One side is searched in $C$, and the other in the layers, which the symbolic engine gives.

    Proof. The bound with multiplicities gives one inequality. Each component of the ring is
    $K[g] / \langle g^s - 1\rangle$ for a field $K$, so its ideals are the powers of
    $\langle g - 1\rangle$. Hence $C$ holds $c (g - 1)^i$ for each $c$ in $C_i$. By Lucas's theorem
    $(g - 1)^i$ has $w_i$ terms, so this word weighs $w_i$ times as much as $c$.
    """
    case.require(repeated.has_cyclic_p_part(case.ring), "repeated roots on just one axis")
    for code in _own_codes(case):
        share = case.budget.search_share(0.3, SECONDS).quiet()
        layered = weight_by_layers(code.ideal, share, Settings(1))
        searched = routes.search(case, _words(code), math.inf, SECONDS)
        if not (layered.exact and searched.exact):
            case.leave_open(f"d is {searched}, and the layers give {layered}")
            continue
        clause = r"$d(C) = \min_i w_i d(C_i)$"
        case.equal(clause, searched.value, layered.value, (SEARCH, IN_LAYERS), C=code.ideal)


def _p_power_covers(case: Case) -> Iterator[Cover]:
    """Yield the given cover, or else the code as a cover of its first few bases."""
    if isinstance(case.subject, Cover):
        cover = case.subject
        case.require(cover.degree > 1 and cover.has_p_power_degree, "a cover of degree p^s > 1")
        return case.instances([cover])
    code = case.code
    case.require(not code.ring.is_semisimple, "repeated roots")
    covers = []
    for ring in itertools.islice(rings_below(code.ring), MOST_BASES):
        project = covering_projection(code.ring, ring)
        covers.append(Cover(BBCode(project(code.a), project(code.b)), code))
    return case.instances(covers)


@further(126, "A cover of degree $p^s$ has $k \\le k_h \\le hk$")
def dimension_of_a_cover(case: Case) -> None:
    r"""Let a code with $k_h$ logical qudits cover one with $k$, and let the degree $h$ be a power
    of the characteristic $p$. Then $k \le k_h \le hk$.

    A code with repeated roots is taken as a cover of smaller codes. Its $k_h$ comes from the ranks
    of its check matrices, and each base's $k$ from the symbolic engine.

    Proof. The first inequality is Theorem 126. The monomials that project to 1 form a $p$-group
    $D$ of order $h$, so $\mathbb{F}_q[D]$ is a local ring of dimension $h$. The cover's quotient
    ring is a module over it, and modulo the maximal ideal it is the base's, of dimension $k / 2$.
    By Nakayama's lemma $k / 2$ elements generate it, so its dimension is at most $hk / 2$.
    """
    for cover in _p_power_covers(case):
        k_h = routes.k_by_rank(case, cover.code)
        least, most = cover.k_bounds()
        by = LINEAR, SYMBOLIC
        case.compare(r"$k_h \ge k$", k_h, ">=", least, by, base=cover.base.ring)
        case.compare(r"$k_h \le hk$", k_h, "<=", most, by, base=cover.base.ring)


@further(130, "A cover of degree $p^s$ inherits a bound")
def inherited_bound(case: Case) -> None:
    r"""Let a code cover a base with a degree that is a power of the characteristic $p$. Then every
    nonzero vector in the kernel of its $H_X$, and so every logical operator, weighs at least
    $\min(d_a, d_b, N)$. Here $d_a$ and $d_b$ are the least weights in the base's
    $\operatorname{ann}\langle a\rangle$ and $\operatorname{ann}\langle b\rangle$, and $N$ is the
    sum of those in its $\langle b : a\rangle$ and $\langle a : b\rangle$.

    A code with repeated roots is taken as a cover of smaller codes. The terms are searched in a
    base's ideals, and the kernel on the cover's check matrix.

    Proof. The cover is a chain of covers of degree $p$, so let $z$ of order $p$ generate the
    monomials that project to 1. Write a nonzero vector of the kernel as $(z - 1)^t f$ with $t$ as
    large as possible. Then $f$ has a nonzero projection, which weighs no more than the vector.
    Since $(z - 1)^t$ kills the syndrome of $f$ and $t < p$, that syndrome is a multiple of $z - 1$.
    So the projection lies in the base's kernel, where the proof of Theorem 88 bounds its weight.
    """
    for cover in _p_power_covers(case):
        ring = cover.code.ring
        routes.require_searchable(case, ring, 2)
        bound = cover.inherited_bound(_seconds(case), 1)
        h_x, _ = case.matrices(cover.code)
        cycles = Problem(ring.field, h_x, h_x[:0], translations(ring, 2))
        clause = r"$d(\ker H_X) \ge \min(d_a, d_b, N)$"
        _reaches(case, clause, cycles, bound.lower, IN_BASE, base=cover.base.ring)
