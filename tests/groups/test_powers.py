import pytest

from bbalg import BBAlgError
from bbalg.groups.powers import power


class Sum(int):
    """The integers under addition."""

    def __matmul__(self, other):
        return Sum(self + other)

    def inverse(self):
        return Sum(-self)


@pytest.mark.parametrize("exponent", [*range(-5, 6), 10**30 + 7])
def test_any_integer_power(exponent):
    assert power(Sum(3), exponent, Sum(0)) == 3 * exponent


def test_an_exponent_is_an_integer():
    with pytest.raises(BBAlgError, match="exponent"):
        power(Sum(3), 0.5, Sum(0))
