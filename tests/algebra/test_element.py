import pickle

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError, HypothesisError, LimitError, Ring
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


def test_isomorphism_to_one_variable():
    ring = Ring(4, 5, q=3)
    phi = ring.univariate_isomorphism()
    f, g = ring("1 + x*y^2"), ring("2*x^3 + y")
    assert [str(phi(v)) for v in ring.gens] == ["x^5", "x^4"]
    assert phi(f * g) == phi(f) * phi(g)
    assert phi.inverse()(phi(f)) == f
    with pytest.raises(HypothesisError, match="coprime"):
        Ring(4, 6).univariate_isomorphism()


def test_bad_input():
    ring = Ring(6, 4)
    x, _ = ring.gens
    for bad in [
        lambda: Ring(0, 3),
        lambda: Ring(),
        lambda: Ring(2.5, 3),
        lambda: x + Ring(6, 4, q=3).one,
        lambda: x * Ring(4, 6).one,
        lambda: (1 + x).inverse(),
        lambda: x.multiplier(2, 1),
        lambda: x**0.5,
        lambda: x ^ 2,
        lambda: ring([(1, 2, 3)]),
        lambda: ring(1.5),
        lambda: ring(None),
        lambda: ring(sympy.sin(sympy.Symbol("x"))),
        lambda: ring(sympy.Symbol("t")),
        lambda: ring(sympy.Symbol("x2")),
        lambda: ring(sympy.Symbol("xy")),
        lambda: ring.from_vector([1, 0]),
    ]:
        with pytest.raises(BBAlgError):
            bad()
    with pytest.raises(LimitError, match="10\\^6"):
        Ring(1001, 1000)
    with pytest.raises(AttributeError):
        x.ring = None
