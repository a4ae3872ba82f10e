import pytest

from bbalg import BBAlgWarning, Ring


def test_integers_that_probably_mean_something_else():
    for q, text in [(4, "1+2x"), (9, "4x"), (2, "1101")]:
        with pytest.warns(BBAlgWarning, match="the integer"):
            Ring(3, 3, q=q)(text)
