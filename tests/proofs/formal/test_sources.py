"""Lean accepts the text of a true claim, and rejects that of a false one."""

import re
from pathlib import Path

import pytest

import bbalg
from bbalg.proofs.formal import sources
from tests.proofs.formal.support import (
    STEANE,
    as_one_file,
    files_of,
    lean_output,
    model_of,
    needs_lean,
    three_blocks,
    twisted,
)
from tests.support import make

REJECTED = "proved that the proposition"  # ... is false, as `decide` reports it
UNEVEN = bbalg.CSSCode([[1, 1, 0], [0, 1, 1]], [])  # d_X = 1 and d_Z = 3


def verdict(files, built):
    return lean_output(as_one_file(files), Path(built.folder))


def test_the_library_is_whole_and_has_no_way_round_the_kernel():
    folder = Path(sources.__file__).parents[1] / "lean"
    found = {path.relative_to(folder).as_posix() for path in folder.rglob("*.lean")}
    assert found == set(sources.LIBRARY)
    banned = r"\b(sorry|axiom|implemented_by|extern|unsafe|native\w*|macro)\b"
    assert re.findall(banned, "".join(sources.library().values())) == []


def test_the_manual_shows_every_line_of_the_statement():
    manual = (Path(__file__).parents[3] / "docs" / "lean.md").read_text("utf-8")
    statement = re.sub(r"/-.*?-/", "", sources.library()["Statement.lean"], flags=re.DOTALL)
    assert [line for line in statement.splitlines() if line not in manual] == []


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "options", "statement"),
    [
        (twisted(), {}, "HasParameters 10 2 3"),
        (three_blocks(), {}, "HasParameters 24 3 2"),
        (STEANE, {}, "HasParameters 7 1 3"),
        (STEANE, {"native": True}, "HasParameters 7 1 3"),
        (UNEVEN, {}, "HasParameters 3 1 1"),
        (bbalg.CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]]), {}, "HasParameters 4 2 2"),
        (make((3,), "1", "0"), {}, "Encodes 6 0 :="),
        (STEANE, {"lower": 2}, "DistanceAtLeast 2 ∧ code.DistanceAtMost 3"),
        (STEANE, {"witness": None}, "Encodes 7 1 ∧ code.DistanceAtLeast 3 :="),
    ],
)
def test_each_kind_of_code_gets_its_theorem(code, options, statement, built):
    files = files_of(code, **options)
    assert f"code.{statement}" in files[sources.CODE]
    status, output = verdict(files, built)
    assert status == 0, output
    assert ("native" in output) == ("native" in options)


@needs_lean
@pytest.mark.slow
def test_a_search_in_many_pieces_and_files(built, monkeypatch):
    monkeypatch.setattr(sources, "PIECE_STEPS", 2)
    monkeypatch.setattr(sources, "FILE_STEPS", 4)
    files = files_of(make((13,), "1 + x", "1 + x^5"))
    assert "Hints/Search2.lean" in files
    assert ".byStep" in files["Hints.lean"]
    status, output = verdict(files, built)
    assert status == 0, output


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "changes"),
    [
        (twisted(), {"lower": 4, "witness": None}),
        (UNEVEN, {"lower": 2, "witness": None}),
        (STEANE, {"k": 2}),
        (STEANE, {"k": 0, "witness": None}),
        (STEANE, {"witness": STEANE.hx[0]}),
    ],
)
def test_a_false_claim_fails_with_hints_that_are_made_for_it(code, changes, built):
    status, output = verdict(files_of(code, **changes), built)
    assert status == 1
    assert REJECTED in output


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize("hint", ["moves", "duality"])
def test_a_false_symmetry_fails(hint, built):
    model = model_of(STEANE)
    swap = [1, 0, *range(2, model.n)]
    setattr(model, hint, [swap] if hint == "moves" else swap)
    files = sources.project(model, sources.Claim(model.k, 2, None), native=False)
    status, output = verdict(files, built)
    assert status == 1
    assert REJECTED in output
