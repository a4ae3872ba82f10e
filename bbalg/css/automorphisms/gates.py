"""An automorphism as a gate.

The group acts on *points*: the qudits, or with local Cliffords the one-qubit Paulis. Then X, Z and
Y on qubit j are the points 3j, 3j + 1 and 3j + 2.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.css.gates.gate import Gate
from bbalg.css.gates.layers import CLIFFORDS, MONOMIAL, AnyLayer, CliffordLayer, Layer
from bbalg.css.gates.monomials import MonomialMap
from bbalg.groups.powers import power
from bbalg.runtime.arguments import checked
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

PAULIS = 3  # points for each qubit, with local Cliffords

_NAMES = {images: name for name, images in CLIFFORDS.items()}


@stored_as("Automorphism")
@checked
@dataclass(frozen=True, init=False, repr=False)
class Automorphism(Gate):
    """The gate that applies ``cliffords[i]`` to qudit i, and then moves it to ``permutation[i]``.

    Products, inverses and powers of automorphisms are automorphisms again. Their group does not
    count Paulis. So with local Cliffords, the circuit of a product may differ by a Pauli from the
    circuits of its factors in a row.

    Args:
        stabilizers: The checks of the code.
        permutation: For each qudit, the place that it moves to.
        cliffords: For each qudit, stim's name of a one-qubit Clifford, or "I".
    """

    if not TYPE_CHECKING:  # these fields of a gate are derived here, and are not stored
        code: ClassVar
        name: ClassVar
        layers: ClassVar

    stabilizers: Stabilizers
    permutation: tuple[int, ...]
    cliffords: tuple[str, ...]

    def __init__(
        self, stabilizers: Stabilizers, permutation: tuple[int, ...], cliffords: tuple[str, ...]
    ) -> None:
        vars(self).update(stabilizers=stabilizers, permutation=permutation, cliffords=cliffords)

    @classmethod
    def _of_points(cls, stabilizers: Stabilizers, images: Array) -> Automorphism:
        """Return the gate that moves the points so."""
        if len(images) == stabilizers.n:
            return cls(stabilizers, tuple(images.tolist()), ("I",) * len(images))
        qubits, paulis = np.divmod(images.reshape(-1, PAULIS), PAULIS)
        names = tuple(_NAMES[x, z, y] for x, z, y in paulis.tolist())
        return cls(stabilizers, tuple(qubits[:, 0].tolist()), names)

    @property
    def _points(self) -> Array:
        """The image of each one-qubit Pauli."""
        paulis = np.array([CLIFFORDS[name] for name in self.cliffords])
        return (PAULIS * np.array(self.permutation)[:, None] + paulis).ravel()

    @cached_property
    def is_permutation(self) -> bool:
        """Whether it only moves qudits."""
        return set(self.cliffords) == {"I"}

    @property  # type: ignore[misc]
    def code(self) -> CSSCode:
        """The code with the checks ``stabilizers``."""
        return self.stabilizers.code

    @property  # type: ignore[misc]
    def name(self) -> str:
        """What it does, in a few words."""
        counts = Counter(self.cliffords)
        words = [f"{name} on {counts[name]}" for name in CLIFFORDS if name != "I" and counts[name]]
        moved = sum(i != j for i, j in enumerate(self.permutation))
        if moved:
            words.append(f"moves {moved}")
        return ", ".join(words) or "identity"

    @property  # type: ignore[misc]
    def layers(self) -> tuple[AnyLayer, ...]:
        """Its one layer."""
        if not self.is_permutation:
            return (CliffordLayer(self.permutation, self.cliffords),)
        d = MonomialMap.of_permutation(self.stabilizers.field, self.permutation)
        return (Layer(MONOMIAL, d),)

    def __repr__(self) -> str:
        return f"<automorphism: {self.name}>"

    def _of_map(self, d: MonomialMap, name: str) -> Gate:
        gate = super()._of_map(d, name)
        if set(d.scales) == {1}:
            return self._of_points(self.stabilizers, np.array(d.targets))
        return gate

    def _then(self, other: Gate) -> Gate:
        if isinstance(other, Automorphism):
            return self._of_points(self.stabilizers, other._points[self._points])
        # The other gate's code may be of a family, with algebra that the checks alone lack.
        return Gate(other.code, self.name, self.layers)._then(other)

    def inverse(self) -> Automorphism:
        """Return the automorphism that undoes this one."""
        return self._of_points(self.stabilizers, np.argsort(self._points))

    def __pow__(self, exponent: int) -> Automorphism:
        identity = self._of_points(self.stabilizers, np.arange(self.stabilizers.n))
        return power(self, exponent, identity)

    def _keeps_the_code(self) -> bool:
        """Return whether the X part and the Z part of each check's image are stabilizers."""
        stabilizers = self.stabilizers
        if self.is_permutation:
            sources = np.argsort(self.permutation)
            sides = enumerate(stabilizers.checks)
            return all(stabilizers.holds(side, h.take(sources, axis=1)) for side, h in sides)
        layer = CliffordLayer(self.permutation, self.cliffords)
        h_x, h_z = stabilizers.checks
        images = layer.apply(h_x, np.zeros_like(h_x)), layer.apply(np.zeros_like(h_z), h_z)
        return all(stabilizers.holds(0, x) and stabilizers.holds(1, z) for x, z in images)


def gate_of(stabilizers: Stabilizers, images: Array) -> Automorphism | None:
    """Return the gate that moves the points so, or None unless it keeps the row spaces."""
    gate = Automorphism._of_points(stabilizers, images)
    return gate if gate._keeps_the_code() else None
