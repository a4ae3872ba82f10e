import math

import pytest

from bbalg import Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.schedule import Forecast, Shares, growth_of
from tests.minweight.support import finish
from tests.support import named


def test_growth_needs_large_levels():
    assert growth_of([]) is growth_of([(2, 10), (4, 100), (6, 5000)]) is None
    assert growth_of([(6, 2000), (7, 2100), (8, 18000)]) == pytest.approx(3)


def test_the_time_left_is_near_the_truth():
    code = named("bb-756")
    search = ClusterSearch(code_problem(code.a, code.b), Rules())
    counts = [(level, finish(search, level)[0]) for level in range(20, 28, 2)]
    forecast, truth = Forecast(search, counts[:2]), counts[2][1] + counts[3][1]
    seconds = int(forecast.left(24, 0, 28, truth / 50).split()[2])
    assert 30 <= seconds <= 60
    assert forecast.left(24, 10**9, 28, 1) == "; this level is larger than estimated"
    assert Forecast(search, counts[:1]).left(22, 0, 28, 1) == ""


def walked(shares, uppers, **outlook):
    while seconds := shares.next_walk(**outlook):
        shares.walked_for(seconds, uppers(shares.walked + seconds))
    return shares.walked


def test_a_gap_that_will_close_gets_a_tenth_for_words():
    outlook = {"step": 50, "closing": 100, "gain": 1, "available": math.inf}
    assert 8 <= walked(Shares(40), lambda _: 40, **outlook) <= 10


def test_a_bound_that_gains_more_gets_more_time():
    outlook = {"step": 100, "closing": 1e9, "gain": 0.3, "available": math.inf}
    stalled = walked(Shares(90), lambda _: 90, **outlook)
    falling = walked(Shares(120), lambda seconds: int(100 - math.log2(seconds)), **outlook)
    assert stalled <= 25
    assert falling > 200


def test_a_level_that_cannot_end_in_time_is_not_begun():
    shares = Shares(90)
    shares.walked_for(1000, 90)
    assert shares.next_walk(step=100, closing=1e9, gain=1, available=10) == 10


def test_a_subcode_search_that_finds_nothing_fades():
    shares = Shares(90)
    shares.judge("lucky", True)
    for _ in range(3):
        shares.judge("idle", False)
    assert shares.grant("lucky", 16, 1) == 4
    assert [shares.grant("idle", 16, 1) for _ in range(4)] == [0, 0, 0, 1]
