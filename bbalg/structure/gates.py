"""Clifford gates that keep a code, over prime fields, and their logical action.

Paulis are row vectors (x | z), and gates act on the right: ``first @ second`` applies first, then
second, and its logical matrix is the product in that order.
"""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.automorphisms import images
from bbalg.algebra.field import Array
from bbalg.algebra.integers import primitive_root
from bbalg.codes.code import BBCode
from bbalg.codes.matrices import compact_checks
from bbalg.codes.modules import CheckModule
from bbalg.codes.operators import MonomialMap
from bbalg.codes.symmetries import BlockMap, Symmetries, candidate_matrices, moved
from bbalg.css.automorphisms import Automorphism
from bbalg.css.automorphisms.circuits import require_qubits, stim_circuit
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.groups.matrix_groups import group_order
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import TIME_OUT, Budget, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import (
    BBAlgError,
    HypothesisError,
    LimitError,
    OutOfTime,
    integer,
    require_memory,
)
from bbalg.runtime.records import stored_as
from bbalg.structure.circuits import FOURIER, MONOMIAL, PHASE, Layer, stim_text

MAX_SCALES = 128  # above this p, the search for phase gates tries the block scalars 1 and -1 only


@stored_as("Gate")
@checked
@dataclass(frozen=True, repr=False)
class Gate(Report):
    """A product of layers, each a monomial map D, a Fourier gate F_D or a phase gate S_D."""

    code: BBCode
    name: str
    layers: tuple[Layer, ...]

    def __repr__(self) -> str:
        return f"<gate {self.name}>"

    def __matmul__(self, other: Gate) -> Gate:
        if not isinstance(other, Gate) or other.code != self.code:
            raise BBAlgError("only gates of one code can be multiplied")
        return Gate(self.code, f"{self.name}; {other.name}", self.layers + other.layers)

    def __call__(self, paulis: ArrayLike) -> Array:
        """Return the images of rows (x | z)."""
        field = self.code.ring.field
        rows = field.array(paulis, "paulis")
        if rows.shape[-1:] != (2 * self.code.n,):
            raise BBAlgError(f"paulis must be rows (x | z) of length {2 * self.code.n}")
        x, z = np.split(rows, 2, axis=-1)
        for kind, d in self.layers:
            if kind == PHASE:
                z = field.add(z, d(x))
            else:
                x, z = d(x), d.inverse_transpose()(z)
                x, z = (field.neg(z), x) if kind == FOURIER else (x, z)
        return np.concatenate([x, z], axis=-1)

    def matrix(self) -> Array:
        """Return the symplectic 2n x 2n matrix."""
        require_memory(200 * self.code.n**2, "the matrix of a gate")
        return self(np.eye(2 * self.code.n, dtype=np.int64))

    @cached_property
    def _logical_matrix(self) -> Array:
        require_memory(200 * self.code.n * self.code.k, "the logical action of a gate")
        field, (x, z) = self.code.ring.field, self.code.logicals()
        first, second = np.split(self(np.block([[x, 0 * z], [0 * x, z]])), 2, axis=1)
        return np.hstack([field.matmul(first, z.T), field.matmul(second, x.T)])

    def logical_matrix(self) -> Array:
        """Return M_log, the action on the basis X_1..X_k, Z_1..Z_k of ``code.logicals()``."""
        return self._logical_matrix.copy()

    @property
    def is_logically_trivial(self) -> bool:
        """Whether M_log is the identity."""
        return np.array_equal(self._logical_matrix, np.eye(2 * self.code.k))

    def stim_text(self) -> str:
        """Return the circuit for q = 2, with the Paulis that restore the stabilizers' signs."""
        require_qubits(self.code.ring.field)
        return stim_text(self.layers, compact_checks(self.code.a, self.code.b)[0])

    def to_stim(self) -> Any:
        """Return the circuit as a ``stim.Circuit``."""
        return stim_circuit(self.stim_text())


def _require_prime(code: BBCode) -> None:
    if code.ring.field.e > 1:
        raise HypothesisError(f"gates are defined over prime fields, but q = {code.ring.q}")


def _square(code: BBCode, d: Any) -> Array:
    matrix = d.matrix() if isinstance(d, MonomialMap) else code.ring.field.array(d, "d")
    if matrix.shape != (code.n, code.n):
        raise BBAlgError(f"D must be a {code.n} x {code.n} matrix")
    return matrix


