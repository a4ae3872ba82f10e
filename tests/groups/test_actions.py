import numpy as np

from bbalg.groups.actions import action_order

S4 = np.array([[1, 0, 2, 3], [1, 2, 3, 0]])


def test_the_action_of_s4_on_the_three_pairings():
    def pairings(maps, chosen):
        return (maps[:, :1] ^ maps[:, 1 + chosen])[..., None]

    assert action_order(S4, 24, pairings, 3) == 6
    assert action_order(S4, 24, pairings, 1) == 3


def test_objects_join_until_the_rest_is_fixed():
    s7 = np.array([[1, 0, *range(2, 7)], np.roll(np.arange(7), 1)])
    assert action_order(s7, 5040, lambda maps, chosen: maps[:, chosen, None], 5) == 2520
