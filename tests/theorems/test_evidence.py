import math

import pytest

from bbalg.runtime.budget import Budget
from bbalg.theorems.comparisons import AT_LEAST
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


@pytest.mark.parametrize("sides", [(4, ">=", 0), (0, "<=", 4), (math.inf, ">=", 4)])
def test_an_inequality_that_cannot_fail_is_left_out(sides):
    record = Evidence(Budget())
    result = record.run(1, "name", lambda: record.compare("d", *sides, ROUTES))
    assert (result.status, result.comparisons) == ("not applicable", [])
    assert "holds for any values" in result.evidence[0]


def test_a_step_that_breaks_down_is_a_failure():
    result = Evidence(Budget()).run(1, "name", lambda: next(iter(())))
    assert result.status == "fails"
    assert "a fault of bbalg" in result.evidence[0]


def test_a_search_that_stopped_at_the_bound_says_so():
    record = Evidence(Budget())
    result = record.run(1, "name", lambda: record.compare("d", 4, ">=", 4, (AT_LEAST, "a bound")))
    assert result.evidence == ("d: (at least 4) >= 4",)
