import itertools

import numpy as np
import pytest
import stim
from hypothesis import given, settings

from bbalg import HypothesisError, structure
from bbalg.codes.operators import MonomialMap
from tests import oracle
from tests.codes.test_symmetries import block_permutations
from tests.support import codes, make, named


def form(k):
    return np.kron([[0, 1], [-1, 0]], np.eye(k, dtype=int))


def paulis(x, z):
    return np.block([[x, np.zeros_like(x)], [np.zeros_like(z), z]])


@given(codes(fields=(2, 3, 5), size=16))
def test_logical_matrices(code):
    p, field, gates = code.ring.p, oracle.gf(code.ring.q), structure.standard_gates(code)
    stabilizers, basis = paulis(*oracle.checks(code)), paulis(*code.logicals())
    for gate in gates:
        logical = gate.logical_matrix()
        assert field.contains(stabilizers, stabilizers @ gate.matrix() % p)
        assert field.contains(stabilizers, (basis @ gate.matrix() - logical @ basis) % p)
        assert not ((logical @ form(code.k) @ logical.T - form(code.k)) % p).any()
    for first, second in itertools.pairwise(gates):
        product = first.logical_matrix() @ second.logical_matrix() % p
        assert np.array_equal((first @ second).logical_matrix(), product)


@settings(max_examples=30)
@given(codes(fields=(2, 3, 5), size=5, variables=(1, 2)))
def test_the_search_finds_every_phase_gate(code):
    field, (h_x, h_z), size = oracle.gf(code.ring.q), oracle.checks(code), code.ring.dim
    expected = set()
    for permutation, c in itertools.product(block_permutations(code.ring, True), range(1, field.q)):
        d = MonomialMap(code.ring.field, tuple(permutation), (1,) * size + (c,) * size)
        if d.is_symmetric and field.contains(h_z, h_x @ d.matrix() % field.q):
            expected.add(d)
    assert {gate.layers[0].map for gate in structure.phase_gates(code, full=True)} == expected


def as_stim(row):
    x, z = np.split(row.astype(bool), 2)
    return stim.PauliString.from_numpy(xs=x, zs=z)


@pytest.mark.parametrize(
    "code", [named("bb-72"), named("bb-144"), make((3, 3), "1 + x + x^2", "1 + x + x^2")], ids=str
)
def test_stim_confirms_the_circuits(code):
    gates = [*structure.standard_gates(code, True), *structure.phase_gates(code, True, False)]
    gates.append(gates[0] @ gates[-1] @ structure.fourier_gate(code) @ gates[-1])
    field, stabilizers = oracle.gf(2), paulis(*oracle.checks(code))
    basis, simulator = paulis(*code.logicals()), stim.TableauSimulator()
    # In this state exactly the stabilizer group and the logical Zs have the value +1.
    fixed = [*map(as_stim, stabilizers), *map(as_stim, basis[code.k :])]
    simulator.set_state_from_stabilizers(fixed, allow_redundant=True)
    for gate in gates:
        tableau = gate.to_stim().to_tableau()
        images = [tableau(as_stim(row)) for row in stabilizers]
        assert {simulator.peek_observable_expectation(image) for image in images} == {1}
        moved = [np.concatenate(tableau(as_stim(row)).to_numpy()) for row in basis]
        errors = (moved + gate.logical_matrix() @ basis) % 2
        rows = [np.concatenate(image.to_numpy()) for image in images]
        assert field.contains(stabilizers, np.vstack([errors, rows]))


def test_the_order_of_the_logical_group():
    gates = structure.standard_gates(make((3, 3), "1 - x", "1 - y", 3), full=True)
    matrices = [gate.logical_matrix() for gate in gates]
    found = [np.eye(4, dtype=int)]
    seen = {found[0].tobytes()}
    for element in found:
        for product in (element @ matrix % 3 for matrix in matrices):
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                found.append(product)
    assert structure.logical_group_order(gates) == len(found)


def test_hypotheses():
    with pytest.raises(HypothesisError, match="prime"):
        structure.fourier_gate(named("qudit-q4-3x3-1"))
    qutrits = named("qudit-q3-6x6-1")
    with pytest.raises(HypothesisError, match="symmetric"):
        structure.phase_gate(qutrits, structure.canonical_duality(qutrits))
    with pytest.raises(HypothesisError, match="qubits"):
        structure.fourier_gate(qutrits).stim_text()
