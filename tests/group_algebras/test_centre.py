import numpy as np
import pytest

from bbalg import Field, GroupAlgebra
from bbalg.group_algebras.centre import central_idempotents
from tests import oracle
from tests.group_algebras.support import F21, SAMPLES, left, right


@pytest.mark.parametrize("q", [2, 3, 4, 7, 8, 9])
@pytest.mark.parametrize("text", SAMPLES)
def test_they_are_all_primitive_central_idempotents(text, q):
    algebra = GroupAlgebra(text, q)
    field = oracle.gf(q)
    found = list(map(algebra.from_vector, central_idempotents(Field(q), algebra.group)))
    assert sum(found) == 1
    for e in found:
        assert np.array_equal(left(e), right(e))
        assert [e * f for f in found] == [e if f is e else 0 for f in found]
    # The central z with z^q = z have one dimension for each block.
    moved = np.array([(z**q - z).to_vector() for z in algebra.class_sums()])
    assert len(found) == len(moved) - field.rank(moved)


def test_a_large_field():
    algebra = GroupAlgebra(F21, 2**31 - 1)  # it has the 21st roots of unity
    assert [block.matrix_size for block in algebra.blocks()] == [1, 1, 1, 3, 3]
