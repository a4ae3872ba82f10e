import pytest

import bbalg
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
