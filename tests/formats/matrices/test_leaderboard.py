import json
from dataclasses import replace

import numpy as np
import pytest

import bbalg
from bbalg.css.code import CSSCode
from tests.formats.matrices.support import is_logical, supports, surface


def check(content, x, z):
    assert content["checks"] == {"X": supports(x), "Z": supports(z)}
    for side, own, other in ("X", x, z), ("Z", z, x):
        claim = content["distance"][side]
        assert len(claim["witness"]) == claim["value"]
        assert is_logical(2, np.bincount(claim["witness"], minlength=content["n"]), own, other)


@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_an_entry(run, tmp_path, convention):
    options = "--author", "@a", "--author", "B, C", "--convention", convention
    assert run("export", "bb-72", "--output", tmp_path / "e.json", *options)[0] == 0
    content = json.loads((tmp_path / "e.json").read_text())
    check(content, *bbalg.catalog["bb-72"].check_matrices(convention))
    assert (content["name"], content["k"], content["distance"]["d"]) == ("[[72,12,6]]", 12, 6)
    assert content["provenance"]["authors"] == ["@a", "B, C"]
    assert content["distance"]["X"]["confidence"] == "exact"
    assert json.loads(run("distance", tmp_path / "e.json", "--json")[1])["refuted"] == []


def test_any_css_code_without_its_empty_checks(tmp_path):
    x, z = surface(3, 4)
    (path,) = bbalg.export(CSSCode(np.vstack([x, 0 * x]), z), tmp_path / "e", authors="@a")
    check(content := json.loads(path.read_text()), x, z)
    assert [content["distance"][side]["value"] for side in "XZ"] == [4, 3]


def test_a_bound_is_not_written_as_exact(run, monkeypatch):
    stopped = replace(bbalg.catalog["bb-72"].distance(), lower=4, stopped="time-out")
    monkeypatch.setattr(bbalg.BBCode, "distance", lambda *_, **__: stopped)
    content = json.loads(run("export", "bb-72", "--author", "@a")[1])
    assert [content["distance"][side]["confidence"] for side in "XZ"] == ["upper_bound"] * 2
    assert content["name"] == "[[72,12,<=6]]"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gross", "--format", "leaderboard"], "--author"),
        (["gross", "--author", " "], "--author"),
        (["gross", "--format", "json", "--author", "@a"], "no place"),
        (["qutrit-48", "--author", "@a"], "q = 3"),
        (["bb-756", "--author", "@a"], "at most 700"),
        ([3, 3, "1", "x", "--author", "@a"], "k = 0"),
    ],
)
def test_refusals(run, arguments, cause):
    status, out, err = run("export", *arguments)
    assert (status, out, cause in err) == (2, "", True)
