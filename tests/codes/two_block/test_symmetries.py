import itertools

import pytest

from bbalg import GroupAlgebra, TwoBlockCode
from bbalg.groups.permutations import PermutationGroup
from tests.group_algebras.support import A4, D6, Q8, checks, random_codes
from tests.structure.reordering.support import row_set


def by_brute_force(code):
    algebra = code.algebra
    table = algebra.group.table.astype(int)
    for i, j in itertools.product(range(algebra.dim), repeat=2):
        g = algebra.monomial(i)
        h = algebra.monomial(j)
        if g * code.a == code.a * h:
            yield [*table[j], *(algebra.dim + table[i])]
        if g * code.b == code.b * h:
            yield [*table[:, j], *(algebra.dim + table[:, i])]


@pytest.mark.parametrize(("group", "q"), [(D6, 2), (Q8, 3), (A4, 2)])
def test_they_keep_the_checks_and_none_is_missed(group, q):
    with_zero = TwoBlockCode(0, GroupAlgebra(group, q).gens[0] + 1)
    for code in (*random_codes(group, q, 3), with_zero):
        found = list(code.known_symmetries())
        for permutation, h in itertools.product(found, checks(code)):
            assert row_set(h[:, permutation]) == row_set(h)
        expected = PermutationGroup(code.n, by_brute_force(code))
        assert PermutationGroup(code.n, found).order == expected.order