@checked
def canonical_duality(code: BBCode) -> MonomialMap:
    """Return D_0 = [[0, sigma], [-sigma, 0]] (Theorem 112)."""
    ring = code.ring
    sigma = ring.group.scale(ring.group.all, -1)
    return MonomialMap.of_blocks(ring.field, sigma, sigma, True, (1, ring.p - 1))


@checked
def is_duality(code: BBCode, d: MonomialMap) -> bool:
    """Return whether H_X D spans the rows of H_Z, and H_Z D^-T those of H_X (Definition 111)."""
    field = code.ring.field
    require_memory(100 * code.ring.dim**2, "testing a duality")
    h_x, h_z = compact_checks(code.a, code.b)
    return (
        (d.field, len(d.targets)) == (field, code.n)
        and linalg.same_span(field, d(h_x), h_z)
        and linalg.same_span(field, d.inverse_transpose()(h_z), h_x)
    )


@checked
def is_phase_gate(code: BBCode, d: Annotated[MonomialMap | ArrayLike, UNCHECKED]) -> bool:
    """Return whether S_D is symplectic and keeps the stabilizers (Proposition 114), for any D."""
    _require_prime(code)
    require_memory(120 * code.ring.dim**2, "testing a phase gate")
    field, (h_x, h_z), matrix = code.ring.field, compact_checks(code.a, code.b), _square(code, d)
    image = d(h_x) if isinstance(d, MonomialMap) else field.matmul(h_x, matrix)
    return np.array_equal(matrix, matrix.T) and linalg.spans(field, h_z, image)


@checked
def fourier_gate(code: BBCode, d: MonomialMap | None = None) -> Gate:
    """Return F_D for a duality, by default D_0.

    >>> R = Ring(3, 3)
    >>> fourier_gate(BBCode(R("1 + x"), R("1 + y"))).logical_matrix().shape
    (4, 4)
    """
    _require_prime(code)
    if d is not None and not is_duality(code, d):
        raise HypothesisError("this map is not a ZX-duality of the code")
    name = "F_D0" if d is None else "F_D"
    return Gate(code, name, (Layer(FOURIER, d or canonical_duality(code)),))


@checked
def phase_gate(code: BBCode, d: MonomialMap) -> Gate:
    """Return S_D for a symmetric monomial map that takes X checks to Z stabilizers."""
    if not is_phase_gate(code, d):
        raise HypothesisError("S_D needs a symmetric D with H_X D inside the row space of H_Z")
    return Gate(code, "S_D", (Layer(PHASE, d),))


@checked
def permutation_gate(code: BBCode, symmetry: BlockMap) -> Gate:
    """Return the gate of one of ``code.symmetries()``."""
    _require_prime(code)
    if symmetry.ring != code.ring or symmetry((code.b, -code.a)) not in code.check_modules()[1]:
        raise HypothesisError("this map is not a symmetry of the code")
    return _permutation_gate(code, symmetry)


def _permutation_gate(code: BBCode, symmetry: BlockMap) -> Gate:
    return Gate(code, repr(symmetry), (Layer(MONOMIAL, symmetry.monomial_map()),))


@checked
def scaling_gate(code: BBCode, c: int) -> Gate:
    """Return diag(c, 1/c) on every qudit."""
    _require_prime(code)
    scale = integer(c, "c") % code.ring.p
    if not scale:
        raise HypothesisError("a scaling needs a nonzero c")
    layer = Layer(MONOMIAL, MonomialMap.scaling(code.ring.field, code.n, scale))
    return Gate(code, f"scaling by {scale}", (layer,))


def _transversal(code: BBCode, name: str, kind: str) -> Gate | None:
    _require_prime(code)
    x_checks, z_checks = code.check_modules()  # of equal dimension
    if (x_checks.first, x_checks.second) not in z_checks:
        return None
    return Gate(code, name, (Layer(kind, MonomialMap.scaling(code.ring.field, code.n)),))


@checked
def transversal_hadamard(code: BBCode) -> Gate | None:
    """Return the Fourier gate on every qudit, or None if the two check row spaces differ."""
    return _transversal(code, "transversal H", FOURIER)


@checked
def transversal_phase(code: BBCode) -> Gate | None:
    """Return the phase gate on every qudit, or None if the two check row spaces differ."""
    return _transversal(code, "transversal S", PHASE)


