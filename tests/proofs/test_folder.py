import hashlib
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


def written(path, name="bb-72", **options):
    return bbalg.prove(bbalg.catalog[name], path, check=False, **options)


@pytest.mark.parametrize(("name", "lower"), [("bb-72", 3), ("paper-42", None)])
def test_a_replaced_proof_is_kept_under_its_digest(name, lower, tmp_path):
    first = written(tmp_path)
    second = written(tmp_path, name, lower=lower)
    assert (first.kept, second.kept) == ((), (f"proof-{first.digest}.json",))
    assert hashlib.sha256((tmp_path / second.kept[0]).read_bytes()).hexdigest() == first.digest
    assert len(list(tmp_path.iterdir())) == 4


def test_the_same_proof_is_not_kept_twice(tmp_path):
    document = proof_of(bbalg.catalog["bb-72"], tmp_path)
    assert folder.keep_replaced(tmp_path, document) == []
    other = claiming(document, d_lower=2)
    assert folder.keep_replaced(tmp_path, other) == folder.keep_replaced(tmp_path, other)
    assert len(list(tmp_path.iterdir())) == 4


def test_a_kept_proof_that_was_edited_is_not_overwritten(tmp_path):
    taken = tmp_path / f"proof-{written(tmp_path).digest}.json"
    taken.write_text("edited")
    assert written(tmp_path, lower=3).kept == (f"{taken.stem}-2.json",)
    assert taken.read_text() == "edited"


def test_a_reformatted_proof_is_kept(tmp_path):
    text = json.dumps(proof_of(bbalg.catalog["bb-72"], tmp_path), sort_keys=True)
    (tmp_path / "proof.json").write_text(text, "utf-8-sig")
    (name,) = written(tmp_path).kept
    assert (tmp_path / name).read_text("utf-8-sig") == text


@pytest.mark.parametrize("name", ["README.txt", "check.py"])
def test_notes_in_our_own_files_are_kept(name, tmp_path):
    written(tmp_path, "paper-42")
    text = (tmp_path / name).read_text() + "# audited on Monday\n"
    (tmp_path / name).write_text(text)
    _, kept = written(tmp_path).kept
    assert (tmp_path / kept).read_text() == text


@pytest.mark.parametrize("name", ["README.txt", "check.py", "proof.json"])
def test_a_strangers_file_stops_the_run_before_anything_is_written(name, tmp_path):
    (tmp_path / name).write_text('{"claim": "mine"}')
    with pytest.raises(bbalg.BBAlgError, match="choose another folder"):
        written(tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ['{"claim": "mine"}']


def test_a_link_does_not_lead_the_proof_into_another_folder(tmp_path):
    cited = tmp_path / "cited" / "proof.json"
    digest = written(cited.parent).digest
    (tmp_path / "proof.json").symlink_to(cited)
    written(tmp_path, lower=3)
    assert hashlib.sha256(cited.read_bytes()).hexdigest() == digest
