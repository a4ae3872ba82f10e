import functools

import pytest

from bbalg import BBAlgError, Cover, HypothesisError, counterexample
from bbalg.explore import counterexamples
from bbalg.runtime.budget import Budget
from tests.runtime.support import FakeClock


def test_a_false_claim_gets_a_small_code():
    found = counterexample(lambda code: code.k <= 2, progress=False)
    assert found.k > 2
    assert found.n <= 8


def test_a_true_claim_gets_none_and_the_count(capsys):
    assert counterexample(lambda code: code.k > 0 and code.k % 2 == 0, q=3, count=40) is None
    assert "tried 40 cases: no counterexample, which proves nothing" in capsys.readouterr().err


def test_a_cover_keeps_its_weights():
    found = counterexample(
        lambda cover: cover.code.k == cover.base.k, covers=True, weights=(2, 4), progress=False
    )
    assert isinstance(found, Cover)
    assert found.code.k > found.base.k > 0
    assert (found.code.a.weight, found.code.b.weight) == (2, 4)


def test_a_missed_hypothesis_skips_the_case():
    def claim(code):
        if not code.ring.is_semisimple:
            raise HypothesisError("needs a semisimple ring")
        return code.is_pure

    lines = []
    assert counterexample(claim, count=40, progress=lines.append) is None
    assert " and skipped " in lines[-1]


@pytest.mark.parametrize(
    ("claim", "options", "message"),
    [
        (lambda code: None, {}, "returned None"),
        (bool, {"weights": (1, 3)}, "at least 2"),
        (bool, {"weights": (9, 9), "max_n": 8}, "no case"),
        (bool, {"max_n": 10**6}, "limited"),
    ],
)
def test_refusals(claim, options, message):
    with pytest.raises(BBAlgError, match=message):
        counterexample(claim, progress=False, **options)


def test_a_time_out_leaves_a_running_claim_alone(monkeypatch):
    clock = FakeClock()
    monkeypatch.setattr(counterexamples, "Budget", functools.partial(Budget, clock=clock))

    def slow_claim(code):
        clock.advance(100)
        return code.k > 0

    lines = []
    assert counterexample(slow_claim, timeout=10, progress=lines.append) is None
    assert lines[-1].startswith("tried 1 cases (time-out)")
