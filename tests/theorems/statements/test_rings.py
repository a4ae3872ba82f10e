import pytest

from bbalg import Element, Ideal
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import rings as section
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.faults import FAULTS, plus_one

MORE = {
    3: [(Element, "euclidean_pairing", lambda *_: 0), (Element, "frobenius_pairing", lambda *_: 0)],
    5: [(Element, "involution", lambda _, f: f), (Ideal, "dim", plus_one)],
}


def subjects():
    return [code_on((3, 5), "x+y+y4", "1+x+x2"), code_on((3, 2), "1+2x", "x+y", 3)]


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], *MORE[number]], subjects, tmp_path)
