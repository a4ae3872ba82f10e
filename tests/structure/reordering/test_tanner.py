import itertools

import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.runtime.budget import Budget
from bbalg.structure.reordering.tanner import Tanner
from tests import oracle
from tests.structure.reordering.support import row_set
from tests.support import make


@pytest.mark.parametrize(
    ("q", "b", "fibre"), [(2, "1", 1), (3, "1 - x", 1), (4, "w", 3), (3, "1", 2)]
)
def test_the_group_against_brute_force(q, b, fibre):
    field, (h_x, h_z) = oracle.gf(q), make((2,), "1 + x", b, q).check_matrices()

    def multiples(h):
        return row_set(np.vstack([field.mul[c, h] for c in range(1, q)]))

    count = sum(
        multiples(field.mul[h_x[:, p], s]) == multiples(h_x)
        and multiples(field.mul[h_z[:, p], field.inv[list(s)]]) == multiples(h_z)
        for p in itertools.permutations(range(4))
        for s in itertools.product(range(1, fibre + 1), repeat=4)
    )
    graph = Tanner.of(Field(q), h_x, h_z, fibre)
    group = graph.group(Budget())
    assert group.order == count == graph.stabilizer(Budget())[1] * (group.orbits == 0).sum()


def test_components_and_twins():
    graph = Tanner.of(Field(2), *make((4,), "1 + x^2", "1 + x^2").check_matrices())
    assert [c.tolist() for c in graph.components()] == [[0, 2, 4, 6], [1, 3, 5, 7]]
    assert [c.tolist() for c in graph.twins()] == [[0, 2, 4, 6], [1, 3, 5, 7]]
