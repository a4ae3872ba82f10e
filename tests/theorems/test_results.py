import pytest

import bbalg
from bbalg import BBAlgError
from bbalg.theorems.results import Result, Verification
from tests.support import DATA


@pytest.mark.parametrize("status", ["holds", "fails", "not applicable", "undecided", "erratum"])
def test_only_a_failure_is_not_ok(status):
    report = Verification("title", (Result(5, "a", "holds", ()), Result(81, "b", status, ())))
    assert (report.ok, report[81].status) == (status != "fails", status)
    with pytest.raises(BBAlgError):
        report[0]


def test_saved_reports_of_both_versions_load_and_display():
    saved = [bbalg.load(DATA / "format-1" / name) for name in ("results.json", "values.json")]
    early = [v for values in saved for v in values.values() if isinstance(v, Verification)]
    later = bbalg.load(DATA / "records-2" / "verification.json")
    assert early
    assert all(r.comparisons == [] and r.extension is None for report in early for r in report)
    assert later[46].extension.comparisons[0].left.ring == later.subject.ring
    assert {r.scope for report in (*early, later) for r in report} == {None}
    for report in (*early, later):
        name = report.results[0].name
        assert all(
            name in text for text in (str(report), report._repr_html_(), bbalg.latex(report))
        )


def test_a_saved_report_keeps_its_scopes_and_further_forms():
    report = bbalg.load(DATA / "records-3" / "verification.json")
    assert [report[n].extension.scope for n in (17, 46, 81)] == ["reduced ring", "ring", "code"]
    assert report[126].further
    assert "k from common zeros with multiplicity" in report.verified
    assert "Verified of this code" in str(report)
