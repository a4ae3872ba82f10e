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


@pytest.mark.parametrize("q", [3, 7, 257, 2**31 - 1])
def test_small_matrices_reduce_as_in_flint(monkeypatch, q):
    rng, field = np.random.default_rng(q), Field(q)
    shapes = rng.integers(1, 12, (20, 3))
    matrices = [
        field.matmul(
            rng.integers(q, size=(m, r)), rng.integers(q, size=(r, n)) * (rng.random(n) < 0.8)
        )
        for m, r, n in shapes
    ]
    small = [linalg.rref(field, matrix) for matrix in matrices]
    monkeypatch.setattr(linalg, "SMALL_MATRIX", 0)
    for matrix, (rows, pivots) in zip(matrices, small, strict=True):
        expected = linalg.rref(field, matrix)
        assert (rows.tolist(), pivots) == (expected[0].tolist(), expected[1])
