"""The canonical duality and phase gates: statements 112 and 114."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.codes.code import BBCode
from bbalg.codes.operators import MonomialMap, Pair, as_pair, as_vector
from bbalg.structure import gates
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, FORMULA, LINEAR, SYMBOLIC
from bbalg.theorems.premises import confirmed_k
from bbalg.theorems.registry import check, extension
from bbalg.theorems.statements.symmetries import MODULE, dot_products, module_rows

MAP = "the action of the monomial map"
GATE = "the action of the gate"
GATE_SQUARES = 32  # n x n matrices in memory: a gate has the size of four, and several are held


def _stabilizers(case: Case) -> Array:
    h_x, h_z = case.matrices()
    return np.block([[h_x, 0 * h_x], [0 * h_z, h_z]])


def _dual(pair: Pair) -> Pair:
    """Return (u, v) D_0."""
    return -pair[1].involution(), pair[0].involution()


def _logical_action(code: BBCode) -> Array:
    """Return M_log of F_D0, which takes an X operator w to the Z operator w D_0, and Z to -X."""
    ring = code.ring
    field = code.ring.field
    basis = code.logicals()
    x, z = (
        field.matmul(np.array([as_vector(ring, _dual(pair)) for pair in pairs]), rows.T)
        for pairs, rows in ((basis.x_pairs, basis.x), (basis.z_pairs, basis.z))
    )
    return np.block([[0 * x, x], [field.neg(z), 0 * z]])


def _fourier_gate(case: Case, d_0: Array) -> None:
    code = case.code
    field = case.ring.field
    gate = gates.fourier_gate(case.code)
    matrix = gate.matrix()
    stabilizers = _stabilizers(case)
    stated = np.block([[0 * d_0, d_0], [field.neg(d_0), 0 * d_0]])
    case.equal("$F(x, z) = (-z D_0, x D_0)$", matrix, stated, (GATE, FORMULA))
    case.equal("$F^2 = 1$", gate(matrix), np.eye(2 * code.n, dtype=int), (GATE, FORMULA))
    images, rows = (linalg.rref(field, some)[0] for some in (gate(stabilizers), stabilizers))
    case.equal("$F$ keeps the stabilizer group", images, rows, (GATE, LINEAR))
    if confirmed_k(case):
        clause = r"$F$ acts on logical classes by $(u, v) \mapsto \pm(-\iota(v), \iota(u))$"
        case.equal(clause, gate.logical_matrix(), _logical_action(code), (GATE, ARITHMETIC))


@check(112, "The canonical duality", "a code", "structure.canonical_duality, fourier_gate")
def duality(case: Case) -> None:
    r"""Let $\iota$ invert each monomial, let $\sigma$ be its matrix, and let $D_0$ take a row
    $(u, v)$ to $(-\iota(v), \iota(u))$. For every code, $H_X D_0 = -\sigma H_Z$ and
    $H_Z D_0 = \sigma H_X$. So $D_0$ exchanges the row spaces $\mathcal{R}_X$ and $\mathcal{R}_Z$
    of the checks, and the Fourier gate $F(x, z) = (-z D_0^{-\top}, x D_0)$ keeps the stabilizer
    group. Also $D_0^\top = -D_0$, $D_0^{-\top} = D_0$, $D_0^2 = -1$ and $F^2 = 1$.

    The monomial map is applied to the check matrices, and set against their reordered rows and
    against the involution in $R$. Over a prime field the gate is applied to every Pauli, and its
    logical matrix is set against the involution of the logical operators.
    """
    case.squares(GATE_SQUARES)
    code = case.code
    ring = case.ring
    field = case.ring.field
    h_x, h_z = case.matrices()
    d = gates.canonical_duality(code)
    by = (MAP, FORMULA)
    clause = r"$(\iota(a), \iota(b)) D_0 = (-b, a)$"
    case.equal(clause, as_pair(ring, d(h_x[0])), (-code.b, code.a), (MAP, ARITHMETIC))
    sigma = ring.group.scale(ring.group.all, -1)
    one = np.eye(code.n, dtype=int)
    block = one[sigma, : ring.dim]
    matrix = d.matrix()
    stated = np.block([[0 * block, block], [field.neg(block), 0 * block]])
    case.equal(r"$(u, v) D_0 = (-\iota(v), \iota(u))$", matrix, stated, by)
    case.equal(r"$H_X D_0 = -\sigma H_Z$", d(h_x), field.neg(h_z[sigma]), by)
    case.equal(r"$H_Z D_0 = \sigma H_X$", d(h_z), h_x[sigma], by)
    x_checks, z_checks = code.check_modules()
    on_z = d.inverse_transpose()
    for clause, image, module in (
        (r"$\mathcal{R}_X D_0 = \mathcal{R}_Z$", d(h_x), z_checks),
        (r"$\mathcal{R}_Z D_0^{-\top} = \mathcal{R}_X$", on_z(h_z), x_checks),
    ):
        left, right = (linalg.rref(field, rows)[0] for rows in (image, module_rows(module)))
        case.equal(clause, left, right, (MAP, ARITHMETIC))
    case.equal(r"$D_0^\top = -D_0$", matrix.T, field.neg(stated), by)
    case.equal(r"$D_0^{-\top} = D_0$", on_z.matrix(), stated, by)
    case.equal("$D_0^2 = -1$", d(matrix), field.neg(one), by)
    if field.e == 1:
        _fourier_gate(case, stated)


def _phase_maps(case: Case) -> Iterator[tuple[str, MonomialMap]]:
    """Yield named block maps: D_0, the identity and a gate of the code, then a drawn one."""
    code = case.code
    field = case.ring.field
    group = case.ring.group
    own = [
        ("the canonical duality", gates.canonical_duality(code)),
        ("the identity", MonomialMap.scaling(field, code.n)),
    ]
    found = itertools.islice(gates.phase_gates(code), 1) if field.e == 1 else ()
    for gate in found:
        (layer,) = gate.layers
        assert isinstance(layer, gates.Layer)
        own.append(("a phase gate of the code", layer.map))
    case.note(f"with a sample of block maps (seed {case.seed})")
    left, right = (group.add(group.all, case.random.randrange(group.size)) for _ in "uv")
    drawn = MonomialMap.of_blocks(field, left, right, True, (1, case.random.randrange(1, field.q)))
    return case.instances(own, [("a swap with drawn shifts", drawn)])


def _phase_gates(case: Case) -> None:
    case.squares(GATE_SQUARES)
    code = case.code
    field = case.ring.field
    h_x, h_z = case.matrices()
    for side, h in (("X", h_x), ("Z", h_z)):
        clause = rf"$\operatorname{{rank}} H_{side} = \dim \langle a, b\rangle$"
        case.equal(clause, linalg.rank(field, h), code.ideals.checks.dim, (LINEAR, SYMBOLIC))
    one = np.eye(code.n, dtype=int)
    stabilizers = _stabilizers(case)
    z_checks = code.check_modules()[1]
    for name, d in _phase_maps(case):
        gate = gates.Gate(code, "S_D", (gates.Layer(gates.PHASE, d),))
        matrix = d.matrix()
        x, z = np.hsplit(gate.matrix(), 2)
        products = dot_products(field, x, z)
        form = field.add(products, field.neg(products.T))  # of the images of all X_i and Z_i
        standard = np.block([[0 * one, one], [field.neg(one), 0 * one]])
        symplectic = np.array_equal(form, standard)
        stated = standard.copy()
        stated[: code.n, : code.n] = field.add(matrix.T, field.neg(matrix))
        clause = r"$S_D J S_D^\top = J + ((D^\top - D) \oplus 0)$"
        case.equal(clause, form, stated, (GATE, FORMULA), D=name)
        clause = r"$S_D$ is symplectic iff $D^\top = D$"
        case.equal(clause, symplectic, d.is_symmetric, (GATE, MAP), D=name)
        # The image of a module under a block map is generated by the image of its generator.
        kept = linalg.spans(field, stabilizers, gate(stabilizers))
        inside = d(h_x[0]) in z_checks
        inclusion = r"$\mathcal{R}_X D \subseteq \mathcal{R}_Z$"
        clause = f"$S_D$ keeps the stabilizers iff {inclusion}"
        case.equal(clause, kept, inside, (GATE, MODULE), D=name)
        clause = rf"$\mathcal{{R}}_X D = \mathcal{{R}}_Z$ iff {inclusion}"
        case.equal(clause, linalg.same_span(field, d(h_x), h_z), inside, (LINEAR, MODULE), D=name)
        if field.e == 1:
            clause = rf"$S_D$ is a gate of the code iff $D^\top = D$ and {inclusion}"
            passes = gates.is_phase_gate(code, d)
            case.equal(clause, symplectic and kept, passes, (GATE, LINEAR), D=name)


@check(114, "Phase-type gates", "a code, prime q", "structure.is_phase_gate, phase_gates")
def phase(case: Case) -> None:
    r"""Let $q$ be prime, $D$ a monomial matrix, $S_D(x, z) = (x, z + x D)$, and $J$ the matrix of
    the standard symplectic form. Then $S_D J S_D^\top = J + ((D^\top - D) \oplus 0)$, so $S_D$ is
    symplectic iff $D^\top = D$. In that case it keeps the stabilizer group iff
    $\mathcal{R}_X D \subseteq \mathcal{R}_Z$, for the row spaces of $H_X$ and $H_Z$. These have
    one dimension, so the inclusion is then an equality.

    The gate is applied to every Pauli, and the symplectic products of the images are multiplied
    out. The images of the stabilizers are row reduced, and set against the relations of the
    check module.
    """
    case.require(case.code.ring.field.e == 1, "a prime field")
    _phase_gates(case)


@extension(114, "Phase-type gates over any field")
def phase_over_every_field(case: Case) -> None:
    r"""Over any finite field, let $D$ be a monomial matrix, $S_D(x, z) = (x, z + x D)$, and $J$
    the matrix of the standard symplectic form over $\mathbb{F}_q$. Then
    $S_D J S_D^\top = J + ((D^\top - D) \oplus 0)$, so $S_D$ is symplectic iff $D^\top = D$. It
    keeps the stabilizers iff $\mathcal{R}_X D \subseteq \mathcal{R}_Z$, for the row spaces of
    $H_X$ and $H_Z$, and the inclusion is then an equality.

    As over a prime field: the symplectic products of the images of all Paulis, and the images of
    the stabilizers against the relations of the check module.

    Proof. The form $x \cdot z' - z \cdot x'$ grows under $S_D$ by
    $x \cdot (x' D) - (x D) \cdot x'$, whose matrix is $D^\top - D$. The map fixes each $(0, z)$,
    and takes $(x, 0)$ with $x \in \mathcal{R}_X$ to $(x, x D)$, which is a stabilizer iff
    $x D \in \mathcal{R}_Z$. The row spaces have one dimension, as the duality of Theorem 112
    exchanges them, and $D$ is invertible.
    """
    _phase_gates(case)
