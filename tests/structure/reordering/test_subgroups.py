import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.runtime.budget import Budget
from bbalg.structure.reordering import subgroups
from bbalg.structure.reordering.tanner import Tanner


def regular_subgroups(rows):
    graph = Tanner.of(Field(2), rows, rows[:0])
    search = subgroups.Search(graph, 1, lambda _: True, Budget())
    found = {group.factors for group in search.run(10**6)}
    assert search.whole
    return found


def edges(size, steps):
    one = np.eye(size, dtype=int)
    return np.vstack([one + np.roll(one, step, axis=1) for step in steps])


@pytest.mark.parametrize("listed", [subgroups.MAX_LISTED, 200])
def test_all_regular_abelian_subgroups_are_met(listed, monkeypatch):
    monkeypatch.setattr(subgroups, "MAX_LISTED", listed)
    one = np.eye(8, dtype=int)
    cube = np.array([one[i] + one[i ^ bit] for i in range(8) for bit in (1, 2, 4)])
    assert regular_subgroups(cube) == {(2, 2, 2), (4, 2)}
    assert regular_subgroups(edges(4, [1, 2])) == {(4,), (2, 2)}
    assert regular_subgroups(edges(12, [1])) == {(12,)}


def test_the_petersen_graph_is_no_cayley_graph():
    one = np.eye(5, dtype=int)
    outer, inner = edges(5, [1]), edges(5, [2])
    assert not regular_subgroups(np.block([[outer, 0 * one], [0 * one, inner], [one, one]]))


def test_a_sample_is_not_the_whole():
    graph = Tanner.of(Field(2), edges(12, range(1, 7)), np.zeros((0, 12), int))
    search = subgroups.Search(graph, 1, lambda _: True, Budget())
    assert {group.factors for group in search.run(1000)} <= {(12,), (6, 2)}
    assert not search.whole
