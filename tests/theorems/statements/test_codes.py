from dataclasses import replace

import pytest

from bbalg import BBCode, Ideal, spectral, verify
from bbalg.codes.presentations import Presentation
from bbalg.design import formulas
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import codes
from tests.theorems.statements.support import drop_orbit, inject, numbers, plus_one, without_last

FAULTS = {
    63: (
        Presentation,
        "check_matrices",
        lambda pair, form: (form.a.ring.field.neg(pair[0]), pair[1]),
    ),
    65: (formulas, "coprime_dimension", plus_one),
    66: (BBCode, "k", lambda k, _: 0 if k else 2),
    67: (formulas, "factor_generators", without_last),
    68: (formulas, "factor_gcds", lambda pairs, _: pairs[1:]),
    69: (Ideal, "standard_monomials", without_last),
    80: (spectral, "active_regions", lambda r, *_: replace(r, only_a=r.only_b, only_b=r.only_a)),
    81: (spectral.Regions, "common_zeros", drop_orbit),
}


@pytest.mark.parametrize("number", numbers(codes))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
