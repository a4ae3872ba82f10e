import json
import subprocess
import sys

import pytest

import bbalg


def test_rows_as_json(run, tmp_path):
    status, out, err = run("atlas", "--max-n", 96, "--min-k", 16, "--json")
    rows = json.loads(out)["rows"]
    assert (status, err, [row["n"] for row in rows]) == (0, "", [72, 90, 96])
    last = {
        key: rows[2][key] for key in ("q", "orders", "d_lower", "d_upper", "classes", "optimal")
    }
    assert list(last.values()) == [2, [6, 2, 2, 2], 6, 6, 4, True]
    (tmp_path / "rows.json").write_text(out)
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the columns"):
        assert [result.status for result in bbalg.batch(tmp_path / "rows.json")] == ["ok"] * 3


def test_the_whole_table_prints_without_the_heavy_libraries():
    script = "import atexit, sys, bbalg.cli; atexit.register(lambda: print(*sys.modules))"
    command = [sys.executable, "-c", f"{script}; bbalg.cli.main()", "atlas"]
    out = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert out.count("yes") == len(bbalg.atlas)
    assert not {"numba", "sympy"} & set(out.split())


def test_beyond_the_table(run):
    status, out, err = run("atlas", "--max-n", 500, "--min-k", 400)
    assert (status, "has n <= 400 and k >= 400" in out, "ends at n = 400" in err) == (0, True, True)


@pytest.mark.parametrize("form", ["name", "file"])
def test_a_row_is_proved(run, tmp_path, form):
    row = json.loads(run("atlas", "--max-n", 96, "--min-k", 16, "--json")[1])["rows"][-1]
    (tmp_path / "row.json").write_text(json.dumps(row))
    given = "atlas-96-16" if form == "name" else tmp_path / "row.json"
    assert run("prove", given, "--output", tmp_path / "proof")[0] == 0
    claim = json.loads((tmp_path / "proof" / "proof.json").read_text())["claim"]
    assert [claim[key] for key in ("n", "k", "d_lower", "d_upper")] == [96, 16, 6, 6]


def test_a_name_without_a_row(run):
    status, _, err = run("distance", "atlas-72-6")
    assert (status, "k = 4, 8, 12, 16" in err) == (2, True)


def test_a_rebuild(run, tmp_path):
    words = "atlas", "--max-n", 30, "--twisted"
    assert run(*words, "--rebuild", tmp_path / "atlas.jsonl")[:2] == run(*words)[:2]
    assert run("atlas", "--workers", 2)[0] == 2
    assert run("atlas", "--rebuild", tmp_path / "long.jsonl", "--max-n", 5000)[0] == 2


def test_analyze_compares(run):
    assert "as good as [[144, 12, 12]]" in run("analyze", "gross", "--brief")[1]
    found = json.loads(run("analyze", 6, 6, "1+x+x^2", "1+y+y^2", "--json")[1])["atlas"]
    assert (found["verdict"], found["covered"], found["row"]["d_lower"]) == ("below", True, 8)


def test_a_row_with_a_key_that_might_change_the_code_is_refused(run, tmp_path):
    row = {"q": 2, "orders": [3, 3], "a": "1 + x", "b": "1 + y"}
    for more, status in (({}, 0), ({"twist": 1}, 2)):
        (tmp_path / "row.json").write_text(json.dumps(row | more))
        assert run("distance", tmp_path / "row.json")[0] == status
