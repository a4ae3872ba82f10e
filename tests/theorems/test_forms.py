import pytest

import bbalg
from bbalg.theorems import registry
from tests.support import named

ROUTES = "one way", "another"


@pytest.fixture
def further(monkeypatch):
    monkeypatch.setitem(registry.FURTHER, 69, [])
    return registry.further


def test_a_statement_may_have_several_further_forms(further):
    @further(69, "k is even")
    def even(case):
        """The number $k$ is even.

        It is divided by 2.

        Proof. It is twice a dimension.
        """
        case.equal("$k$ is even", case.code.k % 2, 0, ROUTES)

    @further(69, "k is 8")
    def eight(case):
        """The number $k$ is 8.

        It is looked at.
        """
        case.require(case.code.n < 100, "a short code")
        case.equal("$k$", case.code.k, 8, ROUTES)

    result = bbalg.verify(named("bb-72"), 69)[69]
    found = [(r.name, r.status, r.conjecture) for r in result.further]
    assert found == [("k is even", "holds", False), ("k is 8", "fails", True)]
    assert (result.status, result.ok) == ("holds", False)
    assert [r.name for r in bbalg.verify(named("bb-144"), 69)[69].further] == ["k is even"]
