from collections import Counter

import pytest
from hypothesis import given, settings

import bbalg
from bbalg.theorems.examples import EXAMPLES
from bbalg.theorems.registry import CHECKS
from tests.support import code_of, codes, named, rows


def test_gross_code():
    report = bbalg.verify(named("bb-144"))
    assert report.ok
    assert {report[n].status for n in (5, 69, 126, 127)} == {"holds"}
    assert {report[n].status for n in (46, 54, 81, 91)} == {"not applicable"}
    assert "semisimple" in report[81].evidence[0]


@settings(max_examples=10)
@given(codes(size=30))
def test_random_codes(code):
    assert [r for r in bbalg.verify(code) if r.status == "fails"] == []
    unchecked = [r.name for r in bbalg.crosscheck(code) if r.status != "holds"]
    assert unchecked == ([] if code.ring.is_semisimple else ["regions", "slopes", "symmetries"])


def test_crosscheck_with_repeated_roots(monkeypatch):
    report = bbalg.crosscheck(named("bb-144"))
    assert report.ok
    assert Counter(r.status for r in report) == {"holds": 5, "not applicable": 3}
    monkeypatch.setattr("bbalg.spectral.reduced_zero_set", lambda f: f.ring.orbits([]))
    assert Counter(r.status for r in bbalg.crosscheck(named("bb-144")))["fails"] == 5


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


@pytest.mark.parametrize(
    "subject",
    [
        bbalg.Ring(15),
        bbalg.Ring(2, 2, 3, q=3),
        bbalg.Ring.twisted((0, 7), (3, 2)),
        bbalg.CyclicCode.bch(21, 5),
        named("paper-42").lift(3, 1),
        named("small-q2-4x3-0").lift(1, 2),
        code_of(rows("tori")[2]),
        code_of(rows("tori")[4]),
        code_of(rows("tori")[-2]),
    ],
    ids=lambda subject: type(subject).__name__,
)
def test_every_kind_of_subject(subject):
    report = bbalg.verify(subject)
    assert [r for r in report if r.status == "fails"] == []
    assert sum(r.status == "holds" for r in report) >= 3


def test_the_paper():
    report = bbalg.paper()
    errata = {r.number for r in report if r.status == "erratum"}
    assert errata == {25, 26, 61, 66, 100, 106, 115, 124}
    assert {r.status for r in report} == {"holds", "erratum"}
    assert (len(CHECKS), len(EXAMPLES), len(report)) == (72, 21, 96)


def test_a_sweep_shrinks_a_failure():
    assert bbalg.sweep(14).ok
    result = bbalg.sweep(20, only=81, force=True)[81]
    assert result.status == "fails"
    orders = result.evidence[1].removeprefix("shrunk to: bbalg verify ").split()[:2]
    assert int(orders[0]) * int(orders[1]) <= 7
