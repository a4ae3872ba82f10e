import json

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
