"""Presentations and the dimension of a BB code."""

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.multiplicities import Multiplicities, multiplicities
from bbalg.design import formulas
from bbalg.spectral.expansions import total_length
from bbalg.spectral.partition import ActiveRegions
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    FORMULA,
    LINEAR,
    LOCAL,
    POLYNOMIALS,
    SPECTRAL,
    SYMBOLIC,
    Routes,
)
from bbalg.theorems.registry import check, extension
from bbalg.theorems.routes import k_by_rank
from bbalg.theorems.statements.idempotents import by_ranks, multiplicity, require_ranks

SPECIAL_PRIMES = (3, 7, 31, 73, 127)  # the Mersenne and outlier primes below LIMIT_66
LIMIT_66 = 2047  # the corrected Theorem 66 holds for all lm below this
COPRIME_AXIS = "a code, prime q not dividing l or not dividing m"


def lengths(case: Case) -> Multiplicities:
    """Return the multiplicities of the code's zeros, confirmed by the spectral engine."""
    code = case.code
    require_ranks(code.ring)
    if "code multiplicities" not in case.shared:
        both = code.multiplicities(), multiplicities(code.a, code.b, "spectral")
        case.shared["code multiplicities"] = both
    reported, ranked = case.shared["code multiplicities"]
    clause = "the local lengths and the purity at each zero"
    case.premise(clause, _by_orbit(reported), _by_orbit(ranked), (SYMBOLIC, LOCAL))
    return reported


def _by_orbit(zeros: Multiplicities) -> dict[Orbit, tuple[int, int, int, bool]]:
    return {zero.orbit: (zero.length_a, zero.length_b, zero.length, zero.is_pure) for zero in zeros}


def _outside_leading_terms(case: Case, basis: tuple[Polynomial, ...]) -> int:
    """Count the monomials that no leading monomial divides, degree by degree, up to lm + 1."""
    steps = np.eye(len(case.ring.names), dtype=np.int64)
    leading = np.reshape([g.leading_monomial for g in basis], (-1, len(steps)))
    level = np.zeros_like(steps[:1])  # the monomial 1
    count = 0
    while len(level) and count <= case.ring.dim:
        case.tick()
        level = level[~np.any(np.all(level[:, None] >= leading, axis=2), axis=1)]
        count += len(level)
        level = np.unique((level[:, None] + steps).reshape(-1, len(steps)), axis=0)
    return count


@check(69, "k from a Groebner basis", "a code", "Ideal.groebner_basis, Ideal.standard_monomials")
def groebner_dimension(case: Case) -> None:
    r"""Let $G$ be a Groebner basis, in any monomial order, of the ideal that $a$, $b$ and the
    relations of $R$ generate in the polynomial ring. If $M$ is the set of monomials that no
    leading monomial of $G$ divides, then $k = 2|M|$.

    In two orders, $M$ is taken from the symbolic engine and also counted from $G$; the other
    side is $n - \operatorname{rank} H_X - \operatorname{rank} H_Z$.
    """
    code = case.code
    k = k_by_rank(case, code)
    ideal = code.ideals.checks
    for order in case.each(("lex", "degrevlex")):
        standard = ideal.standard_monomials(order)
        basis = ideal.groebner_basis(order)
        case.equal("$2|M| = k$", 2 * len(standard), k, (SYMBOLIC, LINEAR), order=order, G=basis)
        case.equal(
            "$2|M| = k$, with $M$ read from $G$",
            2 * _outside_leading_terms(case, basis),
            k,
            ("a count of the staircase", LINEAR),
            order=order,
        )


