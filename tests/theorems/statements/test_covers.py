from dataclasses import replace

import pytest

from bbalg import Cover, spectral, verify
from bbalg.spectral.lifts import CosetLift
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import covers
from tests.theorems.statements.support import drop_orbit, inject, negated, numbers, plus_one

FAULTS = {
    118: (spectral, "lift_coset", lambda lift, *_: replace(lift, predicted=((2, (1,)),))),
    121: (spectral, "project_coset", lambda down, *_: replace(down, predicted=((2, 1),))),
    122: (CosetLift, "wrapping_multiplicities", lambda found, _: [w + 1 for w in found]),
    123: (spectral, "lift_coset", lambda lift, *_: replace(lift, cosets=lift.cosets[1:])),
    125: (Cover, "restrict", drop_orbit),
    126: (Cover, "new_dimension", plus_one),
    127: (Cover, "k_preserved", negated),
    130: (Cover, "restrict", drop_orbit),
}


@pytest.mark.parametrize("number", numbers(covers))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
