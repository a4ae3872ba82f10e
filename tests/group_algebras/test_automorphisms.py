import numpy as np
import pytest

from bbalg import GroupAlgebra
from bbalg.group_algebras.automorphisms import automorphisms
from tests.group_algebras.support import A4, D6, F21, Q8


@pytest.mark.parametrize(("text", "count"), [(Q8, 24), (A4, 24), (D6, 12), (F21, 42), ("|", 1)])
def test_with_conjugations_they_are_the_whole_group(text, count):
    group = GroupAlgebra(text).group
    table = group.table
    found = set()
    for images in automorphisms(group, 1000):
        assert np.array_equal(images[table], table[np.ix_(images, images)])
        found.update(map(tuple, table[table[:, images], group.inverses[:, None]].tolist()))
    assert len(found) == count
