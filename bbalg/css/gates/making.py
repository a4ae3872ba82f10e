"""The gates that any CSS code may have, and the group that gates generate on the logicals.

A *duality* is a monomial map D for which H_X D spans the rows of H_Z, and H_Z D^-T those of H_X.
"""

from collections.abc import Iterable
from functools import singledispatch
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.css.code import CSSCode
from bbalg.css.gates.gate import (
    Gate,
    QuditMap,
    acts_on,
    monomial_gate,
    require_room_for_checks,
    same_checks,
)
from bbalg.css.gates.layers import FOURIER, MONOMIAL, PHASE, Layer
from bbalg.css.gates.monomials import MonomialMap
from bbalg.groups import graphs
from bbalg.groups.matrix_groups import group_order
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, HypothesisError, integer


def require_prime(code: CSSCode) -> None:
    """Refuse a code over a field that is not prime."""
    if code.field.e > 1:
        raise HypothesisError(f"this gate is defined over prime fields, but q = {code.q}")


def permutation_gate(code: CSSCode, symmetry: QuditMap | MonomialMap | ArrayLike) -> Gate:
    """Return the gate of a block map, a monomial map or a permutation that keeps the code."""
    if isinstance(symmetry, QuditMap):
        return monomial_gate(code, symmetry.monomial_map(), repr(symmetry))
    if isinstance(symmetry, MonomialMap):
        return monomial_gate(code, symmetry, "monomial map")
    return monomial_gate(code, MonomialMap.of_permutation(code.field, symmetry), "permutation")


@checked
def scaling_gate(code: CSSCode, c: int) -> Gate:
    """Return diag(c, 1/c) on every qudit of ``code``, for a nonzero ``c`` in its prime field."""
    require_prime(code)
    scale = integer(c, "c") % code.field.p
    if not scale:
        raise HypothesisError("a scaling needs a nonzero c")
    layer = Layer(MONOMIAL, MonomialMap.scaling(code.field, code.n, scale))
    return Gate(code, f"scaling by {scale}", (layer,))


@checked
def is_duality(code: CSSCode, d: MonomialMap) -> bool:
    """Return whether ``d`` is a duality D of ``code`` (Definition 111).

    That is so if H_X D spans the rows of H_Z, and H_Z D^-T those of H_X.
    """
    if not acts_on(code, d):
        return False
    require_room_for_checks(code, "testing a duality")
    if not linalg.same_span(code.field, d(code.hx), code.hz):
        return False
    return linalg.same_span(code.field, d.inverse_transpose()(code.hz), code.hx)


@singledispatch
def is_self_dual(code: CSSCode) -> bool:
    """Return whether H_X and H_Z have one row space. A family may register a quicker test."""
    return linalg.same_span(code.field, code.hx, code.hz)


def find_duality(code: CSSCode) -> MonomialMap | None:
    """Return a duality, or None if none is found, which does not prove that there is none.

    It tries the one that the code's family knows, then the identity, and then, if igraph is
    installed, the permutations that exchange the rows of H_X with those of H_Z.
    """
    known = code._verified_duality()
    if known is not None:
        scales = np.broadcast_to(known.scales, code.n).tolist()
        z_to_x = MonomialMap(code.field, tuple(np.asarray(known.targets).tolist()), scales)
        return z_to_x.inverse()
    if is_self_dual(code):
        return MonomialMap.scaling(code.field, code.n)
    return _exchange_of_checks(code) if graphs.available() else None


def _exchange_of_checks(code: CSSCode) -> MonomialMap | None:
    """Return a permutation of the qudits that exchanges the two sets of checks, if there is one.

    Two more columns mark the X checks and the Z checks. A symmetry of the stacked matrix either
    keeps these marks or exchanges them, and if any symmetry exchanges them, a generator does.
    """
    n = code.n
    hx = graphs.distinct_rows(code.hx)
    hz = graphs.distinct_rows(code.hz)
    marks = np.eye(2, dtype=hx.dtype).repeat([len(hx), len(hz)], axis=0)
    stacked = np.hstack([np.vstack([hx, hz]), marks])
    is_mark = np.arange(n + 2) >= n
    for images in graphs.matrix_automorphisms([stacked], Budget(), colours=is_mark):
        if images[n] != n:
            return MonomialMap.of_permutation(code.field, images[:n])
    return None


def fourier_gate(code: CSSCode, d: MonomialMap | None = None) -> Gate:
    """Return F_D for a duality, by default that of ``find_duality``."""
    require_prime(code)
    if d is None:
        d = find_duality(code)
    if d is None:
        raise HypothesisError("no ZX-duality of this code was found; if it has one, give it as d")
    if not is_duality(code, d):
        raise HypothesisError("this map is not a ZX-duality of the code")
    return Gate(code, "F_D", (Layer(FOURIER, d),))


@checked
def is_phase_gate(code: CSSCode, d: Annotated[MonomialMap | ArrayLike, UNCHECKED]) -> bool:
    """Return whether S_D is symplectic and keeps the stabilizers of ``code`` (Proposition 114).

    ``d`` is a monomial map, or any n x n matrix D.
    """
    require_prime(code)
    require_room_for_checks(code, "testing a phase gate")
    field = code.field
    matrix = d.matrix() if isinstance(d, MonomialMap) else field.array(d, "d")
    if matrix.shape != (code.n, code.n):
        raise BBAlgError(f"D must be a {code.n} x {code.n} matrix")
    if isinstance(d, MonomialMap) and d.field != field:
        raise BBAlgError(f"D is over {d.field}, but the code is over {field}")
    image = d(code.hx) if isinstance(d, MonomialMap) else field.matmul(code.hx, matrix)
    return np.array_equal(matrix, matrix.T) and linalg.spans(field, code.hz, image)


@checked
def phase_gate(code: CSSCode, d: MonomialMap) -> Gate:
    """Return S_D, which takes the Pauli (x | z) to (x | z + x D).

    ``d`` is a symmetric monomial map D that takes the X checks of ``code`` to Z stabilizers.
    """
    if not is_phase_gate(code, d):
        raise HypothesisError("S_D needs a symmetric D with H_X D inside the row space of H_Z")
    return Gate(code, "S_D", (Layer(PHASE, d),))


def _transversal(code: CSSCode, name: str, kind: str) -> Gate | None:
    require_prime(code)
    if not is_self_dual(code):
        return None
    return Gate(code, name, (Layer(kind, MonomialMap.scaling(code.field, code.n)),))


@checked
def transversal_hadamard(code: CSSCode) -> Gate | None:
    """Return the Fourier gate on every qudit of ``code``, or None if its row spaces differ.

    >>> checks = [[1, 1, 1, 1]]
    >>> transversal_hadamard(CSSCode(checks, checks)).stim_text().splitlines()[-1]
    'H 0 1 2 3'
    """
    return _transversal(code, "transversal H", FOURIER)


@checked
def transversal_phase(code: CSSCode) -> Gate | None:
    """Return the phase gate on every qudit of ``code``, or None if its row spaces differ."""
    return _transversal(code, "transversal S", PHASE)


@checked
def logical_group_order(gates: Iterable[Gate]) -> int:
    """Return the order of the group that the logical matrices of ``gates`` generate.

    The gates must be of one code. Paulis are not counted.
    """
    chosen = list(gates)
    if not chosen:
        return 1
    code = chosen[0].code
    if not all(same_checks(code, gate.code) for gate in chosen):
        raise BBAlgError("the gates belong to different codes")
    if not code.k:
        return 1
    return group_order(code.field, [gate.logical_matrix() for gate in chosen])
