from hypothesis import given, settings

from tests import oracle
from tests.support import codes, make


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
