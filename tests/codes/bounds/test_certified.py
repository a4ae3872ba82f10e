import pytest
from hypothesis import given, settings

from tests import oracle
from tests.support import codes, make, named


@settings(max_examples=15)
@given(codes(fields=(2, 3), size=7))
def test_the_bound_holds(code):
    assert code.certified_bound().lower <= oracle.distance(code)


def test_certificates_belong_to_their_code():
    code = make((7,), "1 + x + x^3", "1 + x + x^3")
    bound = code.certified_bound()
    assert bound.ann_a.bound == 4  # the simplex code
    assert bound.is_valid_for(code.a, code.b)
    assert not bound.is_valid_for(code.ring("1 + x^2 + x^3"), code.b)


@pytest.mark.parametrize(("name", "one_block"), [("bb-72", 4), ("bb-144", 8), ("bb-288", 8)])
def test_repeated_roots_count_with_their_multiplicities(name, one_block):
    code = named(name)
    bound = code.certified_bound(None)
    assert [part.bound for part in vars(bound).values()] == [one_block, one_block, 2, 2]
    assert bound.lower == 4
    assert bound.is_valid_for(code.a, code.b)
    assert not bound.is_valid_for(code.ring("1 + x"), code.ring("1 + y"))
