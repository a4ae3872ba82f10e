"""An automorphism as a gate. Paulis are rows (x | z), and gates act on the right.

The group acts on *points*: the qudits, or with local Cliffords the one-qubit Paulis. Then X, Z and
Y on qubit j are the points 3j, 3j + 1 and 3j + 2, so that x + 2z - 1 is the place of a Pauli.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.css.automorphisms.circuits import circuit_text, require_qubits, stim_circuit, swaps
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, require_memory
from bbalg.runtime.records import stored_as

# Stim's names, with the places of the images of X, Z and Y. Those of X and Z have the sign +.
CLIFFORDS = {
    "I": (0, 1, 2),
    "H": (1, 0, 2),
    "S": (2, 1, 0),
    "SQRT_X_DAG": (0, 2, 1),
    "C_XYZ": (2, 0, 1),
    "C_ZYX": (1, 2, 0),
}
_NAMES = {places: name for name, places in CLIFFORDS.items()}


@stored_as("Automorphism")
@checked
@dataclass(frozen=True, repr=False)
class Automorphism(Report):
    """The Clifford ``cliffords[i]`` acts on qudit i, which then moves to ``permutation[i]``."""

    stabilizers: Stabilizers
    permutation: tuple[int, ...]
    cliffords: tuple[str, ...]

    @classmethod
    def _of_points(cls, stabilizers: Stabilizers, images: Array) -> Automorphism:
        if len(images) == stabilizers.n:
            return cls(stabilizers, tuple(images.tolist()), ("I",) * len(images))
        names = (_NAMES[x, z, y] for x, z, y in (images % 3).reshape(-1, 3).tolist())
        return cls(stabilizers, tuple((images[::3] // 3).tolist()), tuple(names))

    @cached_property
    def _places(self) -> Array:
        return np.array([CLIFFORDS[name] for name in self.cliffords], np.uint8)

    @property
    def _points(self) -> Array:
        return (3 * np.array(self.permutation)[:, None] + self._places).ravel()

    @cached_property
    def is_permutation(self) -> bool:
        """Whether it only moves qudits."""
        return set(self.cliffords) == {"I"}

    @property
    def name(self) -> str:
        """What it does, in a few words."""
        counts = {name: self.cliffords.count(name) for name in CLIFFORDS if name != "I"}
        words = [f"{name} on {count}" for name, count in counts.items() if count]
        moved = sum(i != j for i, j in enumerate(self.permutation))
        return ", ".join(words + [f"moves {moved}"] * bool(moved)) or "identity"

    def __repr__(self) -> str:
        return f"<automorphism: {self.name}>"

    def __matmul__(self, other: Automorphism) -> Automorphism:
        if not isinstance(other, Automorphism) or other.stabilizers != self.stabilizers:
            raise BBAlgError("only automorphisms of one code can be multiplied")
        return self._of_points(self.stabilizers, other._points[self._points])

    def _images(self, side: int, rows: Array) -> list[Array]:
        """Return the X and Z parts of the images of operators of one side."""
        letters, sources = self._places[:, side] + 1, np.argsort(self.permutation)
        parts = (letters & 1, letters >> 1)
        return [(rows * part).take(sources, axis=-1) for part in parts]

    def _keeps_the_code(self) -> bool:
        return all(
            self.stabilizers.holds(target, part)
            for side, h in enumerate(self.stabilizers.checks)
            for target, part in enumerate(self._images(side, h))
        )

    def __call__(self, paulis: ArrayLike) -> Array:
        """Return the images of rows (x | z)."""
        field, n = self.stabilizers.field, self.stabilizers.n
        rows = field.array(paulis, "paulis")
        if rows.shape[-1:] != (2 * n,):
            raise BBAlgError(f"paulis must be rows (x | z) of length {2 * n}")
        halves = enumerate(np.split(rows, 2, axis=-1))
        return field.add(*(np.concatenate(self._images(*half), axis=-1) for half in halves))

    def matrix(self) -> Array:
        """Return the symplectic 2n x 2n matrix."""
        require_memory(200 * self.stabilizers.n**2, "the matrix of a gate")
        return self(np.eye(2 * self.stabilizers.n, dtype=np.int64))

    def logical_matrix(self) -> Array:
        """Return the action on the basis X_1..X_k, Z_1..Z_k of the code's ``logicals()``."""
        field, (x, z) = self.stabilizers.field, self.stabilizers.logicals
        images = self._images(0, x), self._images(1, z)
        return np.block([[field.matmul(u, z.T), field.matmul(v, x.T)] for u, v in images])

    @property
    def is_logically_trivial(self) -> bool:
        """Whether the logical matrix is the identity."""
        return np.array_equal(self.logical_matrix(), np.eye(2 * self.stabilizers.k))

    def _correction(self, side: int) -> list[int]:
        """Return the qubits on which the other side's Pauli mends the signs of a side's checks.

        A check goes to a product of Paulis with the sign +, but the stabilizer with 2t factors Y
        has the sign (-1)^t.
        """
        h = self.stabilizers.checks[side]
        signs = np.count_nonzero(h[:, self._places[:, side] == 2], axis=1) // 2 % 2
        if not signs.any():
            return []
        found = linalg.solve(self.stabilizers.field, h, signs.astype(h.dtype))
        assert found is not None, "the sign is linear on the stabilizers"
        return np.flatnonzero(found).tolist()

    def stim_text(self) -> str:
        """Return the circuit for q = 2. It starts with the Paulis that keep the signs."""
        require_qubits(self.stabilizers.field)
        qubits = list(range(self.stabilizers.n))
        lines = [("I", qubits), ("Z", self._correction(0)), ("X", self._correction(1))]
        for name in list(CLIFFORDS)[1:]:
            lines.append((name, [i for i in qubits if self.cliffords[i] == name]))
        return circuit_text([*lines, ("SWAP", swaps(self.permutation))])

    def to_stim(self) -> Any:
        """Return the circuit as a ``stim.Circuit``."""
        return stim_circuit(self.stim_text())


def gate_of(stabilizers: Stabilizers, images: Array) -> Automorphism | None:
    """Return the gate that moves the points so, or None unless it keeps the row spaces."""
    gate = Automorphism._of_points(stabilizers, images)
    return gate if gate._keeps_the_code() else None
