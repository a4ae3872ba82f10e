import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra, HypothesisError
from bbalg.group_algebras.blocks import matrix_ranks
from tests import oracle
from tests.group_algebras.support import F21, S3, left, small_groups


@pytest.mark.parametrize("q", [2, 3, 5])
def test_blocks_and_factors_are_gaps_for_all_groups_up_to_order_24(q):
    assert len(small_groups()) == 74
    for row in small_groups():
        algebra = GroupAlgebra(row["group"], q)
        assert algebra.dim == row["id"][0]
        blocks = algebra.blocks()
        ours = sorted([block.dim, block.degree] for block in blocks)
        assert ours == row["blocks"][str(q)], row["id"]
        assert [oracle.gf(q).rank(left(b.idempotent)) for b in blocks] == [b.dim for b in blocks]
        assert all(block.idempotent**2 == block.idempotent for block in blocks)
        assert sum(algebra.idempotents().values()) == 1


def test_factors_and_labels():
    algebra = GroupAlgebra(F21)
    table = algebra.idempotents()
    assert list(map(str, table.blocks)) == ["F_2", "F_(2^2)", "M_3(F_2)", "M_3(F_2)"]
    assert np.all(table[0].to_vector() == 1)
    assert (list(table), table.get(4), -1 in table) == ([0, 1, 2, 3], None, False)
    with pytest.raises(BBAlgError, match="labels are 0 to 3"):
        table["0"]


def test_the_principal_block_comes_first():
    assert [block.dim for block in GroupAlgebra("a, b | a^2, b^3, (ab)^5").blocks()] == [44, 16]


def test_ranks_as_matrices():
    assert matrix_ranks(GroupAlgebra(S3, 5)("1 + s")) == [1, 0, 1]
    with pytest.raises(HypothesisError, match="semisimple"):
        matrix_ranks(GroupAlgebra(S3).one)
