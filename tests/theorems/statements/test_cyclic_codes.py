import pytest

from bbalg import CyclicCode, Ideal, verify
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import cyclic_codes
from tests.theorems.statements.support import inject, numbers, other_code, plus_one

FAULTS = {
    7: (Ideal, "dim", plus_one),
    9: (CyclicCode, "dual", other_code),
    10: (CyclicCode, "check_matrix", lambda h, _: h[:, ::-1]),
    11: (CyclicCode, "check_polynomial", lambda _, code: code.generator_polynomial),
    14: (CyclicCode, "dual", other_code),
    21: (CyclicCode, "__le__", lambda _, first, second: first.k <= second.k),
}


@pytest.mark.parametrize("number", numbers(cyclic_codes))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