@check(81, "k from common zeros", "a code, semisimple", "Regions.k")
def spectral_dimension(case: Case) -> None:
    r"""Let $R$ be semisimple, let $T$ be the set of points of the root grid at which $a$ and $b$
    both vanish, and let $\hat{F}$ be the set of orbits in the active support of neither. Then
    $k = 2 \sum_{O \in \hat{F}} |O| = 2|T|$.

    Zeros and supports are found by evaluation on the grid; $k$ is
    $2 \dim R/\langle a, b\rangle$ in the symbolic engine.
    """
    code = case.code
    by = (SPECTRAL, SYMBOLIC)
    case.semisimple()
    regions = routes.regions(code)
    case.equal("$2|T| = k$", regions.k, code.k, by, T=regions.common_zeros)
    if code.ring.is_semisimple:  # a forced check has no active supports
        inactive = spectral.active_regions(code.a, code.b).free
        case.equal(r"$2 \sum_{O \in \hat{F}} |O| = k$", 2 * inactive.size, code.k, by)


@extension(81, "k from common zeros with multiplicity")
def dimension_with_multiplicity(case: Case) -> None:
    r"""For an orbit $O$ of the reduced grid with primitive idempotent $e_O$, let
    $\operatorname{len}_O(I)$ be the length of $e_O R/e_O I$, and put
    $\lambda(I) = \sum_O |O| \operatorname{len}_O(I)$. In every ring,
    $k = 2\lambda(\langle a, b\rangle)$. So $2|T| \le k \le 2P|T|$, where $T$ is the set of common
    zeros of $a$ and $b$ on the reduced grid and $P$ is the largest power of the characteristic
    that divides $\ell m$.

    The lengths come from Taylor expansions at the zeros, $T$ from evaluation, and $k$ from the
    symbolic engine.

    Proof. The image of $H_X$ is $\langle a, b\rangle$ and that of $H_Z$ is its image under
    inversion of the variables, so $k = 2 \dim R/\langle a, b\rangle$. The ring $R$ is the product
    of the local rings $e_O R$. Each composition factor of a module over $e_O R$ is the residue
    field, of dimension $|O|$. Hence $\dim R/I = \lambda(I)$ for every ideal $I$. The length at $O$
    is at most that of $e_O R$, which is $P$, and it is positive exactly when $e_O I$ lies in the
    maximal ideal, that is, when $I$ vanishes on $O$.
    """
    code = case.code
    clause = r"$2\lambda(\langle a, b\rangle) = k$"
    zeros = spectral.multiplicities(code.a, code.b)
    case.equal(clause, 2 * total_length(zeros), code.k, (LOCAL, SYMBOLIC), lengths=zeros)
    if by_ranks(code.ring):
        reported = 2 * lengths(case).weighted("both")
        case.equal(clause, reported, code.k, ("the reported multiplicities", SYMBOLIC))
    regions = routes.regions(code)
    power = multiplicity(case.ring)
    by = (SPECTRAL, SYMBOLIC)
    case.compare(r"$2|T| \le k$", regions.k, "<=", code.k, by, T=regions.common_zeros)
    case.compare(r"$2P|T| \ge k$", power * regions.k, ">=", code.k, by, P=power)


