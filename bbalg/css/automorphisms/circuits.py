"""Pieces of circuits in stim's text format."""

from collections.abc import Iterable
from typing import Any

from bbalg.algebra.field import Field
from bbalg.runtime.errors import BBAlgError, HypothesisError


def require_qubits(field: Field) -> None:
    """Refuse a circuit for qudits."""
    if field.q != 2:
        raise HypothesisError(f"a stim circuit needs qubits, but q = {field.q}")


def swaps(targets: tuple[int, ...]) -> list[int]:
    """Return pairs of qubits whose swaps, in order, move qubit i to ``targets[i]``."""
    pairs, bound_for = [], list(targets)
    for i in range(len(targets)):
        while (j := bound_for[i]) != i:
            pairs += [i, j]
            bound_for[i], bound_for[j] = bound_for[j], j
    return pairs


def circuit_text(lines: Iterable[tuple[str, list[int]]]) -> str:
    """Return a line for each gate that has targets."""
    return "".join(f"{gate} {' '.join(map(str, targets))}\n" for gate, targets in lines if targets)


def stim_circuit(text: str) -> Any:
    """Return the text as a ``stim.Circuit``."""
    try:
        import stim
    except ImportError:
        raise BBAlgError("this needs the package stim; stim_text() works without") from None
    return stim.Circuit(text)
