import numpy as np
import pytest

from bbalg import GroupAlgebra
from bbalg.structure.two_block.naming import named_group
from tests.group_algebras.support import A4, F21, Q8


@pytest.mark.parametrize("text", [A4, F21, Q8])
def test_the_printed_presentation_gives_the_same_table(text):
    table = GroupAlgebra(text).group.table
    group, elements = named_group(table)
    assert group.names == ("x", "y")
    assert np.array_equal(elements[group.table], table[np.ix_(elements, elements)])
    assert GroupAlgebra(str(group)).group == group
