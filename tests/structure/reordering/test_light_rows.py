import numpy as np
import pytest

from bbalg.structure.recovery import recover
from tests import oracle
from tests.structure.reordering.support import assert_recovers, shuffled
from tests.support import make, named

CHANGES = {
    "one missing": lambda field, h: h[1:],
    "a sum added": lambda field, h: np.vstack([h, field.add[h[0], h[1]]]),
    "repeated and zero": lambda field, h: np.vstack([h, h[:3], 0 * h[:2]]),
    "echelon form": lambda field, h: field.rref(h),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("code", [named("bb-90"), make((5, 4), "1 - x", "1 + x + y", 3)])
def test_other_rows_with_the_same_spans(code, change):
    q = code.ring.q
    matrices = [CHANGES[change](oracle.gf(q), h) for h in shuffled(code.check_matrices(), q)]
    found = recover(*matrices, q)
    assert_recovers(found, matrices)
    assert found.code.a.weight + found.code.b.weight == code.a.weight + code.b.weight
