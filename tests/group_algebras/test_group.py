import pickle

import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra
from bbalg.group_algebras.group import FiniteGroup, generating_subset, powers, raised, subgroup
from tests.group_algebras.support import A4, D6, SAMPLES


@pytest.mark.parametrize("text", SAMPLES)
def test_the_table_is_a_groups(text):
    group = GroupAlgebra(text).group
    table = group.table
    assert np.array_equal(table[table], table[:, table])
    assert not table[range(group.order), group.inverses].any()
    conjugates = {frozenset(table[table[:, g], group.inverses].tolist()) for g in table[0]}
    assert set(map(frozenset, group.classes)) == conjugates
    assert pickle.loads(pickle.dumps(group)) == group


def test_powers_and_subgroups():
    group = GroupAlgebra(D6).group
    r, s = group.generators
    assert len(powers(group, r)) == len(subgroup(group.table, [r])) == 6
    assert raised(group, r, -1) == group.inverses[r]
    assert generating_subset(group.table, [r, group.inverses[r], s]) == [r, s]


def test_words_are_short():
    assert max(map(len, GroupAlgebra(D6).group.words.values())) == 2
    assert max(map(len, GroupAlgebra(A4).group.words.values())) == 3


@pytest.mark.parametrize(
    ("names", "action", "labels", "message"),
    [
        (("x", "y"), ((1, 0, 2), (0, 2, 1)), (0, 1, 2), "not associative"),
        (("x",), ((1, 0, 3, 2),), (0, 1, 2, 3), "do not reach"),
        (("x",), ((1, 1),), (0, 1), "a permutation for each"),
        (("x",), ((1, 0),), (5, 5), "distinct labels"),
        (("\\input",), ((1, 0),), (0, 1), "letters and then digits"),
    ],
)
def test_what_is_no_group_is_refused(names, action, labels, message):
    with pytest.raises(BBAlgError, match=message):
        FiniteGroup(names, action, labels)
