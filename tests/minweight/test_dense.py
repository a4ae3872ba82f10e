import numpy as np
import pytest

from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.dense import Enumeration
from tests import oracle
from tests.minweight.support import finish, random_codes


@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_enumeration_reaches_the_distance(q):
    for code in random_codes(0, q, [(3, 2), (5, 1)], (2, 3), 4):
        problem, d = code_problem(code.a, code.b), oracle.distance(code)
        words = [finish(Enumeration(problem), level)[1] for level in range(1, d + 1)]
        assert min(np.count_nonzero(word) for word in words if word is not None) == d
