"""Automorphisms, dualities and phase gates."""

from collections.abc import Callable, Iterator

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms, linalg
from bbalg.algebra.field import Array
from bbalg.codes.operators import MonomialMap
from bbalg.codes.symmetries import BlockMap, Symmetries, candidate_matrices, moved
from bbalg.structure import gates
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check


def _keeper(case: Case, rows: Array) -> Callable[[MonomialMap], bool]:
    """Return the test of whether a map takes a row space to itself."""
    field = case.ring.field
    basis = linalg.rref(field, rows)[0]
    return lambda d: np.array_equal(linalg.rref(field, d(basis))[0], basis)


def _kernel_keepers(case: Case) -> list[Callable[[MonomialMap], bool]]:
    case.squares(5)
    return [_keeper(case, linalg.kernel(case.ring.field, h)) for h in case.matrices()]


def _group(case: Case) -> Symmetries:
    case.dense(case.code.ring)
    if "symmetries" not in case.shared:
        case.shared["symmetries"] = case.code.symmetries()
    return case.shared["symmetries"]


def _block_maps(case: Case) -> Iterator[BlockMap]:
    """Yield symmetries, the same with another shift, and random block maps."""
    ring, random, group = case.ring, case.random, _group(case)
    case.note(f"with a sample of block maps (seed {case.seed})")
    for family in case.sample(group.families, 4, "families of symmetries"):
        yield family.member(ring, random.choice(family.shifts), random.randrange(ring.dim))
        yield family.member(ring, random.randrange(ring.dim))
    matrices = candidate_matrices(ring.group, False).tolist()
    for _ in case.each(range(6)):
        matrix, shifts = tuple(map(tuple, random.choice(matrices))), (random.randrange(ring.dim), 0)
        yield BlockMap(ring, matrix, random.random() < 0.5, shifts, False)


@check(107, "Keeping the kernels is enough", "a code", "BBCode.symmetries")
def kernels_suffice(case: Case) -> None:
    """A signed permutation that keeps ker H_X and ker H_Z keeps both check modules.

    The kernels are row reduced; membership in the modules is decided by their relations.
    """
    code, keepers = case.code, _kernel_keepers(case)
    for block_map in _block_maps(case):
        sign = case.random.choice((1, code.ring.p - 1))
        kernels = all(keeps(block_map.monomial_map((sign, sign))) for keeps in keepers)
        modules = all(block_map((m.first, m.second)) in m for m in code.check_modules())
        case.equal("keeps the kernels iff the modules", kernels, modules, map=block_map, sign=sign)


def _criterion(case: Case, block_map: BlockMap) -> bool:
    """Return the condition of Theorem 108: zero sets by evaluation, and one identity in R."""
    a, b, ring = case.code.a, case.code.b, case.ring
    f, g = (moved(h, block_map.matrix) for h in ((b, a) if block_map.swap else (a, b)))
    zeros = spectral.reduced_zero_set
    first, second = map(ring.monomial, block_map.shifts)
    return (zeros(f), zeros(g)) == (zeros(a), zeros(b)) and second * f * b == first * a * g


@check(108, "Block-monomial symmetries", "a code, semisimple", "BBCode.symmetries")
def block_monomial(case: Case) -> None:
    """A block map keeps ker H_X iff it keeps or swaps the zero sets and meets the slope identity.

    The criterion, the row reduced kernels and the solved group must all agree.
    """
    case.semisimple()
    keepers, group = _kernel_keepers(case), _group(case)
    solved = {(f.matrix, f.swap): f.shifts for f in group.families}
    for block_map in _block_maps(case):
        kept = [keeps(block_map.monomial_map()) for keeps in keepers]
        case.equal(
            "keeps ker H_X iff the criterion", kept[0], _criterion(case, block_map), map=block_map
        )
        first, second = map(case.ring.monomial, block_map.shifts)
        listed = (first / second).support[0] in solved.get((block_map.matrix, block_map.swap), ())
        case.equal("keeps both kernels iff it is in the group", all(kept), listed, map=block_map)


