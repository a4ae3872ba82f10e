import numpy as np
import pytest

from bbalg.structure.two_block.halves import halves
from tests.group_algebras.support import reference


@pytest.mark.parametrize("name", ["lp-72-8", "zsz-80-2"])
def test_the_blocks_are_found_in_any_order(name):
    code = reference(name)
    order = np.random.default_rng(0).permutation(code.n)
    found = halves(code.hx[:, order] != 0, code.hz[:, order] != 0)
    is_left = order < code.n // 2
    assert set(map(tuple, found)) == {tuple(is_left), tuple(~is_left)}


def test_an_odd_cycle_of_shared_pairs_has_no_blocks():
    pairs = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1]], bool)
    assert not list(halves(pairs, np.ones((1, 4), bool)))
