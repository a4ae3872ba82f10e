import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBCode, Ring, structure
from tests.support import codes, make


def confirm(first, second, group):
    product = first @ second
    assert np.array_equal(product.permutation, second.permutation[first.permutation])
    assert np.array_equal(product.inverse().permutation, np.argsort(product.permutation))
    assert product**3 == product @ product @ product
    assert product**-2 @ product == product.inverse()
    assert np.array_equal((product**0).permutation, np.arange(len(product.permutation)))
    assert product in group
    assert product.inverse() in set(group)


@settings(max_examples=25)
@given(code=codes(fields=(2, 3, 4), size=6), data=st.data())
def test_block_maps_compose_as_their_permutations(code, data):
    group = code.symmetries(full=True)
    members = st.sampled_from(list(group))
    confirm(data.draw(members), data.draw(members), group)


def test_on_a_twisted_torus():
    group = BBCode(Ring.twisted((0, 2), (2, 1))("1 + x"), "1 + y").symmetries(full=True)
    for first in group.generators:
        for second in group.generators:
            confirm(first, second, group)


def test_a_product_knows_whether_it_takes_checks_to_checks():
    group = pickle.loads(pickle.dumps(make((7, 1), "1 + x", "1 + x^3 + x^4 + x^5").symmetries()))
    expected = {member: member.is_tanner for member in group}
    others = [member for member in group if not member.is_tanner]
    products = [first @ second for first in others[::7] for second in others[::5]]
    products += [member**exponent for member in others[::7] for exponent in range(-3, 4)]
    assert {product.is_tanner for product in products} == {True, False}
    assert all(product.is_tanner == expected[product] for product in products)
    alone = pickle.loads(pickle.dumps(others[0]))
    assert (alone @ alone).is_tanner is None
    assert group.is_tanner(alone @ alone) == expected[alone @ alone]


def test_equivalences_compose():
    first, second, third = (make((6, 6), a, "1 + y") for a in ("1 + x", "1 + xy", "x + y"))
    both = structure.equivalence(first, second) @ structure.equivalence(second, third)
    assert both.is_tanner
    assert both((first.b, -first.a)) in third.check_modules()[1]


def test_maps_of_two_rings_do_not_compose():
    first, second = (make((n, 1), "1 + x", "1 + x").symmetries().generators[0] for n in (3, 4))
    assert first not in make((4, 1), "1 + x", "1 + x").symmetries()
    with pytest.raises(BBAlgError, match="cannot be multiplied"):
        first @ second
