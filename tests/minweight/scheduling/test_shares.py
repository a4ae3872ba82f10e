import math

from bbalg.minweight.scheduling.shares import Shares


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
