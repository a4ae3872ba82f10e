from collections import defaultdict

import pytest

import bbalg
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import colon
from tests.support import named


def test_gross_code():
    report = bbalg.verify(named("bb-144"))
    assert report.ok
    assert {report[n].status for n in (5, 69, 126, 127)} == {"holds"}
    assert {report[n].status for n in (46, 54, 81, 91)} == {"not applicable"}
    assert "semisimple" in report[81].evidence[0]


def test_a_time_out_is_undecided():
    assert {r.status for r in bbalg.verify(named("bb-90"), timeout=0)} == {"undecided"}


def test_forcing_a_check_shows_how_it_breaks():
    result = bbalg.verify(named("bb-144"), only=81, force=True)[81]
    assert result.status == "fails"
    assert "8 against 12" in result.evidence[0]


def test_bad_input():
    with pytest.raises(bbalg.BBAlgError, match="numbered 1"):
        bbalg.verify(named("bb-72"), only=[1])
    with pytest.raises(bbalg.BBAlgError, match="expected a code"):
        bbalg.verify("gross")


@pytest.mark.parametrize("orders", [(6, 3), (7, 3)])
def test_the_scope_says_what_the_comparisons_depend_on(orders):
    pairs = [("1+x+x3", "1+y+y2"), ("1+x2+x4", "1+y+xy+x2"), ("1+x", "1+y")]
    seen = defaultdict(list)
    for pair in pairs:
        for result in bbalg.verify(code_on(orders, *pair)).outcomes:
            if result.status == "holds":
                seen[result.number, result.name, result.scope].append(result.comparisons)
    assert {scope for *_, scope in seen} >= {"code", "ring"}
    for (number, _, scope), found in seen.items():
        are_the_same = all(comparisons == found[0] for comparisons in found)
        if len(found) == len(pairs) and scope != "reduced ring":
            assert are_the_same == (scope == "ring"), number


def test_a_ring_alone_verifies_nothing_of_a_code():
    report = bbalg.verify(bbalg.Ring(6), [5, 7, 17, 52, 69])
    assert report.verified == ()
    assert {result.scope for result in report.outcomes} == {"ring", "reduced ring"}


def test_a_bound_is_not_checked_on_a_ring_of_dimension_1():
    report = bbalg.verify(code_on((8, 8), "1+x", "1+y"), [17, 18, 25, 32, 58, 61])
    assert {result.extension.status for result in report} == {"not applicable"}
    assert "ring of dimension 1" in report[17].extension.evidence[0]


def test_a_bound_is_set_against_the_distance_itself(monkeypatch):
    monkeypatch.setattr(colon, "EXACT_SECONDS", 30)
    comparisons = bbalg.verify(named("bb-90"), 88)[88].comparisons
    assert [(c.left, c.right) for c in comparisons if c.label.startswith("d_")] == [(10, 4)] * 2
