import numpy as np
import pytest
import stim

import bbalg
from bbalg.formats.writers.paulis import pauli_strings, stim_circuit
from tests.formats.writers.support import QUBIT_CODES
from tests.support import make, named


def test_pauli_strings(run):
    checks = [
        stim.PauliString(line) for line in run("export", "bb-72", "--format", "stim")[1].split()
    ]
    assert [p.weight for p in checks] == [6] * 72
    assert all(checks[0].commutes(p) for p in checks)


@pytest.mark.parametrize("code", [named("bb-72"), make((3, 1), "0", "1"), make((2, 1), "0", "0")])
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_stim_circuits(tmp_path, code, convention):
    circuit = stim.Circuit.from_file(
        *bbalg.export(code, tmp_path / "c", "stim-circuit", convention)
    )
    h_x, h_z = code.check_matrices(convention)
    assert (circuit.num_measurements, circuit.num_detectors) == (2 * code.n, code.n)
    assert circuit.detector_error_model().num_errors == 0  # raises unless all are deterministic
    middle = [step.name for step in circuit].index("TICK")
    for j in range(code.n):
        for error, expected in (
            ("Z", [*h_x[:, j], *0 * h_z[:, j]]),
            ("X", [*0 * h_x[:, j], *h_z[:, j]]),
        ):
            noisy = circuit[:middle] + stim.Circuit(f"{error}_ERROR(1) {j}") + circuit[middle:]
            assert noisy.compile_detector_sampler(seed=0).sample(1)[0].tolist() == expected


@pytest.mark.parametrize("code", QUBIT_CODES.values(), ids=QUBIT_CODES)
def test_stim_sees_the_checks_of_any_code(code):
    expected = np.block([[code.hx, 0 * code.hx], [0 * code.hz, code.hz]])
    strings = [stim.PauliString(text) for text in pauli_strings(code)]
    assert np.array_equal([np.concatenate(p.to_numpy()) for p in strings], expected)
    circuit = stim.Circuit(stim_circuit(code))
    middle = [step.name for step in circuit].index("TICK")
    for j, column in enumerate(expected.T):
        error = "Z" if j < code.n else "X"
        flip = stim.Circuit(f"{error}_ERROR(1) {j % code.n}")
        noisy = circuit[:middle] + flip + circuit[middle:]
        assert np.array_equal(noisy.compile_detector_sampler(seed=0).sample(1)[0], column)


def test_a_code_without_checks_keeps_its_length():
    assert pauli_strings(bbalg.CSSCode(np.zeros((0, 3), int), [])) == ["+___"]
