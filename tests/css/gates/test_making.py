import sys

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, CSSCode, HypothesisError, structure
from bbalg.css.gates.making import find_duality
from tests import oracle
from tests.css.automorphisms.support import HAMMING
from tests.support import make, shuffled

STEANE = CSSCode(HAMMING, HAMMING)


def test_the_steane_code_has_the_whole_clifford_group():
    assert structure.fourier_gate(STEANE).logical_matrix().tolist() == [[0, 1], [1, 0]]
    assert structure.transversal_phase(STEANE).logical_matrix().tolist() == [[1, 1], [0, 1]]
    assert structure.logical_group_order(structure.standard_gates(STEANE)) == 6


def test_a_permutation_must_keep_the_code():
    assert structure.permutation_gate(STEANE, [1, 0, 2, 3, 5, 4, 6]).is_logically_trivial
    with pytest.raises(HypothesisError, match="not a symmetry"):
        structure.permutation_gate(STEANE, [1, 0, 2, 3, 4, 5, 6])
    with pytest.raises(HypothesisError, match="7 qudits"):
        structure.permutation_gate(STEANE, [1, 0])
    with pytest.raises(BBAlgError, match="permutation"):
        structure.permutation_gate(STEANE, [0] * 7)


def test_a_duality_is_found_in_shuffled_matrices(monkeypatch):
    h_x, h_z = shuffled(bbalg.catalog["bb-72"])
    d = find_duality(CSSCode(h_x, h_z)).matrix()
    assert oracle.gf(2).contains(h_z, h_x @ d)
    assert oracle.gf(2).contains(h_x, h_z @ d)
    monkeypatch.setitem(sys.modules, "igraph", None)
    assert find_duality(CSSCode(h_x, h_z)) is None


@pytest.mark.parametrize("q", [3, 5])
def test_the_duality_of_a_family_gives_a_fourier_gate(q):
    code = make((3, 2), "1 - x + x*y", "1 - y", q)
    matrices = CSSCode(*code.check_matrices(), q)
    gate = structure.fourier_gate(matrices, find_duality(code))
    assert np.array_equal((gate**4).matrix() ** 2 % q, np.eye(2 * code.n))


def test_a_code_without_a_duality():
    repetition = CSSCode([[0, 0, 0]], [[1, 1, 0], [0, 1, 1]])
    assert structure.transversal_hadamard(repetition) is None
    with pytest.raises(HypothesisError, match="no ZX-duality of this code was found"):
        structure.fourier_gate(repetition)
    with pytest.raises(BBAlgError, match="different codes"):
        structure.logical_group_order(
            [structure.scaling_gate(code, 1) for code in (repetition, STEANE)]
        )
