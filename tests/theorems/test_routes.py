import numpy as np
from hypothesis import given

from bbalg.runtime.budget import Budget
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from tests import oracle
from tests.support import codes


@given(codes(size=20))
def test_against_the_oracle(code):
    ring, field, matrix = code.ring, oracle.gf(code.ring.q), oracle.matrix(code.a)
    assert np.array_equal(
        routes.multiples(ring, code.a, code.b), oracle.span(ring, [code.a, code.b])
    )
    assert np.array_equal(routes.null_space(ring, matrix), field.kernel(matrix))
    assert routes.k_by_rank(Case(code, Budget()), code) == code.n - sum(
        map(field.rank, oracle.checks(code))
    )
