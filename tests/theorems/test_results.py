import pytest

from bbalg import BBAlgError
from bbalg.theorems.results import Result, Verification


@pytest.mark.parametrize("status", ["holds", "fails", "not applicable", "undecided", "erratum"])
def test_only_a_failure_is_not_ok(status):
    report = Verification("title", (Result(5, "a", "holds", ()), Result(81, "b", status, ())))
    assert (report.ok, report[81].status) == (status != "fails", status)
    with pytest.raises(BBAlgError):
        report[0]
