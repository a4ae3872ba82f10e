import math

import numpy as np

import bbalg
from bbalg.groups import actions, matrix_groups
from tests.css.automorphisms.support import group_of


def test_a_large_faithful_action():
    ones = np.ones((1, 20), int)
    assert group_of(ones, ones).logical_order == math.factorial(20)


def test_matrices_take_over_and_then_the_order_is_missing(monkeypatch):
    monkeypatch.setattr(actions, "MAX_WORK", 0)
    assert bbalg.catalog["gross"].automorphisms(local_clifford=True).logical_order == 144
    assert bbalg.catalog["gross"].automorphisms().logical_order == 72
    monkeypatch.setattr(matrix_groups, "MAX_WORK", 0)
    group = bbalg.catalog["gross"].automorphisms()
    assert (group.order, group.complete, group.logical_order) == (144, True, None)
    assert "too large" in group.logical_stopped
