"""Purity, homology by orbit, and metachecks."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.orbits import Orbit
from bbalg.codes import homology
from bbalg.codes.operators import as_pair, as_vector
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    CLAIMED,
    FORMULA,
    LINEAR,
    LOCAL,
    SEARCH,
    SPECTRAL,
    SYMBOLIC,
)
from bbalg.theorems.premises import confirmed_k, confirmed_purity, pure_rank
from bbalg.theorems.registry import check
from bbalg.theorems.statements.codes import lengths


@check(72, "The criterion for purity", "a code", "BBCode.is_pure, BBCode.pure_classes")
def purity(case: Case) -> None:
    r"""Let $H_h$ and $H_v$ be the spaces of logical classes with a representative of the form
    $(u, 0)$ and $(0, v)$, and call the code pure if $H_h + H_v$ holds every class. The code is
    pure exactly when $\langle a\rangle \cap \langle b\rangle = \langle ab\rangle$.

    The ideals are symbolic, globally and in each local ring; $\dim(H_h + H_v)$ and $k$ are ranks.
    """
    code = case.code
    ideals = case.code.ideals
    rank = pure_rank(case)
    k = routes.k_by_rank(case, code)
    meet = r"\langle a\rangle \cap \langle b\rangle"
    clause = rf"${meet} = \langle ab\rangle$ {{}}exactly when $\dim(H_h + H_v) = k$"
    about = {f"${meet}$": ideals.of_a & ideals.of_b, r"$\langle ab\rangle$": ideals.of_a * code.b}
    case.equal(clause.format(""), code.is_pure, rank == k, (SYMBOLIC, LINEAR), **about)
    locally = all(z.is_pure for z in lengths(case))
    case.equal(clause.format("at every zero "), locally, rank == k, (LOCAL, LINEAR))
    case.equal(
        rf"$k - \dim ({meet})/\langle ab\rangle = \dim(H_h + H_v)$",
        code.pure_classes().dim,
        rank,
        (SYMBOLIC, LINEAR),
        k=k,
    )


def _generates_annihilator(case: Case, generator: Element, f: Element) -> bool:
    """Record, and return, whether the multiples of P fill the kernel of multiplication by f."""
    ring = f.ring
    product = f * generator
    case.equal("$fP = 0$", product, ring.zero, (ARITHMETIC, CLAIMED), f=f, P=generator)
    case.dense()
    nullity = ring.dim - linalg.rank(ring.field, f.matrix())
    clause = r"$\dim \langle P\rangle = \dim \operatorname{ann}\langle f\rangle$"
    case.equal(clause, ring.ideal(generator).dim, nullity, (SYMBOLIC, LINEAR), f=f)
    return not product and linalg.rank(ring.field, generator.matrix()) == nullity


def _is_principal(case: Case) -> None:
    code = case.code
    rank = pure_rank(case)
    case.equal(r"$\dim(H_h + H_v) = k$", rank, code.k, (LINEAR, SYMBOLIC))
    generated = [
        _generates_annihilator(case, annihilator.principal_generator() or f.ring.zero, f)
        for f, annihilator in ((code.a, code.ideals.ann_a), (code.b, code.ideals.ann_b))
    ]
    case.equal(
        "the code is principal exactly when these identities hold",
        code.is_principal,
        rank == routes.k_by_rank(case, code) and all(generated),
        (SYMBOLIC, LINEAR),
    )


@check(74, "Semisimple codes are principal", "a code, semisimple", "BBCode.is_principal")
def semisimple_principal(case: Case) -> None:
    r"""Over a semisimple ring every code is principal. That is, the spaces $H_h$ and $H_v$ of
    classes of operators $(u, 0)$ and $(0, v)$ span all logical classes, and for $f = a$ and
    $f = b$ one element $P$ generates $\operatorname{ann}\langle f\rangle$.

    The span is a rank. Each symbolic generator must annihilate $f$, and its multiples must have
    the dimension of the kernel of the matrix of $f$.
    """
    case.semisimple()
    _is_principal(case)


@check(
    76,
    "Semi-periodic codes are principal",
    "a pure code, a and b semi-periodic",
    "BBCode.is_principal",
)
def semi_periodic_principal(case: Case) -> None:
    r"""Let the code be pure: the spaces $H_h$ and $H_v$ of classes of operators $(u, 0)$ and
    $(0, v)$ span all logical classes. Let each of $a$ and $b$ be a polynomial in one variable, or
    of the form $x^s + \zeta(y)$ with $s \mid \ell$, or $y^s + \zeta(x)$ with $s \mid m$. Then the
    code is principal: for $f = a$ and $f = b$ one element $P$ generates
    $\operatorname{ann}\langle f\rangle$.

    The symbolic engine finds each $P$. It must annihilate $f$, and its multiples must have the
    dimension of the kernel of the matrix of $f$.
    """
    code = case.code
    case.assume(all(map(homology.semi_periodic_form, (code.a, code.b))), "semi-periodic a and b")
    case.assume(confirmed_purity(case), "a pure code")
    _is_principal(case)


@check(
    77, "The semi-periodic generator", "a or b semi-periodic", "structure.semi_periodic_generator"
)
def semi_periodic_generator(case: Case) -> None:
    r"""Let $f$ be $a$ or $b$, and let $f = x^s + \zeta(y)$ with $st = \ell$. Put
    $g = (y^m - 1)/\gcd((-\zeta)^t - 1, y^m - 1)$ and
    $P = \sum_{i = 0}^{t - 1} x^{\ell - is} (-\zeta)^i g$. Then
    $\operatorname{ann}\langle f\rangle = \langle P\rangle$, and likewise with $x$ and $y$
    exchanged. The signs matter only in odd characteristic.

    The element $P$ comes from the formula; the annihilator is symbolic, and also a kernel.
    """
    chosen = list(filter(homology.semi_periodic_form, (case.code.a, case.code.b)))
    case.require(bool(chosen), "a semi-periodic a or b")
    for f in chosen:
        generator = homology.semi_periodic_generator(f)
        clause = r"$\langle P\rangle = \operatorname{ann}\langle f\rangle$"
        sides = f.ring.ideal(generator), f.ring.ideal(f).annihilator()
        case.equal(clause, *sides, (FORMULA, SYMBOLIC), f=f)
        _generates_annihilator(case, generator, f)


def _local_ranks(case: Case, orbit: Orbit) -> homology.LocalComplex:
    field = case.ring.field
    h_x, h_z = case.matrices()
    basis = routes.multiples(case.ring, case.ring.idempotents()[orbit])
    syndromes = np.vstack([field.matmul(basis, half.T) for half in np.hsplit(h_x, 2)])
    boundaries = linalg.rank(field, field.matmul(basis, h_z))
    return homology.LocalComplex(2 * len(basis) - linalg.rank(field, syndromes), boundaries)


def _restricts(case: Case, orbit: Orbit) -> None:
    """The maps commute with shifts, so the images of e_O fix them on the component."""
    code = case.code
    ring = case.ring
    h_x, h_z = case.matrices()
    e = ring.idempotents()[orbit]
    case.premise("$e_O^2 = e_O$", e * e, e, (ARITHMETIC, SYMBOLIC))
    by = (LINEAR, ARITHMETIC)
    a = e * code.a
    b = e * code.b
    vector = e.to_vector()
    images = [ring.from_vector(ring.field.matmul(half, vector)) for half in np.hsplit(h_x, 2)]
    case.equal("$(H_X(e_O, 0), H_X(0, e_O)) = (e_O a, e_O b)$", images, (a, b), by, O=orbit)
    boundary = as_pair(ring, ring.field.matmul(h_z.T, vector))
    case.equal(r"$H_Z^\top e_O = (e_O b, -e_O a)$", boundary, (b, -a), by, O=orbit)
    local = homology.local_complex(code.ideals, orbit)
    ranks = _local_ranks(case, orbit)
    for clause, left, right in (
        (r"$\dim \ker H_X$ on $(e_O R)^2$", local.cycles, ranks.cycles),
        (r"$\dim \operatorname{im} H_Z^\top$ on $e_O R$", local.boundaries, ranks.boundaries),
    ):
        case.equal(clause, left, right, (SYMBOLIC, LINEAR), O=orbit)


@check(84, "The complex splits by orbit", "a code", "BBCode.homology_by_orbit")
def splitting(case: Case) -> None:
    r"""Let $e_O$ be the primitive idempotent of an orbit $O$, of the reduced grid if there are
    repeated roots. The complex $R \to R^2 \to R$ with the maps $H_Z^\top$ and $H_X$ is the direct
    sum of the complexes $e_O R \to (e_O R)^2 \to e_O R$, in which $e_O a$ and $e_O b$ take the
    places of $a$ and $b$. So its homology $H_1$ is the direct sum of their homologies $H_1(O)$.

    Local dimensions are symbolic, and also ranks of restricted matrices; they must add up to $k$.
    The lengths of the local quotients, from Taylor expansions at the zeros, must add up to the
    global dimensions.
    """
    code = case.code
    ideals = case.code.ideals
    k = routes.k_by_rank(case, code)
    parts = code.homology_by_orbit()
    zeros = lengths(case)
    case.equal(r"$\sum_O \dim H_1(O) = k$", sum(parts.values()), k, (SYMBOLIC, LINEAR))
    case.equal(
        r"$\dim H_1(O) = 2 \dim e_O R/e_O\langle a, b\rangle$ at each common zero",
        parts,
        {z.orbit: z.homology for z in zeros if z.length},
        (SYMBOLIC, LOCAL),
    )
    for name, total, ideal in (
        ("a, b", zeros.weighted("both"), ideals.checks),
        ("a", zeros.weighted("a"), ideals.of_a),
        ("b", zeros.weighted("b"), ideals.of_b),
    ):
        clause = rf"$\sum_O \dim e_O R/e_O\langle {name}\rangle = \dim R/\langle {name}\rangle$"
        case.equal(clause, total, ideal.codim, (LOCAL, SYMBOLIC))
    for orbit in case.each(dict.fromkeys((*list(parts)[:3], *case.orbits(3)))):
        _restricts(case, orbit)


@check(85, "Homology lives on the common zeros", "a code", "codes.homology.local_complex")
def trivial_homology(case: Case) -> None:
    r"""Let $T$ be the set of orbits on which both $a$ and $b$ vanish, on the reduced grid if there
    are repeated roots, and let $H_1(O)$ be the homology of the code's complex on the component of
    an orbit $O$. Then $H_1(O) = 0$ for every $O \notin T$, and for no other.

    Common zeros come from evaluation. The homology is symbolic, on single orbits and on the sum
    of all components outside $T$.
    """
    code = case.code
    ideals = case.code.ideals
    grid = case.ring.grid
    common = routes.regions(code).common_zeros
    tried = grid.closure((*case.orbits(10), *map(grid.orbit, common.representatives[:3])))
    case.equal(
        r"of the orbits in $S$, those with $H_1(O) \ne 0$ are $S \cap T$",
        grid.closure(o for o in case.each(tried) if homology.local_complex(ideals, o).homology),
        common & tried,
        (SYMBOLIC, SPECTRAL),
        S=tried,
    )
    if not ~common:  # the sum below would be empty
        return
    rest = routes.selected(code.ring, common).annihilator()
    cycles = 2 * rest.dim - (rest & ideals.checks).dim
    boundaries = rest.dim - (rest & ideals.ann_a & ideals.ann_b).dim
    clause = r"$\sum_{O \notin T} \dim H_1(O) = 0$"
    case.equal(clause, cycles - boundaries, 0, (SYMBOLIC, CLAIMED), T=common)


@check(86, "Representatives on the common zeros", "a code with k > 0", "BBCode.on_common_zeros")
def representatives(case: Case) -> None:
    r"""Let $e$ be the sum of the primitive idempotents of the orbits on which $a$ and $b$ do not
    both vanish. Every logical $Z$ operator $(u, v)$ differs by a stabilizer from an operator
    $(u', v')$ with $eu' = ev' = 0$.

    The operators are those of a logical basis, each plus the stabilizer $(b, -a)$. Their
    representatives are symbolic, the orbits of $e$ come from evaluation, and a rank shows that the
    differences are stabilizers.
    """
    code = case.code
    case.require(confirmed_k(case) > 0, "a code with k > 0")
    case.applies = True
    ring = code.ring
    h_z = case.matrices()[1]
    differences = []
    (e,) = routes.selected(ring, ~routes.regions(code).common_zeros).gens
    for row in case.sample(list(code.logicals().z), 12, "basis operators"):
        operator = ring.field.add(row, h_z[0])
        u, v = code.on_common_zeros(operator)
        differences.append(ring.field.sub(as_vector(ring, (u, v)), operator))
        if e:  # otherwise every orbit is a common zero, and the products cannot fail to vanish
            sides = ((e * u, e * v), (ring.zero, ring.zero))
            about = {"$u'$": u, "$v'$": v}
            case.equal("$(eu', ev') = (0, 0)$", *sides, (ARITHMETIC, CLAIMED), **about)
    case.equal(
        r"the rows of $H_Z$ and all $(u' - u, v' - v)$ span only $\ell m - k/2$ dimensions",
        linalg.rank(ring.field, np.vstack([h_z, *differences])),
        ring.dim - code.k // 2,
        (LINEAR, SYMBOLIC),
    )


def _light_syndromes(case: Case) -> None:
    """Set the reported d_M against a and b. If it is not found, those two words still bound it."""
    weights = [f.weight for f in (case.code.a, case.code.b) if f]
    if not weights:
        return
    found = case.code.metachecks().distance(
        case.budget.search_share(0.3, routes.SEARCH_SECONDS).remaining
    )
    least = min(weights)
    refuted = found.lower > least
    if refuted or found.upper <= least:
        case.compare(
            r"$d_M \le \operatorname{wt} f$ for the lighter nonzero $f$ of $a$ and $b$",
            found.lower if refuted else found.upper,
            "<=",
            least,
            (SEARCH if found.exact else "a bound from a search", "a count of terms"),
            d_M=found,
        )


@check(100, "Metachecks", "a code", "BBCode.metachecks")
def metachecks(case: Case) -> None:
    r"""Let $M_X$ stack the matrices of generators $m_i$ of
    $\operatorname{ann}\langle a, b\rangle$, and $M_Z$ those of generators of
    $\operatorname{ann}\langle \iota(a), \iota(b)\rangle$, where $\iota$ inverts the variables. On
    each side, (1) $\operatorname{im} M^\top = \ker H^\top$ and $\ker M = \operatorname{im} H$;
    (2) $\operatorname{rank} M = k/2$; (3) in corrected form, the least weight $d_M$ of a nonzero
    word of $\ker M$ is at most the weight of each of $a$ and $b$ that is not zero.

    The generators and $k$ are symbolic; kernels, images and ranks come from linear algebra. For
    (3), $a$ and $b$ or their inverted images must lie in the kernel, and $d_M$ is searched.
    """
    code = case.code
    ring = case.ring
    field = case.ring.field
    checks = case.matrices()
    meta = code.metachecks()
    words = [{"a": code.a, "b": code.b}]
    words.append({rf"\iota({name})": f.involution() for name, f in words[0].items()})
    sides = zip("XZ", checks, meta.matrices(), (meta.x_generators, meta.z_generators), strict=True)
    by = ("linear algebra on the metachecks", "linear algebra on the checks")
    for (side, h, m, generators), named in case.each(zip(sides, words, strict=True)):
        case.equal(
            rf"the $m_i$ of $M_{side}$ generate "
            rf"$\operatorname{{ann}}\langle {', '.join(named)}\rangle$",
            ring.ideal(*generators),
            ring.ideal(*named.values()).annihilator(),
            ("the reported metachecks", SYMBOLIC),
        )
        rows = linalg.rref(field, m)[0]
        image = linalg.rref(field, h.T)[0]
        clause = rf"$\operatorname{{rank}} M_{side} = k/2$"
        case.equal(clause, len(rows), code.k // 2, (LINEAR, SYMBOLIC), generators=generators)
        clause = rf"$\operatorname{{im}} M_{side}^\top = \ker H_{side}^\top$"
        case.equal(clause, rows, routes.null_space(ring, h.T), by)
        clause = rf"$\ker M_{side} = \operatorname{{im}} H_{side}$"
        case.equal(clause, routes.null_space(ring, rows), image, by)
        for name, f in named.items():
            if f:
                weight = np.count_nonzero(field.matmul(m, f.to_vector()))
                clause = rf"$\operatorname{{wt}}(M_{side}\, {name}) = 0$"
                case.equal(clause, weight, 0, (LINEAR, CLAIMED))
    _light_syndromes(case)
