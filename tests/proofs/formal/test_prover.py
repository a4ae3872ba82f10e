import hashlib
from pathlib import Path

import numpy as np
import pytest

import bbalg
from bbalg.proofs.findings import TOO_LONG
from bbalg.proofs.formal import project
from bbalg.proofs.formal.search import Search
from bbalg.runtime.errors import OutOfTime
from tests.proofs.formal.support import STEANE, fake_lake, needs_lean
from tests.proofs.support import interrupting_once
from tests.support import make


@needs_lean
@pytest.mark.slow
def test_lean_proves_72_12_6_on_the_standard_axioms(built):
    data = (Path(built.folder) / "Code.lean").read_bytes()
    assert b"theorem parameters : code.HasParameters 72 12 6 :=" in data
    assert built.lean.digest == hashlib.sha256(data).hexdigest()
    assert (built.lean.checked, built.lean.distance.value) == (True, 6)
    assert set(built.lean.axioms) == {"propext", "Classical.choice", "Quot.sound"}


def test_writing_needs_no_lean(monkeypatch, tmp_path):
    monkeypatch.setattr(project, "lake", lambda: None)
    proof = bbalg.prove(STEANE, tmp_path, lean=True)
    assert (proof.checked, proof.lean.checked, proof.lean.status) == (True, False, "not installed")
    assert (tmp_path / "Statement.lean").exists()
    assert "conda install" in str(proof)


def test_no_check_does_not_run_lean(monkeypatch, tmp_path):
    fake_lake(monkeypatch, tmp_path, "exit 1")
    assert bbalg.prove(STEANE, lean=True, check=False).lean.status == "not run"


def test_a_search_that_is_too_long_gives_a_weaker_theorem(tmp_path):
    proof = bbalg.prove(bbalg.catalog["gross"], tmp_path, lean=True, check=False, check_seconds=1)
    bounds = proof.lean.distance
    assert (bounds.lower, bounds.upper, bounds.stopped) == (8, 12, TOO_LONG)
    theorem = "code.Encodes 144 12 ∧ code.DistanceAtLeast 8 ∧ code.DistanceAtMost 12 :="
    assert theorem in (tmp_path / "Code.lean").read_text("utf-8")
    assert "Lean proof that the [[144, 12]] code has 8 <= d <= 12" in str(proof)


@pytest.mark.parametrize(
    ("error", "status"), [(KeyboardInterrupt, "interrupted"), (OutOfTime, "time-out")]
)
def test_a_build_that_is_stopped_is_not_checked(error, status, monkeypatch, tmp_path):
    fake_lake(monkeypatch, tmp_path, "exit 1")
    monkeypatch.setattr(project, "build", interrupting_once(project.build, error))
    lean = bbalg.prove(STEANE, lean=True).lean
    assert (lean.checked, lean.status, lean.axioms) == (False, status, ())


def test_ctrl_c_in_the_planning_still_writes_a_project(monkeypatch, tmp_path):
    monkeypatch.setattr(Search, "estimate", interrupting_once(Search.estimate))
    proof = bbalg.prove(STEANE, tmp_path, lean=True)
    assert (proof.stopped, proof.lean.status) == ("interrupted", "interrupted")
    assert "HasParameters 7 1 3" in (tmp_path / "Code.lean").read_text("utf-8")


@pytest.mark.parametrize(
    ("code", "options", "message"),
    [
        (make((3,), "1 + x", "1 + 2*x", q=3), {"lean": True}, "needs a binary code"),
        (STEANE, {"native": True}, "needs lean"),
        (make((24, 24), "1 + x", "1 + y"), {"lean": True, "native": True}, "limited to n = 1024"),
        (make((16, 16), "1 + x", "1 + y"), {"lean": True}, "a native proof"),
        (bbalg.CSSCode(np.ones((1025, 2), int), []), {"lean": True}, "1024 checks"),
    ],
)
def test_refusals_write_nothing(code, options, message, tmp_path):
    with pytest.raises(bbalg.BBAlgError, match=message):
        bbalg.prove(code, tmp_path / "proof", **options)
    assert not (tmp_path / "proof").exists()
