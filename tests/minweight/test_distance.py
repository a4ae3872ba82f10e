import pytest

from bbalg import BBAlgError, Distance
from bbalg.minweight.distance import smallest


def test_the_minimum_over_a_union():
    assert smallest(Distance(3, 9), Distance(5, 6), Distance.empty("no word")) == Distance(3, 6)
    assert smallest(Distance(4, 4), Distance(5, 9)).value == 4


def test_bounds_are_no_value():
    with pytest.raises(BBAlgError, match="not known exactly"):
        _ = Distance(3, 4).value
