import json

import pytest

from tests import oracle
from tests.support import code_of


def test_json_lines_hold_true_parameters(run):
    status, out, err = run("search", 3, 3, "--weights", 2, 2, "--json")
    found = list(map(json.loads, out.splitlines()))
    assert (status, "is complete" in err) == (0, True)
    assert (2, 3) in [(row["k"], row["d_lower"]) for row in found]  # the toric code
    assert all(row["d_lower"] == oracle.distance(code_of(row)) for row in found)


def test_a_search_by_order_streams_the_lines_of_a_search_on_a_ring(run):
    status, out, err = run("search", "--order", 36, "--weights", 3, 3, "--json")
    lines, best = [json.loads(line) for line in out.splitlines()], {}
    for line in lines:
        best[line["k"]] = max(best.get(line["k"], 0), line["d_lower"])
    assert (status, len(lines), best) == (0, 240, {4: 10, 8: 8, 12: 6, 16: 2})
    assert "complete: 240 classes" in err
    assert list(lines[0]) == list(json.loads(run("search", 3, 3, "--json")[1].splitlines()[0]))
    assert "abelian groups of order 7" in run("search", "--order", 7)[1]


def test_best_prints_one_line_for_each_k(run):
    status, out, err = run("search", "--order", 32, "--self-dual", "--best", "--json")
    lines = [json.loads(line) for line in out.splitlines()]
    best = {line["k"]: line["d_lower"] for line in lines}
    assert (status, len(best), best[8]) == (0, len(lines), 8)
    assert "complete: 141 classes" in err


def test_the_report_lists_a_leader_that_a_larger_k_matches(run):
    words = ("search", "--order", 12, "--self-dual")
    report = run(*words, "--best")[1]
    assert "The best self-dual codes" in report
    assert "[[24, 6, 4]]" in report
    assert "[[24, 6, 4]]" not in run(*words)[1]  # [[24, 8, 4]] beats it


def test_an_output_does_not_resume_under_other_letters(run, tmp_path):
    words = ("search", 3, 3, "--output", tmp_path / "found.jsonl", "--json")
    assert '"u + v + 1"' in run(*words, "--variables", "u,v")[1]
    assert run(*words, "--variables", "u,v")[:2] == (0, "")
    assert "not from this search" in run(*words, "--variables", "v,u")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--order 9 3 3", "takes the place of"),
        ("--order 9 --orders 3,3", "takes the place of"),
        ("--order 9 --weigths 3 3", "no option"),
        ("--order 0", "the order"),
        ("--order 9 --q 6", "prime"),
        ("--order 9 --sample 5", "neither"),
        ("--order 9 --min-k 0", "k > 0"),
        ("--order 5000", "too long"),
        ("--order 1536", "too many lattices"),
        ("--order 63 --weights 5 5", "too many orders of the terms"),
        ("--order 210 --weights 4 4", "too many lattices"),
        ("--order 9 --self-dual --weights 3 4", "equal weights"),
        ("12 6 --self-dual --covers-of bb-72", "cannot be self-dual"),
        ("--order 9 --q 251", "too many choices of coefficients"),
    ],
)
def test_a_search_by_order_refuses(run, words, cause):
    status, out, err = run("search", *words.split())
    assert (status, out, cause in err) == (2, "", True), err
