"""Write the checks of a qubit code for stim: as Pauli strings, or as a circuit."""

from collections.abc import Iterator

import numpy as np

from bbalg.css.code import CSSCode
from bbalg.css.matrices import CheckMatrix
from bbalg.formats.writers.observables import exported_logicals
from bbalg.formats.writers.pieces import count_entries, dense_pieces, pieces
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import HypothesisError

MAX_CIRCUIT_ENTRIES = 10**7


def _qubit_checks(code: CSSCode, convention: str) -> dict[str, CheckMatrix]:
    if code.q != 2:
        raise HypothesisError(f"Pauli strings need qubits, but q = {code.q}")
    hx, hz = code.in_convention(convention).checks
    return {"X": hx, "Z": hz}


def pauli_strings(code: CSSCode, convention: str = "paper") -> list[str]:
    """Return the X checks and then the Z checks as text that ``stim.PauliString`` reads.

    A code without checks gets the identity, which keeps its number of qubits.
    """
    strings = []
    for pauli, matrix in _qubit_checks(code, convention).items():
        letters = bytes.maketrans(bytes([0, 1]), f"_{pauli}".encode())
        for piece in dense_pieces(matrix):
            strings += ["+" + check.tobytes().translate(letters).decode() for check in piece]
    return strings or ["+" + "_" * code.n]


def _measurement(pauli: str, weight: int) -> str:
    """Return the line that measures one check, with a %d for each of its qubits."""
    if weight == 0:
        return "MPAD 0\n"  # an empty check always gives 0
    return "MPP " + "*".join([f"{pauli}%d"] * weight) + "\n"


def _measurements(pauli: str, matrix: CheckMatrix) -> Iterator[str]:
    count_entries(matrix, MAX_CIRCUIT_ENTRIES, "a stim circuit")
    for piece in pieces(matrix):
        weights = np.count_nonzero(piece.values, axis=1).tolist()
        lines = {weight: _measurement(pauli, weight) for weight in set(weights)}
        template = "".join(lines[weight] for weight in weights)
        yield template % tuple(piece.nonzeros().columns.tolist())


def _observables(code: CSSCode, convention: str) -> Iterator[str]:
    """Yield lines that put X_1..X_k and then Z_1..Z_k into the observables 0 to 2k - 1."""
    logicals = exported_logicals(code, convention)
    if logicals is None:
        return
    x, z = logicals
    operators = [*(("X", row) for row in x), *(("Z", row) for row in z)]
    for number, (pauli, row) in enumerate(polled(operators)):
        targets = " ".join(f"{pauli}{j}" for j in np.flatnonzero(row).tolist())
        yield f"OBSERVABLE_INCLUDE({number}) {targets}\n"


def stim_circuit(code: CSSCode, convention: str = "paper") -> str:
    """Return a noiseless circuit that measures all checks twice, with a detector for each.

    Qubit j is column j. Measurements and detectors have the order of ``pauli_strings``. Each
    observable compares a logical operator at the end with itself before the TICK. It is not
    measured, so X and Z operators can be followed in one circuit.
    """
    one_round: list[str] = []
    count = 0
    for pauli, matrix in _qubit_checks(code, convention).items():
        one_round += _measurements(pauli, matrix)
        count += matrix.shape[0]
    detectors = (f"DETECTOR rec[-{i}] rec[-{i + count}]\n" for i in polled(range(count, 0, -1)))
    observables = list(_observables(code, convention))
    return "".join([*one_round, *observables, "TICK\n", *one_round, *detectors, *observables])
