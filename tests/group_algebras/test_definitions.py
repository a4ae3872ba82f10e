import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra
from tests.group_algebras.support import A4, S3


@pytest.mark.parametrize("first", [0, 1])
def test_a_table_keeps_the_numbers_of_its_elements(first):
    names = np.random.default_rng(1).permutation(12)
    table = np.empty((12, 12), int)
    table[np.ix_(names, names)] = names[GroupAlgebra(A4).group.table]
    algebra = GroupAlgebra((table + first).tolist())
    assert algebra([names[0] + first]) == 1
    for g, h in np.ndindex(12, 12):
        assert algebra([g + first]) * algebra([h + first]) == algebra([table[g, h] + first])


def test_the_trivial_table():
    assert str(GroupAlgebra([[0]]).idempotents()[0]) == "1"


def test_groups_of_sympy():
    from sympy.combinatorics import Permutation, free_group
    from sympy.combinatorics.fp_groups import FpGroup
    from sympy.combinatorics.named_groups import DihedralGroup

    free, r, s = free_group("r, s")
    assert GroupAlgebra(FpGroup(free, [r**3, s**2, (r * s) ** 2])) == GroupAlgebra(S3)
    assert GroupAlgebra(DihedralGroup(5)).dim == 10
    assert GroupAlgebra([Permutation(0, 1, 2), Permutation(0, 1)]).dim == 6
    with pytest.raises(BBAlgError, match="infinite"):
        GroupAlgebra(free)


LOOP = [[0, 1, 2, 3, 4], [1, 0, 3, 4, 2], [2, 4, 0, 1, 3], [3, 2, 4, 0, 1], [4, 3, 1, 2, 0]]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (LOOP, "not associative"),
        ([[0, 2, 1], [2, 1, 0], [1, 0, 2]], "lacks an identity.*name them in a dict"),
        ([[0, 1], [1, 7]], "every element once"),
        ([[0.5, 1], [1, 0]], "integers"),
        (12, "a group is a presentation"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(BBAlgError, match=message):
        GroupAlgebra(given)
