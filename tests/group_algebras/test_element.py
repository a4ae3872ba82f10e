import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra, Ring
from tests import oracle
from tests.group_algebras.support import S3, SAMPLES, left, random_element, right


@pytest.mark.parametrize("q", [2, 3, 4, 9])
@pytest.mark.parametrize("text", SAMPLES)
def test_arithmetic_agrees_with_the_oracle(text, q):
    algebra = GroupAlgebra(text, q)
    field = oracle.gf(q)
    rng = np.random.default_rng(q)
    for weights in ((2, 5), (5, 2), (1, 0)):
        a, b = (random_element(algebra, rng, weight) for weight in weights)
        assert np.array_equal(a.matrix(), left(a))
        assert np.array_equal(a.matrix("right"), right(a))
        assert np.array_equal(left(a * b), field.dot(left(a), left(b)))
        assert np.array_equal(left(a - b), field.add[left(a), field.neg[left(b)]])
        assert (a * b).involution() == b.involution() * a.involution()
        assert a**3 == a * a * a
        assert algebra(str(a)) == a
        assert a.is_unit == (field.rank(left(a)) == algebra.dim)
        if a.is_unit:
            assert a**-2 * a * a == 1


def test_text_multiplies_from_its_own_side():
    r, s = GroupAlgebra(S3).gens
    assert "s" * r == s * r != r * "s"


def test_constants_equal_and_hash_like_integers():
    algebra = GroupAlgebra(S3, 5)
    assert {algebra(7), 2} == {2}


def test_mixing_is_refused():
    r, _ = GroupAlgebra(S3).gens
    for other in (GroupAlgebra(S3, 3).one, Ring(3).one, 0.5):
        with pytest.raises(BBAlgError):
            r * other
    with pytest.raises(BBAlgError, match=r"r\*\*3"):
        r ^ 3
    with pytest.raises(BBAlgError, match="not a unit"):
        (1 + r).inverse()
