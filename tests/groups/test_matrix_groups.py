import numpy as np
import pytest

import bbalg
from bbalg import structure
from bbalg.algebra.field import Field
from bbalg.groups import matrix_groups
from bbalg.groups.matrix_groups import group_order
from tests.support import make


def test_the_order_of_the_logical_group():
    gates = structure.standard_gates(make((3, 3), "1 - x", "1 - y", 3), full=True)
    matrices = [gate.logical_matrix() for gate in gates]
    found = [np.eye(4, dtype=int)]
    seen = {found[0].tobytes()}
    for element in found:
        for product in (element @ matrix % 3 for matrix in matrices):
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                found.append(product)
    assert structure.logical_group_order(gates) == len(found)


def test_the_standard_gates_of_the_72_qubit_code():
    """Listing all the matrices gives the same numbers."""
    code = bbalg.catalog["bb-72"]
    assert structure.logical_group_order(structure.standard_gates(code)) == 14400
    assert structure.logical_group_order(structure.standard_gates(code, full=True)) == 3317760


def elementary(size, i, j, value=1):
    matrix = np.eye(size, dtype=int)
    matrix[i, j] = value
    return matrix


def test_linear_groups_over_other_fields():
    assert group_order(Field(4), [elementary(2, 0, 1), elementary(2, 1, 0, 2)]) == 10
    generators = [elementary(2, 0, 1), elementary(2, 1, 0), elementary(2, 0, 0, 2)]
    assert group_order(Field(4), generators) == 15 * 12
    p = 2**31 - 1
    assert group_order(Field(p), [np.array([[0, 1], [p - 1, p - 1]])]) == 3


def test_a_block_triangular_group_in_a_hidden_basis():
    field, size = Field(2), 12
    steps = [elementary(size, i + 1, i) for i in range(size - 1)] + [elementary(size, 0, 1)]
    basis = np.triu(np.random.default_rng(0).integers(2, size=(size, size)), 1) + np.eye(
        size, dtype=int
    )
    assert group_order(field, matrix_groups.in_basis(field, steps, basis)) == 3 * 2**66


def test_the_limit_of_work(monkeypatch):
    monkeypatch.setattr(matrix_groups, "MAX_WORK", 10**5)
    with pytest.raises(bbalg.LimitError, match="too large"):
        group_order(Field(101), [elementary(2, 0, 1), elementary(2, 1, 0)])
