import numpy as np
import pytest

from bbalg import Field
from bbalg.group_algebras.products import matrix_product, run_sums


@pytest.mark.parametrize("q", [2, 9, 256, 17_000_023, 2**31 - 1])
def test_products_and_sums_are_exact(q):
    field = Field(q)
    rng = np.random.default_rng(0)
    left = np.vstack([rng.integers(q, size=(4, 31)), np.full(31, q - 1)])
    right = left.T
    assert np.array_equal(matrix_product(field, left, right), field.matmul(left, right))
    ones = np.array([[1, 1, 0, 0, 0], [0, 0, 1, 1, 1]])
    assert np.array_equal(run_sums(field, left, np.array([0, 2])), field.matmul(ones, left))
