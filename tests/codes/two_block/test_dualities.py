import numpy as np
import pytest

from bbalg import GroupAlgebra, TwoBlockCode
from tests import oracle
from tests.group_algebras.support import D6, F21, Q8, S3, checks, random_codes, reference


def assert_is_a_duality(code):
    field = oracle.gf(code.q)
    h_x, h_z = checks(code)
    for source, target in ((h_z, h_x), (field.kernel(h_x), field.kernel(h_z))):
        image = code.duality().image(code.field, source)
        assert np.array_equal(field.rref(image), field.rref(target))


@pytest.mark.parametrize(("group", "q"), [(S3, 3), (D6, 5), (Q8, 3), (F21, 2)])
def test_every_duality_that_is_found_is_one(group, q):
    dual = [code for code in random_codes(group, q, 25, (2, 2)) if code.duality()]
    assert dual
    for code in dual:
        assert_is_a_duality(code)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("1 + r + r^2 + r^4", "2 + r^3 + r^5 + r^6"),  # central
        ("r + r^-1 + s + s^-1", "1 + rs + s^-1r^-1"),  # fixed by the involution
        ("1 + r + 2s + rs^2", "s(1 + r + 2s + rs^2)r"),  # b is a translate of a
    ],
)
def test_each_kind(a, b):
    algebra = GroupAlgebra(F21, 3)
    assert_is_a_duality(TwoBlockCode(algebra(a), algebra(b)))


def test_published_codes():
    for name in ("lp-72-8", "lp-84-10", "zsz-162-8"):
        assert_is_a_duality(reference(name))
    assert reference("group-336-12").duality() is not None
    assert reference("lp-24-5").duality() is None
