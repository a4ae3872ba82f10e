"""The paper's statements for t polynomials, and the cross-check of a Koszul code."""

import math

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.codes.blocks.colon import block_colon_bound
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.css.sides import search
from bbalg.minweight.settings import Settings
from bbalg.spectral.expansions import LocalAlgebra
from bbalg.theorems.comparisons import LINEAR, LOCAL, SEARCH, SPECTRAL, SYMBOLIC
from bbalg.theorems.families.registry import FamilyCase, family

MAX_DENSE_LENGTH = 2000  # up to here, k is also found from dense matrices

INTRODUCTION = r"""
The [guide to codes with more blocks](blocks.md) defines the Koszul complex of $t$ polynomials
$f_1, \dots, f_t$. We write $H_j$ for its homology in degree $j$. The code has $k = \dim H_s$, where
$s = \lfloor t/2 \rfloor$.

With repeated roots, $k$ is no fixed multiple of $\dim R/\langle f_1, \dots, f_t \rangle$, as it is
for $t = 2$. In `Ring(2, 2, 2)`, the polynomials $(1+x)(1+y)$, $(1+y)(1+z)$ and $(1+z)(1+x)$ give
the dimensions 4, 14, 14 and 4, so $k$ is 14 and not $3 \cdot 4$.
"""

FAMILY = family(KoszulCode, "Codes from t polynomials", INTRODUCTION)

Case = FamilyCase[KoszulCode]


def _common_zeros(code: KoszulCode) -> OrbitSet:
    first, *others = map(spectral.reduced_zero_set, code.polynomials)
    for zeros in others:
        first = first & zeros
    return first


def _local_homology(code: KoszulCode, orbit: Orbit) -> list[int]:
    """Return the dimension in each degree of the homology on the Taylor series at one zero."""
    count = len(code.polynomials)
    local = LocalAlgebra(code.ring, orbit.representative)
    inner_ranks = [local.rank(code.boundary(j).rows) for j in range(1, count + 1)]
    ranks = [0, *inner_ranks, 0]
    return [math.comb(count, j) * local.dim - ranks[j] - ranks[j + 1] for j in range(count + 1)]


def _compare_with_zeros(case: Case, degrees: range) -> None:
    """Compare the symbolic engine's homology in some degrees with that at the common zeros."""
    code = case.code
    symbolic = code.homology_dimensions()
    zeros = _common_zeros(code)
    if code.ring.is_semisimple:
        for j in degrees:
            expected = math.comb(len(code.polynomials), j) * zeros.size
            clause = r"$C(t, j) |T| = \dim H_j$"
            case.equal(clause, expected, symbolic[j], (SPECTRAL, SYMBOLIC), j=j, T=zeros)
        return
    local = {orbit: _local_homology(code, orbit) for orbit in case.each(zeros)}
    for j in degrees:
        at_zeros = {orbit: dimensions[j] for orbit, dimensions in local.items()}
        total = sum(len(orbit) * dimension for orbit, dimension in at_zeros.items())
        clause = r"$\sum_O |O| h_j(O) = \dim H_j$"
        case.equal(clause, total, symbolic[j], (LOCAL, SYMBOLIC), j=j, h=at_zeros)


