import pytest

from bbalg import Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.cluster import ClusterSearch
from tests.minweight.support import first_weight, random_codes


@pytest.mark.parametrize("orders", [(31, 1), (8, 4), (11, 3), (9, 7), (8, 8), (11, 6)])
def test_lengths_around_word_boundaries(orders):
    for code in random_codes(0, 2, [orders], (2, 3), 4):
        problem = code_problem(code.a, code.b)
        bare = Rules(lookahead=False, stabilizers=False, symmetry=False)
        d = first_weight(ClusterSearch(problem, bare), problem)
        assert first_weight(ClusterSearch(problem, Rules()), problem) == d
        assert code.distance().value == d
        if d <= 8:
            assert code.distance(method="enumeration", information_sets=False).value == d
