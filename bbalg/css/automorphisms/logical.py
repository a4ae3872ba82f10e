"""The order of the action of some automorphisms on the logical operators."""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.automorphisms.gates import Automorphism
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.groups.actions import action_order
from bbalg.groups.matrix_groups import group_order
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError, require_memory


class _Classes:
    """The classes of the images of a basis of logical operators. Binary classes are packed.

    A permutation's action on the X operators fixes that on the Z operators.
    """

    def __init__(self, code: Stabilizers, local_clifford: bool) -> None:
        self.field, (x, z), n, k = code.field, code.logical_bases, code.n, code.k
        operators, table = x, z.T  # the table has what each point adds to a class
        if local_clifford:
            operators, table = np.zeros((2, k, n, 3), x.dtype), np.zeros((n, 3, 2, k), x.dtype)
            operators[0, ..., 0], operators[1, ..., 1] = x, z
            table[:, ::2, 0], table[:, 1:, 1] = z.T[:, None], x.T[:, None]
            operators, table = operators.reshape(2 * k, -1), table.reshape(3 * n, -1)
        self.table = np.packbits(table, axis=1) if self.field.q == 2 else table.copy()
        self.weights = np.count_nonzero(operators, axis=1)
        self.supports = np.argsort(operators == 0, axis=1, kind="stable")
        self.entries = np.take_along_axis(operators, self.supports, axis=1)

    def __call__(self, maps: Array, chosen: Array) -> Array:
        field, weight = self.field, int(self.weights[chosen].max())
        total = np.zeros((len(maps), len(chosen), self.table.shape[1]), self.table.dtype)
        step = max(1, 2**22 // total.size) if field.q == 2 else 1
        for start in polled(range(0, weight, step)):
            places = chosen, slice(start, min(weight, start + step))
            rows = self.table[maps[:, self.supports[places]].transpose(2, 0, 1)]
            entries = self.entries[places].T[:, None, :, None]
            if field.q == 2:
                total ^= np.bitwise_xor.reduce(rows * entries)
            else:
                total = field.add(total, field.mul(rows[0], entries[0]))
        return total.astype(self.table.dtype)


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