@check(63, "Equivalent presentations", "a code", "BBCode.presentations")
def presentations(case: Case) -> None:
    r"""Let $A$ and $B$ be the matrices of multiplication by $a$ and $b$. Permutations of qudits
    and of checks, changes of sign and the exchange of $X$ and $Z$ carry the code with
    $H_X = (A, B)$ and $H_Z = (B^\top, -A^\top)$ to each of the codes with
    (1) $H_X = (A, -B)$, $H_Z = (B^\top, A^\top)$; (2) $H_X = (A^\top, -B^\top)$, $H_Z = (B, A)$;
    (3) $H_X = (-B^\top, A^\top)$, $H_Z = (A, B)$; (4) $H_X = (A, B)$, $H_Z = (-B^\top, A^\top)$.
    Each transpose is a conjugate by the permutation matrix $P$ of the inversion $\iota$ of
    monomials: the matrix $M_f$ of multiplication by $f$ has $M_f^\top = M_{\iota(f)} = P M_f P$.

    The explicit maps are applied to the check matrices, and set against the stated block matrices,
    with $H_X$ above $H_Z$. The element $\iota(f)$ is computed in the ring.
    """
    code = case.code
    group = case.ring.group
    case.squares(6)
    a = code.a.matrix()
    b = code.b.matrix()
    minus = code.ring.field.neg
    stated = {
        r"$H_X = (A, -B)$, $H_Z = (B^\top, A^\top)$": [[a, minus(b)], [b.T, a.T]],
        r"$H_X = (A^\top, -B^\top)$, $H_Z = (B, A)$": [[a.T, minus(b.T)], [b, a]],
        r"$H_X = (-B^\top, A^\top)$, $H_Z = (A, B)$": [[minus(b.T), a.T], [a, b]],
        r"$H_X = (A, B)$, $H_Z = (-B^\top, A^\top)$": [[a, b], [minus(b.T), a.T]],
    }
    for form, clause in case.each(zip(code.presentations(), stated, strict=True)):
        mapped = np.vstack(form.check_matrices())
        case.equal(clause, mapped, np.block(stated[clause]), ("the explicit map", FORMULA))
    inversion = group.scale(group.all, -1)
    by = (LINEAR, ARITHMETIC)
    for f, matrix in case.each(((code.a, a), (code.b, b))):
        inverted = f.involution().matrix()
        conjugate = matrix[np.ix_(inversion, inversion)]
        case.equal(r"$M_f^\top = M_{\iota(f)}$", matrix.T, inverted, by, f=f)
        case.equal(r"$P M_f P = M_{\iota(f)}$", conjugate, inverted, by, f=f)


@check(65, "k of a coprime code", "a code, coprime orders", "design.coprime_dimension")
def coprime(case: Case) -> None:
    r"""Let $\ell$ and $m$ be coprime, so that $a$ and $b$ are polynomials in one variable $z$ of
    order $\ell m$, and put $g = \gcd(a(z), b(z), z^{\ell m} - 1)$. Then $k = 2 \deg g$. This is
    stated for $q = 2$ and odd $\ell m$, and needs neither.

    One gcd in $z$ is set against the symbolic engine in $x$ and $y$.
    """
    code = case.code
    case.require(code.ring.is_cyclic, "one variable or coprime orders")
    case.equal(r"$2 \deg g = k$", formulas.coprime_dimension(code), code.k, (POLYNOMIALS, SYMBOLIC))


def _shape(f: Element) -> set[int]:
    """Return the axes on which f can be read as a power of that variable plus two of the other."""
    coordinates = f.ring.group.coordinates(f.support)
    if f.weight != 3 or coordinates.all(axis=1).any():
        return set()
    on = np.count_nonzero(coordinates, axis=0)
    return {axis for axis in (0, 1) if on[axis] <= 1 and on[1 - axis] <= 2}


@check(
    66,
    "Lengths of coprime trinomial codes",
    "q = 2, coprime odd orders, lm < 2047, one trinomial of each shape",
    "design.coprime_dimension",
)
def trinomial_lengths(case: Case) -> None:
    r"""Corrected form. Let $q = 2$, and let $\ell$ and $m$ be odd and coprime with
    $\ell m < 2047$. Let one of $a$ and $b$ have the shape $x^i + y^j + y^h$ and the other the
    shape $y^r + x^s + x^t$, and put $g = \gcd(a(z), b(z), z^{\ell m} - 1)$ in one variable $z$.
    Then $k \ge 2$ exactly when $g \ne 1$ and a Mersenne prime or the outlier prime $73$ divides
    $\ell m$.

    The dimension is symbolic; the gcd and the prime divisors are computed directly.
    """
    code = case.code
    ring = code.ring
    plain = len(ring.orders) == 2 and not ring.is_twisted
    case.require(ring.q == 2 and plain and ring.is_cyclic, "q = 2 and coprime l and m")
    case.semisimple()
    shapes = any(i != j for i in _shape(code.a) for j in _shape(code.b))
    case.assume(shapes and ring.dim < LIMIT_66, f"one trinomial of each shape, and lm < {LIMIT_66}")
    primes = [p for p in SPECIAL_PRIMES if ring.dim % p == 0]
    degree = formulas.coprime_dimension(code) // 2
    case.equal(
        r"$k \ge 2$ exactly when $g \ne 1$ and such a prime divides $\ell m$",
        code.k >= 2,
        degree > 0 and bool(primes),
        (SYMBOLIC, POLYNOMIALS),
        **{"k": code.k, r"$\deg g$": degree, "primes": primes},
    )


