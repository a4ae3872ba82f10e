import pytest

from bbalg import BBAlgError, BBCode, Ring
from tests.support import GROSS, make


def test_bad_input():
    code, larger = make((6, 6), *GROSS), Ring(12, 6)
    with pytest.raises(BBAlgError, match="lifted b projects to"):
        code.cover(larger(GROSS[0]), larger("1 + x"))
    with pytest.raises(BBAlgError, match="does not cover"):
        code.cover(*map(Ring(9, 6), GROSS))
    with pytest.raises(BBAlgError, match="cannot be used"):
        BBCode(code.a, larger("x"))
    with pytest.raises(BBAlgError, match="convention"):
        code.check_matrices("IBM's")
