import json
import re

import pytest

from bbalg import save
from bbalg.cli.common.codes import CodeArguments
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import Budget
from tests.formats.matrices.support import ONE, entry, put, shuffled, surface
from tests.support import make

TORIC = make((3, 3), "1 + x", "1 + y")


@pytest.mark.parametrize(
    "command",
    [
        ["analyze"],
        ["symmetries"],
        ["crosscheck"],
        ["verify", "--only", 69],
        ["cover", "--by", "2,1"],
        ["export", "--format", "stim"],
    ],
)
def test_commands_that_need_the_algebra(run, tmp_path, command):
    pytest.importorskip("igraph")
    files = put(tmp_path, *map(ONE["npy"], shuffled(TORIC)))
    status, out, _ = run(*command, *files, "--json")
    assert (status, sorted(json.loads(out)["recovered"]["columns"])) == (0, list(range(18)))
    assert "not as the columns that were read" in " ".join(
        "".join(run(*command, *files)[1:]).split()
    )
    status, out, err = run(*command, *put(tmp_path, entry(*surface(3, 3))))
    if command[0] == "export":  # Pauli strings need no ring
        assert (status, "written as they are" in err) == (0, True)
    else:
        assert (status, out, "needs the ring and the polynomials" in err) == (2, "", True)


@pytest.mark.filterwarnings("always::bbalg.runtime.errors.BBAlgWarning")
def test_names_and_polynomials_go_before_files(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "bb-72", "x", "y":
        save(TORIC, name)
    _, out, err = run("distance", "bb-72")
    assert ("d = 6" in out, "./bb-72" in err) == (True, True)
    assert "d = 3" in run("distance", "./bb-72")[1]
    assert "d = 3" in run("distance", "x")[1]
    assert "d = infinity" in run("distance", "--orders", "3,3", "x", "y")[1]
    assert "cannot read hx.npy" in run("distance", "hx.npy", "hz.npy")[2]
    assert "there are none" in run("distance", "x", "--convention", "ibm")[2]


def test_a_css_code_is_given_as_it_was_typed_or_read(tmp_path):
    matrices = shuffled(TORIC)
    files = list(map(str, put(tmp_path, entry(*matrices))))
    typed = ["3", "3", "1 + x", "1 + y"]
    codes = [CodeArguments(words).css_code(Budget()) for words in (files, typed)]
    assert codes == [CSSCode(*matrices), TORIC]


@pytest.mark.parametrize("name", ["h.jl", "h.m", "h.txt.gz", "./h"])
def test_a_missing_file_is_not_taken_for_a_name(run, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert f"cannot read {name}" in run("distance", name)[2]


# The typed code, with its published n, k, d_X and d_Z (arXiv:2508.08191 and arXiv:2306.16400)
FAMILIES = {
    "row": (["--orders", "3,2,2", "1+x+x^2*z", "1+x*y+x^2*y", "1+x*y*z+x^2"], (36, 6, 8, 4)),
    "group": (["--group", "x, y | x^3, (yx)^3, y^2", "1+x+y+x^-1yx", "1+x+y+yx"], (24, 5, 3, 2)),
}


@pytest.fixture(params=[(name, saved) for name in FAMILIES for saved in (False, True)], ids=str)
def family(request, run, tmp_path):
    name, is_saved = request.param
    words, parameters = FAMILIES[name]
    if is_saved:
        assert run("export", *words, "--output", tmp_path / "code.json")[0] == 0
        words = [tmp_path / "code.json"]
    return words, parameters


@pytest.mark.parametrize("command", ["analyze", "distance"])
def test_both_distances_of_other_families(run, family, command):
    words, parameters = family
    found = json.loads(run(command, *words, "--json", "--timeout", 600)[1])
    assert (found["n"], found["k"], found["d_X"]["lower"], found["d_Z"]["upper"]) == parameters
    text = run(command, *words, "--timeout", 600)[1]
    assert re.findall(r"d_[XZ] +(\d+)", text) == list(map(str, parameters[2:]))


@pytest.mark.slow
@pytest.mark.parametrize("command", ["verify", "crosscheck"])
def test_checks_of_other_families(run, family, command):
    status, out, _ = run(command, *family[0], "--json")
    statuses = {result["status"] for result in json.loads(out)["results"]}
    assert (status, "holds" in statuses) == (0, True)


@pytest.mark.slow
def test_proofs_and_symmetries_of_other_families(run, family, tmp_path):
    pytest.importorskip("igraph")
    words, (n, k, _, d) = family
    status, out, _ = run("prove", *words, "--output", tmp_path / "proof")
    assert (status, f"[[{n}, {k}]] code has d = {d}" in out) == (0, True)
    order = json.loads(run("symmetries", *words, "--json")[1])["order"]
    assert order == {36: 144, 24: 48}[n]


@pytest.mark.parametrize(
    "arguments",
    [
        ["analyze", 3, 3, "1 + u", "1 + v", "--brief"],
        ["analyze", "bb-72", "--brief"],
        ["cover", 3, 3, "1 + u", "1 + v", "--by", "2,1"],
        ["idempotents", 3, 3],
    ],
    ids=lambda arguments: f"{arguments[0]} {arguments[1]}",
)
@pytest.mark.parametrize("form", [[], ["--latex"], ["--json"]], ids=str)
def test_the_output_keeps_the_letters(run, arguments, form):
    status, out, _ = run(*arguments, "--variables", "u,v", *form)
    own, _, _ = out.partition('"atlas"')  # its row is another code, in the atlas's letters
    letters = set(re.findall(r"\b([uvxy])(?:\^| \+)", own))
    assert (status, letters) == (0, {"u", "v"})


def test_letters_for_matrices_need_the_torus(run, tmp_path):
    files = put(tmp_path, *map(ONE["npy"], TORIC.check_matrices()))
    command = ["export", *files, "--json", "--variables", "u,v"]
    assert "needs --orders" in run(*command)[2]
    assert json.loads(run(*command, "--orders", "3,3")[1])["a"] == "u + 1"
