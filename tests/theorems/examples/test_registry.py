import pytest

import bbalg
from bbalg.theorems.errata import REFUTED
from bbalg.theorems.paper import EXAMPLES
from tests.theorems.statements.clauses import assert_well_formed


@pytest.mark.parametrize("number", sorted({*EXAMPLES, *REFUTED}))
def test_an_example_holds_its_mathematics(number, tmp_path):
    result = bbalg.paper(number)[number]
    assert result.status == "holds"
    assert_well_formed(result, tmp_path)
