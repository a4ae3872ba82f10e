import numpy as np
import pytest
import stim

import bbalg
from bbalg import BBAlgWarning, catalog
from bbalg.formats.writers import observables
from bbalg.formats.writers.paulis import stim_circuit
from tests.css.light.test_bases import assert_symplectic
from tests.support import make


@pytest.mark.parametrize("code", [catalog["bb-72"], catalog["qutrit-48"], make((3, 3), "1", "x")])
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_the_logicals_of_an_npz_file_fit_its_checks(tmp_path, code, convention):
    with np.load(*bbalg.export(code, tmp_path / "code.npz", convention=convention)) as arrays:
        assert_symplectic(code, (arrays["lx"], arrays["lz"]), convention)


@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_an_error_flips_the_observables_that_it_does_not_commute_with(convention):
    code = catalog["paper-42"]
    x, z = code.logicals(convention=convention)
    circuit = stim.Circuit(stim_circuit(code, convention))
    assert circuit.detector_error_model().num_observables == 2 * code.k
    middle = [step.name for step in circuit].index("TICK")
    for j in range(code.n):
        for error, expected in (("Z", [*x[:, j], 0, 0]), ("X", [0, 0, *z[:, j]])):
            noisy = circuit[:middle] + stim.Circuit(f"{error}_ERROR(1) {j}") + circuit[middle:]
            _, flips = noisy.compile_detector_sampler().sample(1, separate_observables=True)
            assert flips[0].tolist() == expected


@pytest.mark.parametrize("limit", ["MAX_QUBITS", "MAX_ENTRIES"])
def test_a_large_code_is_exported_without_them(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(observables, limit, 50)
    with pytest.warns(BBAlgWarning, match="left out"):
        (file,) = bbalg.export(catalog["bb-72"], tmp_path / "code.npz")
    with np.load(file) as arrays:
        assert "lx" not in arrays
