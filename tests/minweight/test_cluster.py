import dataclasses
import math

import pytest
from hypothesis import given, settings

from bbalg import Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.dense import Enumeration
from bbalg.minweight.large_fields import SupportSearch
from tests import oracle
from tests.minweight.support import NAMES, finish, first_weight, random_codes
from tests.support import codes, make, named

NO_RULES = Rules(**dict.fromkeys(NAMES, False))
RULES = [
    Rules(),
    NO_RULES,
    *(Rules(**{name: False}) for name in NAMES),
    *(dataclasses.replace(NO_RULES, **{name: True}) for name in NAMES),
]


def check_every_way(code, d):
    problem = code_problem(code.a, code.b)
    for rules in RULES:
        assert first_weight(ClusterSearch(problem, rules), problem) == d, rules
    for method in ("auto", "enumeration"):
        assert code.distance(method=method, information_sets=False).value == d


@pytest.mark.parametrize(("q", "size"), [(2, 12), (3, 7), (4, 6), (5, 5)])
def test_every_rule_against_brute_force(q, size):
    @settings(max_examples=60)
    @given(codes(fields=[q], size=size, factors=1))
    def check(code):
        if q ** ((code.n + code.k) // 2) <= 2**18:
            d = oracle.distance(code)
            assert code.distance().value == d
            if code.k:
                check_every_way(code, d)

    check()


@pytest.mark.parametrize(
    ("q", "sizes"),
    [
        (2, [(3, 5), (4, 4), (7, 2), (15, 1)]),
        (3, [(3, 3), (5, 2)]),
        (4, [(7, 1), (3, 2)]),
        (5, [(3, 2)]),
    ],
)
def test_larger_distances_against_brute_force(q, sizes):
    for code in random_codes(q, q, sizes, (2, 3, 4, 5), 25):
        if q ** ((code.n + code.k) // 2) <= 2**20:
            d = oracle.distance(code)
            check_every_way(code, d)
            problem = code_problem(code.a, code.b)
            assert first_weight(SupportSearch(problem), problem) == d


@pytest.mark.parametrize(
    ("orders", "a", "b", "k", "d"),
    [
        ((4, 5), "xy^2+x^3y^2", "x^2y^3+x^3y^3", 10, 2),
        ((3, 3), "1+x+y", "1+x+y", 4, 2),  # repeated columns
        ((3, 3), "0", "0", 18, 1),
        ((3, 3), "0", "1+x", 6, 1),
        ((40, 2), "1+y", "1+y", 80, 2),
        ((1, 1), "0", "0", 2, 1),
    ],
)
def test_degenerate_codes(orders, a, b, k, d):
    code = make(orders, a, b)
    assert code.k == k
    check_every_way(code, d)


@pytest.mark.parametrize("name", ["bb-90", "qudit-q3-6x6-1", "qudit-q4-5x7-0"])
def test_shards_cover_a_level_exactly_once(name):
    code = named(name)
    problem, d = code_problem(code.a, code.b), code.distance().value
    cluster, dense = ClusterSearch(problem, Rules(lookahead=False)), Enumeration(problem)
    whole = finish(cluster, d - cluster.step)
    assert finish(cluster, d - cluster.step, budget=3) == whole
    combinations = math.comb(len(dense.rows), 3) * (code.ring.q - 1) ** 2
    assert finish(dense, 3)[0] == finish(dense, 3, budget=50)[0] == combinations
