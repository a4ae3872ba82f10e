import numpy as np
import pytest
import stim

from bbalg import structure
from tests import oracle
from tests.structure.support import paulis
from tests.support import make, named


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
