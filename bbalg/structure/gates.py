"""The gates of the paper: those of any CSS code, with what the algebra of a BB code adds."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.automorphisms import images
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.integers import primitive_root
from bbalg.codes.block_maps import BlockMap, moved
from bbalg.codes.code import BBCode
from bbalg.codes.modules import CheckModule
from bbalg.codes.symmetries import Symmetries, candidate_matrices
from bbalg.css.code import CSSCode
from bbalg.css.gates import making
from bbalg.css.gates.gate import Gate, monomial_gate
from bbalg.css.gates.layers import FOURIER, MONOMIAL, PHASE, Layer
from bbalg.css.gates.making import (
    is_duality,
    is_phase_gate,
    logical_group_order,
    phase_gate,
    scaling_gate,
    transversal_hadamard,
    transversal_phase,
)
from bbalg.css.gates.monomials import MonomialMap
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import TIME_OUT, Budget, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import HypothesisError, LimitError, OutOfTime, brief
from bbalg.runtime.records import stored_as

__all__ = [
    "Gate",
    "GateSet",
    "canonical_duality",
    "fourier_gate",
    "gate_set",
    "is_duality",
    "is_phase_gate",
    "logical_group_order",
    "permutation_gate",
    "phase_gate",
    "phase_gates",
    "scaling_gate",
    "standard_gates",
    "transversal_hadamard",
    "transversal_phase",
]

MAX_SCALES = 128  # above this p, the search for phase gates tries the block scalars 1 and -1 only


def _may_be_a_symmetry(value: object) -> bool:
    if isinstance(value, BlockMap | MonomialMap | Element):
        return True
    return np.iterable(value) and not isinstance(value, str)


Symmetry = Annotated[
    Element | BlockMap | MonomialMap | ArrayLike,
    Takes("a monomial, a block map, a monomial map or a permutation", _may_be_a_symmetry),
]


@making.is_self_dual.register
def _(code: BBCode) -> bool:
    x_checks, z_checks = code.check_modules()  # they have equal dimensions
    return (x_checks.first, x_checks.second) in z_checks


@checked
def canonical_duality(code: BBCode) -> MonomialMap:
    """Return the duality D_0 = [[0, sigma], [-sigma, 0]] of a BB ``code`` (Theorem 112).

    The permutation sigma inverts each monomial.
    """
    ring = code.ring
    sigma = ring.group.scale(ring.group.all, -1)
    return MonomialMap.of_blocks(ring.field, sigma, sigma, swap=True, scales=(1, ring.p - 1))


@checked
def fourier_gate(code: CSSCode, d: MonomialMap | None = None) -> Gate:
    """Return F_D, which applies a duality D and then the Fourier gate on every qudit.

    Args:
        code: A code over a prime field.
        d: The duality. For a BB code the default is D_0. For another code it is the duality that
            its family knows, or the identity, or a permutation that exchanges the X checks with
            the Z checks. The search for that permutation needs the extra ``graphs``.

    >>> R = Ring(3, 3)
    >>> fourier_gate(BBCode(R("1 + x"), R("1 + y"))).logical_matrix().shape
    (4, 4)
    """
    if d is None and isinstance(code, BBCode):
        making.require_prime(code)
        return Gate(code, "F_D0", (Layer(FOURIER, canonical_duality(code)),))
    return making.fourier_gate(code, d)


@checked
def permutation_gate(code: CSSCode, symmetry: Symmetry) -> Gate:
    """Return the gate that moves the qudits by a symmetry of the code.

    Args:
        code: A code over any field.
        symmetry: A monomial of the code's ring, which shifts every block; a member of
            ``code.symmetries()``; a monomial map; or the list of the places that the qudits move
            to. It must keep both check row spaces.

    >>> code = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
    >>> permutation_gate(code, [1, 0, 2, 3]).is_logically_trivial
    False
    >>> R = Ring(6, 6)
    >>> permutation_gate(BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")), R("x"))
    <gate shift by x>
    """
    if isinstance(symmetry, Element):
        return _shift_gate(code, symmetry)
    if not (isinstance(code, BBCode) and isinstance(symmetry, BlockMap)):
        return making.permutation_gate(code, symmetry)
    z_checks = code.check_modules()[1]
    if symmetry.ring != code.ring or symmetry((code.b, -code.a)) not in z_checks:
        raise HypothesisError("this map is not a symmetry of the code")
    return _block_gate(code, symmetry)


def _shift_gate(code: CSSCode, monomial: Element) -> Gate:
    """Return the gate that multiplies each block by a monomial."""
    ring = monomial.ring
    if getattr(code, "ring", None) != ring:
        raise HypothesisError(f"a shift by an element of {ring} needs a code over that ring")
    if monomial.coefficients.tolist() != [1]:
        raise HypothesisError(
            f"a shift is by a monomial such as x*y, not by {brief(str(monomial))}"
        )
    shift = ring.group.add(ring.group.all, monomial.support[0])
    places = (np.arange(0, code.n, ring.dim)[:, None] + shift).ravel()
    d = MonomialMap.of_permutation(code.field, places)
    name = f"shift by {monomial}"
    if isinstance(code, BBCode):  # its checks are the shifts of one check, so no test is needed
        return Gate(code, name, (Layer(MONOMIAL, d),))
    return monomial_gate(code, d, name)


def _block_gate(code: BBCode, symmetry: BlockMap) -> Gate:
    return Gate(code, repr(symmetry), (Layer(MONOMIAL, symmetry.monomial_map()),))


@checked
def phase_gates(code: BBCode, full: bool = False, every_shift: bool = True) -> Iterator[Gate]:
    """Yield the S_D for which D is a symmetric block-monomial duality, up to a common scalar.

    D(u, v) is (t_1 nu(v), t_2 nu(u)) or (t_1 nu(u), c t_2 nu(v)), where nu is an involution of
    the monomials, t_1 and t_2 are monomials, and c is a scalar.

    Args:
        code: A BB code over a prime field.
        full: Let nu be any automorphism of the monomials, not only a multiplier.
        every_shift: If False, yield only one t_2 for each quotient t_1 / t_2.
    """
    making.require_prime(code)
    most = None if every_shift else 1
    for nu, swap, scalar, relative in _block_dualities(code, full):
        for shifts in _symmetric_shifts(code.ring.group, nu, swap, relative)[:most]:
            d = BlockMap(code.ring, nu.tolist(), swap, shifts, is_tanner=False)
            name = f"S_D, D: {d}"
            if scalar != 1:
                name += f", v scaled by {scalar}"
            yield Gate(code, name, (Layer(PHASE, d.monomial_map((1, scalar))),))


def _block_dualities(code: BBCode, full: bool) -> Iterator[tuple[Array, bool, int, int]]:
    """Yield nu, the swap, c and t_1 / t_2 for each map that takes X checks to Z stabilizers."""
    ring = code.ring
    module = CheckModule(code.a, code.b)
    involutions = _involutions(ring.group, candidate_matrices(ring.group, full))
    every_scalar = range(1, ring.p) if ring.p <= MAX_SCALES else (1, ring.p - 1)
    for swap, f, g, scalars in ((True, code.a, code.b, [1]), (False, code.b, code.a, every_scalar)):
        # The rows of H_X hold the reciprocals of a and b, so they are moved by -nu.
        for nu in polled(involutions[module.keeps_ideals(-involutions, f, g)]):
            for scalar in scalars:
                relatives = module.shifts(-scalar * moved(f, -nu), moved(g, -nu))
                for relative in polled(relatives.tolist()):
                    yield nu, swap, scalar, relative


def _involutions(group: Group, matrices: Array) -> Array:
    """Return the automorphisms whose square is the identity."""
    basis = group.index(np.eye(len(group.orders), dtype=np.int64))
    return matrices[(images(group, matrices @ matrices, basis) == basis).all(axis=1)]


def _symmetric_shifts(group: Group, nu: Array, swap: bool, relative: int) -> list[tuple[int, int]]:
    """Return the (t_1, t_2) with this quotient for which D permutes the qudits in pairs."""
    table = images(group, nu, group.all)
    second = group.all
    first = group.add(second, relative)
    if swap:
        is_symmetric = group.add(second, table[first]) == 0
    else:
        first_returns = group.add(first, table[first]) == 0
        second_returns = group.add(second, table[second]) == 0
        is_symmetric = first_returns & second_returns
    return list(zip(first[is_symmetric].tolist(), second[is_symmetric].tolist(), strict=True))


@checked
def standard_gates(code: CSSCode, full: bool = False) -> tuple[Gate, ...]:
    """Return generators of the symmetries, and one gate of each other kind that is found.

    The other kinds are the Fourier gate, a phase gate, the transversal gates and a scaling.

    Args:
        code: A code over a prime field. A BB code takes its symmetries from ``symmetries(full)``.
            Any other takes them from ``automorphisms()``, which needs the extra ``graphs``.
        full: For a BB code, use all automorphisms of the monomials, not only the multipliers.
    """
    making.require_prime(code)
    if isinstance(code, BBCode):
        return tuple(_gates_of_bb_code(code, code.symmetries(full)))
    return tuple(_gates_of_matrices(code))


def _gates_of_bb_code(code: BBCode, symmetries: Symmetries) -> Iterator[Gate]:
    for generator in symmetries.generators:
        yield _block_gate(code, generator)
    yield fourier_gate(code)
    yield from itertools.islice(phase_gates(code, symmetries.full), 1)
    yield from _transversal_gates(code)


def _gates_of_matrices(code: CSSCode) -> Iterator[Gate]:
    yield from code.automorphisms().generators
    d = making.find_duality(code)
    is_transversal = d == MonomialMap.scaling(code.field, code.n)
    if d is not None and not is_transversal:
        yield fourier_gate(code, d)
        if d.is_symmetric:
            yield phase_gate(code, d)
    yield from _transversal_gates(code)


def _transversal_gates(code: CSSCode) -> Iterator[Gate]:
    yield from filter(None, [transversal_hadamard(code), transversal_phase(code)])
    if code.field.p > 2:
        yield scaling_gate(code, primitive_root(code.field.p))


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
    group = None
    gates = []
    order = None
    stopped = None
    try:
        with Budget(timeout).enforced():
            group = code.symmetries(full)
            if code.field.e == 1:
                for gate in _gates_of_bb_code(code, group):
                    gate.logical_matrix()  # the report shows it, so it is computed in time
                    gates.append(gate)
                with contextlib.suppress(LimitError):
                    order = logical_group_order(gates)
    except OutOfTime:
        stopped = TIME_OUT
    except LimitError as error:
        if group is None:
            raise
        stopped = str(error)
    return GateSet(group, tuple(gates), order, stopped)
