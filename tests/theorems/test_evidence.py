import pytest

from bbalg.runtime.budget import Budget
from bbalg.theorems.evidence import Evidence

ROUTES = "one way", "another"


@pytest.mark.parametrize(
    ("check", "status", "first"),
    [
        (lambda record: record.equal("k", 2, 2, ROUTES), "holds", "k: 2"),
        (lambda record: record.equal("k", 2, 3, ROUTES), "fails", "k: 2 against 3"),
        (lambda record: record.assume(False, "odd l"), "not applicable", "needs odd l"),
        (lambda record: record.leave_open("too long"), "undecided", "too long"),
        (lambda record: None, "not applicable", "nothing here to compare"),
    ],
)
def test_each_way_to_end(check, status, first):
    record = Evidence(Budget())
    result = record.run(1, "name", lambda: check(record))
    assert (result.status, result.evidence[0]) == (status, first)
