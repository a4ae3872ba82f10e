from dataclasses import replace

import pytest

from bbalg import CyclicCode, cyclic, verify
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import bounds
from tests.theorems.statements.support import enlarged, inject, numbers, other_code


def raised(certificate, *_):
    return replace(certificate, bound=certificate.bound + 1)


FAULTS = {
    17: (cyclic, "bch_bound", raised),
    18: (CyclicCode, "bch", lambda code, *_: CyclicCode(code.ring.ideal("1 + x"))),
    23: (cyclic, "hartmann_tzeng_bound", raised),
    24: (cyclic, "roos_bound", raised),
    25: (cyclic, "shift_bound", raised),
    26: (cyclic, "carlitz_uchiyama_bound", raised),
    58: (cyclic, "strip_bound", raised),
    61: (cyclic, "shift_bound", raised),
    136: (CyclicCode, "product", other_code),
    137: (CyclicCode, "product", lambda code, *_: CyclicCode(enlarged(code.ideal))),
}


@pytest.mark.parametrize("number", numbers(bounds))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
