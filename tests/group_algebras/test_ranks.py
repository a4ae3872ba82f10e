import numpy as np
import pytest

from bbalg import Field
from bbalg.group_algebras.ranks import block_ranks


def part(matrix):
    return lambda rows, columns: matrix[np.ix_(rows, columns)]


def test_ranks_that_small_submatrices_miss():
    parts = [part(np.diag(np.arange(200) < rank).astype(int)) for rank in (1, 0, 150)]
    assert block_ranks(Field(3), parts, 200, 151) == [1, 0, 150]
    with pytest.raises(AssertionError, match="do not add up"):
        block_ranks(Field(3), parts, 200, 152)
