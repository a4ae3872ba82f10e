import json

import pytest

import bbalg
from bbalg.proofs import folder
from bbalg.runtime.budget import Budget
from tests.proofs.support import claiming, proof_of


def test_a_proof_replaces_a_proof_and_nothing_else(tmp_path):
    for name in ("bb-72", "paper-42"):
        bbalg.prove(bbalg.catalog[name], tmp_path, check=False)
    assert "n = 42, k = 2 and d = 7" in " ".join((tmp_path / "README.txt").read_text().split())
    (tmp_path / "README.txt").write_text("my notes")
    with pytest.raises(bbalg.BBAlgError, match="is not from a proof"):
        bbalg.prove(bbalg.catalog["bb-72"], tmp_path)
    assert (tmp_path / "README.txt").read_text() == "my notes"


def test_a_rejected_proof_is_not_left_behind(tmp_path):
    proof = proof_of(bbalg.catalog["bb-72"], tmp_path)
    (tmp_path / "proof.json").write_text(json.dumps(claiming(proof, k=10)))
    with pytest.raises(RuntimeError, match="k is 12"):
        folder.run_checker(tmp_path, Budget())
    assert not (tmp_path / "proof.json").exists()
