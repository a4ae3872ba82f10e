import itertools
import pickle

import numpy as np
import pytest
import sympy
from hypothesis import given

from bbalg import BBAlgError, BBCode, Ring
from tests import oracle
from tests.support import CODES, GROSS, codes, make, named


@pytest.mark.parametrize("name", CODES)
def test_reference_algebra(name):
    code, row = named(name), CODES[name]
    assert (code.n, code.k, code.is_pure) == (row["n"], row["k"], row["pure"])
    for ideal in ("ann_a", "ann_b", "colon_b_a", "colon_a_b"):
        assert getattr(code.ideals, ideal).dim == row[f"dim_{ideal}"]
    roomy = Ring(row["l"] + 1, row["m"] + 1, q=row["q"])  # x^l - 1 is not zero here
    basis = code.ideals.checks.groebner_basis()
    assert {roomy(str(g)) for g in basis} == set(map(roomy, row["groebner_lex"]))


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


def test_covers_of_the_gross_polynomials():
    chain = [make(orders, *GROSS) for orders in [(3, 3), (6, 6), (12, 6), (12, 12)]]
    covers = [low.cover(high.a, high.b) for low, high in itertools.pairwise(chain)]
    assert [code.k for code in chain] == [8, 12, 12, 16]
    assert [cover.new_dimension for cover in covers] == [2, 0, 2]
    assert [len(cover.new_basis()) for cover in covers] == [2, 0, 2]
    assert [cover.k_preserved for cover in covers] == [False, True, False]
    assert make((6, 6), *GROSS, q=3).k == 8


def test_bad_input():
    code, larger = make((6, 6), *GROSS), Ring(12, 6)
    with pytest.raises(BBAlgError, match="lifted b projects to"):
        code.cover(larger(GROSS[0]), larger("1 + x"))
    with pytest.raises(BBAlgError, match="does not cover"):
        code.cover(*map(Ring(9, 6), GROSS))
    with pytest.raises(BBAlgError, match="cannot be used"):
        BBCode(code.a, larger("x"))
    with pytest.raises(BBAlgError, match="convention"):
        code.check_matrices("IBM's")
