import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.minweight.listing.row_spaces import RowSpace
from tests import oracle


@pytest.mark.parametrize("q", [2, 3, 4])
def test_listed_and_sampled_words(q):
    rng = np.random.default_rng(q)
    rows = rng.integers(q, size=(5, 12))
    everything = {tuple(word) for word in oracle.gf(q).words(rows) if word.any()}
    space = RowSpace(Field(q), rows)
    for weight in range(1, 13):
        words = [np.array(word) for word in everything if np.count_nonzero(word) == weight]
        monic = [tuple(word) for word in words if word[word > 0][0] == 1]
        assert sorted(map(tuple, space.all_words(weight, 1, 10**6))) == sorted(monic)
        assert space.all_words(weight, 1, len(monic) - 1) is None
    assert space.all_words(6, 0, 10**6) is None
    sample = space.sample(8, rng)
    assert len(sample) > 0
    assert all(tuple(word) in everything and np.count_nonzero(word) <= 8 for word in sample)
