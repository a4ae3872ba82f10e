import numpy as np
import pytest

from bbalg.algebra.group import Group
from bbalg.structure.recovery import recover
from bbalg.structure.reordering import tori
from tests.structure.reordering.support import shuffled
from tests.support import named


@pytest.mark.parametrize(
    ("factors", "index", "orders"),
    [((), 1, (1, 1)), ((63,), 1, (9, 7)), ((6, 6), 4, (12, 12)), ((4, 2, 2), 3, (12, 2, 2))],
)
def test_tidy_tori(factors, index, orders):
    assert tori.tidy_torus(factors, index).orders == orders


def test_the_standard_form_is_an_isomorphism():
    group = Group.plain([4, 3, 1, 6])
    plain, table = tori.standard_form(group)
    assert (plain.orders, sorted(table)) == ((12, 6), list(range(72)))
    sums = plain.add(plain.all[:, None], plain.all)
    assert np.array_equal(table[sums], group.add(table[:, None], table))


@pytest.mark.parametrize("name", ["bb-72", "bb-144", "bb-288"])
def test_exponents_are_as_low_as_the_published_ones(name):
    def degrees(code):
        return sum(code.ring.group.coordinates(f.support).sum() for f in (code.a, code.b))

    code = named(name)
    found = recover(*shuffled(code.check_matrices())).code
    assert found.ring == code.ring
    assert degrees(found) <= degrees(code)
