from dataclasses import replace

import pytest

from bbalg import BBCode, Distance, verify
from bbalg.codes.ideals import CodeIdeals
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import colon
from tests.theorems.statements.support import enlarged, inject, numbers


def too_large(*terms):
    wrong = dict.fromkeys(["E_a", "E_b", *terms], Distance(99, 99))
    return lambda bound, *_: replace(bound, **wrong)


FAULTS = {
    88: (BBCode, "colon_bound", too_large("colon_a_b")),
    90: (BBCode, "colon_bound", too_large("colon_a_b_outside", "colon_b_a_outside")),
    91: (CodeIdeals, "colon_b_a", lambda _, ideals: ideals.colon_a_b),
    93: (CodeIdeals, "of_b", enlarged),
    140: (colon, "_same_annihilator", lambda f, *_: f * (1 + f.ring.gens[1] + f.ring.gens[1] ** 3)),
}


@pytest.mark.parametrize("number", numbers(colon))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
