import pytest

from bbalg import BBAlgError, GroupAlgebra, ParseError
from tests.group_algebras.support import S3


def test_names_are_split_longest_first_and_keep_their_digits():
    algebra = GroupAlgebra("a, ab, f1 | a^2, ab^3, f1^5, [a, ab], [a, f_1], [ab, f_{1}]")
    a, ab, f1 = algebra.gens
    assert algebra("aabf₁") == a * ab * f1
    with pytest.raises(ParseError, match="'f12' is not among the generators: a, ab, f1"):
        algebra("f12")


def test_an_error_points_at_its_place():
    with pytest.raises(ParseError, match="the element at character 5") as caught:
        GroupAlgebra(S3)("1 + ?")
    assert caught.value.position == 4


@pytest.mark.parametrize("text", ["(" * 51 + "r" + ")" * 51, "r*" * 10**5 + "r", "r^" + "9" * 1001])
def test_limits(text):
    with pytest.raises(BBAlgError, match="limit"):
        GroupAlgebra(S3)(text)
