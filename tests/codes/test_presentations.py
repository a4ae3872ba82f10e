import numpy as np
from hypothesis import given

from bbalg.codes.presentations import presentations
from tests import oracle
from tests.support import codes


@given(codes(size=12))
def test_each_map_gives_the_matrices_of_proposition_63(code):
    field, a, b = oracle.gf(code.ring.q), oracle.matrix(code.a), oracle.matrix(code.b)
    expected = [
        ([a, field.neg[b]], [b.T, a.T]),
        ([a.T, field.neg[b.T]], [b, a]),
        ([field.neg[b.T], a.T], [a, b]),
        ([a, b], [field.neg[b.T], a.T]),
    ]
    for form, blocks in zip(presentations(code.a, code.b), expected, strict=True):
        assert np.array_equal(form.check_matrices(), list(map(np.hstack, blocks)))
