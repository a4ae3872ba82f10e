import numpy as np
import pytest

from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime import budget
from bbalg.runtime.errors import OutOfTime

M24 = [
    [*range(1, 23), 0, 23],
    [0, 1, 16, 12, 3, 5, 8, 17, 2, 6, 11, 22, 13, 18, 19, 14, 9, 10, 4, 21, 15, 20, 7, 23],
    [23, 22, 11, 15, 17, 9, 19, 13, 20, 5, 16, 2, 21, 7, 18, 3, 10, 4, 14, 6, 8, 12, 1, 0],
]


@pytest.mark.parametrize("bound", [None, 244823040, 10**30])
def test_the_mathieu_group_with_any_true_bound(bound):
    assert PermutationGroup(24, M24, bound).order == 244823040


def test_a_group_that_needs_many_generators():
    swaps = [np.arange(120) ^ (np.arange(120) // 2 == i) for i in range(60)]
    assert PermutationGroup(120, swaps).order == 2**60


def test_a_chain_heeds_the_deadline(monkeypatch):
    monkeypatch.setattr(budget, "LEAST_SECONDS", 0)
    with pytest.raises(OutOfTime), budget.Budget(0).enforced():
        _ = PermutationGroup(24, M24).order
