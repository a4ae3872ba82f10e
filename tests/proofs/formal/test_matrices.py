import functools
import operator

import numpy as np
import pytest

from bbalg.algebra import linalg
from bbalg.algebra.field import Field
from bbalg.proofs.formal.matrices import PLACE_DIGITS, Matrix, place_table


@pytest.mark.parametrize("length", [1, 2, 7, 72, 1024])
def test_the_table_gives_the_lowest_one(length):
    modulus, table = place_table(length)
    for place in range(length):
        vector = 0b1101 << place
        index = (vector ^ (vector - 1)) % modulus
        assert (table >> PLACE_DIGITS * index) % 2**PLACE_DIGITS == place


@pytest.mark.parametrize("shape", [(0, 3), (9, 5), (6, 70)])
def test_the_basis_has_the_rank_and_is_made_of_the_rows(shape):
    entries = np.random.default_rng(0).integers(0, 2, shape)
    matrix = Matrix(entries)
    assert len(matrix.basis) == linalg.rank(Field(2), entries)
    assert all(map(matrix.spans, matrix.rows))
    assert not matrix.spans(1 << matrix.width)
    for pivot in matrix.basis:
        chosen = [row for i, row in enumerate(matrix.rows) if pivot.rows >> i & 1]
        assert functools.reduce(operator.xor, chosen) == pivot.vector
