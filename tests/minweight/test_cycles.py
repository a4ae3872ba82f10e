import numpy as np
import pytest

import bbalg
from bbalg import Field
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import cycles
from bbalg.minweight.problem import Problem
from tests import oracle
from tests.minweight.support import random_codes
from tests.support import hypergraph_product, make, repetition


@pytest.mark.parametrize("seed", range(4))
def test_random_graphs_against_brute_force(seed):
    """With loops, double edges, edges to the outside, and any subspace as the trivial one."""
    rng, field = np.random.default_rng(seed), oracle.gf(2)
    for _ in range(60):
        m = rng.integers(1, 16)
        checks = np.zeros((m, n := m + rng.integers(1, 8)), np.int64)
        for column, degree in enumerate(rng.choice(3, n, p=[0.01, 0.1, 0.89])):
            checks[rng.choice(m, min(m, degree), replace=False), column] = 1
        basis = field.kernel(checks)
        words = field.dot(np.indices((2,) * len(basis)).reshape(len(basis), -1).T, basis)
        rank = rng.integers(len(basis))  # the last basis vectors span the first words
        problem = Problem(Field(2), checks, basis[len(basis) - rank :], np.arange(n)[None])
        word = cycles.shortest_cycle(problem)
        assert problem.accepts(word)
        assert word.sum() == words[2**rank :].sum(axis=1).min()


def test_binomials_against_the_cluster_search():
    for code in random_codes(0, 2, [(9, 8), (50, 1), (12, 6), (4, 4, 3)], (2,), 30):
        word = cycles.shortest_cycle(code_problem(code.a, code.b))
        assert word.sum() == code.distance(method="cluster").value


def test_large_surface_codes_are_exact():
    found = make((32, 30), "1+x", "1+y").distance()
    assert (found.value, found.lower_proof) == (30, cycles.NAME)
    assert bbalg.CSSCode(*hypergraph_product(repetition(21), repetition(19))).distance().value == 19
