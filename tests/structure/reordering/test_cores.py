import numpy as np
import pytest

from bbalg.runtime.errors import OutOfTime
from bbalg.structure.recovery import NoBBCode, recover
from bbalg.structure.reordering import search
from tests.structure.reordering.support import assert_recovers, shuffled
from tests.support import make


def test_fewer_variables_are_preferred():
    matrices = shuffled(make((2,) * 4, "x_1 + x_2", "x_3 + x_4 + 1").check_matrices())
    found = recover(*matrices)
    assert_recovers(found, matrices)
    assert len(found.code.ring.orders) == 2


def test_four_variables_where_they_are_needed():
    code = make((3,) * 4, "1 + x_1 + x_2", "1 + x_3 + x_4")
    matrices = shuffled(code.check_matrices())
    found = recover(*matrices)
    assert_recovers(found, matrices)
    assert found.code.ring == code.ring


def test_a_free_action_is_not_enough():
    simplex = make((7,), "1 + x^2 + x^3 + x^4", "1 + x^2 + x^3 + x^4").check_matrices()[0]
    with pytest.raises(NoBBCode, match=r"makes them \[A B\] and"):
        recover(simplex, np.hstack([simplex[:, :7], np.roll(simplex[:, 7:], 1, axis=1)]))


def test_giving_up_is_no_refusal(monkeypatch):
    monkeypatch.setattr(search, "MAX_STEPS", 0)
    with pytest.raises(OutOfTime, match="none is ruled out: the group of the Tanner graph has"):
        recover(*shuffled(make((4, 3), "1 + x", "1 + y").check_matrices()))
