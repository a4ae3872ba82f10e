import pytest

from bbalg.theorems.statements import dualities
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.test_symmetries import FAULTS, subjects


@pytest.mark.parametrize("number", numbers(dualities))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, FAULTS[number], lambda: subjects(number), tmp_path)
