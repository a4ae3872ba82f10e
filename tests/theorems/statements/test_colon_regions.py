import pytest

from bbalg.theorems.statements import colon_regions
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.test_colon import FAULTS, known, subjects


@pytest.mark.parametrize("number", numbers(colon_regions))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [known.FAULTS[number], *FAULTS[number]], subjects, tmp_path)
