import pytest

import bbalg
from bbalg.theorems.examples import EXAMPLES
from bbalg.theorems.paper import instances
from bbalg.theorems.registry import CHECKS
from bbalg.theorems.statements.bounds import EXERCISES


def test_the_paper():
    report = bbalg.paper()
    errata = {r.number for r in report if r.status == "erratum"}
    assert errata == {25, 26, 61, 66, 100, 106, 115, 124}
    assert {r.status for r in report} == {"holds", "erratum"}
    assert (len(CHECKS), len(EXAMPLES), len(report)) == (72, 21, 97)


def test_an_extension_that_fails_on_any_instance_is_reported(monkeypatch):
    monkeypatch.setattr(bbalg.codes.ideals.CodeIdeals, "is_pure", True)
    wrong = bbalg.BBCode(*[bbalg.Ring(4)("1 + x^2")] * 2)
    subjects = [*instances(), wrong]
    monkeypatch.setattr("bbalg.theorems.paper.instances", lambda: subjects)
    report = bbalg.paper(108)
    assert (report.ok, report[108].extension.status) == (False, "fails")


def test_a_statement_is_shown_where_it_says_most():
    assert set(EXERCISES) <= set(instances())
    for number in (108, 112):
        clauses = {c.label for c in bbalg.paper(number)[number].comparisons}
        for subject in instances():
            found = bbalg.verify(subject, number)[number]
            assert len({c.label for c in found.comparisons}) <= len(clauses)


@pytest.mark.parametrize("number", [23, 24])
def test_the_stronger_bounds_are_shown_where_they_beat_bch(number):
    against_bch = [
        c for c in bbalg.paper(number)[number].comparisons if c.given and "BCH" in c.label
    ]
    assert any(c.left > c.right for c in against_bch)