@checked
def phase_gates(code: BBCode, full: bool = False, every_shift: bool = True) -> Iterator[Gate]:
    """Yield the S_D for which D is a symmetric block-monomial duality, up to a common scalar.

    D(u, v) is (t_1 nu(v), t_2 nu(u)) or (t_1 nu(u), c t_2 nu(v)), for an involution nu: a
    multiplier, or with ``full`` any automorphism. Without ``every_shift``, it yields one t_2 for
    each t_1 / t_2.
    """
    _require_prime(code)
    ring, group, module = code.ring, code.ring.group, CheckModule(code.a, code.b)
    matrices = candidate_matrices(group, full)
    basis = group.index(np.eye(len(ring.orders), dtype=np.int64))
    matrices = matrices[(images(group, matrices @ matrices, basis) == basis).all(axis=1)]
    scalars = range(1, ring.p) if ring.p <= MAX_SCALES else (1, ring.p - 1)
    for swap, (f, g) in ((True, (code.a, code.b)), (False, (code.b, code.a))):
        for nu in polled(matrices[module.keeps_ideals(-matrices, f, g)]):
            table = images(group, nu, group.all)
            for c in (1,) if swap else scalars:
                for relative in polled(module.shifts(-c * moved(f, -nu), moved(g, -nu)).tolist()):
                    first = group.add(group.all, relative)  # t_1, for each t_2
                    if swap:
                        valid = group.add(group.all, table[first]) == 0
                    else:
                        valid = (group.add(first, table[first]) | group.add(group.all, table)) == 0
                    for t in np.flatnonzero(valid).tolist()[: None if every_shift else 1]:
                        d = BlockMap(ring, nu.tolist(), swap, (int(first[t]), t), False)
                        name = f"S_D, D: {d}" + f", v scaled by {c}" * (c > 1)
                        yield Gate(code, name, (Layer(PHASE, d.monomial_map((1, c))),))


@checked
def standard_gates(code: BBCode, full: bool = False) -> tuple[Gate, ...]:
    """Return the symmetries' generators, F_D0, a phase gate, and transversal gates, where valid."""
    _require_prime(code)
    return tuple(_standard_gates(code, code.symmetries(full)))


def _standard_gates(code: BBCode, symmetries: Symmetries) -> Iterator[Gate]:
    yield from (_permutation_gate(code, generator) for generator in symmetries.generators)
    yield fourier_gate(code)
    yield from itertools.islice(phase_gates(code, symmetries.full), 1)
    if hadamard := transversal_hadamard(code):
        yield hadamard
        yield Gate(code, "transversal S", (Layer(PHASE, hadamard.layers[0].map),))
    if code.ring.p > 2:
        yield scaling_gate(code, primitive_root(code.ring.p))


def _stabilizers(code: BBCode) -> Stabilizers:
    return Stabilizers(code.ring.field, *compact_checks(code.a, code.b))


@checked
def logical_group_order(gates: Iterable[Gate | Automorphism]) -> int:
    """Return the order of the group that the gates' logical matrices generate, modulo Paulis."""
    chosen = list(gates)
    codes = set(map(_stabilizers, {gate.code for gate in chosen if isinstance(gate, Gate)}))
    codes |= {gate.stabilizers for gate in chosen if isinstance(gate, Automorphism)}
    if len(codes) > 1:
        raise BBAlgError("the gates belong to different codes")
    matrices = [gate.logical_matrix() for gate in chosen]
    return group_order(codes.pop().field, matrices) if chosen and len(matrices[0]) else 1


@stored_as("GateSet", version=2)
@dataclass(frozen=True)
class GateSet(Report):
    """What ``bbalg symmetries`` reports. Above a prime field there are no gates.

    ``stopped`` says why the rest is missing; without ``symmetries``, nothing was found in time.
    """

    symmetries: Symmetries | None
    gates: tuple[Gate, ...]
    logical_order: int | None  # None where it is too large to compute
    stopped: str | None = None


def gate_set(code: BBCode, full: bool = False, timeout: float | None = None) -> GateSet:
    """Return the symmetries, the standard gates, and the order of their logical group."""
    group, gates, order, stopped = None, [], None, None
    try:
        with Budget(timeout).enforced():
            group = code.symmetries(full)
            for gate in _standard_gates(code, group) if code.ring.field.e == 1 else ():
                gate.logical_matrix()  # which the report shows
                gates.append(gate)
            with contextlib.suppress(LimitError):
                order = logical_group_order(gates) if gates else None
    except OutOfTime:
        stopped = TIME_OUT
    except LimitError as error:
        if group is None:
            raise
        stopped = str(error)
    return GateSet(group, tuple(gates), order, stopped)
