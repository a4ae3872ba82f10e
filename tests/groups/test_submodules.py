import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.groups.submodules import flag, in_basis


@pytest.mark.parametrize(("p", "sizes"), [(2, [1, 4]), (5, [1, 1, 3])])
def test_the_composition_factors_of_the_permutation_module_of_s5(p, sizes):
    matrices = [np.eye(5, dtype=int)[rows] for rows in ([1, 0, 2, 3, 4], [1, 2, 3, 4, 0])]
    basis, blocks = flag(Field(p), matrices, np.random.default_rng(0))
    assert sorted(blocks) == sizes
    block = np.repeat(np.arange(len(blocks)), blocks)
    assert not any(m[block[:, None] < block].any() for m in in_basis(Field(p), matrices, basis))
