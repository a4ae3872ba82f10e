"""The reason that is given for a bound below the distance is the true one."""

import math

import pytest

from bbalg import Distance, catalog
from bbalg.css import sides
from bbalg.css.sides import CSSDistance
from bbalg.proofs import plans
from bbalg.proofs.findings import TOO_LONG, Findings
from bbalg.proofs.subjects import subject_of
from bbalg.runtime.budget import Budget
from tests.proofs.support import interrupting_once
from tests.runtime.support import FakeClock


@pytest.fixture
def gathered(monkeypatch):
    """Gather on a clock that stands still, after a search that stops at the given bound."""
    monkeypatch.setattr(plans, "PROBE_SECONDS", 0)

    def gather(lower, timeout, check_seconds, stopped="time-out"):
        found = Distance(lower, 18).stopping(stopped)
        monkeypatch.setattr(sides, "search", lambda *_, enough: CSSDistance(found, found))
        findings = Findings(subject_of(catalog["two-gross"]), math.inf, check_seconds)
        budget = Budget(timeout, clock=FakeClock())
        findings.gather(budget)
        return findings, budget

    return gather


@pytest.mark.parametrize("timeout", [None, 10**4, 100])
def test_a_long_check_is_not_blamed_on_the_time_out(timeout, gathered):
    findings, budget = gathered(18, timeout, 200)
    plan = findings.best(200)
    assert plan.bound < 18
    assert findings.why_no_higher(plan, budget) == TOO_LONG


@pytest.mark.parametrize(
    ("timeout", "reason"), [(None, TOO_LONG), (500, TOO_LONG), (9, "time-out")]
)
def test_a_search_is_said_to_time_out_only_at_the_users_time_out(timeout, reason, gathered):
    findings, budget = gathered(6, timeout, 600)
    plan = findings.best(600)
    assert plan.bound == 6
    assert findings.known.stopped == findings.why_no_higher(plan, budget) == reason


def test_a_plan_that_only_the_time_out_rules_out_is_blamed_on_it(gathered):
    findings, budget = gathered(18, 4, 600)
    assert findings.why_no_higher(findings.best(2), budget) == "time-out"


def test_a_code_that_cannot_be_searched_says_so(gathered):
    findings, budget = gathered(1, 100, 600, stopped="too large to search")
    assert findings.why_no_higher(findings.best(600), budget) == "too large to search"


def test_planning_ends_with_its_budget(monkeypatch):
    exact = Distance(18, 18)
    monkeypatch.setattr(sides, "search", lambda *_, enough: CSSDistance(exact, exact))
    findings = Findings(subject_of(catalog["two-gross"]), math.inf, 600)
    budget = Budget(10, clock=FakeClock(step=0.1))
    findings.gather(budget)
    assert max(plan.bound for plan in findings.plans) < 18
    assert findings.why_no_higher(findings.best(600), budget) == "time-out"


def test_a_second_ctrl_c_ends_the_planning_too(gathered, monkeypatch):
    monkeypatch.setattr(plans, "polling", interrupting_once(interrupting_once(plans.polling)))
    findings, budget = gathered(18, None, 600)
    assert findings.why_no_higher(findings.best(600), budget) == "interrupted"
