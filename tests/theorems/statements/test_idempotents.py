import pytest

from bbalg import Element, Ideal, spectral, verify
from bbalg.algebra.components import Component, Idempotents
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import idempotents
from tests.theorems.statements.support import enlarged, inject, numbers, plus_one


def shifted(element, *_):
    return element.shifted(1)


def conjugated(element, *_):
    return element.frobenius()


FAULTS = {
    41: (spectral, "lagrange_idempotent", conjugated),
    42: (spectral, "fourier_idempotent", conjugated),
    44: (spectral.SplitElement, "frobenius", lambda _, element: element),
    45: (spectral.SplitElement, "descend", lambda *_: None),
    46: (Idempotents, "__getitem__", lambda e, *_: e.involution()),
    48: (Component, "idempotent", shifted),
    49: (Component, "ideal", enlarged),
    51: (spectral, "orbit_idempotent", plus_one),
    52: (spectral, "selected_idempotent", plus_one),
    54: (Ideal, "__and__", lambda _, first, second: first),
    55: (Ideal, "__add__", lambda _, first, second: first),
    57: (Element, "multiplier", lambda _, element, *s: element),
}


@pytest.mark.parametrize("number", numbers(idempotents))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
