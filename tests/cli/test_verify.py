import json

import bbalg
from tests.support import GROSS


def test_a_failed_check_gives_status_1(run):
    assert run("verify", 12, 6, *GROSS, "--only", "81", "--force")[0] == 1


def test_the_demo_is_short_and_most_statements_speak(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    analysis, checks = run("analyze", "gross", "--brief")[1], run("verify", "gross")[1]
    assert len((analysis + checks).splitlines()) <= 50
    assert "d = 12 (exact)" in analysis
    assert "holds: 18" in checks
    assert checks.splitlines()[1].startswith("  Verified of this code: ")
    assert "k from common zeros with multiplicity" in " ".join(checks.split())


def test_all_prints_each_line(run):
    only = "--only", "3,5,7,9,10,11,14,21,32,33,34,35,36"
    assert "Burnside" not in run("verify", 3, 1, "1+x", "1+x", *only)[1]
    assert "Burnside" in run("verify", 3, 1, "1+x", "1+x", *only, "--all")[1]


def test_a_saved_cover_and_the_labels_of_the_paper(run, tmp_path):
    bbalg.save(bbalg.catalog["bb-72"].lift(2, 1), tmp_path / "cover.json")
    only = "--only", "thm:unconditional-cover-dimension, 127"
    status, out, _ = run("verify", tmp_path / "cover.json", *only, "--json")
    results = json.loads(out)["results"]
    assert (status, [r["number"] for r in results]) == (0, [126, 127])
    assert all(any(c["given"] for c in r["comparisons"]) for r in results)
    assert "no check labelled" in run("verify", "gross", "--only", "thm:none")[2]
