import pytest

from bbalg import Ring
from bbalg.algebra.automorphisms import automorphisms, images, multipliers


@pytest.mark.parametrize(("orders", "count"), [((3, 3), 48), ((2, 2, 2), 168), ((4, 2), 8)])
def test_the_known_groups(orders, count):
    """GL_2(3), GL_3(2) and the dihedral group of order 8."""
    group = Ring(*orders).group
    tables = images(group, automorphisms(group), group.all).tolist()
    assert len(set(map(tuple, tables))) == len(tables) == count
    assert all(sorted(table) == list(range(group.size)) for table in tables)


def test_multipliers_are_pairs_of_units():
    assert sorted(multipliers(Ring(4, 6).group).tolist()) == [[1, 1], [1, 5], [3, 1], [3, 5]]
