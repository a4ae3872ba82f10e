import pickle
from functools import reduce

import numpy as np
import pytest
import stim

import bbalg
from bbalg import BBAlgError, CSSCode, HypothesisError, structure
from bbalg.css.gates import gate as gate_module
from bbalg.css.gates.gate import Gate
from bbalg.runtime.errors import LimitError
from tests import oracle
from tests.css.automorphisms.support import HAMMING
from tests.structure.support import paulis
from tests.support import DATA, make

CODES = {
    "F_2": make((3, 3), "1 + x", "1 + y"),
    "self-dual": make((3, 1), "1 + x + x^2", "1 + x + x^2"),
    "F_3": make((3, 3), "1 - x", "1 - y", 3),
    "F_4": make((3, 3), "1 + w*x", "1 + w*y", 4),
    "Steane": CSSCode(HAMMING, HAMMING),
    "k = 0": make((3, 1), "1", "x"),
}


def gates_of(code):
    """Gates of every kind that the code has."""
    gates = list(code.automorphisms(local_clifford=code.q == 2).generators)
    if code.q == 4:
        scaling = structure.MonomialMap.scaling(code.field, code.n, 2)
        symmetries = [scaling, *code.symmetries(full=True).generators]
        return gates + [structure.permutation_gate(code, symmetry) for symmetry in symmetries]
    return gates + list(structure.standard_gates(code, full=True))


def random_words(code, count=12):
    gates = gates_of(code)
    rng = np.random.default_rng(0)
    return [[gates[i] for i in rng.integers(len(gates), size=4)] for _ in range(count)]


@pytest.mark.parametrize("name", CODES)
def test_products_inverses_and_powers_are_those_of_the_matrices(name):
    code = CODES[name]
    field = oracle.gf(code.q)
    stabilizers = paulis(*code.check_matrices())
    basis = paulis(*code.logicals())
    for word in random_words(code):
        gate = reduce(lambda first, second: first @ second, word)
        matrix = reduce(field.dot, [factor.matrix() for factor in word])
        assert np.array_equal(gate.matrix(), matrix)
        assert np.array_equal(field.dot(matrix, gate.inverse().matrix()), np.eye(2 * code.n))
        assert np.array_equal((gate**3).matrix(), reduce(field.dot, [matrix] * 3))
        assert np.array_equal((gate**-2 @ gate**3).matrix(), matrix)
        assert np.array_equal((gate**0).matrix(), np.eye(2 * code.n))
        assert field.contains(stabilizers, field.dot(stabilizers, matrix))
        if code.k:
            minus_action = field.mul[code.field.p - 1, gate.logical_matrix()]
            coefficients = np.hstack([np.eye(2 * code.k, dtype=int), minus_action])
            differences = field.dot(coefficients, np.vstack([field.dot(basis, matrix), basis]))
            assert field.contains(stabilizers, differences)


@pytest.mark.parametrize("name", ["F_2", "self-dual", "Steane"])
def test_stim_confirms_products_and_inverses_with_their_signs(name):
    code = CODES[name]
    nothing = Gate(code, "identity", ())
    for word in random_words(code):
        gate = reduce(lambda first, second: first @ second, word, nothing)
        tableau = sum((factor.to_stim() for factor in word), stim.Circuit()).to_tableau()
        assert gate.to_stim().to_tableau() == tableau
        x_to_x, x_to_z, z_to_x, z_to_z, *_ = tableau.to_numpy()
        assert np.array_equal(gate.matrix(), np.block([[x_to_x, x_to_z], [z_to_x, z_to_z]]))
        for exponent in (-1, -2, 3, 10**6 + 1):
            assert (gate**exponent).to_stim().to_tableau() == tableau**exponent


def test_gates_automorphisms_and_block_maps_mix_in_every_order():
    code = bbalg.catalog["bb-72"]
    fourier = structure.fourier_gate(code)
    automorphism = code.automorphisms().generators[0]
    block_map = code.symmetries(full=True).generators[-1]
    as_gate = structure.permutation_gate(code, block_map)
    factors = [(fourier, fourier), (automorphism, automorphism), (block_map, as_gate)]
    for first, first_gate in factors:
        for second, second_gate in factors:
            if first is not second:
                expected = first_gate.logical_matrix() @ second_gate.logical_matrix() % 2
                assert np.array_equal((first @ second).logical_matrix(), expected)
    assert (automorphism @ fourier).code == (fourier @ automorphism).code == code
    assert type(block_map @ automorphism) is type(automorphism @ block_map) is type(automorphism)
    of_matrices = structure.fourier_gate(CSSCode(*code.check_matrices()))
    assert (of_matrices @ fourier @ fourier.inverse() @ of_matrices.inverse()).is_logically_trivial


def test_what_does_not_multiply():
    fourier = structure.fourier_gate(CODES["F_2"])
    other = make((3, 3), "1 + x", "1 + x + y")
    for factor in (structure.fourier_gate(other), other.automorphisms().generators[0], 2):
        with pytest.raises(BBAlgError, match="one code"):
            fourier @ factor
    with pytest.raises(HypothesisError, match="not a symmetry"):
        structure.fourier_gate(other) @ CODES["F_2"].symmetries(full=True).generators[-1]
    with pytest.raises(BBAlgError, match="exponent"):
        fourier**0.5


def test_a_high_power_of_a_gate_of_high_order_is_refused(monkeypatch):
    monkeypatch.setattr(gate_module, "MAX_LAYERS", 1)
    with pytest.raises(LimitError, match="order"):
        structure.fourier_gate(CODES["F_3"]) ** 100


@pytest.mark.parametrize("name", ["F_2", "Steane"])
def test_a_product_is_a_value(tmp_path, name):
    code = CODES[name]
    gate = reduce(lambda first, second: first @ second, gates_of(code)).inverse()
    bbalg.save(gate, tmp_path / "gate.json")
    for copy in (bbalg.load(tmp_path / "gate.json"), pickle.loads(pickle.dumps(gate))):
        assert len({copy, gate}) == 1
        assert copy.stim_text() == gate.stim_text()
    assert "X1 -> " in str(gate)


def test_the_stored_sample_opens():
    gate, inverse = bbalg.load(DATA / "gates-1.json")
    assert gate.inverse() == inverse
    assert (gate.to_stim() + inverse.to_stim()).to_tableau() == stim.Tableau(7)
    assert gate.logical_matrix().tolist() != [[1, 0], [0, 1]]
