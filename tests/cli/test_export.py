import pytest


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
