import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import Ring
from tests import oracle
from tests.support import elements, rings


@given(st.data(), rings())
def test_arithmetic_matches_matrices(data, ring):
    f, g = data.draw(elements(ring)), data.draw(elements(ring))
    field = oracle.gf(ring.q)
    assert np.array_equal(f.matrix(), oracle.matrix(f))
    assert np.array_equal((f * g).matrix(), field.dot(f.matrix(), g.matrix()))
    assert np.array_equal((f - g).to_vector(), field.add[f.to_vector(), field.neg[g.to_vector()]])
    assert np.array_equal(f.involution().matrix(), f.matrix().T)
    assert f.frobenius_pairing(g) == (f * g).constant_term
    assert f.euclidean_pairing(g) == field.dot(f.to_vector()[None], g.to_vector()[:, None])
    assert f.is_unit == (field.rank(f.matrix()) == ring.dim)
    if f.is_unit:
        assert f * f.inverse() == 1
        assert g / f * f == g
    assert ring(str(f)) == ring(f.to_sympy()) == pickle.loads(pickle.dumps(f)) == f
    assert hash(ring(str(f))) == hash(f)


@pytest.mark.parametrize(("orders", "q"), [((9, 10), 3), ((4, 5, 6), 4), ((101,), 9), ((1, 90), 5)])
def test_dense_products(orders, q):
    ring = Ring(*orders, q=q)
    f, g = map(ring.from_vector, np.random.default_rng(0).integers(q, size=(2, ring.dim)))
    expected = oracle.gf(q).dot(oracle.matrix(f), g.to_vector()[:, None])
    assert np.array_equal((f * g).to_vector(), expected[:, 0])


@given(st.data(), rings())
def test_evaluation_is_a_homomorphism(data, ring):
    f, g = data.draw(elements(ring)), data.draw(elements(ring))
    point = [data.draw(st.integers(-9, 9)) for _ in ring.orders]
    u, v = f.evaluate(*point).to_flint(), g.evaluate(*point).to_flint()
    assert (f * g).evaluate(*point).to_flint() == u * v
    assert (f + g).evaluate(*point).to_flint() == u + v
