import pytest

from bbalg import BBCode, verify
from bbalg.codes.ideals import CodeIdeals
from bbalg.theorems.examples import code_on
from tests.theorems.statements.clauses import inject


@pytest.mark.parametrize(
    ("number", "fault"),
    [
        (11, (CodeIdeals, "ann_a", lambda ideal, _: ideal.involution())),
        (86, (BBCode, "k", lambda *_: 0)),
        (90, (CodeIdeals, "is_pure", lambda *_: False)),
    ],
)
def test_a_wrong_instance_or_hypothesis_is_a_failure(monkeypatch, number, fault):
    def result():
        return verify(code_on((7, 1), "1+x+x3", "1+x2+x3+x4"), number)[number]

    assert not any("premise" in c.label for c in result().comparisons)
    inject(monkeypatch, *fault)
    assert result().status == "fails"
    assert result().evidence[0].startswith("a premise of the check")
