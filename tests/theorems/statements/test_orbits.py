import pytest

from bbalg import Ring, verify
from bbalg.theorems.statements import orbits
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.faults import FAULTS

TWICE = (orbits, "factor_degrees", lambda degrees, *_: degrees + degrees)
MORE = {32: [], 33: [], 34: [TWICE], 35: [], 36: [], 37: [TWICE], 38: [TWICE], 39: [TWICE]}


def subjects():
    return [Ring(3, 5), Ring(6, 6), Ring.twisted((0, 6), (2, 1), q=3)]


@pytest.mark.parametrize("number", numbers(orbits))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], *MORE[number]], subjects, tmp_path)


def test_the_components_of_the_gross_ring():
    report = verify(Ring(12, 6), [32, 39])
    assert [c.left for c in report[39].extension.comparisons] == [{1: 1, 2: 4}] * 2
    assert {c.left for c in report[32].extension.comparisons if "dim" in c.label} == {8, 16}