@FAMILY.comparison("homology")
@FAMILY.check(81, "The homology from the common zeros")
def homology_from_zeros(case: Case) -> None:
    r"""Let $T$ be the set of points of the reduced grid at which $f_1, \dots, f_t$ all vanish. For
    an orbit $O$ in $T$, let $h_j(O)$ be the dimension in degree $j$ of the homology of the Koszul
    complex on the Taylor series at one of its points. Then $\dim H_j = \sum_O |O| h_j(O)$. If $R$
    is semisimple, then $h_j(O)$ is the binomial coefficient $C(t, j)$, so that
    $\dim H_j = C(t, j) |T|$ and $k = C(t, s) |T|$.

    The zeros are found by evaluation on the grid, and $h_j$ by ranks of Taylor series. The
    dimensions of $H_j$ come from the images of the maps in the symbolic engine.

    Proof. Extending the field to one that holds the roots of unity changes no dimension. The ring
    is then a product of local rings, one for each point of the reduced grid, and the complex is
    the direct sum of the Koszul complexes over these. Each local ring consists of the Taylor
    series at its point. The Frobenius map permutes the points of an orbit and fixes the $f_i$, so
    all those points have the same homology.

    If some $f_i$ is not zero at a point, it is a unit of that local ring. Let $h$ take the block of
    a set $S$ without $i$ to that of $S \cup \{i\}$, with the sign that $f_i$ has in the way back,
    and let it be zero on the other blocks. Then $\partial h + h \partial = f_i$. So every cycle $u$
    is the boundary of $h u / f_i$, and the point adds nothing.

    If $R$ is semisimple, each local ring is the field itself. At a point of $T$ all maps are then
    zero, and the homology in degree $j$ has one dimension for each of the $C(t, j)$ blocks.
    """
    _compare_with_zeros(case, range(len(case.code.polynomials) + 1))


@FAMILY.comparison("k")
def dimension(case: Case) -> None:
    """The symbolic engine, the common zeros and the ranks of the check matrices give one $k$."""
    code = case.code
    _compare_with_zeros(case, range(code.degree, code.degree + 1))
    if code.n <= MAX_DENSE_LENGTH:
        ranks = linalg.rank(code.field, code.hx) + linalg.rank(code.field, code.hz)
        case.equal("$k$", code.k, code.n - ranks, (SYMBOLIC, LINEAR))


@FAMILY.check(88, "The colon bound for any number of blocks")
def colon_bound(case: Case) -> None:
    r"""For a nonempty set $S$ of blocks and a block $i$ in $S$, let $J(S, i)$ be the ideal of the
    parts in block $i$ of those vectors in $\ker H_X$ that are zero outside $S$. If $S$ has two or
    more blocks, let $N(S)$ be the sum of the least nonzero weights in the $J(S, i)$. If $S$ is the
    one block $i$, let $N(S)$ be the least weight of a member of $J(S, i)$ that is no stabilizer.
    Then $d_Z \ge \min_S N(S)$, and likewise for $d_X$ with $H_Z$.

    The ideals come from kernels in the symbolic engine. The distances come from a search on the
    check matrices, which does not use the bound.

    Proof. Take a logical Z operator, and let $S$ be the set of the blocks in which it is not zero.
    Its part in each block $i$ of $S$ is a nonzero member of $J(S, i)$, and its weight is the sum of
    the weights of these parts. If $S$ is one block, that part is the whole operator, which is no
    stabilizer. So the operator weighs at least $N(S)$.

    The proof uses only that the checks are matrices over $R$, so it holds for lifted products too.
    If $H_X$ is the one row $(f_1, \dots, f_t)$, as for $t = 2$ and $t = 3$, then $J(S, i)$ is the
    colon ideal of those $u$ for which $f_i u$ lies in the ideal of the other $f_j$ of $S$. For
    $t = 2$ the three terms are $E_a$, $E_b$ and $N$.
    """
    code = case.code
    case.require(code.k > 0, "a code with $k > 0$")
    bound = block_colon_bound(*code.ring_checks, case.budget.search_share(0.5), Settings())
    if bound.stopped:
        case.leave_open(f"only a part of the bound is known ({bound.stopped})")
    for side, lower in (("Z", bound.z_lower), ("X", bound.x_lower)):
        both = search(code, case.budget.search_share(0.5), Settings(), side, enough=lower)
        found = both.z if side == "Z" else both.x
        clause = rf"$d_{side} \ge \min_S N(S)$"
        if found.lower >= lower:
            case.compare(clause, found.lower, ">=", lower, (SEARCH, SYMBOLIC))
        elif found.upper < lower:
            case.compare(clause, found.upper, ">=", lower, (SEARCH, SYMBOLIC))
        else:
            case.leave_open(f"d_{side} is {found}")
