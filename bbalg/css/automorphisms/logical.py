"""The order of the action of some automorphisms on the logical operators."""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.automorphisms.gates import PAULIS, Automorphism
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.css.gates.layers import X, Y, Z
from bbalg.groups.actions import action_order
from bbalg.groups.matrix_groups import group_order
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, require_memory

_BATCH = 2**22  # entries of the table that are looked up at a time


def _on_paulis(x: Array, z: Array) -> tuple[Array, Array]:
    """Return the logical operators as rows on the one-qubit Paulis, and the table of those.

    The table says with which logical Z and X operators each one-qubit Pauli anticommutes.
    """
    k, n = x.shape
    operators = np.zeros((2 * k, n, PAULIS), x.dtype)
    operators[:k, :, X] = x
    operators[k:, :, Z] = z
    table = np.zeros((n, PAULIS, 2 * k), x.dtype)
    table[:, X, :k] = table[:, Y, :k] = z.T
    table[:, Z, k:] = table[:, Y, k:] = x.T
    return operators.reshape(2 * k, -1), table.reshape(PAULIS * n, -1)


class _Classes:
    """Names the classes of the images of some logical operators. Binary classes are packed.

    A class is named by its products with the operators of the other kind. So neither basis need
    be symplectic, which would make it heavier. ``table`` has what each point adds to a name.
    """

    def __init__(self, code: Stabilizers, local_clifford: bool) -> None:
        self.field = code.field
        x, z = code.logical_bases
        # A permutation's action on the X operators fixes that on the Z operators.
        operators, table = _on_paulis(x, z) if local_clifford else (x, z.T)
        self.table = np.packbits(table, axis=1) if self.field.q == 2 else table.copy()
        self.weights = np.count_nonzero(operators, axis=1)
        self.supports = np.argsort(operators == 0, axis=1, kind="stable")  # nonzero places first
        self.entries = np.take_along_axis(operators, self.supports, axis=1)

    def __call__(self, maps: Array, chosen: Array) -> Array:
        """Return a name for the image of each chosen operator under each map."""
        field = self.field
        weight = int(self.weights[chosen].max())
        names = np.zeros((len(maps), len(chosen), self.table.shape[1]), self.table.dtype)
        step = max(1, _BATCH // names.size) if field.q == 2 else 1
        for start in polled(range(0, weight, step)):
            terms = slice(start, min(weight, start + step))
            # The axes of both arrays are: term, map, operator, place in the name.
            points = maps[:, self.supports[chosen, terms]]
            rows = self.table[points.transpose(2, 0, 1)]
            entries = self.entries[chosen, terms].T[:, None, :, None]
            if field.q == 2:
                names ^= np.bitwise_xor.reduce(rows * entries)
            else:
                names = field.add(names, field.mul(rows[0], entries[0]))
        return names.astype(self.table.dtype)


def logical_order(code: Stabilizers, generators: Array, order: int) -> int:
    """Return the order of the logical action of a group on the points, whose order is known."""
    if not code.k or not len(generators):
        return 1
    require_memory(150 * code.k * code.n, "the logical action")
    local_clifford = generators.shape[1] > code.n
    size = 2 * code.k if local_clifford else code.k
    try:
        return action_order(generators, order, _Classes(code, local_clifford), size)
    except LimitError:  # the orbits are long; as matrices, the group may split into small blocks
        require_memory(100 * len(generators) * code.k**2, "the logical action")
    gates = (Automorphism._of_points(code, images) for images in polled(generators))
    return group_order(code.field, [gate.logical_matrix()[:size, :size] for gate in gates], order)
