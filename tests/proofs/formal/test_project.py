import shutil

import pytest

import bbalg
from bbalg.proofs.formal import project, sources
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import OutOfTime
from tests.proofs.formal.support import STEANE, fake_lake, files_of, needs_lean, twisted


def contents(folder):
    paths = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


@pytest.mark.parametrize(
    "name",
    [
        "Code.lean",
        "Hints",
        "Hints/Search9.lean",
        "Checker/Search.lean",
        "lakefile.toml",
        "lakefile.lean",
        "lake-manifest.json",
        "lean-toolchain",
    ],
)
def test_a_foreign_file_is_refused_before_anything_is_written(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(bbalg.BBAlgError, match="is not from a proof"):
        bbalg.prove(STEANE, tmp_path, lean=True, check=False)
    assert contents(tmp_path) == {name: "mine"}


def test_an_older_project_is_kept_whole_and_once(tmp_path):
    older = files_of(STEANE)
    older["Hints/Search7.lean"] = f"-- {sources.MARK}\n"
    newer = files_of(twisted())
    assert project.write(tmp_path, older) == project.write(tmp_path, older) == []
    (kept,) = project.write(tmp_path, newer)
    assert contents(tmp_path) == newer | {f"{kept}/{name}": text for name, text in older.items()}
    project.write(tmp_path, older)
    assert project.write(tmp_path, newer) == [kept]


def test_a_linked_file_is_not_written_through(tmp_path):
    project.write(tmp_path, files_of(STEANE))
    target = (tmp_path / sources.CODE).rename(tmp_path / "cited.lean")
    (tmp_path / sources.CODE).symlink_to(target)
    project.write(tmp_path, files_of(twisted()))
    assert "HasParameters 7 1 3" in target.read_text("utf-8")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo error: no such tactic; exit 1", "does not accept the proof(.|\n)*no such tactic"),
        ("exit 0", "does not accept"),
        ("kill -9 $$", "was killed"),
        ("echo \"'parameters' depends on axioms: [propext, sorryAx]\"", "axiom sorryAx"),
        ("echo \"'parameters' depends on axioms: [a._native.decide.ax_1]\"", "axiom a._native"),
    ],
)
def test_only_a_build_on_the_standard_axioms_counts(script, message, monkeypatch, tmp_path):
    fake_lake(monkeypatch, tmp_path, script)
    with pytest.raises(bbalg.BBAlgError, match=message):
        project.build(project.lake(), tmp_path, False, Budget())


def test_a_time_out_ends_lake(monkeypatch, tmp_path):
    fake_lake(monkeypatch, tmp_path, "sleep 1000")
    with pytest.raises(OutOfTime):
        project.build(project.lake(), tmp_path, False, Budget(0))


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("HasParameters 72 12 6", "HasParameters 72 12 7"),
        ("HasParameters 72 12 6", "HasParameters 72 14 6"),
        ("[[3, 0], [0, 2], [0, 1]]", "[[2, 0], [1, 0], [0, 3]]"),  # a = b, so d = 2
    ],
)
def test_an_edited_claim_does_not_build(old, new, built, tmp_path):
    folder = shutil.copytree(built.folder, tmp_path / "copy")
    text = (folder / sources.CODE).read_text("utf-8")
    assert old in text
    (folder / sources.CODE).write_text(text.replace(old, new), "utf-8")
    with pytest.raises(bbalg.BBAlgError, match=r"does not accept(.|\n)*error: Code.lean"):
        project.build(project.lake(), folder, False, Budget())
