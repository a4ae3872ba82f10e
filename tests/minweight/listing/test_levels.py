import dataclasses
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from bbalg import CSSCode, Rules
from bbalg.minweight import cluster
from bbalg.minweight.listing import levels
from bbalg.minweight.problem import ENUMERATION
from bbalg.minweight.scheduling.dispatch import Dispatcher
from tests.minweight.listing.support import (
    KINDS,
    all_logicals,
    counts,
    counts_of,
    listed,
    problem_of,
    small_code,
)
from tests.minweight.support import NAMES, named_problem


def case(kind, q, seed, beyond=6):
    code = small_code(kind, q, seed)
    words = all_logicals(code)
    up_to = np.count_nonzero(words, axis=1).min() + beyond
    return problem_of(code), up_to, counts_of(words, up_to)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("kind", KINDS)
def test_both_searches_agree_with_brute_force(kind, q, seed):
    problem, up_to, expected = case(kind, q, seed)
    for method in ("cluster", "enumeration"):
        assert counts(listed(problem, up_to, method=method)) == expected


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("kind", KINDS[:3])
def test_the_search_for_large_fields_agrees_with_brute_force(kind, q, monkeypatch):
    monkeypatch.setattr(levels, "MAX_TABLE_Q", 1)
    problem, up_to, expected = case(kind, q, 2, beyond=3)
    assert counts(listed(problem, up_to, method="cluster")) == expected


@pytest.mark.parametrize("rule", NAMES)
def test_no_rule_changes_a_count(rule):
    for q in (2, 3):
        problem, up_to, expected = case("bicycle", q, 3, beyond=4)
        found = listed(problem, up_to, method="cluster", rules=Rules(**{rule: False}))
        assert counts(found) == expected


def test_the_search_alone_misses_words():
    assert counts(listed(named_problem("bb-144"), 12, only_reduced=True))[12] < 1884


def test_a_sum_of_three_disjoint_logicals_of_one_class():
    """No two of the three add up to a logical, and no rule uses a check of weight 36."""
    repeats = np.kron(np.eye(3, dtype=int), np.eye(17, 18, dtype=int) + np.eye(17, 18, 1, int))
    pairs = np.kron([[1, 1, 0], [0, 1, 1]], np.ones(18, int))
    found = listed(problem_of(CSSCode(repeats, pairs)), 54, method="cluster")
    assert counts(found) == {18: 3, 54: 1}


def test_symmetries_that_take_checks_to_sums_of_checks():
    problem = named_problem("bb-72")
    fewer = dataclasses.replace(problem, trivial=problem.trivial[3:])
    assert np.linalg.matrix_rank(fewer.detectors) == 12  # the rows still span
    assert counts(listed(fewer, 10, method="cluster")) == counts(listed(problem, 10))


def test_dense_checks_turn_to_the_enumeration():
    rng = np.random.default_rng(0)
    code = CSSCode(rng.integers(2, size=(40, 50)), [])
    lines = []
    listing = listed(problem_of(code), 0)
    listing.budget.status.update = lambda line: lines.append(line())
    while listing.proved_to < 18:
        listing.advance()
    assert counts(listing) == counts_of(all_logicals(code), 18)
    assert any(ENUMERATION in line for line in lines)


@pytest.mark.parametrize("nodes", [1, 10**9])
def test_short_tasks_on_threads_and_little_room_lose_nothing(monkeypatch, nodes):
    monkeypatch.setattr(cluster, "SPARE_BATCHES", 3)
    monkeypatch.setattr(Dispatcher, "_quota", lambda self, search: nodes)
    monkeypatch.setattr(Dispatcher, "task_seconds", 0)
    up_to = 8 if nodes == 1 else 12
    found = counts(listed(named_problem("bb-72"), up_to, threads=2, method="cluster"))
    assert found.items() <= {6: 84, 8: 990, 10: 13248, 12: 127020}.items()
    assert max(found) == up_to


def test_an_executor():
    with ThreadPoolExecutor(2) as pool:
        found = listed(named_problem("bb-72"), 8, executor=pool, threads=2)
    assert counts(found) == {6: 84, 8: 990}
