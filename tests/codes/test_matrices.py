import pickle

import numpy as np
import pytest
import sympy
from hypothesis import given

from tests import oracle
from tests.support import codes, named


@given(codes())
def test_matrices_and_k(code):
    field, expected = oracle.gf(code.ring.q), oracle.checks(code)
    sparse = [h.toarray() for h in code.check_matrices(sparse=True)]
    assert np.array_equal(code.check_matrices(), expected)
    assert np.array_equal(sparse, expected)
    assert not field.dot(expected[0], expected[1].T).any()
    assert code.k == code.n - sum(map(field.rank, expected))
    assert pickle.loads(pickle.dumps(code)) == code


@pytest.mark.parametrize("name", ["bb-72", "bb-90", "qudit-q3-6x6-1"])
def test_ibm_matrices_equal_those_of_qldpc(name):
    from qldpc import codes as peer

    code = named(name)
    orders = dict(zip(sympy.symbols("x y"), code.ring.orders, strict=True))
    theirs = peer.BBCode(orders, code.a.to_sympy(), code.b.to_sympy(), field=code.ring.q)
    h_x, h_z = code.check_matrices("ibm")
    assert np.array_equal(h_x, theirs.matrix_x)
    assert np.array_equal(h_z, theirs.matrix_z)
