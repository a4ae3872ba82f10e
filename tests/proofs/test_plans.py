import itertools

import pytest

from bbalg import catalog
from bbalg.proofs import check, plans
from bbalg.runtime.budget import Budget
from tests.proofs.support import proof_of, unwitnessed, verdict
from tests.support import make


@pytest.mark.parametrize(
    "code",
    [
        catalog["paper-42"],
        catalog["bb-90"],
        catalog["gross"],
        catalog["twisted-120"],
        make((5, 3), "(x + w)*(1 + x + x^2 + x^3 + x^4)", "(y + w)*(1 + x)", 4),
        make((8, 1), "(x^2 + 1)*(x^2 + x + 2)", "(x^2 + x + 2)*(x + 1)", 3),
    ],
)
def test_the_checker_finds_the_bound_from_zeros_and_no_more(code, tmp_path):
    plan = plans.by_zeros(code, Budget())
    proof = proof_of(code, tmp_path, lower=1) | {"hints": plan.hints}
    assert plan.hints["method"] == "zeros"
    assert verdict(unwitnessed(proof, d_lower=plan.bound), tmp_path)[0] == 0
    assert verdict(unwitnessed(proof, d_lower=plan.bound + 2), tmp_path)[0] == 1


def test_a_search_is_planned_for_each_bound(tmp_path):
    model = check.Code(proof_of(catalog["bb-72"], tmp_path)["claim"])
    assert [plan.bound for plan in plans.by_search(model, 6, Budget())] == [2, 3, 4, 5, 6]


def test_a_slow_start_is_not_taken_for_growth(monkeypatch, tmp_path):
    model = check.Code(proof_of(catalog["gross"], tmp_path)["claim"])
    monkeypatch.setattr(plans.time, "thread_time", itertools.count(0, 0.5).__next__)
    assert max(plan.seconds for plan in plans.by_search(model, 12, Budget())) < 1
