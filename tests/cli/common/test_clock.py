import pytest

from bbalg.cli.common import clock
from bbalg.runtime.budget import Budget
from tests.runtime.support import FakeClock


@pytest.mark.parametrize(("given", "left"), [(None, None), (0, 0), (-1, -1), (1, 0.5), (10, 9.25)])
def test_start_up_takes_at_most_half_of_a_time_out(monkeypatch, given, left):
    monkeypatch.setattr(clock, "start_up_seconds", 0.75)
    assert clock.after_start_up(given) == left


def test_what_is_left_of_a_budget():
    time = FakeClock()
    budget = Budget(10, clock=time)
    time.advance(4)
    assert clock.seconds_left(budget) == 6
    assert clock.seconds_left(Budget()) is None
