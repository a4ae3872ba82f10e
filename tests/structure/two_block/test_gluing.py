import numpy as np
import pytest

from bbalg import GroupAlgebra
from bbalg.group_algebras.group import subgroup
from bbalg.structure.two_block import gluing
from bbalg.structure.two_block.gluing import Factor, Gluer


def factors(text, *generators):
    algebra = GroupAlgebra(text)
    table = algebra.group.table
    members = [
        sorted(subgroup(table, [algebra(word).support[0] for word in words.split()]))
        for words in generators
    ]
    return [
        Factor(np.searchsorted(own, table[np.ix_(own, own)]), np.flatnonzero(np.isin(own, other)))
        for own, other in (members, members[::-1])
    ]


S4 = "a = (1,2,3,4), b = (1,3), c = (1,3,2)"


@pytest.mark.parametrize(
    ("text", "generators", "order"),
    [
        (S4, ("a b", "b c"), 24),  # the intersection is not normal
        ("x, y | x^12, y^12, yxy^-1 = x^5", ("x^4 y", "x y^4"), 144),
        ("x, y | x^7, y^3, yxy^-1 = x^2", ("x", "y"), 21),
    ],
)
def test_the_group_holds_both_subgroups(text, generators, order):
    left, right = factors(text, *generators)
    table, places = Gluer().glued(left, right)
    assert len(table) == order
    assert np.array_equal(table[np.ix_(places, places)], places[left.table])
    assert np.array_equal(table[: len(right.table), : len(right.table)], right.table)
    assert np.array_equal(places[left.common], right.common)


def test_it_gives_up(monkeypatch):
    left, right = factors(S4, "a b", "b c")
    assert Gluer().glued(left._replace(common=np.arange(3)), right) is None
    monkeypatch.setattr(gluing, "MAX_WORK", 0)
    assert Gluer().glued(left, right) is None
