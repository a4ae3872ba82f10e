"""Circuits in stim's text format."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.errors import BBAlgError, HypothesisError

Instruction = tuple[str, list[int]]  # stim's name of a gate, and the qubits that it acts on


def require_qubits(field: Field) -> None:
    """Refuse a circuit for qudits."""
    if field.q != 2:
        raise HypothesisError(f"a stim circuit needs qubits, but q = {field.q}")


def swaps(targets: tuple[int, ...]) -> list[int]:
    """Return pairs of qubits whose swaps, in order, move qubit i to ``targets[i]``."""
    pairs = []
    bound_for = list(targets)  # where the qubit that is now at each place has to go
    for i in range(len(targets)):
        while (j := bound_for[i]) != i:
            pairs += [i, j]
            bound_for[i] = bound_for[j]
            bound_for[j] = j
    return pairs


def sign_correction(checks: Array, y_counts: Array) -> list[int]:
    """Return the qubits on which the other kind of Pauli gives each check's image the sign +.

    ``y_counts`` has the number of factors Y in the image of each check, which is a product of
    Paulis with the sign +. The stabilizer with 2t factors Y has the sign (-1)^t instead. So the
    correction must anticommute with exactly the checks whose t is odd.
    """
    is_negative = y_counts % 4 == 2
    if not is_negative.any():
        return []
    correction = linalg.solve(Field(2), checks, is_negative.astype(checks.dtype))
    assert correction is not None, "the sign is linear on the stabilizers"
    return np.flatnonzero(correction).tolist()


def circuit_text(lines: Iterable[Instruction]) -> str:
    """Return a line for each gate that has targets."""
    return "".join(f"{gate} {' '.join(map(str, targets))}\n" for gate, targets in lines if targets)


def stim_circuit(text: str) -> Any:
    """Return the text as a ``stim.Circuit``."""
    try:
        import stim
    except ImportError:
        raise BBAlgError("this needs the package stim; stim_text() works without") from None
    return stim.Circuit(text)
