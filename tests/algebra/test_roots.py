import pytest

from bbalg import Field
from bbalg.algebra.roots import roots_of_unity


@pytest.mark.parametrize(("q", "order"), [(2, 15), (2, 107), (3, 8), (4, 9), (5, 1)])
def test_the_root_is_primitive(q, order):
    zeta = roots_of_unity(Field(q), order).zeta
    assert [t for t in range(1, order + 1) if (zeta**t).is_one()] == [order]


def test_the_minimal_polynomials_of_length_15():
    roots = roots_of_unity(Field(2), 15)
    found = [list(roots.minimal_polynomial(exponent)) for exponent in (1, 3, 5, 7)]
    assert found == [[1, 1, 0, 0, 1], [1, 1, 1, 1, 1], [1, 1, 1], [1, 0, 0, 1, 1]]
