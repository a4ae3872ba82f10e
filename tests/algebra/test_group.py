import numpy as np

from bbalg.algebra.group import Group, element_order


def test_a_twisted_torus_has_its_relations():
    group = Group.twisted([(0, 3), (2, 1)])
    assert (group.size, tuple(group.variable_orders)) == (6, (6, 3))
    assert group.from_exponents(np.array([(0, 3), (2, 1), (2, -2)])).tolist() == [0, 0, 0]


def test_subgroups_and_orders():
    assert Group.plain([12]).span([8]).tolist() == [0, 4, 8]
    assert element_order((2, 3), (12, 6)) == 6
