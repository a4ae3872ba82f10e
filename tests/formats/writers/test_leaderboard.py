import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import block_diag

import bbalg
from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance
from bbalg.formats.writers import leaderboard
from bbalg.minweight.distance import Distance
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
    x = stopped.witnessed(bbalg.catalog["bb-72"].distances().x.witness)
    monkeypatch.setattr(bbalg.BBCode, "distances", lambda *_, **__: CSSDistance(x, stopped))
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
        ([23, 23, "1 + x", "1 + y", "--author", "@a"], "at most 1000 qubits"),
        (
            [20, 20, "1 + x + x^2 + x^3 + x^4 + x^5", "1 + y + y^2 + y^3", "--author", "@a"],
            "most 8",
        ),
        ([6, 6, "1 + x^2", "1 + y", "--author", "@a"], "2 independent parts"),
        ([3, 3, "1", "x", "--author", "@a"], "k = 0"),
    ],
)
def test_refusals(run, arguments, cause):
    status, out, err = run("export", *arguments)
    assert (status, out, cause in err) == (2, "", True)


def test_the_layout_that_the_format_check_wants(run, tmp_path):
    arguments = "export", 3, 3, "1 + x", "1 + y", "--author", "Łucja"
    printed = run(*arguments)[1]
    run(*arguments, "--output", tmp_path / "e.json")
    assert printed == json.dumps(json.loads(printed), indent=1) + "\n"
    assert json.loads(printed)["provenance"]["authors"] == ["Łucja"]
    written = (tmp_path / "e.json").read_bytes().decode()
    assert written == json.dumps(json.loads(written), indent=1) + "\n"


def test_a_long_code_with_light_checks_is_admitted(run):
    leaderboard.require_admissible(bbalg.catalog["bb-756"])
    content = json.loads(run("export", 19, 19, "1 + x", "1 + y", "--author", "@a")[1])
    assert content["name"] == "[[722,2,19]]"


@pytest.mark.parametrize(
    ("lower", "upper", "cause"), [(1, 40, None), (1, 41, "longer timeout"), (41, 41, "d >= 41")]
)
def test_a_long_code_may_claim_a_distance_of_at_most_40(lower, upper, cause):
    code = bbalg.catalog["bb-756"]
    bounds = Distance(lower, upper, (np.arange(code.n) < upper).astype(int))
    arguments = code, CSSDistance(bounds, bounds), ["@a"], "A BB code."
    if cause is None:
        assert json.loads(leaderboard.entry_text(*arguments))["distance"]["d"] == upper
    else:
        with pytest.raises(bbalg.LimitError, match=cause):
            leaderboard.entry_text(*arguments)


def test_every_way_to_be_disconnected():
    x, z = surface(2, 2)
    two_x = block_diag(x, x)
    two_z = block_diag(z, z)
    joined_by_a_redundant_check = np.vstack([two_x, two_x[0] + two_x[-1]])
    free_qubit = [np.pad(h, [(0, 0), (0, 1)]) for h in (x, z)]
    frozen_qubit = block_diag(x, 1)
    frozen_qubit[0, -1] = 1
    assert leaderboard.independent_parts(CSSCode(x, z)) == 1
    for checks in [
        (two_x, two_z),
        (joined_by_a_redundant_check, two_z),
        free_qubit,
        (frozen_qubit, free_qubit[1]),
    ]:
        with pytest.raises(bbalg.HypothesisError, match="2 independent parts"):
            leaderboard.require_admissible(CSSCode(*checks))
