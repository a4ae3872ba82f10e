"""A Clifford gate that keeps a CSS code.

Paulis are row vectors (x | z), and gates act on the right: ``first @ second`` applies first, then
second, and its matrices are the products in that order.
"""

from __future__ import annotations

import operator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.css.gates.actions import LogicalAction
from bbalg.css.gates.circuits import require_qubits, stim_circuit
from bbalg.css.gates.layers import MONOMIAL, AnyLayer, Layer, stim_text
from bbalg.css.gates.monomials import MonomialMap
from bbalg.css.given_bases import rows_on
from bbalg.css.logicals import LogicalBasis
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, HypothesisError, LimitError, integer, require_memory
from bbalg.runtime.records import stored_as

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

MAX_LAYERS = 1000  # of a power that is written out
_BYTES_PER_ENTRY = 50  # at the peak, for each entry of the rows that a gate is applied to


@runtime_checkable
class QuditMap(Protocol):
    """A family's own description of a monomial map, such as a block map of a BB code."""

    def monomial_map(self) -> MonomialMap:
        """Return the map on vectors."""


@stored_as("Gate")
@checked
@dataclass(frozen=True, repr=False)
class Gate(Report):
    """A Clifford gate that keeps a code's stabilizer group, as a sequence of layers.

    Gates of one code multiply with ``@``, and have ``inverse()`` and ``**``. A factor may also be
    a block map or a monomial map that keeps the code. ``==`` compares the names and the layers;
    to learn whether two gates act alike, compare ``matrix()`` or ``logical_matrix()``.

    Args:
        code: The code that the gate keeps.
        name: What reports call the gate.
        layers: Its steps, in the order in which they are applied.

    >>> from bbalg import structure
    >>> R = Ring(3, 3)
    >>> code = BBCode(R("1 + x"), R("1 + y"))
    >>> gate = structure.fourier_gate(code) @ code.symmetries().generators[0]
    >>> gate.is_logically_trivial, (gate @ gate**-1).is_logically_trivial
    (False, True)
    """

    code: CSSCode
    name: str
    layers: tuple[AnyLayer, ...]

    def __repr__(self) -> str:
        return f"<gate {self.name}>"

    def __matmul__(self, other: Gate | QuditMap | MonomialMap) -> Gate:
        return self._then(self._as_factor(other))

    def __rmatmul__(self, other: QuditMap | MonomialMap) -> Gate:
        return self._as_factor(other)._then(self)

    def _as_factor(self, other: object) -> Gate:
        """Return the other factor of a product as a gate of this code."""
        if isinstance(other, QuditMap):
            return self._of_map(other.monomial_map(), repr(other))
        if isinstance(other, MonomialMap):
            return self._of_map(other, "monomial map")
        if not isinstance(other, Gate) or not same_checks(self.code, other.code):
            raise BBAlgError("only gates of one code can be multiplied")
        return other

    def _of_map(self, d: MonomialMap, name: str) -> Gate:
        return monomial_gate(self.code, d, name)

    def _then(self, other: Gate) -> Gate:
        return Gate(self.code, f"{self.name}; {other.name}", self.layers + other.layers)

    def inverse(self) -> Gate:
        """Return the gate that undoes this one."""
        layers = tuple(layer.inverse() for layer in reversed(self.layers))
        return Gate(self.code, f"({self.name})^-1", layers)

    def __pow__(self, exponent: int) -> Gate:
        exponent = integer(exponent, "an exponent")
        base = self if exponent >= 0 else self.inverse()
        name = f"({self.name})^{exponent}" if exponent else "identity"
        return Gate(self.code, name, base._repeated(abs(exponent)))

    def _repeated(self, count: int) -> tuple[AnyLayer, ...]:
        """Return the layers of a power that is not negative."""
        if not count or not self.layers:
            return ()
        maps = [
            step.map for step in self.layers if isinstance(step, Layer) and step.kind == MONOMIAL
        ]
        if len(maps) == len(self.layers):
            return (Layer(MONOMIAL, reduce(operator.matmul, maps) ** count),)
        most = max(1, MAX_LAYERS // len(self.layers))
        if count > most:
            # The power at the order is a Pauli, so the circuit of twice that is the identity.
            count %= 2 * self._order(most)
        return self.layers * count

    def _order(self, most: int) -> int:
        """Return the order of the matrix, if it is at most ``most``."""
        matrix = self.matrix()
        identity = np.eye(len(matrix), dtype=matrix.dtype)
        for order in polled(range(1, most + 1)):
            if np.array_equal(matrix, identity):
                return order
            matrix = self(matrix)
        raise LimitError(f"the order of this gate is above {most}, so no higher power is formed")

    def __call__(self, paulis: ArrayLike) -> Array:
        """Return the images of ``paulis``, which are rows (x | z) of length 2n."""
        rows = self.code.field.array(paulis, "paulis")
        if rows.shape[-1:] != (2 * self.code.n,):
            raise BBAlgError(f"paulis must be rows (x | z) of length {2 * self.code.n}")
        x, z = np.split(rows, 2, axis=-1)
        for layer in polled(self.layers):
            x, z = layer.apply(x, z)
        return np.concatenate([x, z], axis=-1)

    def matrix(self) -> Array:
        """Return the symplectic 2n x 2n matrix."""
        size = 2 * self.code.n
        require_memory(_BYTES_PER_ENTRY * size**2, "the matrix of a gate")
        return self(np.eye(size, dtype=np.int64))

    @cached_property
    def _logical_matrix(self) -> Array:
        return self._matrix_in(None)

    def _matrix_in(self, given: LogicalBasis | None) -> Array:
        code = self.code
        require_memory(_BYTES_PER_ENTRY * 2 * code.k * 2 * code.n, "the logical action of a gate")
        x, z = code.logicals() if given is None else rows_on(code, given)
        basis = np.block([[x, np.zeros_like(z)], [np.zeros_like(x), z]])
        x_parts, z_parts = np.split(self(basis), 2, axis=1)
        # The basis is symplectic, so the product with Z_j is the coefficient of X_j.
        return np.hstack([code.field.matmul(x_parts, z.T), code.field.matmul(z_parts, x.T)])

    def logical_matrix(self, basis: LogicalBasis | None = None) -> Array:
        """Return M_log, whose rows are the images of X_1..X_k and Z_1..Z_k.

        Args:
            basis: A basis of the gate's code, in either convention; by default ``code.logicals()``.
        """
        return self._logical_matrix.copy() if basis is None else self._matrix_in(basis)

    def action(self, basis: LogicalBasis | None = None) -> LogicalAction:
        """Return the images of the operators of a ``basis``, as for ``logical_matrix``, to be read.

        >>> from bbalg import structure
        >>> code = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
        >>> basis = code.logical_basis([[1, 1, 0, 0], [1, 0, 1, 0]], [[1, 0, 1, 0], [1, 1, 0, 0]])
        >>> structure.permutation_gate(code, [1, 0, 2, 3]).action(basis).lines()
        ['X1 -> X1', 'X2 -> X1 X2', 'Z1 -> Z1 Z2', 'Z2 -> Z2']
        """
        return LogicalAction(self.code.q, tuple(map(tuple, self.logical_matrix(basis).tolist())))

    @property
    def is_logically_trivial(self) -> bool:
        """Whether M_log is the identity."""
        return np.array_equal(self._logical_matrix, np.eye(2 * self.code.k))

    def stim_text(self) -> str:
        """Return the circuit for q = 2, with the Paulis that keep the stabilizers' signs."""
        require_qubits(self.code.field)
        return stim_text(self.layers, self.code.hx, self.code.hz)

    def to_stim(self) -> Any:
        """Return the circuit as a ``stim.Circuit``."""
        return stim_circuit(self.stim_text())


def same_checks(first: CSSCode, second: CSSCode) -> bool:
    """Return whether two codes have the same check matrices, whichever families they are of."""
    if first is second or first == second:
        return True
    if first.field != second.field or first.n != second.n:
        return False
    return np.array_equal(first.hx, second.hx) and np.array_equal(first.hz, second.hz)


def acts_on(code: CSSCode, d: MonomialMap) -> bool:
    """Return whether a map has the code's field and length."""
    return d.field == code.field and len(d.targets) == code.n


def require_room_for_checks(code: CSSCode, purpose: str) -> None:
    """Refuse a code whose checks are too large to be moved by a map and row reduced."""
    require_memory(30 * code.n**2, purpose)


def monomial_gate(code: CSSCode, d: MonomialMap, name: str) -> Gate:
    """Return the gate of a monomial map, once it is seen to keep both check row spaces."""
    if not acts_on(code, d):
        raise HypothesisError(f"a symmetry of this code acts on {code.n} qudits over {code.field}")
    require_room_for_checks(code, "testing a symmetry")
    sides = (code.hx, d), (code.hz, d.inverse_transpose())
    if not all(linalg.spans(code.field, checks, move(checks)) for checks, move in sides):
        raise HypothesisError("this map is not a symmetry of the code")
    return Gate(code, name, (Layer(MONOMIAL, d),))
