import json
import subprocess
import sys

import pytest

from tests.support import GROSS


def test_analyze_json(run):
    status, out, _ = run("analyze", 12, 6, *GROSS, "--json")
    expected = {"format": 1, "q": 2, "orders": [12, 6], "n": 144, "k": 12, "semisimple": False}
    assert status == 0
    assert json.loads(out).items() >= expected.items()
    assert json.loads(out)["groebner_basis"][0] == "y^4 + y^2 + 1"


def test_idempotents_of_example_47(run):
    out = run("idempotents", 3, 3, "--latex")[1].replace(" ", "")
    for expected in [
        "(1+x+x^{2})(1+y+y^{2})",
        "(x+x^{2})(1+y+y^{2})",
        "(1+x+x^{2})(y+y^{2})",
        "x+x^{2}+y+y^{2}+xy+x^{2}y^{2}",
        "x+x^{2}+y+y^{2}+xy^{2}+x^{2}y",
    ]:
        assert f"&={expected}" in out


@pytest.mark.parametrize("command", ["analyze", "verify", "crosscheck"])
@pytest.mark.parametrize("form", [[], ["--json"], ["--latex"]])
def test_every_form_of_output(run, command, form):
    status, out, _ = run(command, 4, 2, "-x^2 + 1", "0", "--q", 9, *form)
    assert status == 0
    assert "16" in out


def test_a_failed_check_gives_status_1(run):
    assert run("verify", 12, 6, *GROSS, "--only", "81", "--force")[0] == 1


def test_warnings_go_to_standard_error():
    command = [sys.executable, "-m", "bbalg", "analyze", "3", "3", *GROSS[:1], "x+x", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stderr.startswith("warning: terms with the monomial x cancel")
    assert json.loads(done.stdout)["b"] == "0"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["analyze", 6, 6, "x", "y", "--q", 6], "prime power"),
        (["analyze", 0, 6, "x", "y"], "at least 1"),
        (["analyze", -3, 6, "x", "y"], "at least 1"),
        (["analyze", "six", 6, "x", "y"], "integer"),
        (["analyze", 6, 6, "x", "y +"], "in B"),
        (["analyze", 6, 6, "x", "+", "y", "y"], "quotes"),
        (["analyze", 6, 6, "x", "y", "--jsno"], "no option"),
        (["analyze", 6, 6, "x", "y", "--json", "--latex"], "choose one"),
        (["analyze", 2000, 2000, "x", "y"], "limit"),
        (["idempotents", 255, 255, "--json"], "limit"),
        (["verify", 3, 3, "x", "y", "--timeout", "nan"], "time-out"),
    ],
)
def test_bad_input(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_import_loads_nothing_heavy():
    script = "import bbalg, sys; R = bbalg.Ring(3); bbalg.BBCode(R(1), 0).k; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "flint" in loaded.split()
    assert not {"sympy", "numba", "scipy", "matplotlib"} & set(loaded.split())


def test_symmetries_and_covers(run):
    assert json.loads(run("symmetries", 6, 6, *GROSS, "--json")[1])["order"] == 36
    assert json.loads(run("symmetries", 6, 6, *GROSS, "--full", "--json")[1])["order"] > 36
    cover = json.loads(run("cover", 3, 3, *GROSS, "--by", "2,2", "--json")[1])
    assert (cover["code"]["k"], cover["new_dimension"]) == (12, 2)
    assert "lifts of the [[72, 12]]" in run("cover", 6, 6, *GROSS, "--by", "2,1", "--all")[1]
    assert run("cover", 6, 6, *GROSS, "--by", "2,1", "--a", "1 + x")[0] == 2
