from tests.present.support import words
from tests.support import make


def test_the_toric_code_has_one_common_zero():
    """At (1, 1), R/<1 + x> has length 2, R/<1 + y> length 4, and R/<a, b> length 1."""
    text = words(make((4, 2), "1 + x", "1 + y").multiplicities())
    assert " 2 4 1 2 yes" in text
    assert "k = 2 is the sum" in text
