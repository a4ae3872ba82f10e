import pytest

import bbalg
from bbalg.theorems.families.registry import FAMILIES, Family

ROUTES = "one way", "another"


class Small(bbalg.CSSCode):
    pass


@pytest.fixture
def code(monkeypatch):
    family = Family(Small, "Small codes", "These codes are small.")
    monkeypatch.setitem(FAMILIES, Small, family)

    @family.comparison("k")
    @family.check(81, "k is 2")
    def dimension(case):
        """The code has $k = 2$.

        By ranks.

        Proof. It has four qubits and two checks.
        """
        case.equal("$k$", case.code.k, 2, ROUTES)

    return Small([[1, 1, 1, 1]], [[1, 1, 1, 1]])


def test_verify_and_crosscheck_take_a_registered_family(code):
    for report in (bbalg.verify(code), bbalg.verify(code, 81), bbalg.crosscheck(code)):
        (result,) = report
        assert (result.status, result.scope) == ("holds", "code")
        assert result.statement == "The code has $k = 2$."
        assert "[[4, 2]]" in str(report)
        assert "holds" in report._repr_html_()
        assert "holds" in bbalg.latex(report)


def test_what_a_family_does_not_have_is_refused(code):
    with pytest.raises(bbalg.BBAlgError, match="69 has no form for a Small; these have: 81"):
        bbalg.verify(code, 69)
    with pytest.raises(bbalg.BBAlgError, match="only for a BB code"):
        bbalg.crosscheck(code, {"k": 2})
    with pytest.raises(bbalg.BBAlgError, match="code with an algebra"):
        bbalg.crosscheck(bbalg.CSSCode(code.hx, code.hz))
