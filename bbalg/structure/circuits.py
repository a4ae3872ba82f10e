"""Gates on qubits as circuits in stim's text format."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.codes.operators import MonomialMap
from bbalg.css.automorphisms.circuits import circuit_text, swaps
from bbalg.runtime.records import stored_as

MONOMIAL, FOURIER, PHASE = "monomial", "fourier", "phase"


@stored_as("Layer")
class Layer(NamedTuple):
    """One step of a gate: its kind, and its coordinate map D."""

    kind: str
    map: MonomialMap


def _phase_lines(d: MonomialMap, h_x: Array) -> list[tuple[str, list[int]]]:
    """S_D takes X^x to i^(x D x^T) X^x Z^(x D); a Z on suitable qubits undoes the sign."""
    signs = np.count_nonzero(h_x[:, list(d.targets)] & h_x, axis=1).astype(h_x.dtype) % 4 // 2
    correction = linalg.solve(d.field, h_x, signs)
    assert correction is not None, "the sign is linear on the X stabilizers"
    return [
        ("CZ", [q for i, j in enumerate(d.targets) if i < j for q in (i, j)]),
        ("S", [i for i, j in enumerate(d.targets) if i == j]),
        ("Z", np.flatnonzero(correction).tolist()),
    ]


def stim_text(layers: Iterable[Layer], h_x: Array) -> str:
    """Return the circuit of the layers. Qubit i is column i of the paper's check matrices."""
    qubits = list(range(h_x.shape[1]))
    lines = [("I", qubits)]
    for kind, d in layers:
        if kind == PHASE:
            lines += _phase_lines(d, h_x)
        else:
            lines += [("SWAP", swaps(d.targets)), ("H", qubits if kind == FOURIER else [])]
    return circuit_text(lines)
