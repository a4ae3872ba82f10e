"""Purity, homology by orbit, and metachecks."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.orbits import Orbit
from bbalg.codes import homology
from bbalg.codes.operators import as_vector
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check


def _pure_rank(case: Case) -> int:
    """Return the dimension that one-block cycles span modulo the stabilizers, by linear algebra."""
    case.squares(4)
    field, (h_x, h_z) = case.ring.field, case.matrices()
    blocks = [linalg.kernel(field, half) for half in np.hsplit(h_x, 2)]
    rows = [np.kron(np.eye(2, dtype=int)[i], block) for i, block in enumerate(blocks)]
    return linalg.rank(field, np.vstack([h_z, *rows])) - linalg.rank(field, h_z)


@check(72, "Purity", "a code", "BBCode.is_pure, BBCode.pure_classes")
def purity(case: Case) -> None:
    """One-block classes span the homology exactly when <a> and <b> meet in <ab>.

    The ideals are symbolic, globally and in each local ring; the span of the one-block cycles is
    a rank.
    """
    code = case.code
    rank, k = _pure_rank(case), routes.k_by_rank(case, code)
    case.equal("<a> meet <b> = <ab> iff pure", code.is_pure, rank == k, pure_classes=rank, k=k)
    case.equal("dim of the pure classes", code.pure_classes().dim, rank)
    case.equal(
        "pure iff pure at every zero", all(z.is_pure for z in code.multiplicities()), rank == k
    )


def _generates_annihilator(case: Case, generator: Element | None, f: Element) -> None:
    case.true("ann<f> has a single generator", generator is not None, f=f, generator=generator)
    span = routes.multiples(f.ring, generator or f.ring.zero)
    case.equal("its shifts span the kernel of M_f", span, routes.null_space(f.ring, f.matrix()))


def _is_principal(case: Case) -> None:
    code = case.code
    case.equal("dim of the pure classes = k", _pure_rank(case), code.k)
    for f, annihilator in ((code.a, code.ideals.ann_a), (code.b, code.ideals.ann_b)):
        _generates_annihilator(case, annihilator.principal_generator(), f)


@check(74, "Semisimple codes are principal", "a code, semisimple", "BBCode.is_principal")
def semisimple_principal(case: Case) -> None:
    """Over a semisimple ring every code is pure, and ann<a> and ann<b> are principal.

    Purity is a rank; each symbolic generator's shifts must span a kernel.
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
    """A pure code whose polynomials are univariate or semi-periodic is principal.

    The symbolic engine finds a generator of each annihilator; its shifts must span a kernel.
    """
    code = case.code
    case.assume(all(map(homology.semi_periodic_form, (code.a, code.b))), "semi-periodic a and b")
    case.assume(code.is_pure, "a pure code")
    _is_principal(case)


@check(
    77, "The semi-periodic generator", "a or b semi-periodic", "structure.semi_periodic_generator"
)
def semi_periodic_generator(case: Case) -> None:
    """For a = x^k + zeta(y) with k dividing l, the explicit polynomial P generates ann<a>.

    P comes from the formula, with signs for odd p; ann<a> is symbolic, and also a kernel.
    """
    chosen = list(filter(homology.semi_periodic_form, (case.code.a, case.code.b)))
    case.require(bool(chosen), "a semi-periodic a or b")
    for f in chosen:
        generator = homology.semi_periodic_generator(f)
        case.equal(
            "<P> = ann<f>", f.ring.ideal(generator), f.ring.ideal(f).annihilator(), f=f, P=generator
        )
        case.dense()
        _generates_annihilator(case, generator, f)


def _local_ranks(case: Case, orbit: Orbit) -> homology.LocalComplex:
    field, (h_x, h_z) = case.ring.field, case.matrices()
    basis = routes.multiples(case.ring, case.ring.idempotents()[orbit])
    syndromes = np.vstack([field.matmul(basis, half.T) for half in np.hsplit(h_x, 2)])
    boundaries = linalg.rank(field, field.matmul(basis, h_z))
    return homology.LocalComplex(2 * len(basis) - linalg.rank(field, syndromes), boundaries)


