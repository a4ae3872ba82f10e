import json

import pytest

from bbalg import BBCode, save
from bbalg.cli import common
from bbalg.css.code import CSSCode
from tests.formats.matrices.support import ONE, entry, put, shuffled, surface
from tests.support import GROSS, make


@pytest.mark.parametrize("command", ["analyze", "verify", "crosscheck"])
@pytest.mark.parametrize("form", [[], ["--json"], ["--latex"]])
def test_every_form_of_output(run, command, form):
    status, out, _ = run(command, 4, 2, "-x^2 + 1", "0", "--q", 9, *form)
    assert status == 0
    assert "16" in out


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


def test_commands_on_other_tori(run):
    out = run("analyze", "--lattice", "0,3;2,1", "1 + x + x*y", "1 + y + x*y")[1]
    assert "[[12, 4, 2]]" in out
    assert "A point stands for x =" in out
    assert "d = 5" in run("distance", "--orders", "3,3,3", "1+x+y+z", "1+x^2+y^2+z^2")[1]
    assert "12 x 12" in run("tori", *GROSS, "--at", "1000000000,6")[1]
    assert run("analyze", "--lattice", "1,2;2,4", "x", "y")[0] == 2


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
    assert (status, out, "needs the ring and the polynomials" in err) == (2, "", True)


def test_a_css_code_and_what_is_left_of_the_time(tmp_path):
    def command(code: BBCode | CSSCode, timeout: common.Timeout = None):
        seen.append((code, timeout))

    seen, matrices = [], shuffled(TORIC)
    options = dict.fromkeys(("q", "orders", "lattice", "convention"), None) | {"timeout": 100}
    for words in list(map(str, put(tmp_path, entry(*matrices)))), ["3", "3", "1 + x", "1 + y"]:
        common.expanded(command)(code=words, **options)
    assert [code for code, _ in seen] == [CSSCode(*matrices), TORIC]
    assert seen[0][1] < seen[1][1]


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
