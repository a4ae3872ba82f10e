import numpy as np
import pytest

from bbalg import BBCode, GroupAlgebra, Ring, TwoBlockCode
from tests.group_algebras.support import F21

TORI = [
    ("x, y | x^12, y^6, [x, y]", Ring, (12, 6)),
    ("x, y | x^3, y^15, xy = yx", Ring, (3, 15)),
    ("x, y | x^7, y", Ring, (7, 1)),
    ("x, y, z | x^2, y^3, z^4, [x, y], [x, z], [y, z]", Ring, (2, 3, 4)),
    ("x, y | y^3, x^6y, [x, y]", Ring.twisted, ((0, 3), (6, 1))),
    ("x, y | y^6, x^4y^2, [x, y]", Ring.twisted, ((0, 6), (4, 2))),
]


@pytest.mark.parametrize("q", [2, 3, 4, 5])
@pytest.mark.parametrize(("text", "make", "shape"), TORI)
def test_an_abelian_group_gives_the_matrices_and_idempotents_of_its_ring(text, make, shape, q):
    algebra = GroupAlgebra(text, q)
    ring = make(*shape, q=q)
    ours, theirs = (
        family(1 + gens[0] * gens[1] - gens[0] ** 3, gens[1] ** 2 + gens[0] * gens[-1])
        for family, gens in ((TwoBlockCode, algebra.gens), (BBCode, ring.gens))
    )
    for convention in ("paper", "ibm"):
        assert np.array_equal(ours.check_matrices(convention), theirs.check_matrices(convention))
    blocks = {tuple(block.idempotent.to_vector()): block.dim for block in algebra.blocks()}
    assert blocks == {tuple(c.idempotent.to_vector()): c.dim for c in ring.components()}


def test_a_product_of_powers_has_the_index_of_a_monomial():
    algebra = GroupAlgebra(F21)
    r, s = algebra.gens
    assert [r**i * s**j for i in range(7) for j in range(3)] == [*map(algebra.monomial, range(21))]
