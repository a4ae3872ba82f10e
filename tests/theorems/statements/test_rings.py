import pytest

from bbalg import Element, Ideal, verify
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import rings
from tests.theorems.statements.support import enlarged, inject, numbers

FAULTS = {
    3: (Element, "frobenius_pairing", lambda _, f, g: f.euclidean_pairing(g)),
    5: (Ideal, "annihilator", enlarged),
}


@pytest.mark.parametrize("number", numbers(rings))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
