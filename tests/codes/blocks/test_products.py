import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError, LiftedProductCode, Ring
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.css.symmetry import verify_duality
from tests.codes.blocks.support import matrices, oracle_k
from tests.support import codes, hypergraph_product, repetition, rings


@given(codes(size=24))
def test_two_polynomials_give_the_bb_code(bb):
    code = LiftedProductCode(bb.ring.matrix([[bb.a]]), bb.ring.matrix([[bb.b]]))
    for convention in ("paper", "ibm"):
        assert all(map(np.array_equal, *(c.check_matrices(convention) for c in (code, bb))))


@given(st.data())
def test_k_and_the_duality(data):
    ring = data.draw(rings(size=8))
    a = data.draw(matrices(ring))
    code = LiftedProductCode(a, data.draw(matrices(ring)))
    assert code.k == oracle_k(code)
    for b in (a.conjugate_transpose(), a.transpose()):
        square = LiftedProductCode(a, b)
        verify_duality(square.field, *square.check_matrices(), square.duality())


def test_the_trivial_ring_gives_a_hypergraph_product():
    first, second = repetition(3), repetition(5)
    ring = Ring(1)
    code = LiftedProductCode(ring.matrix(first.tolist()), ring.matrix(second.T.tolist()))
    assert all(map(np.array_equal, code.check_matrices(), hypergraph_product(first, second)))
    both = code.distances(threads=1)
    assert (code.duality(), code.k, both.x.value, both.z.value) == (None, 1, 5, 3)


def test_the_product_of_tanners_matrix_is_the_published_code():
    ring = Ring(31)
    a = ring.matrix([[f"x^{2**j * 5**i % 31}" for j in range(5)] for i in range(3)])
    code = LiftedProductCode(a, a.conjugate_transpose())
    assert (code.n, code.k) == (1054, 140)


def test_bad_matrices_are_refused():
    a = Ring(3).matrix([["x"]])
    with pytest.raises(BBAlgError, match="the other is over"):
        LiftedProductCode(a, Ring(5).matrix([["x"]]))
    with pytest.raises(BBAlgError, match="a row and a column"):
        LiftedProductCode(a, RingMatrix(a.ring, [], 2))
