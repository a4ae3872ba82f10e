import numpy as np
import pytest
import stim

import bbalg
from bbalg import BBAlgError, structure
from bbalg.css.automorphisms.gates import gate_of
from tests.css.automorphisms.support import HAMMING, group_of, random_checks, stabilizers


def pauli(row):
    x, z = np.split(np.asarray(row, bool), 2)
    return stim.PauliString.from_numpy(xs=x, zs=z)


def both_sides(x, z):
    return np.vstack([np.hstack([x, 0 * x]), np.hstack([0 * z, z])])


def confirm(gate):
    """Checks go to stabilizers with their signs, and logicals where the matrix says."""
    tableau, code = gate.to_stim().to_tableau(), gate.stabilizers
    checks, logicals = both_sides(*code.checks), both_sides(*code.logicals)
    state = stim.TableauSimulator()
    state.set_state_from_stabilizers(
        list(map(pauli, checks)), allow_redundant=True, allow_underconstrained=True
    )
    for row in checks:
        image = tableau(pauli(row))
        assert state.peek_observable_expectation(image) == 1
        assert all(image.commutes(pauli(other)) for other in (*checks, *logicals))
        assert np.array_equal(np.concatenate(image.to_numpy()), gate(row))
    partners = np.roll(logicals, code.k, axis=0)
    found = [[not tableau(pauli(row)).commutes(pauli(p)) for p in partners] for row in logicals]
    assert found == gate.logical_matrix().tolist()


def with_products(group):
    gates = group.generators
    return [*gates, *(first @ second for first in gates for second in gates)]


def test_stim_confirms_the_generators_of_a_bb_code():
    for gate in bbalg.catalog["bb-72"].automorphisms(local_clifford=True).generators:
        confirm(gate)


def test_stim_confirms_every_kind_of_gate_with_its_paulis():
    ones, rng = np.ones((1, 6), int), np.random.default_rng(0)
    codes = [(HAMMING, HAMMING), (ones, ones), *(random_checks(rng, 2, 4) for _ in range(12))]
    gates = [g for checks in codes for g in with_products(group_of(*checks, local_clifford=True))]
    for gate in gates:
        confirm(gate)
    used = {line.split()[0] for gate in gates for line in gate.stim_text().splitlines()}
    assert used == {"I", "X", "Z", "H", "S", "SQRT_X_DAG", "C_XYZ", "C_ZYX", "SWAP"}


def test_products_act_on_the_right():
    first, second, *_ = bbalg.catalog["qutrit-48"].automorphisms().generators
    for matrix in ("matrix", "logical_matrix"):
        one, two, both = (getattr(g, matrix)() for g in (first, second, first @ second))
        assert np.array_equal(one @ two % 3, both)
    with pytest.raises(BBAlgError, match="needs qubits"):
        first.stim_text()
    with pytest.raises(BBAlgError, match="one code"):
        first @ group_of(HAMMING, HAMMING).generators[0]


def test_a_gate_agrees_with_that_of_a_block_symmetry():
    code = bbalg.catalog["bb-90"]
    symmetry = code.symmetries().generators[0]
    gate = gate_of(stabilizers(*code.check_matrices()), symmetry.permutation)
    theirs = structure.permutation_gate(code, symmetry)
    assert np.array_equal(gate.logical_matrix(), theirs.logical_matrix())
    assert structure.logical_group_order([gate, theirs]) == structure.logical_group_order([gate])


def test_a_map_that_changes_the_code_is_no_gate():
    assert gate_of(stabilizers(HAMMING, HAMMING), np.array([1, 0, 2, 3, 4, 5, 6])) is None
    assert gate_of(stabilizers(HAMMING, HAMMING), np.array([1, 0, *range(2, 21)])) is None


def test_inverses_and_powers_are_automorphisms():
    for gate in with_products(group_of(HAMMING, HAMMING, local_clifford=True)):
        assert isinstance(gate, structure.Gate)
        assert (gate @ gate.inverse()).name == "identity"
        assert gate**-2 == (gate @ gate).inverse()
        assert gate ** (1008 * 10**20 + 1) == gate
        confirm(gate.inverse())
