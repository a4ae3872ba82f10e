from bbalg import GroupAlgebra
from tests.group_algebras.support import F21, small_groups


def test_a_found_presentation_defines_the_same_group():
    for row in small_groups():
        group = GroupAlgebra(row["group"]).group
        assert GroupAlgebra(group.presentation).group == group


def test_a_metacyclic_group_gets_its_usual_presentation():
    assert GroupAlgebra(F21).group.presentation == "r, s | r^7, s^3, s*r = r^2*s"
