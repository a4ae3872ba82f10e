"""The layers that gates are made of. Each keeps the code by itself, with the stabilizers' signs.

A layer says three things: how it acts on the parts x and z of Paulis, what its inverse is, and
what its circuit is. The inverse's circuit undoes the layer's exactly, not only up to a Pauli.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.gates.circuits import Instruction, circuit_text, sign_correction, swaps
from bbalg.css.gates.monomials import MonomialMap
from bbalg.runtime.records import stored_as

MONOMIAL = "monomial"  # (x, z) -> (x D, z D^-T)
FOURIER = "fourier"  # (x, z) -> (-z D^-T, x D)
PHASE = "phase"  # (x, z) -> (x, z + x D)
INVERSE_PHASE = "inverse phase"  # (x, z) -> (x, z - x D)

X, Z, Y = range(3)  # the places of the one-qubit Paulis

# Stim's names of the one-qubit Cliffords, with the images of X, Z and Y. Those of X and Z have
# the sign +.
CLIFFORDS = {
    "I": (X, Z, Y),
    "H": (Z, X, Y),
    "S": (Y, Z, X),
    "SQRT_X_DAG": (X, Y, Z),
    "C_XYZ": (Y, X, Z),
    "C_ZYX": (Z, Y, X),
}
_INVERSES = {"S": "S_DAG", "SQRT_X_DAG": "SQRT_X", "C_XYZ": "C_ZYX", "C_ZYX": "C_XYZ"}


@stored_as("Layer")
class Layer(NamedTuple):
    """A monomial map D itself, its Fourier gate F_D, its phase gate S_D, or the inverse of S_D."""

    kind: str
    map: MonomialMap

    def apply(self, x: Array, z: Array) -> tuple[Array, Array]:
        """Return the two parts of the images of the Paulis (x | z)."""
        d = self.map
        if self.kind == PHASE:
            return x, d.field.add(z, d(x))
        if self.kind == INVERSE_PHASE:
            return x, d.field.sub(z, d(x))
        moved_x = d(x)
        moved_z = d.inverse_transpose()(z)
        if self.kind == FOURIER:
            return d.field.neg(moved_z), moved_x
        return moved_x, moved_z

    def inverse(self) -> Layer:
        """Return the layer that undoes this one."""
        d = self.map
        if self.kind == PHASE:
            return Layer(INVERSE_PHASE, d)
        if self.kind == INVERSE_PHASE:
            return Layer(PHASE, d)
        if self.kind == FOURIER:  # the inverse of F_D is F_E with E = -D^T
            minus_one = MonomialMap.scaling(d.field, len(d.targets), d.field.p - 1)
            return Layer(FOURIER, d.transpose() @ minus_one)
        return Layer(MONOMIAL, d.inverse())

    def instructions(self, h_x: Array, h_z: Array) -> list[Instruction]:
        """Return the circuit on the qubits of the code with these checks."""
        targets = self.map.targets
        if self.kind == MONOMIAL:
            return [("SWAP", swaps(targets))]
        if self.kind == FOURIER:
            return [("SWAP", swaps(targets)), ("H", list(range(len(targets))))]
        # S_D takes X^x to i^(x D x^T) X^x Z^(x D). All these gates commute.
        overlaps = np.count_nonzero(h_x[:, list(targets)] & h_x, axis=1)
        pairs = [qubit for i, j in enumerate(targets) if i < j for qubit in (i, j)]
        fixed = [i for i, j in enumerate(targets) if i == j]
        phase = "S" if self.kind == PHASE else "S_DAG"
        return [("CZ", pairs), (phase, fixed), ("Z", sign_correction(h_x, overlaps))]


@stored_as("CliffordLayer")
@dataclass(frozen=True)
class CliffordLayer:
    """The Clifford ``cliffords[i]`` on qubit i, which then moves to ``permutation[i]``.

    With ``inverted``, the layer is the inverse of that.
    """

    permutation: tuple[int, ...]
    cliffords: tuple[str, ...]
    inverted: bool = False

    @cached_property
    def _images(self) -> Array:
        """For each qubit, the images of X, Z and Y under its Clifford."""
        return np.array([CLIFFORDS[name] for name in self.cliffords])

    def apply(self, x: Array, z: Array) -> tuple[Array, Array]:
        """Return the two parts of the images of the Paulis (x | z)."""
        if self.inverted:
            x, z = (part.take(self.permutation, axis=-1) for part in (x, z))
            return _substituted(x, z, np.argsort(self._images, axis=1))
        x, z = _substituted(x, z, self._images)
        sources = np.argsort(self.permutation)
        return x.take(sources, axis=-1), z.take(sources, axis=-1)

    def inverse(self) -> CliffordLayer:
        """Return the layer that undoes this one."""
        return replace(self, inverted=not self.inverted)

    def instructions(self, h_x: Array, h_z: Array) -> list[Instruction]:
        """Return the circuit on the qubits of the code with these checks."""
        y_from_x = np.count_nonzero(h_x[:, self._images[:, X] == Y], axis=1)
        y_from_z = np.count_nonzero(h_z[:, self._images[:, Z] == Y], axis=1)
        paulis = [("Z", sign_correction(h_x, y_from_x)), ("X", sign_correction(h_z, y_from_z))]
        cliffords = [
            (name, [i for i, own in enumerate(self.cliffords) if own == name])
            for name in CLIFFORDS
            if name != "I"
        ]
        moves = swaps(self.permutation)
        if not self.inverted:
            return [*paulis, *cliffords, ("SWAP", moves)]
        inverses = [(_INVERSES.get(name, name), qubits) for name, qubits in cliffords]
        return [("SWAP", moves[::-1]), *inverses, *paulis]


def _substituted(x: Array, z: Array, images: Array) -> tuple[Array, Array]:
    """Return the binary Paulis (x | z), with each qubit's X and Z replaced by their images."""
    has_x = images != Z
    has_z = images != X
    new_x = (x & has_x[:, X]) ^ (z & has_x[:, Z])
    new_z = (x & has_z[:, X]) ^ (z & has_z[:, Z])
    return new_x, new_z


AnyLayer = Layer | CliffordLayer


def stim_text(layers: Iterable[AnyLayer], h_x: Array, h_z: Array | None = None) -> str:
    """Return the circuit of the layers. Qubit i is column i of the check matrices.

    Only a ``CliffordLayer`` needs ``h_z``.
    """
    if h_z is None:
        h_z = h_x[:0]
    lines = [("I", list(range(h_x.shape[1])))]  # so that stim counts every qubit
    for layer in layers:
        lines += layer.instructions(h_x, h_z)
    return circuit_text(lines)
