import dataclasses
import pickle

import numpy as np
import pytest
from hypothesis import given

import bbalg
from bbalg import BBAlgError, BBCode, Ring
from bbalg.codes.code import distance_of_ideals
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.support import GROSS, codes, make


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


def test_a_code_builds_no_matrix_until_one_is_needed(monkeypatch, tmp_path):
    monkeypatch.setattr(BBCode, "build_checks", lambda _: pytest.fail("the matrices were built"))
    code = make((1000, 1000), "1 + x", "1 + y")
    assert (code.q, code.field.q, code.n, code.k) == (2, 2, 2 * 10**6, 2)
    assert str(code) == repr(code)
    bbalg.save([code], tmp_path / "code.json")
    assert {code} == {pickle.loads(pickle.dumps(code)), *bbalg.load(tmp_path / "code.json")}
    assert code != bbalg.CSSCode([[1, 1]], [])
    assert dataclasses.replace(code, b=code.a) == BBCode(code.a, code.a)


@given(codes(size=24))
def test_every_view_of_the_checks_agrees_with_the_oracle(code):
    vector = np.arange(code.n) % code.q
    views = zip(oracle.checks(code), (code.hx, code.hz), code.checks, strict=True)
    for expected, compact, matrix in views:
        assert np.array_equal(compact, expected)
        assert np.array_equal(matrix.nonzeros()[:2], np.nonzero(expected))
        assert np.array_equal(matrix.sparse().toarray(), expected)
        assert np.array_equal(matrix.row_weights(), np.count_nonzero(expected, axis=1))
        syndrome = oracle.gf(code.q).dot(expected, vector[:, None])[:, 0]
        assert np.array_equal(matrix.syndrome(vector), syndrome)


def test_the_distance_from_the_ideals_alone():
    assert distance_of_ideals(make((6, 6), *GROSS).ideals, Budget(), Settings()).value == 6
