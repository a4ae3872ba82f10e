import numpy as np
import pytest

import bbalg
from tests.css.automorphisms.support import stabilizers


def test_factors_belong_to_the_spaces_and_not_to_the_checks():
    code = stabilizers(np.array([[1, 1, 1, 1, 0], [1, 0, 1, 0, 0]]), np.zeros((0, 5), int))
    found = [(qudits.tolist(), factor.k) for qudits, factor in code.factors()]
    assert found == [([0, 2], 1), ([1, 3], 1), ([4], 1)]
    assert code.holds(0, np.array([[0, 1, 0, 1, 0]], np.uint8))
    assert not code.holds(0, np.array([[1, 1, 0, 0, 0]], np.uint8))


@pytest.mark.parametrize("name", ["bb-72", "qutrit-48"])
def test_the_logical_basis_is_the_codes(name):
    code = bbalg.catalog[name]
    ours = stabilizers(*code.check_matrices(), code.ring.q).logicals
    assert np.array_equal(ours, list(code.logicals()))
