import numpy as np
import pytest

from bbalg.css.automorphisms import factors
from tests.css.automorphisms.support import (
    clifford_orders,
    group_of,
    permutation_orders,
    random_checks,
)


@pytest.mark.parametrize("seed", range(20))
def test_trying_a_graph_after_every_weight_gives_the_same(seed, monkeypatch):
    monkeypatch.setattr(factors, "SLOW", -1)
    h_x, h_z = random_checks(np.random.default_rng(seed), 2, 4 if seed % 2 else 7)
    wanted = clifford_orders(h_x, h_z) if seed % 2 else permutation_orders(h_x, h_z, 2)
    assert group_of(h_x, h_z, local_clifford=bool(seed % 2)).order == wanted[0]


def test_a_set_that_does_not_span_can_prove_the_group(monkeypatch):
    h_x, h_z = np.ones((1, 8), int), np.eye(7, 8, dtype=int) + np.eye(7, 8, 1, dtype=int)
    assert group_of(h_x, h_z).weight == 8
    monkeypatch.setattr(factors, "SLOW", -1)
    group = group_of(h_x, h_z)
    assert (group.order, group.weight, group.complete) == (40320, 2, True)
