import numpy as np

from bbalg.groups.subgroups import closure, listable_subgroup

CYCLE, SWAP = np.roll(np.arange(5), 1), np.array([1, 0, 2, 3, 4])


def test_a_small_group_is_listed_whole():
    assert len(listable_subgroup(5, [CYCLE, SWAP], 120)[1]) == 120
    assert closure(5, [CYCLE, SWAP], 119) is None


def test_a_large_group_gives_a_subgroup():
    generators, members = listable_subgroup(5, [CYCLE, SWAP], 30)
    rows = set(map(tuple, members))
    assert 1 < len(rows) <= 30
    assert {tuple(g[h]) for g in members for h in [*members, *generators]} == rows
