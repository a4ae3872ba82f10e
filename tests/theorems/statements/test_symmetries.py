from dataclasses import replace

import numpy as np
import pytest

from bbalg import spectral, verify
from bbalg.codes.modules import CheckModule
from bbalg.structure import gates
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import symmetries
from tests.theorems.statements.support import inject, numbers

FAULTS = {
    107: (CheckModule, "shifts", lambda found, *_: np.arange(1)),
    108: (CheckModule, "shifts", lambda found, module, f, g: f.ring.group.all),
    109: (spectral, "reduced_zero_set", lambda zeros, f: zeros.grid.closure([int(f.support[-1])])),
    112: (gates, "canonical_duality", lambda d, _: replace(d, scales=(1,) * len(d.scales))),
    114: (gates, "is_phase_gate", lambda _, code, d: d.is_symmetric),
}


@pytest.mark.parametrize("number", numbers(symmetries))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
