"""The cross-check in a non-semisimple ring: global ideals against zeros with multiplicity."""

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.field import Array, matmul_mod
from bbalg.codes.block_maps import frozen
from bbalg.codes.operators import Pair
from bbalg.codes.symmetries import Key, candidate_matrices, moved
from bbalg.spectral.expansions import LocalAlgebra, total_length
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, FOURIER, LINEAR, LOCAL, SPECTRAL, SYMBOLIC
from bbalg.theorems.statements.colon import IDEALS as IDEALS
from bbalg.theorems.statements.covers import REGIONS
from bbalg.theorems.statements.idempotents import by_fourier, length

BOTH = SYMBOLIC, LOCAL
MAX_ORBITS = 200  # on which the engines are compared
MAX_DETAILS = 8  # zeros or multipliers that are compared one by one
GROWTH = r"$\dim K_{\mathrm{new}}$"


def compare_k(case: Case) -> None:
    """Compare k, and the length at each common zero."""
    code = case.code
    zeros = spectral.multiplicities(code.a, code.b)
    case.equal("$k$", code.k, 2 * total_length(zeros), BOTH)
    for orbit in case.sample(list(zeros), MAX_DETAILS, "common zeros"):
        clause = r"the length of $e_O R/e_O \langle a, b\rangle$"
        case.equal(clause, length(code.ideals.checks, orbit), zeros[orbit], BOTH, O=orbit)


def compare_ideals(case: Case) -> None:
    """Compare the dimensions that the local lengths determine."""
    code = case.code
    size = case.ring.dim
    a = total_length(spectral.multiplicities(code.a))
    b = total_length(spectral.multiplicities(code.b))
    both = total_length(spectral.multiplicities(code.a, code.b))
    dimensions = {
        "ann_a": a,
        "ann_b": b,
        "colon_b_a": size - b + both,
        "colon_a_b": size - a + both,
        "b_ann_a": a - both,
        "a_ann_b": b - both,
    }
    for name, dimension in case.each(dimensions.items()):
        case.equal(rf"$\dim {IDEALS[name]}$", getattr(code.ideals, name).dim, dimension, BOTH)


def compare_idempotents(case: Case) -> None:
    """An idempotent is determined by the orbits of the reduced grid on which it is not zero."""
    table = case.ring.idempotents()
    for orbit in case.sample(list(table), MAX_ORBITS, "orbits"):
        e = table[orbit]
        case.equal("$e_O^2 = e_O$", e * e, e, (ARITHMETIC, SYMBOLIC), O=orbit)
        case.equal(
            "where $e_O$ has nonzero values",
            ~spectral.reduced_zero_set(e),
            case.ring.orbits([orbit]),
            (SPECTRAL, SYMBOLIC),
        )


def compare_zero_sets(case: Case) -> None:
    """An element vanishes on O exactly if its ideal does not hold e_O."""
    code = case.code
    table = case.ring.idempotents()
    for name, ideal, f in (("Z_a", code.ideals.of_a, code.a), ("Z_b", code.ideals.of_b, code.b)):
        symbolic = case.ring.orbits([o for o in case.each(table) if table[o] not in ideal])
        case.equal(f"${name}$", symbolic, spectral.reduced_zero_set(f), (SYMBOLIC, SPECTRAL))


def compare_regions(case: Case) -> None:
    """Compare the idempotent of each region of the reduced grid.

    An ideal's largest summand consists of the components on which it has nonzero values.
    """
    ideals = case.code.ideals
    unit_a = ideals.of_a.largest_summand()
    unit_b = ideals.of_b.largest_summand()
    summands = {
        "T": ideals.checks.largest_summand().annihilator(),
        "U_ab": unit_b & unit_a.annihilator(),
        "U_ba": unit_a & unit_b.annihilator(),
        "F": unit_a & unit_b,
    }
    for name, region in case.each(routes.regions(case.code).by_name().items()):
        fourier = by_fourier(case.ring, spectral.selected_idempotent, region)
        clause = f"the idempotent of ${REGIONS[name]}$"
        case.equal(clause, summands[name].idempotent(), fourier, (SYMBOLIC, FOURIER), region=region)


def _fitting(local: LocalAlgebra, relations: Array, pair: Pair, shifts: Array) -> Array:
    """Return those t for which the expansion of (f, t g) obeys the linear relations."""
    p = local.ring.p
    f, g = pair
    on_first, on_second = np.hsplit(relations, 2)
    fixed = matmul_mod(on_first, local.series(f).reshape(-1, 1), p)
    shifted = matmul_mod(local.matrix(g), local.monomials(shifts), p)
    residues = (fixed + matmul_mod(on_second, shifted, p)) % p
    return shifts[~residues.any(axis=0)]


def _local_symmetries(case: Case) -> dict[Key, Array]:
    """Return for each multiplier and swap the t that put (f, t g) in R (a, b) at every orbit."""
    code = case.code
    group = case.ring.group
    images: dict[Key, Pair] = {}
    for matrix in case.each(candidate_matrices(group, False)):
        f = moved(code.a, matrix)
        g = moved(code.b, matrix)
        images[frozen(matrix), False] = f, g
        images[frozen(matrix), True] = g, f
    surviving = dict.fromkeys(images, group.all)
    for orbit in case.each(case.ring.orbits()):
        local = LocalAlgebra(case.ring, orbit)
        multiples = np.vstack([local.matrix(code.a), local.matrix(code.b)])
        relations = linalg.kernel(local.prime_field, multiples.T)
        for key, shifts in case.each(list(surviving.items())):
            surviving[key] = _fitting(local, relations, images[key], shifts)
            if not len(surviving[key]):
                del surviving[key]
    return surviving


def compare_symmetries(case: Case) -> None:
    """Compare the group with the criterion of the extended Theorem 108, tested zero by zero."""
    case.dense()
    ring = case.ring
    by = (LINEAR, LOCAL)
    group = case.code.symmetries()
    local = _local_symmetries(case)
    order = ring.dim * sum(map(len, local.values()))
    case.equal("order of the block-monomial group", group.order, order, by)
    for family in case.sample(group.families, MAX_DETAILS, "multipliers"):
        shifts = local.get((family.matrix, family.swap), ())
        solved = list(map(ring.monomial, family.shifts))
        tested = list(map(ring.monomial, shifts))
        about = {r"$\mu$": family.matrix, "swap": family.swap}
        case.equal("the relative shifts $t$ of a multiplier", solved, tested, by, **about)


def compare_cover_growth(case: Case) -> None:
    """Compare K_new with the growth of the lengths, on covers of degree 2 and 3."""
    count = len(case.ring.names)
    base = total_length(spectral.multiplicities(case.code.a, case.code.b))
    case.samples_from_code = True
    for axis in range(count):
        for u in case.instances((), (2, 3)):
            cover = case.code.lift(*(u if i == axis else 1 for i in range(count)))
            growth = total_length(spectral.multiplicities(cover.code.a, cover.code.b)) - base
            case.equal(GROWTH, cover.new_dimension, growth, BOTH, ring=cover.code.ring)
