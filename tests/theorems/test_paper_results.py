"""The examples, errata and refuted conjecture of ``bbalg paper``, and its choice of instances."""

from dataclasses import replace

import numpy as np
import pytest

import bbalg
from bbalg import BBCode, Distance
from bbalg.codes.modules import CheckModule
from bbalg.codes.symmetries import Family
from bbalg.structure import gates
from bbalg.theorems.errata import ERRATA, REFUTED, cover_counterexamples
from bbalg.theorems.paper import EXAMPLES, instances
from bbalg.theorems.registry import CHECKS
from bbalg.theorems.statements.bounds import EXERCISES
from tests import oracle
from tests.theorems.clauses import assert_well_formed, inject


def result_of(number):
    return bbalg.paper(number)[number]


@pytest.mark.parametrize("number", sorted({*EXAMPLES, *REFUTED}))
def test_an_example_holds_its_mathematics(number, tmp_path):
    result = result_of(number)
    assert result.status == "holds"
    assert_well_formed(result, tmp_path)


@pytest.mark.parametrize("number", sorted(ERRATA))
def test_an_erratum_holds_its_counterexample_and_its_corrected_form(number, tmp_path):
    result = result_of(number)
    assert result.status == "erratum"
    assert_well_formed(result, tmp_path)
    assert {c.label.startswith("corrected: ") for c in result.comparisons} == {False, True}
    assert number not in CHECKS or result.statement.endswith(CHECKS[number].paragraphs[0])


def test_the_quoted_conjecture_fails_on_both_sides():
    covers, result = cover_counterexamples(), result_of(129)
    assert [oracle.distance(cover.base) for cover in covers] == [3, 3]
    assert oracle.distance(covers[0].code) == 2
    sides = [(c.left, c.relation, c.right) for c in result.comparisons if c.relation != "="]
    assert sides == [(2, "<", 3), (7, ">", 6)]


@pytest.mark.parametrize(
    ("lower", "upper", "status"),
    [(4, 10, "holds"), (4, 12, "undecided"), (10, float("inf"), "undecided"), (11, 12, "fails")],
)
def test_a_printed_upper_bound_needs_a_witness(monkeypatch, lower, upper, status):
    monkeypatch.setattr(BBCode, "distance", lambda *_, **__: Distance(lower, upper))
    assert result_of(132).status == status


@pytest.mark.parametrize(
    ("number", "fault"),
    [
        (98, (BBCode, "metachecks", lambda m, _: replace(m, x_generators=m.z_generators))),
        (106, (Family, "member", lambda symmetry, *_: replace(symmetry, is_tanner=True))),
        (116, (gates.Gate, "__call__", lambda rows, *_: np.roll(rows, 1, axis=1))),
        (116, (CheckModule, "__contains__", lambda *_: True)),
        (129, (BBCode, "distance", lambda *_: Distance(3, 3))),
        (138, (bbalg.design, "slack_orbits", lambda _, code: code.regions().only_a)),
    ],
)
def test_a_fault_fails_a_written_result(monkeypatch, number, fault):
    inject(monkeypatch, *fault)
    assert result_of(number).status == "fails"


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
        clauses = {c.label for c in result_of(number).comparisons}
        for subject in instances():
            found = bbalg.verify(subject, number)[number]
            assert len({c.label for c in found.comparisons}) <= len(clauses)


@pytest.mark.parametrize("number", [23, 24])
def test_the_stronger_bounds_are_shown_where_they_beat_bch(number):
    against_bch = [c for c in result_of(number).comparisons if c.given and "BCH" in c.label]
    assert any(c.left > c.right for c in against_bch)
