import pytest

from bbalg.theorems.statements import cosets
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.test_covers import FAULTS, FIRST_FAULTS, subjects


@pytest.mark.parametrize("number", numbers(cosets))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FIRST_FAULTS[number], *FAULTS[number]], subjects, tmp_path)
