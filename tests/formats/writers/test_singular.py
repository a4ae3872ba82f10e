import shutil
import subprocess

import pytest

import bbalg
from bbalg import Ring
from tests.formats.support import EXPORTED
from tests.formats.writers.support import QUBIT_CODES
from tests.support import CODES, code_of, rows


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


def test_singular_needs_a_ring(tmp_path):
    with pytest.raises(bbalg.BBAlgError, match="is for BB codes: it needs a ring"):
        bbalg.export(QUBIT_CODES["steane"], tmp_path / "code.sing")
    assert not list(tmp_path.iterdir())
