from dataclasses import replace

import numpy as np
import pytest

import bbalg
from bbalg import BBCode, Distance
from bbalg.codes.modules import CheckModule
from bbalg.codes.symmetries import Family
from bbalg.structure import gates
from tests.theorems.statements.clauses import inject


@pytest.mark.parametrize(
    ("number", "fault"),
    [
        (98, (BBCode, "metachecks", lambda m, _: replace(m, x_generators=m.z_generators))),
        (106, (Family, "member", lambda symmetry, *_: replace(symmetry, is_tanner=True))),
        (116, (gates.Gate, "__call__", lambda rows, *_: np.roll(rows, 1, axis=1))),
        (116, (CheckModule, "__contains__", lambda *_: True)),
        (129, (BBCode, "distance", lambda *_: Distance(3, 3))),
        (138, (bbalg.design, "slack_orbits", lambda _, code: code.regions().only_a)),
    ],
)
def test_a_fault_fails_a_written_result(monkeypatch, number, fault):
    inject(monkeypatch, *fault)
    assert bbalg.paper(number)[number].status == "fails"
