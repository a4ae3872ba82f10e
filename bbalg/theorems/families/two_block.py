"""What carries over of the paper to two-block codes on any group, and their cross-check."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.codes.two_block.dimension import shares_by_checks
from bbalg.css.symmetry import listed_group
from bbalg.group_algebras.element import GroupAlgebraElement
from bbalg.group_algebras.ideals import OneSidedIdeal
from bbalg.group_algebras.products import matrix_product
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle
from bbalg.minweight.solver import minimize
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.theorems.case import MAX_BINARY_MATRIX, MAX_MATRIX
from bbalg.theorems.comparisons import FORMULA, LINEAR, SEARCH
from bbalg.theorems.families.registry import FamilyCase, family
from bbalg.theorems.results import RING

Case = FamilyCase[TwoBlockCode]

SECONDS = 1.0  # for each search
BLOCKS_TRIED = 12
WORDS_TRIED = 4

PRODUCTS = "exact arithmetic in the group algebra"
IDEALS = "one-sided ideals"
BY_BLOCKS = "ranks on the blocks"
SPLITTING = "the splitting of the centre"

FAMILY = family(
    TwoBlockCode,
    "Two-block codes on any group",
    "Here $A = \\mathbb{F}_q[G]$ for a finite group $G$, and $\\iota$ inverts each group element, "
    "so that it reverses products. A Z operator is a pair $(u, v)$ with $au + vb = 0$, and the Z "
    "stabilizers are the pairs $(rb, -ar)$. [The guide](groups.md#what-carries-over) has a "
    "counterexample to each part of the paper's statements that is dropped here.",
)


def _code(case: Case) -> TwoBlockCode:
    """Return the code, or end the check as undecided if its matrices are too large."""
    code = case.code
    limit = MAX_BINARY_MATRIX if code.q == 2 else MAX_MATRIX
    if code.algebra.dim > limit:
        raise LimitError(f"one side needs dense matrices, limited here to groups of order {limit}")
    return code


@FAMILY.check(69, "The dimension from two quotients")
def dimension(case: Case) -> None:
    r"""In every group algebra, $k = \dim A/(aA + Ab) + \dim \{u : au = ub = 0\}$, and the second
    term equals $\dim A/(Aa + bA)$.

    The left side is $n$ less the ranks of the check matrices. The right side comes from the bases
    of one-sided ideals and of their annihilators.

    Proof. The image of $H_X$ is $aA + Ab$. The kernel of $H_Z^\top$, which maps $r$ to
    $(rb, -ar)$, is $\{u : au = ub = 0\}$. Now use $k = 2|G| - \operatorname{rank} H_X -
    \operatorname{rank} H_Z$. Under the nondegenerate form that takes $(f, u)$ to the coefficient
    of 1 in $fu$, which is also that in $uf$, the kernel is the orthogonal space of $Aa + bA$.
    """
    code = _code(case)
    algebra = code.algebra
    a_right, b_right = map(algebra.right_ideal, (code.a, code.b))
    a_left, b_left = map(algebra.left_ideal, (code.a, code.b))

    def dim_of_sum(*ideals: OneSidedIdeal) -> int:
        bases = [ideal.generator_matrix() for ideal in case.each(ideals)]
        return linalg.rank(code.field, np.vstack(bases))

    killed = a_left.annihilator(), b_right.annihilator()
    common = sum(ideal.dim for ideal in killed) - dim_of_sum(*killed)
    quotient = algebra.dim - dim_of_sum(a_right, b_left)
    case.equal("$k$", code.k, quotient + common, (LINEAR, IDEALS))
    other_quotient = algebra.dim - dim_of_sum(a_left, b_right)
    case.equal(r"$\dim A/(Aa + bA)$", other_quotient, common, (LINEAR, IDEALS))


@FAMILY.check(81, "The dimension from ranks in each factor")
def dimension_by_ranks(case: Case) -> None:
    r"""If $p$ does not divide $|G|$, then $A$ is a product of matrix rings
    $M_n(\mathbb{F}_{q^e})$. A factor in which $a$ and $b$ have the ranks $r$ and $s$ adds
    $2e(n - r)(n - s)$ to $k$. So $k$ is even, and equals $2 \dim A/(aA + Ab)$.

    The formula uses the ranks of $a$ and of $b$ apart. It is set against the ranks of the check
    matrices, on each block and as a whole.

    Proof. The product is that of Maschke's and Wedderburn's theorems, and both quotients of the
    form of Theorem 69 split along it. Write a factor $M$ as $V \otimes W$, with $V$ the columns and
    $W$ the rows of length $n$. Then $aM + Mb = aV \otimes W + V \otimes Wb$, so the quotient is
    $(V/aV) \otimes (W/Wb)$. Its dimension over $\mathbb{F}_{q^e}$ is $(n - r)(n - s)$. The same
    holds with $a$ and $b$ exchanged.
    """
    case.require(case.code.algebra.is_semisimple, "a semisimple algebra: gcd(q, |G|) = 1")
    code = _code(case)
    shares = code.k_by_block().shares
    case.equal("$k$", code.k, sum(shares), (LINEAR, FORMULA))
    by_checks = shares_by_checks(code.a, code.b)
    case.equal("the share of each factor", by_checks, shares, (BY_BLOCKS, FORMULA))


def _lightest(case: Case, problem: Problem, enough: float = np.inf) -> Distance:
    share = case.budget.search_share(0.2, SECONDS).quiet()
    return minimize(problem, share, Settings(1), None, enough)


def colon_terms(case: Case, a: GroupAlgebraElement, b: GroupAlgebraElement) -> dict[str, Distance]:
    """Return bounds on the terms E_a, E_b and N of the bound on d_Z for the code of a and b."""
    field = a.algebra.field
    order = a.algebra.dim
    identity = np.arange(order)[None]
    nothing = np.zeros((1, order), np.int64)
    one_block = []
    colons = []
    pair = a.matrix("left"), b.matrix("right")
    for own, other in case.each((pair, pair[::-1])):
        stabilizers = matrix_product(field, linalg.kernel(field, own), other.T)
        one_block.append(_lightest(case, Problem(field, own, stabilizers, identity)))
        conditions = matrix_product(field, linalg.kernel(field, other.T), own)
        colons.append(_lightest(case, Problem(field, conditions, nothing, identity)))
    return {"E_a": one_block[0], "E_b": one_block[1], "N": colons[0] + colons[1]}


@FAMILY.check(88, "The colon bound, for each side apart")
def colon_bound(case: Case) -> None:
    r"""Write $d(S)$ for the least weight of a nonzero element of $S$. Put
    $E_a = d(\{u : au = 0\} \setminus \{rb : ar = 0\})$,
    $E_b = d(\{v : vb = 0\} \setminus \{ar : rb = 0\})$ and
    $N = d(\{u : au \in Ab\}) + d(\{v : vb \in aA\})$. In every group algebra,
    $d_Z \ge \min(E_a, E_b, N)$. The bound on $d_X$ is that with $a$ and $b$ exchanged.

    The terms are minimum weights in subspaces of $A$. Each distance is searched on the check
    matrices until it reaches its bound.

    Proof. Let $(u, v)$ be a Z operator that is no stabilizer. If $v = 0$, then $au = 0$, and $u$
    is not $rb$ with $ar = 0$, so its weight is at least $E_a$. Likewise it is at least $E_b$ if
    $u = 0$. Otherwise $au = -vb$ lies in both $Ab$ and $aA$, so the weight is at least $N$. By the
    form of Theorem 112, $d_X$ is the $d_Z$ of the code with $a$ and $b$ exchanged.
    """
    code = _code(case)
    if reason := obstacle(code.field, code.n, case.budget.search_share(0.3, 1)):
        raise OutOfTime(f"one side needs a search: {reason}")
    _, group = listed_group(code.n, list(code.known_symmetries()))
    hx, hz = code.check_matrices()
    sides = {"d_Z": (code.a, code.b, hx, hz), "d_X": (code.b, code.a, hz, hx)}
    for side, (a, b, checks, trivial) in case.each(sides.items()):
        terms = colon_terms(case, a, b)
        bound = smallest(*terms.values())
        found = _lightest(case, Problem(code.field, checks, trivial, group), bound.upper)
        clause = rf"${side} \ge \min(E_a, E_b, N)$"
        if found.upper < bound.lower:
            routes = f"an upper bound from {SEARCH}", "a lower bound from a search in the subspaces"
            case.compare(clause, found.upper, ">=", bound.lower, routes, **terms)
        elif found.lower >= bound.upper:
            routes = f"a lower bound from {SEARCH}", "an upper bound from a search in the subspaces"
            case.compare(clause, found.lower, ">=", bound.upper, routes, **terms)
        else:
            case.leave_open(f"the bound is {bound}, and {side} is {found}")


@FAMILY.check(112, "The duality exchanges a and b")
def duality(case: Case) -> None:
    r"""The map $D(u, v) = (\iota(u), -\iota(v))$ takes the Z operators and Z stabilizers of the
    code of $(a, b)$ onto the X operators and X stabilizers of the code of $(b, a)$. So the $d_Z$ of
    each is the $d_X$ of the other. If $a$ and $b$ are central, the paper's map $(u, v) \mapsto
    (\iota(v), -\iota(u))$ is a duality of the code itself. More generally, let $P_i$ and $Q_j$ be
    the permutations of $G$ by the terms of $a$ from the left and of $b$ from the right. Let $P'_i$
    be the inverses of the terms of one element, and $Q'_j$ those of the other, in an order that
    keeps the coefficients. If a permutation $f$ of $G$ conjugates each $P_i P_1^{-1}$ to $P'_i
    {P'_1}^{-1}$, and each $Q_j Q_1^{-1}$ to $Q'_j {Q'_1}^{-1}$, then the code has a duality. In
    both cases $d_X = d_Z$.

    The images of the check matrices are compared with the other code's, entry by entry. For a
    duality of the code itself, row spaces are compared.

    Proof. The X stabilizers of the code of $(a, b)$ are the pairs $(\iota(a) t, t \iota(b))$. Now
    $D(rb, -ar) = (\iota(b) \iota(r), \iota(r) \iota(a))$, an X stabilizer of the code of $(b, a)$,
    and each is one such image. As $D^2 = 1$, it also maps the X stabilizers onto the other code's Z
    stabilizers. It keeps dot products and weights, so it maps the operators too. If $a$ and $b$
    are central, the codes of $(a, b)$ and $(b, a)$ differ only by the exchange of the two blocks.

    Given $f$, put $f_L = {P'_1}^{-1} f P_1$, $f_R = {Q'_1}^{-1} f Q_1$ and
    $f_Z = {Q'_1}^{-1} f_L Q_1$. Then $f P_i = P'_i f_L$ and $f Q_j = Q'_j f_R$. Since each $P$
    commutes with each $Q$, also $f_L Q_j = Q'_j f_Z$ and $f_R P_i = P'_i f_Z$. So $(f_L, f_R)$
    takes the Z operators and Z stabilizers to those that the $P'_i$ and $Q'_j$ define. Up to the
    order of the blocks and the sign of one, these are the X operators and X stabilizers.
    """
    code = _code(case)
    field = code.field
    inverses = code.algebra.group.inverses
    exchanged = TwoBlockCode(code.b, code.a)

    def image(checks: Array) -> Array:
        left, right = np.hsplit(checks[inverses], 2)
        return np.hstack([left[:, inverses], field.neg(right[:, inverses])])

    routes = "the image of the matrix", "the code with a and b exchanged"
    case.equal("$H_Z D$, with its rows inverted", image(code.hz), exchanged.hx, routes)
    case.equal("$H_X D$, with its rows inverted", image(code.hx), exchanged.hz, routes)
    own = code.duality()
    if own is None:
        case.note("no duality of the code itself is known, so d_X and d_Z may differ")
        return
    for name, source, target in case.each([("X", code.hz, code.hx), ("Z", code.hx, code.hz)]):
        moved, _ = linalg.rref(field, own.image(field, source))
        space, _ = linalg.rref(field, target)
        case.equal(f"the {name} stabilizers", moved, space, ("the duality's image", LINEAR))


@FAMILY.comparison("idempotents", RING)
def _idempotents(case: Case) -> None:
    r"""The central idempotents add up to 1, are idempotent and central, and are as many as the
    dimension of the space of central $z$ with $z^q = z$. So they are primitive.
    """
    algebra = case.code.algebra
    table = algebra.idempotents()
    case.equal("their sum", sum(table.values(), algebra.zero), algebra.one, (SPLITTING, FORMULA))
    for label in case.sample(list(table), BLOCKS_TRIED, "blocks"):
        e = table[label]
        case.equal("$e^2 = e$", e * e, e, (PRODUCTS, SPLITTING), block=label)
        for s in algebra.gens:
            case.equal("$s e = e s$", s * e, e * s, (PRODUCTS, PRODUCTS), block=label, s=s)
    representatives = [members[0] for members in algebra.group.classes]
    rows = [(z**algebra.q - z).vector[representatives] for z in case.each(algebra.class_sums())]
    count = len(rows) - linalg.rank(algebra.field, np.array(rows))
    case.equal("their number", len(table), count, (SPLITTING, LINEAR))


@FAMILY.comparison("blocks", RING)
def _blocks(case: Case) -> None:
    """The dimension of each block, found on random submatrices, is that of the ideal of its
    idempotent.
    """
    algebra = _code(case).algebra
    for block in case.sample(algebra.blocks(), BLOCKS_TRIED, "blocks"):
        ideal = algebra.right_ideal(block.idempotent)
        case.equal(r"$\dim eA$", block.dim, ideal.dim, (BY_BLOCKS, IDEALS), block=block.label)


@FAMILY.comparison("check matrices")
def _check_matrices(case: Case) -> None:
    """The matrix $H_X$ maps $(u, v)$ to $au + vb$, and the transpose of $H_Z$ maps $u$ to
    $(ub, -au)$.
    """
    code = _code(case)
    algebra = code.algebra
    rng = np.random.default_rng(case.random.getrandbits(32))
    for pair in case.each(rng.integers(code.q, size=(WORDS_TRIED, 2, algebra.dim))):
        u, v = map(algebra.from_vector, pair)
        syndrome = algebra.from_vector(code.field.matmul(code.hx, pair.ravel()))
        case.equal("$au + vb$", syndrome, code.a * u + v * code.b, (LINEAR, PRODUCTS))
        halves = np.split(code.field.matmul(code.hz.T, u.vector), 2)
        stabilizer = tuple(map(algebra.from_vector, halves))
        case.equal("$(ub, -au)$", stabilizer, (u * code.b, -code.a * u), (LINEAR, PRODUCTS))


@FAMILY.comparison("k")
def _k(case: Case) -> None:
    """The shares of the blocks add up to $k$, which is $n$ less the ranks of the check matrices."""
    code = _code(case)
    case.equal("$k$", sum(code.k_by_block().shares), code.k, (BY_BLOCKS, LINEAR))
