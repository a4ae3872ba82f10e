import json

import pytest

import bbalg
from tests.formats.matrices.support import entry, put, surface


def test_commands_take_names_and_files(run, tmp_path):
    assert run("export", "gross", "--output", tmp_path / "g.json")[0] == 0
    assert "d = 12" in run("distance", tmp_path / "g.json")[1]
    files = run("export", "gross", "--output", tmp_path / "g.mtx")[1].split()
    assert "[[144, 12]]" in run("recover", *files)[1]
    assert "try gross" in run("analyze", "gros")[2]
    assert run("export", "gross", "--output", tmp_path / "no" / "g.npz")[0] == 2
    for content in (
        "",
        "%%MatrixMarket matrix coordinate integer general\n9 9 2\n1 1 1\n",
        "3 2\n1",
    ):
        (tmp_path / "bad").write_text(content)
        assert (
            run("recover", tmp_path / "bad", tmp_path / "bad")[0]
            == run("recover", tmp_path / "bad")[0]
            == 2
        )


@pytest.mark.parametrize(
    "kind", ["mtx", "alist", "npz", "stim", "stim-circuit", "singular", "json"]
)
def test_every_format_checks_the_convention(run, tmp_path, kind):
    for output in [], ["--output", tmp_path / "c"]:
        status, _, err = run("export", "bb-72", "--format", kind, "--convention", "x", *output)
        assert (status, "'paper' or 'ibm'" in err) == (2, True)


@pytest.mark.parametrize("kind", ["mtx", "alist", "npz", "stim", "json"])
def test_matrices_that_are_no_bb_code(run, tmp_path, kind):
    matrices = surface(3, 4)
    options = "--format", kind, "--output", tmp_path / "code", "--json"
    status, out, _ = run("export", *put(tmp_path, entry(*matrices)), *options)
    report = json.loads(out)
    assert (status, "recovered" in report) == (0, False)
    assert bbalg.read_css_code(*report["files"]) == bbalg.CSSCode(*matrices)


@pytest.mark.parametrize("options", [["singular"], ["stim", "--orders", "3,3"]])
def test_where_an_export_needs_the_ring(run, tmp_path, options):
    status, out, err = run("export", *put(tmp_path, entry(*surface(3, 4))), "--format", *options)
    assert (status, out, "needs the ring" in err) == (2, "", True)


@pytest.mark.parametrize("kind", ["mtx", "alist"])
def test_the_files_that_are_read_are_not_replaced_unasked(run, tmp_path, kind):
    target = tmp_path / f"code.{kind}"
    files = bbalg.export(bbalg.catalog["bb-72"], target)
    before = [file.read_bytes() for file in files]
    status, _, err = run("export", *files, "--output", target)
    assert (status, "from which the code is read" in err) == (2, True)
    assert [file.read_bytes() for file in files] == before


@pytest.mark.parametrize(
    "kind", ["mtx", "alist", "npz", "stim", "stim-circuit", "singular", "json"]
)
def test_an_export_touches_only_the_files_that_it_prints(run, tmp_path, kind):
    names = ["c", "c.tmp", "c.old", "c_X", "c.npz", "c.json", "c.v1_X.mtx", "c_X.mtx", "c_Z.alist"]
    for name in names:
        (tmp_path / name).write_text("mine")
    written = run("export", "bb-72", "--format", kind, "--output", tmp_path / "c.v2")[1]
    others = [file for file in tmp_path.iterdir() if str(file) not in written.splitlines()]
    assert {file.name: file.read_text() for file in others} == dict.fromkeys(names, "mine")


def test_one_matrix_does_not_replace_the_other(run, tmp_path):
    (tmp_path / "c_Z.mtx").symlink_to(tmp_path / "c_X.mtx")
    status, _, err = run("export", "bb-72", "--output", tmp_path / "c.mtx")
    assert (status, "links to one file" in err) == (2, True)
