import shutil
import subprocess

import numpy as np
import pytest
import stim

import bbalg
from bbalg import Ring
from tests.formats.support import EXPORTED
from tests.support import CODES, code_of, make, named, rows


@pytest.mark.parametrize(
    "code",
    [
        *map(named, EXPORTED),
        make((3, 3), "0", "1 + x", 4),
        make((2, 2), "0", "0"),
        make((3, 2, 2), "1+z", "x+y"),
    ],
    ids=str,
)
def test_qldpc_agrees(code):
    theirs = bbalg.to_qldpc(code)
    assert (len(theirs), theirs.dimension) == (code.n, code.k)
    assert np.array_equal([theirs.matrix_x, theirs.matrix_z], code.check_matrices("ibm"))
    assert bbalg.from_qldpc(theirs) == code


def test_pauli_strings(run):
    checks = [
        stim.PauliString(line) for line in run("export", "bb-72", "--format", "stim")[1].split()
    ]
    assert [p.weight for p in checks] == [6] * 72
    assert all(checks[0].commutes(p) for p in checks)


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize(
    "row", [*map(CODES.get, EXPORTED), rows("tori")[1], rows("tori")[-2]], ids=lambda r: r["a"]
)
def test_singular_agrees(tmp_path, row):
    code = code_of(row)
    (script,) = bbalg.export(code, tmp_path / "code.sing")
    done = subprocess.run(
        ["Singular", "-q"], input=script.read_text(), capture_output=True, text=True
    )
    lines = done.stdout.splitlines()
    dimensions = [f"dim_{name} {ideal.dim}" for name, ideal in code.ideals.by_name().items()]
    assert lines[:5] == [f"k {code.k}", *dimensions[:4]]
    roomy = Ring(99, 99, q=code.ring.q)
    ours = {roomy(str(g)) for g in code.ideals.checks.groebner_basis()}
    assert {roomy(line) for line in lines[5:]} == ours


def test_qldpc_on_another_polynomial():
    import galois
    from qldpc.codes import BBCode as Theirs
    from sympy.abc import x, y

    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    theirs = Theirs({x: 7, y: 1}, 1 + x**2 + x**3, 2 + x * y, field=field)
    assert bbalg.from_qldpc(theirs).k == theirs.dimension == 2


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
