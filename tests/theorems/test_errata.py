import pytest

import bbalg
from bbalg.theorems.errata import ERRATA, cover_counterexamples, exceptional_tori
from bbalg.theorems.registry import CHECKS
from tests import oracle
from tests.theorems.statements.clauses import assert_well_formed


def test_the_first_exception_has_length_2047():
    assert (exceptional_tori(2046), exceptional_tori(2047)) == ([], [(23, 89)])


@pytest.mark.parametrize("number", sorted(ERRATA))
def test_an_erratum_holds_its_counterexample_and_its_corrected_form(number, tmp_path):
    result = bbalg.paper(number)[number]
    assert result.status == "erratum"
    assert_well_formed(result, tmp_path)
    assert {c.label.startswith("corrected: ") for c in result.comparisons} == {False, True}
    assert number not in CHECKS or result.statement.endswith(CHECKS[number].paragraphs[0])


def test_the_quoted_conjecture_fails_on_both_sides():
    covers, result = cover_counterexamples(), bbalg.paper(129)[129]
    assert [oracle.distance(cover.base) for cover in covers] == [3, 3]
    assert oracle.distance(covers[0].code) == 2
    sides = [(c.left, c.relation, c.right) for c in result.comparisons if c.relation != "="]
    assert sides == [(2, "<", 3), (7, ">", 6)]