@check(84, "The complex splits by orbit", "a code", "BBCode.homology_by_orbit")
def splitting(case: Case) -> None:
    """The chain complex, and so its homology, is the direct sum of its parts on the components.

    Local dimensions are symbolic, and also ranks of restricted matrices; they must add up to k.
    The multiplicities, from Taylor expansions at the zeros, must add up to the global dimensions.
    """
    code = case.code
    parts = code.homology_by_orbit()
    case.equal(
        "sum of dim H_1(O) = k by rank",
        sum(parts.values()),
        routes.k_by_rank(case, code),
        parts=parts,
    )
    zeros, ideals = code.multiplicities(), code.ideals
    for name, field, ideal in (
        ("R/<a, b>", "length", ideals.checks),
        ("R/<a>", "length_a", ideals.of_a),
        ("R/<b>", "length_b", ideals.of_b),
    ):
        lengths = {z.orbit: getattr(z, field) for z in zeros if getattr(z, field)}
        total = sum(len(orbit) * length for orbit, length in lengths.items())
        case.equal(f"sum of |O| * length = dim {name}", total, ideal.codim, lengths=lengths)
    case.equal("dim H_1(O) = 2 |O| length", parts, {z.orbit: z.homology for z in zeros if z.length})
    for orbit in case.each((*list(parts)[:3], *case.orbits(3))):
        local = homology.local_complex(code.ideals, orbit)
        case.equal("(cycles, boundaries) on e_O R", local, _local_ranks(case, orbit), O=orbit)


@check(85, "Homology lives on the common zeros", "a code", "codes.homology.local_complex")
def trivial_homology(case: Case) -> None:
    """H_1(O) is zero for every orbit that is not a common zero of a and b.

    Common zeros come from evaluation; the local homology is symbolic.
    """
    code = case.code
    common = routes.regions(code).common_zeros
    for orbit in (*case.orbits(10), *list(common)[:3]):
        dimension = homology.local_complex(code.ideals, orbit).homology
        case.equal(
            "H_1(O) = 0 iff O is no common zero",
            dimension == 0,
            orbit not in common,
            O=orbit,
            dim=dimension,
        )


@check(86, "Representatives on the common zeros", "a code with k > 0", "BBCode.on_common_zeros")
def representatives(case: Case) -> None:
    """Every logical class has a representative that vanishes on all other components.

    The symbolic representative must differ from the operator by a stabilizer, which is a rank,
    and be annihilated by the idempotent of the other orbits, which are found by evaluation.
    """
    code = case.code
    case.require(code.k > 0, "a code with k > 0")
    ring, h_z = code.ring, case.matrices()[1]
    (others,) = routes.selected(ring, ~routes.regions(code).common_zeros).gens
    for row in case.sample(list(code.logicals().z), 4, "basis operators"):
        operator = ring.field.add(row, h_z[case.random.randrange(ring.dim)])
        u, v = code.on_common_zeros(operator)
        difference = ring.field.sub(as_vector(ring, (u, v)), operator)
        case.true("it differs by a stabilizer", linalg.spans(ring.field, h_z, difference), u=u, v=v)
        case.true("it vanishes off the common zeros", not others * u and not others * v)


@check(100, "Metachecks", "a code", "BBCode.metachecks")
def metachecks(case: Case) -> None:
    """Generators of ann<a, b> are exact metachecks of rank k/2. Corrected: d_M is at most the
    weight of each of a and b that is not zero.

    The generators are symbolic; kernels, images and ranks come from linear algebra.
    """
    code, ring = case.code, case.ring
    meta, k = code.metachecks(), routes.k_by_rank(case, code)
    for side, h, m in zip("XZ", case.matrices(), meta.matrices(), strict=True):
        case.equal(
            f"rank M_{side} = k / 2",
            linalg.rank(ring.field, m),
            k // 2,
            generators=meta.x_generators,
        )
        image, redundancy = linalg.rref(ring.field, h.T)[0], routes.null_space(ring, h.T)
        case.equal(f"ker M_{side} = im H_{side}", routes.null_space(ring, m), image)
        case.equal(f"im M_{side}^T = ker H_{side}^T", linalg.rref(ring.field, m)[0], redundancy)
        for f in filter(None, (code.a, code.b)):
            word = (f if side == "X" else f.involution()).to_vector()
            case.true(
                f"a word of ker M_{side} has weight {f.weight}",
                not ring.field.matmul(m, word).any(),
            )
