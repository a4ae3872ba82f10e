import pytest

from bbalg import BBCode, Ideal, verify
from bbalg.codes import homology
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.metachecks import Metachecks
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import homology as section
from tests.theorems.statements.support import inject, negated, numbers, plus_one, without_last

FAULTS = {
    72: (CodeIdeals, "is_pure", negated),
    74: (Ideal, "principal_generator", lambda *_: None),
    76: (Ideal, "principal_generator", plus_one),
    77: (homology, "semi_periodic_generator", lambda p, _: p.involution()),
    84: (BBCode, "homology_by_orbit", lambda parts, _: dict(list(parts.items())[1:])),
    85: (homology, "local_complex", lambda local, *_: local._replace(boundaries=0)),
    86: (BBCode, "on_common_zeros", lambda pair, *_: (pair[0] * 0, pair[1] * 0)),
    100: (Metachecks, "z_generators", without_last),
}


@pytest.mark.parametrize("number", numbers(section))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
