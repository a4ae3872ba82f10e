import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.minweight.listing.sums import sums_of_weight
from tests import oracle


@pytest.mark.parametrize("q", [2, 3, 4])
def test_every_sum_of_a_weight_is_met(q):
    rng = np.random.default_rng(q)
    words, addends = rng.integers(q, size=(2, 12, 9), dtype=np.uint8)
    field = oracle.gf(q)
    sums = [field.add[u, field.mul[c, v]] for u in words for v in addends for c in range(1, q)]
    for weight in range(1, 10):
        found = [row for batch in sums_of_weight(Field(q), words, addends, weight) for row in batch]
        expected = [row for row in sums if np.count_nonzero(row) == weight]
        assert sorted(map(tuple, found)) == sorted(map(tuple, expected))
