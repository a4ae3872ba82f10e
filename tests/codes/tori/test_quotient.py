import pickle

import pytest
import sympy

import bbalg
from bbalg import Ring, all_tori
from tests import oracle
from tests.codes.tori.support import RICH, SAMPLE
from tests.support import DATA, GROSS


@pytest.mark.parametrize(("order", "theirs"), [("lex", "lex"), ("degrevlex", "grevlex")])
@pytest.mark.parametrize("pair", [RICH[0], RICH[4]])
def test_the_groebner_basis_is_sympys(pair, order, theirs):
    tori = pair.tori()
    t, x, y = sympy.symbols("t x y")
    generators = [tori.a.to_sympy(), tori.b.to_sympy(), t * x * y - 1]
    with_inverse = sympy.groebner(generators, t, x, y, modulus=pair.q)
    saturated = [g for g in with_inverse if not g.has(t)]
    expected = sympy.groebner(saturated, x, y, modulus=pair.q, order=theirs)
    assert list(tori.quotient(order).groebner_basis) == list(expected)[::-1]


@pytest.mark.parametrize("pair", RICH)
def test_the_quotient_is_that_of_the_smallest_torus(pair):
    tori = pair.tori()
    found = tori.quotient()
    ring = Ring(*tori.smallest_torus, q=pair.q)
    ideal = ring.ideal(tori.a, tori.b)
    assert found.groebner_basis == ideal.groebner_basis()
    basis = list(map(ring, found.basis))
    for variable, matrix in zip(ring.gens, found.matrices, strict=True):
        for monomial, column in zip(basis, matrix.T.tolist(), strict=True):
            combination = sum(f.scaled(c) for f, c in zip(basis, column, strict=True))
            assert variable * monomial - combination in ideal
    zeros = bbalg.BBCode(ring(tori.a), ring(tori.b)).multiplicities()
    expected = sorted((len(z.orbit), z.length) for z in zeros if z.length)
    assert sorted((z.size, z.length) for z in found.zeros) == expected
    assert all(ideal <= ring.ideal(*z.ideal) for z in found.zeros)
    assert [ring.ideal(*z.ideal).codim for z in found.zeros] == [z.size for z in found.zeros]


@pytest.mark.parametrize("pair", SAMPLE)
def test_the_matrices_commute(pair):
    found, field = pair.tori().quotient("degrevlex"), oracle.gf(pair.q)
    x, y = found.matrices
    assert (field.dot(x, y) == field.dot(y, x)).all()
    assert field.rank(x) == field.rank(y) == sum(z.size * z.length for z in found.zeros)


def test_no_common_zeros():
    found = all_tori("x", "1 + y").quotient()
    assert (list(map(str, found.groebner_basis)), found.basis, found.zeros) == (["1"], (), ())
    assert found.matrices[0].shape == (0, 0)


def test_orders_beyond_the_limit_are_left_open():
    tori = all_tori("y^129 + y^-116 + y^-128", "1 + x")  # 257 zeros, and 2^257 - 1 is too hard
    [zero] = tori.quotient().zeros
    assert (zero.size, zero.orders) == (257, None)


def results():
    tori = all_tori("u^3 + v + v^2", "v^3 + u + u^2", names="u, v")
    return [tori, tori.theorem(), tori.quotient(), tori.smallest_tori(4, twisted=True)]


def test_results_are_values(tmp_path):
    values = results()
    bbalg.save(values, tmp_path / "tori.json")
    assert bbalg.load(tmp_path / "tori.json") == values
    assert bbalg.load(DATA / "tori-1.json") == values
    assert set(pickle.loads(pickle.dumps(values))) == set(values)
    assert values[0] != all_tori(*GROSS)
