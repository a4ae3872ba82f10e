import pytest

from bbalg import BBAlgError, TwoBlockCode
from tests import oracle
from tests.group_algebras.support import A4, D6, F21, Q8, checks, left, random_codes


@pytest.mark.parametrize(("group", "q"), [(F21, 2), (F21, 3), (D6, 2), (D6, 5), (Q8, 3), (A4, 3)])
def test_each_share_agrees_with_the_oracle(group, q):
    field = oracle.gf(q)
    for code in random_codes(group, q, 4, (3, 4)):
        found = code.k_by_block()
        assert sum(found.values()) == code.k
        assert (found.ranks is not None) == code.algebra.is_semisimple
        for block in found.blocks:
            part = TwoBlockCode(block.project(code.a), block.project(code.b))
            assert found[block.label] == 2 * block.dim - sum(map(field.rank, checks(part)))
            if found.ranks:
                dims = [block.degree * block.matrix_size * r for r in found.ranks[block.label]]
                assert dims == [field.rank(left(part.a)), field.rank(left(part.b))]
    with pytest.raises(BBAlgError, match="labels"):
        found[-1]