def _transposed(f: Element) -> Element:
    """Return f with x and y exchanged, on the m x l torus."""
    ring = Ring(*f.ring.orders[::-1], q=f.ring.q, names=f.ring.names)
    group = f.ring.group
    return f.mapped(ring.group.index(group.coordinates(group.all)[:, ::-1]), ring)


def _forms(code: BBCode) -> dict[str, BBCode]:
    """Return, for each variable that can be factored, a code on which the formulas factor it."""
    first, *second = formulas.factored_axes(code.ring)
    exchanged = {"y": BBCode(_transposed(code.a), _transposed(code.b))} if second else {}
    variable = "x" if first == 0 else "y"
    return {variable: code} | exchanged


@check(67, "Generators from the factors of x^l - 1", COPRIME_AXIS, "design.factor_generators")
def factor_generators(case: Case) -> None:
    r"""Let $q$ be a prime that does not divide $\ell$, let $f_1, \dots, f_\eta$ be the irreducible
    factors of $x^\ell - 1$, and let $g_j$ be the gcd of $a$, $b$ and $y^m - 1$ over the field
    $\mathbb{F}_q[x]/\langle f_j\rangle$. Then the elements $h_j = g_j \prod_{i \ne j} f_i$
    generate the image $\langle a, b\rangle$ of $H_X$. If $q$ does not divide $m$, this holds with
    $x$ and $y$ exchanged.

    The $g_j$ are gcds over residue fields, in each form that applies. Their ideal is set against
    the symbolic $\langle a, b\rangle$, and its dimension against a rank.
    """
    code = case.code
    ring = case.ring
    clause = r"\langle h_1, \dots, h_\eta\rangle"
    ideals = {}
    for variable, form in case.each(_forms(code).items()):
        generators = [
            h if form is code else _transposed(h) for h in formulas.factor_generators(form)
        ]
        ideals[variable] = ring.ideal(*generators)
        case.equal(
            rf"${clause} = \langle a, b\rangle$, from the factors in ${variable}$",
            ideals[variable],
            code.ideals.checks,
            (POLYNOMIALS, SYMBOLIC),
            h=generators,
        )
    rank = linalg.rank(ring.field, case.matrices()[0])
    for variable, ideal in ideals.items():
        label = rf"$\dim {clause} = \operatorname{{rank}} H_X$, from the factors in ${variable}$"
        case.equal(label, ideal.dim, rank, (SYMBOLIC, LINEAR))


@check(68, "k from the factors of x^l - 1", COPRIME_AXIS, "design.factor_dimension")
def factor_dimension(case: Case) -> None:
    r"""If $q$ is a prime that does not divide $\ell$, then $k = 2 \sum_j \deg_y g_j \deg_x f_j$.
    The sum runs over the irreducible factors $f_j$ of $x^\ell - 1$, and $g_j$ is the gcd of $a$,
    $b$ and $y^m - 1$ over the field $\mathbb{F}_q[x]/\langle f_j\rangle$. If $q$ does not divide
    $m$, this holds with $x$ and $y$ exchanged.

    The gcds over residue fields, in each form that applies, are set against the ranks of the
    check matrices.
    """
    code = case.code
    forms = _forms(code)
    k = k_by_rank(case, code)
    for variable, form in case.each(forms.items()):
        other = "y" if variable == "x" else "x"
        clause = rf"$2 \sum_j \deg_{other} g_j \deg_{variable} f_j = k$"
        case.equal(clause, formulas.factor_dimension(form), k, (POLYNOMIALS, LINEAR))