@check(109, "Strict multipliers", "a code, semisimple", "BBCode.symmetries")
def strict_multipliers(case: Case) -> None:
    """A multiplier alone is a symmetry iff it keeps both zero sets and mu(a) b = a mu(b).

    The criterion is set against the row reduced check matrices.
    """
    ring = case.code.ring
    case.semisimple()
    case.squares(5)
    keepers, factors = (
        [_keeper(case, h) for h in case.matrices()],
        automorphisms.multipliers(ring.group),
    )
    for s in case.sample(factors.tolist(), 16, "multipliers"):
        (matrix,) = automorphisms.multiplier_matrices(ring.group, np.array([s])).tolist()
        block_map = BlockMap(ring, tuple(map(tuple, matrix)), False, (0, 0), False)
        kept = all(keeps(block_map.monomial_map()) for keeps in keepers)
        case.equal("a symmetry iff the criterion", kept, _criterion(case, block_map), mu=s)


@check(112, "The canonical duality", "a code", "structure.canonical_duality, fourier_gate")
def duality(case: Case) -> None:
    """H_X D_0 = -sigma H_Z and H_Z D_0 = sigma H_X; D_0^2 = -1, and F_D0 is an involution.

    The monomial map is applied to the matrices; the right sides only reorder their rows.
    """
    case.squares(8)
    code, (h_x, h_z) = case.code, case.matrices()
    ring, field, d = code.ring, code.ring.field, gates.canonical_duality(code)
    sigma, matrix = ring.group.scale(ring.group.all, -1), d.matrix()
    case.equal("H_X D_0 = -sigma H_Z", d(h_x), field.neg(h_z[sigma]))
    case.equal("H_Z D_0 = sigma H_X", d(h_z), h_x[sigma])
    case.equal("D_0^T = -D_0", matrix.T, field.neg(matrix))
    case.equal("D_0^2 = -1", field.neg(d(matrix)), np.eye(code.n, dtype=int))
    case.true("D_0 is a ZX-duality", gates.is_duality(code, d))
    if field.e == 1:
        gate, paulis = gates.fourier_gate(code), np.hstack([h_x, h_z[::-1]])
        case.equal("F_D0^2 = 1 on some Paulis", (gate @ gate)(paulis), paulis)


@check(114, "Phase-type gates", "a code, prime q", "structure.is_phase_gate, phase_gates")
def phase(case: Case) -> None:
    """S_D is symplectic iff D is symmetric, and a gate iff also H_X D lies in the Z checks.

    The test is set against the symplectic form and the images of the stabilizer rows themselves.
    """
    code = case.code
    case.require(code.ring.field.e == 1, "a prime field")
    case.squares(24)
    field, (h_x, h_z) = code.ring.field, case.matrices()
    stabilizers = np.block([[h_x, 0 * h_x], [0 * h_z, h_z]])
    maps = [gates.canonical_duality(code), MonomialMap.scaling(field, code.n)]
    maps += [gate.layers[0].map for gate in filter(None, [next(gates.phase_gates(code), None)])]
    for d in case.each(maps + [m.monomial_map() for m in list(_block_maps(case))[-2:]]):
        gate = gates.Gate(code, "S_D", (gates.Layer(gates.PHASE, d),))
        x, z = np.hsplit(gate(np.eye(code.n, 2 * code.n, dtype=int)), 2)  # images of the X_i
        commute = np.array_equal(z, z.T) and np.array_equal(x, np.eye(code.n))
        case.equal("symplectic iff D is symmetric", commute, d.is_symmetric)
        kept = linalg.spans(field, stabilizers, gate(stabilizers))
        case.equal(
            "a gate of the code iff the test passes", commute and kept, gates.is_phase_gate(code, d)
        )
