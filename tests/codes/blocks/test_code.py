import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, BlockCode, QuasiAbelianCode, Ring
from bbalg.algebra.modules.matrix import RingMatrix
from tests.codes.blocks.support import expansion, matrices, oracle_k, published
from tests.support import DATA, rings


@given(st.data())
def test_any_two_commuting_matrices_make_a_code(data):
    ring = data.draw(rings(size=12))
    hx = data.draw(matrices(ring, sides=3))
    cycles = hx.kernel().minimal_generators()[: data.draw(st.integers(0, 2))]
    rows = [[f.involution() for f in cycle] for cycle in cycles]
    hz = RingMatrix(ring, rows, hx.shape[1])
    code = QuasiAbelianCode(hx, hz)
    assert np.array_equal(code.hx, expansion(hx))
    assert np.array_equal(code.hz, expansion(hz))
    assert code.k == oracle_k(code) == oracle_k(code.in_convention("ibm"))
    assert code.in_convention("ibm").in_convention("ibm") == code


def test_the_distances_are_those_of_the_same_matrices():
    code = published("tt-36-6")
    same = QuasiAbelianCode(*code.ring_checks)
    assert same.distances(threads=1) == code.distances(threads=1)
    assert same.logical_module() == code.logical_module() != same.logical_module("X")


def test_a_code_without_z_checks_is_classical():
    ring = Ring(7)
    code = QuasiAbelianCode(ring.matrix([["1 + x + x^2 + x^4"]]), RingMatrix(ring, [], 1))
    both = code.distances(threads=1)
    assert (code.k, both.x.value, both.z.value) == (4, 1, 3)
    assert [matrix.shape for matrix in code.check_matrices(sparse=True)] == [(7, 7), (0, 7)]


def test_it_is_a_value(tmp_path):
    code = QuasiAbelianCode(*published("tt-21-3").ring_checks)
    bbalg.save(code, tmp_path / "code.json")
    for copy in (pickle.loads(pickle.dumps(code)), bbalg.load(tmp_path / "code.json")):
        assert (copy, hash(copy)) == (code, hash(code))


def test_saved_samples_open():
    saved = bbalg.load(DATA / "blocks-1.json")
    code = published("tt-21-3")
    assert saved["koszul"] == saved["analysis"].code == saved["gate"].code == code
    assert saved["matrices"].ring_checks == code.ring_checks
    assert (saved["product"].n, saved["product"].k) == (91, 11)
    assert saved["analysis"].metachecks == code.metachecks()
    assert (saved["gate"].depth, saved["colon"].z_lower) == (2, 2)


def test_bad_matrices_are_refused():
    ring = Ring(3, 3)
    row = ring.matrix([["1 + x", "1 + y"]])
    nothing = RingMatrix(ring, [], 0)
    for hx, hz, reason in [
        (row, row, "row 0 of H_X and row 0 of H_Z do not commute"),
        (row, ring.matrix([["x"]]), "2 columns"),
        (row, Ring(3).matrix([[0, 0]]), "the other is over"),
        (nothing, nothing, "at least one block"),
        (row, [[0, 0]], "z_checks"),
    ]:
        with pytest.raises(BBAlgError, match=reason):
            QuasiAbelianCode(hx, hz)
    with pytest.raises(BBAlgError, match="make a KoszulCode"):
        BlockCode()
