import numpy as np
import pytest

from bbalg import Field, Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight import cluster
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.problem import Problem
from tests import oracle
from tests.minweight.support import finish, first_weight, random_codes
from tests.support import make, named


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


def sparse_checks(rng, q, n, m, degree):
    checks = np.zeros((m, n), np.int64)
    for column in range(n):
        checks[rng.choice(m, degree, replace=False), column] = rng.integers(1, q, degree)
    return checks


@pytest.mark.parametrize(("q", "n", "m"), [(2, 48, 35), (2, 66, 54), (3, 30, 22), (4, 24, 18)])
def test_a_lone_lightest_word_is_never_lost(q, n, m):
    """Without symmetry, no translate can stand in for a word that a rule has cut off."""
    rng = np.random.default_rng(n)
    for degree in (3, 3, 3, 3, 4) if n > 50 else (3, 3, 4, 5):
        checks = sparse_checks(rng, q, n, m, degree)
        field = oracle.gf(q)
        basis = field.kernel(checks)
        combinations = np.indices((q,) * len(basis)).reshape(len(basis), -1).T[1:]
        d = np.count_nonzero(field.dot(combinations, basis), axis=1).min()
        problem = Problem(Field(q), checks, checks[:0], np.arange(n)[None])
        assert first_weight(ClusterSearch(problem, Rules()), problem) == d


@pytest.mark.parametrize(("name", "level"), [("bb-288", 16), ("qudit-q4-5x7-0", 7)])
def test_a_full_stack_changes_no_count(monkeypatch, name, level):
    code = named(name)
    search = ClusterSearch(code_problem(code.a, code.b), Rules())
    whole = finish(search, level)
    monkeypatch.setattr(cluster, "MAX_STACK_BYTES", 0)
    monkeypatch.setattr(cluster, "MAX_SHARDS", 3)
    assert finish(search, level) == whole


def test_nodes_with_many_children_pause_and_go_on():
    code = make((4, 1), "1 + 2x + 3x^2 + 5x^3", "1 + 3x + 7x^2", 11)
    search = ClusterSearch(code_problem(code.a, code.b), Rules(prices=False))
    d = code.distance(method="enumeration").value
    assert finish(search, d - 1, budget=7) == finish(search, d - 1) != (0, None)
    assert finish(search, d, budget=7)[1] is not None
