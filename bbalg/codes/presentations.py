"""The equivalent presentations of Proposition 63, as explicit maps."""

from dataclasses import dataclass

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.codes.matrices import check_matrices
from bbalg.codes.operators import MonomialMap


@dataclass(frozen=True)
class Presentation:
    """Apply ``qudits`` to the columns, reorder the rows, and perhaps exchange X and Z."""

    a: Element
    b: Element
    description: str
    qudits: MonomialMap
    inverts_rows: bool
    exchanges: bool

    def check_matrices(self) -> tuple[Array, Array]:
        """Return the new H_X and H_Z, by applying the map to the code's own."""
        group = self.a.ring.group
        rows = group.scale(group.all, -1 if self.inverts_rows else 1)
        h_x, h_z = (self.qudits(h)[rows] for h in check_matrices(self.a, self.b, "paper", False))
        return (h_z, h_x) if self.exchanges else (h_x, h_z)


def presentations(a: Element, b: Element) -> tuple[Presentation, ...]:
    """Return the four presentations, in the paper's order."""
    group = a.ring.group
    signs = 1, a.ring.p - 1  # the right block is negated
    forms = [  # whether it inverts the monomials, swaps the blocks, and exchanges X and Z
        ("H_X = [A -B], H_Z = [B^T A^T]", False, False, False),
        ("H_X = [A^T -B^T], H_Z = [B A]", True, False, False),
        ("H_X = [-B^T A^T], H_Z = [A B]", True, True, False),
        ("H_X = [A B], H_Z = [-B^T A^T]", True, True, True),
    ]
    found = []
    for description, inverts, swaps, exchanges in forms:
        table = group.scale(np.arange(group.size), -1 if inverts else 1)
        qudits = MonomialMap.of_blocks(a.ring.field, table, table, swaps, signs)
        found.append(Presentation(a, b, description, qudits, inverts, exchanges))
    return tuple(found)
