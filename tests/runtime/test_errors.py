import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.runtime.errors import brief, integer


def test_integers_become_those_of_python():
    assert integer(np.uint8(200), "l") * 2 == 400


@pytest.mark.parametrize("value", [2.5, "2", None, 0])
def test_a_refusal_names_the_argument(value):
    with pytest.raises(BBAlgError, match="the order"):
        integer(value, "the order", 1)


def test_long_values_are_cut():
    assert brief("x") == "'x'"
    assert len(brief("x" * 1000, 20)) <= 20
