import numpy as np

from bbalg import Ring
from bbalg.algebra.laurent import matrix_power, quotient


def test_the_quotient_that_is_the_field_of_four_elements():
    ring = Ring(9, 9)
    found = quotient(ring("1 + x + x^2").to_polynomial(), ring("1 + x + y").to_polynomial())
    assert found.x.shape == (2, 2)
    assert np.array_equal((found.x + found.y) % 2, np.eye(2))
    assert np.array_equal(matrix_power(ring.field, found.x, 3 * 10**9), np.eye(2))


def test_a_common_factor_gives_no_finite_quotient():
    ring = Ring(9, 9)
    assert quotient(ring("1 + x").to_polynomial(), ring("1 + x^2").to_polynomial()) is None
