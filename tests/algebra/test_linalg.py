import numpy as np
import pytest

from bbalg import Field
from bbalg.algebra import linalg
from tests import oracle


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_solving_and_completing(q):
    field, plain, rng = Field(q), oracle.gf(q), np.random.default_rng(q)
    matrix, unit = (
        plain.dot(rng.integers(q, size=(6, 3)), rng.integers(q, size=(3, 6))),
        np.eye(6, dtype=int),
    )
    right = plain.dot(matrix, rng.integers(q, size=(6, 2)))
    assert np.array_equal(plain.dot(matrix, linalg.solve(field, matrix, right)), right)
    assert linalg.solve(field, matrix, unit) is None
    basis = np.vstack([plain.rref(matrix), linalg.complement(field, matrix, unit)])
    assert np.array_equal(plain.dot(basis, linalg.inverse(field, basis)), unit)
