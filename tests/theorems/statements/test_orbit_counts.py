import pytest

from bbalg.theorems.statements import orbit_counts
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.test_orbits import FAULTS, MORE, subjects


@pytest.mark.parametrize("number", numbers(orbit_counts))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], *MORE[number]], subjects, tmp_path)
