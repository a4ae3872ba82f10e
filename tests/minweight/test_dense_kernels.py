import itertools

import numpy as np
import pytest

from bbalg import Field
from bbalg.minweight.cluster import byte_tables
from bbalg.minweight.dense_kernels import combine


@pytest.mark.parametrize("count", [1, 2, 3])
def test_combinations_against_brute_force(count):
    rows = np.random.default_rng(0).integers(2**63, size=(8, 1), dtype=np.uint64)
    sums = [np.bitwise_xor.reduce(some) for some in itertools.combinations(rows[:, 0], count)]
    lightest = count + min(int(word).bit_count() for word in sums)
    tables, path, room = (
        byte_tables(Field(2))[:2],
        np.zeros(0, np.int64),
        np.zeros((3, count + 1), np.int64),
    )
    assert combine(rows, 1, *tables, count, 99, path, 10**6, *room) == (-1, len(sums), lightest)
