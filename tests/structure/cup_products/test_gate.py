import itertools
import pickle

import numpy as np
import pytest
import stim

import bbalg
from bbalg import HypothesisError, structure
from tests.codes.blocks.support import published, toric
from tests.support import make

CZ_CODES = [
    ((3, 4), "1 + x", "1 + y"),
    ((3, 6), "1 + x + x^2", "1 + y + y^2"),
    ((6, 3), "1 + x*y + x^2*y^2", "1 + x + x^2"),
    ((4, 4), "1 + x + y + x*y", "x + y^3"),
]


@pytest.mark.parametrize("name", ["tt-21-3", "magic-48-6", "magic-108-12"])
def test_the_layers_are_a_shortest_schedule(name):
    gate = next(structure.cup_product_gates(published(name)))
    assert len(gate.layers) == gate.depth
    assert len(set(gate.supports)) == len(gate.supports) == gate.count
    for layer in gate.layers:
        assert all(len(set(qubits)) == len(layer) for qubits in zip(*layer, strict=True))
    assert max(np.bincount(qubits).max() for qubits in np.array(gate.supports).T) == gate.depth


def test_the_polynomial_gives_the_sign_of_every_logical_state():
    code = toric(2, 3)
    gate = next(structure.cup_product_gates(code))
    polynomial = gate.logical_polynomial()
    assert polynomial.names[2:4] == ("a_3", "b_1")
    supports = np.array(gate.supports)
    for values in itertools.product((0, 1), repeat=9):
        states = np.reshape(values, (3, 3)) @ code.logicals().x % 2
        physical = np.prod([states[i, supports[:, i]] for i in range(3)], axis=0).sum()
        logical = sum(np.prod(np.power(values, exponents)) for exponents, _ in polynomial.terms)
        assert physical % 2 == logical % 2


@pytest.mark.parametrize("definition", CZ_CODES)
def test_stim_confirms_the_cz_gates(definition):
    code = make(*definition)
    x, z = code.logicals()
    gates = list(structure.cup_product_gates(code))
    assert gates

    def pauli(kind, copy, vector):
        bits = np.zeros((2, 2, code.n), bool)
        bits["XZ".index(kind), copy] = vector
        return stim.PauliString.from_numpy(xs=bits[0].ravel(), zs=bits[1].ravel())

    kinds = {"X": code.hx, "Z": code.hz}
    checks = [pauli(kind, copy, row) for kind in kinds for copy in (0, 1) for row in kinds[kind]]
    # A product of Paulis is a stabilizer if it is +1 both on the logical |0> and on |+>.
    states = []
    for kind, operators in (("X", x), ("Z", z)):
        logicals = [pauli(kind, copy, row) for copy in (0, 1) for row in operators]
        tableau = stim.Tableau.from_stabilizers(checks + logicals, allow_redundant=True)
        states.append(stim.TableauSimulator())
        states[-1].do_tableau(tableau, range(2 * code.n))

    def is_stabilizer(operator):
        return all(state.peek_observable_expectation(operator) == 1 for state in states)

    for gate in gates:
        circuit = gate.to_stim()
        assert all(is_stabilizer(check.after(circuit)) for check in checks)
        for copy, action in enumerate((gate.logical_tensor(), gate.logical_tensor().T)):
            for operator, partners in zip(x, action, strict=True):
                before = pauli("X", copy, operator)
                expected = before * pauli("Z", 1 - copy, partners @ z % 2)
                assert is_stabilizer(before.after(circuit) * expected)


def test_stim_has_no_ccz():
    with pytest.raises(HypothesisError, match="no CCZ"):
        next(structure.cup_product_gates(toric(2, 3))).stim_text()


def test_it_is_a_value(tmp_path):
    gate = next(structure.cup_product_gates(published("tt-21-3")))
    bbalg.save(gate, tmp_path / "gate.json")
    for copy in (pickle.loads(pickle.dumps(gate)), bbalg.load(tmp_path / "gate.json")):
        assert (copy, hash(copy), copy.supports) == (gate, hash(gate), gate.supports)


def test_a_gate_is_made_only_from_valid_splits_of_its_own_polynomials():
    code = toric(3, 3)
    first, second, third = next(structure.cup_product_gates(code)).splits
    zero = code.ring.zero
    reverse = first._replace(incoming=first.outgoing, outgoing=first.incoming)
    half_free = first._replace(outgoing=zero, free=first.outgoing)
    assert structure.CupProductGate(code, (reverse, second, third)).copies == 3
    for splits in [(first, second), (third, second, first), (half_free, second, third)]:
        with pytest.raises(HypothesisError, match="splits"):
            structure.CupProductGate(code, splits)
