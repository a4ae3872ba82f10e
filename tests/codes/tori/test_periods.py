import itertools

import pytest

from bbalg import Field, LimitError
from bbalg.algebra.field import flint_polynomials
from bbalg.codes.tori import periods


def polynomial(q, coefficients):
    field = Field(q)
    return flint_polynomials(field.flint)(list(map(field.to_flint, coefficients)))


@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_period_is_the_least(q):
    for middle in itertools.product(range(q), repeat=3):
        f = polynomial(q, [1, *middle, 1])
        x = f.context().gen()
        expected = next(n for n in itertools.count(1) if x.pow_mod(n, f).is_one())
        assert periods.period(Field(q), f) == expected


def test_every_logarithm_in_a_field_of_81_elements():
    modulus = polynomial(3, [2, 0, 0, 2, 1])
    x = modulus.context().gen()
    assert periods.root_order(Field(3), modulus) == 80
    for exponent in range(80):
        assert periods.logarithm(Field(3), x.pow_mod(exponent, modulus), x, 80, modulus) == exponent


def test_a_number_too_large_to_factor():
    with pytest.raises(LimitError, match=r"2\^257 - 1"):
        periods.root_order(Field(2), polynomial(2, [int(i in (0, 12, 257)) for i in range(258)]))
