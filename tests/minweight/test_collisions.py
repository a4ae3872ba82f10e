import numpy as np
import pytest

from bbalg import Field
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.collisions import InformationSets, best_plan
from bbalg.minweight.problem import Problem
from tests import oracle
from tests.codes.support import is_logical
from tests.minweight.support import random_codes
from tests.support import make, named


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
def test_walks_reach_the_distance(q):
    for code in random_codes(0, q, [(3, 2), (5, 1)] if q < 5 else [(4, 1)], (2, 3), 4):
        word = InformationSets(code_problem(code.a, code.b)).run(0, [(0, 2000)], 0, code.n + 1).word
        assert (np.count_nonzero(word), is_logical(code, word)) == (oracle.distance(code), True)


@pytest.mark.parametrize("q", [2, 3])
def test_a_code_without_redundancy(q):
    problem = Problem(Field(q), np.zeros((1, 3), int), np.zeros((0, 3), int), np.arange(3)[None])
    assert np.count_nonzero(InformationSets(problem).run(0, [(0, 50)], 0, 4).word) == 1


def test_nothing_is_returned_at_or_above_the_upper_bound():
    code = named("bb-72")
    assert InformationSets(code_problem(code.a, code.b)).run(0, [(0, 2000)], 0, 6).word is None


def test_a_seed_gives_its_own_witness():
    code = make((6, 6), "1+x", "1+y")
    walker = InformationSets(code_problem(code.a, code.b))
    words = [walker.run(0, [(seed, 500)], 0, code.n).word.tolist() for seed in (0, 0, 1, 2, 3)]
    assert words[0] == words[1]
    assert len(set(map(tuple, words))) > 1


def test_plans_follow_the_weight_and_the_time():
    sparse, dense = best_plan(2, 386, 370, 33, 10**8), best_plan(2, 401, 273, 81, 10**8)
    assert sparse.pairs
    assert dense.pairs
    assert sparse.pivots > dense.pivots
    assert sparse.threshold < dense.threshold
    assert best_plan(2, 386, 370, 33, 20_000).nanoseconds <= 20_000
