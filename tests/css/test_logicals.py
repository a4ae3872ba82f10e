import pickle

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, CSSCode
from tests import oracle
from tests.support import random_css

FOUR_QUBITS = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])


@pytest.mark.parametrize(("q", "n"), [(2, 9), (3, 6), (4, 5)])
def test_classes_and_light_representatives_against_the_oracle(q, n):
    rng = np.random.default_rng(q)
    field = oracle.gf(q)
    for _ in range(6):
        hx, hz = random_css(rng, q, n)
        code = CSSCode(hx, hz, q)
        basis = code.logicals()
        light = basis.lightened(None)
        for kind, checks, old, new in zip("XZ", (hx, hz), basis, light, strict=True):
            stabilizers = field.words(field.rref(checks))
            for i in range(code.k):
                members = field.add[stabilizers, old[i]]
                least = np.count_nonzero(members, axis=1).min()
                assert np.count_nonzero(new[i]) == least
                assert new[i].tolist() in members.tolist()
                assert basis.lightest(members[-1], kind, None).value == least
                assert np.array_equal(basis.class_of(members[-1], kind), np.eye(code.k)[i])


def test_a_basis_is_a_tuple_and_a_value():
    basis = FOUR_QUBITS.logicals()
    assert isinstance(basis, tuple)
    assert basis._fields == ("x", "z")
    assert basis[0] is basis.x
    assert {basis} == {FOUR_QUBITS.logicals()}
    basis.x[:] = 0
    assert basis != FOUR_QUBITS.logicals()


def test_a_pickled_basis_knows_its_code_and_a_saved_one_says_that_it_does_not(tmp_path):
    basis = FOUR_QUBITS.logicals()
    assert pickle.loads(pickle.dumps(basis)).class_of(basis.z[1]).tolist() == [0, 1]
    bbalg.save(basis, tmp_path / "basis.json")
    loaded = bbalg.load(tmp_path / "basis.json")
    assert loaded == basis
    with pytest.raises(BBAlgError, match="do not know their code"):
        loaded.class_of(basis.z[1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(([1, 0, 0, 0],), "does not commute"), (([1, 1],), "length 4"), (([0] * 4, "Y"), "'X' or")],
)
def test_bad_operators(arguments, message):
    with pytest.raises(BBAlgError, match=message):
        FOUR_QUBITS.logicals().class_of(*arguments)
