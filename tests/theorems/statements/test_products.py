import math

import pytest

from bbalg import BBCode, CyclicCode, Distance, Ring, cyclic, verify
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import bounds
from bbalg.theorems.statements import products as section
from tests.theorems.statements.clauses import assert_guarded, inject, numbers
from tests.theorems.statements.faults import FAULTS, raised

WHOLE = (CyclicCode, "product", lambda code, *_: CyclicCode(code.ring.ideal(1)))
MORE = {136: [WHOLE], 137: [WHOLE, (cyclic, "strip_bound", raised)]}


def subjects():
    ring = Ring(2, 3, 2)
    return [code_on((7, 3), "1+x+x3", "1+y"), BBCode(ring("1 + x*y"), ring("1 + z"))]


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], *MORE[number]], subjects, tmp_path)


def test_a_product_code_is_its_own_instance(monkeypatch):
    code = CyclicCode.bch(7, 3).product(CyclicCode.bch(3, 2, first=0))
    assert [c.left for c in verify(code, 137)[137].comparisons if c.given] == [8, 6, 6]
    inject(
        monkeypatch,
        bounds,
        "search",
        lambda d, case, *_: Distance(1, math.inf) if case.given else d,
    )
    assert verify(code, 137)[137].status == "undecided"