def _correspond(
    case: Case, active: ActiveRegions, zero: spectral.Regions, by: Routes, reading: str = ""
) -> None:
    for clause, left, right in (
        (r"$\hat{T} = F$", active.coupled, zero.free),
        (r"$\hat{F} = T$", active.free, zero.common_zeros),
        (r"$\hat{U}_{ba} = U_{ab}$", active.only_b, zero.only_a),
        (r"$\hat{U}_{ab} = U_{ba}$", active.only_a, zero.only_b),
    ):
        case.equal(clause + reading, left, right, by)


@check(80, "Active supports and zero sets", "a code, semisimple", "spectral.active_regions")
def two_versions(case: Case) -> None:
    r"""Let $R$ be semisimple. Sort the orbits by which of $a$ and $b$ vanish there: both ($T$),
    only $a$ ($U_{ab}$), only $b$ ($U_{ba}$) or neither ($F$). Sort them likewise into $\hat{T}$,
    $\hat{U}_{ab}$, $\hat{U}_{ba}$ and $\hat{F}$ by which of $a$ and $b$ are active, that is, have
    a nonzero component. Then $\hat{T} = F$, $\hat{F} = T$, $\hat{U}_{ba} = U_{ab}$ and
    $\hat{U}_{ab} = U_{ba}$.

    Active supports come from evaluation; zeros from multiplying by the primitive idempotents.
    """
    code = case.code
    case.semisimple()
    active = spectral.active_regions(code.a, code.b)
    zero = spectral.Regions(*(routes.symbolic_zeros(case, f) for f in (code.a, code.b)))
    _correspond(case, active, zero, (SPECTRAL, ARITHMETIC))


def _by_support(first: OrbitSet, second: OrbitSet) -> ActiveRegions:
    return ActiveRegions(first & second, first - second, second - first, ~(first | second))


@extension(80, "Active supports, zeros and full zeros")
def two_versions_with_multiplicity(case: Case) -> None:
    r"""Sort the orbits $O$ of the reduced grid by which of $a$ and $b$ have a zero there: both
    ($T$), only $a$ ($U_{ab}$), only $b$ ($U_{ba}$) or neither ($F$). Sort them likewise into
    $\hat{T}$, $\hat{U}_{ab}$, $\hat{U}_{ba}$ and $\hat{F}$ by which are active. In every ring,
    $\hat{T} = F$, $\hat{F} = T$, $\hat{U}_{ba} = U_{ab}$ and $\hat{U}_{ab} = U_{ba}$ under either
    of two readings, where $e_O$ is the primitive idempotent. (1) All zeros count, and $f$ is
    active where $e_O f$ is a unit of $e_O R$. (2) Only full zeros count, those at which
    $e_O R/\langle e_O f\rangle$ has the length of $e_O R$, and $f$ is active where $e_O f \ne 0$.

    Units are found by testing $e_O \in \langle f\rangle$ and nonzero components by multiplying;
    zeros come from evaluation, and their lengths from Taylor expansions.

    Proof. The ring $e_O R$ is local, and evaluation at a point of $O$ maps it onto its residue
    field. So $e_O f$ is a unit exactly when $f$ does not vanish on $O$. A quotient of a module of
    finite length has the same length only if it is the quotient by zero, so $O$ is a full zero
    exactly when $e_O f = 0$. Under either reading the active support is thus the complement of
    the zero set, and the four identities follow by taking complements.
    """
    code = case.code
    grid = case.ring.grid
    power = multiplicity(case.ring)
    ideals = code.ideals.of_a, code.ideals.of_b
    units = [[e in ideal for ideal in ideals] for e in case.each(case.ring.idempotents().values())]
    active = _by_support(*map(grid.select, np.transpose(units)))
    _correspond(case, active, routes.regions(code), (SYMBOLIC, SPECTRAL), ", for all zeros")
    active = _by_support(*(~routes.symbolic_zeros(case, f) for f in (code.a, code.b)))
    full = spectral.Regions(
        grid.closure(z.orbit for z in lengths(case) if z.length_a == power),
        grid.closure(z.orbit for z in lengths(case) if z.length_b == power),
    )
    _correspond(case, active, full, (ARITHMETIC, LOCAL), ", for full zeros")
