"""One iteration without pivots must find a word that lies as Stern's method needs it."""

import numpy as np
import pytest

from bbalg import Field
from bbalg.minweight.collision_kernels import STATE_SIZE, UPPER, Plan, Walk
from bbalg.minweight.collisions import InformationSets
from bbalg.minweight.problem import Problem


def planted(rng, q, size, places):
    """A random code, and a word of it with four information columns and three others."""
    field, redundancy = Field(q), rng.integers(q, size=(size, places))
    factors, rest = np.append(rng.integers(1, q, 3), 1), np.zeros(places, np.int64)
    rest[[20, places // 2 + 20, places - 1]] = 1
    redundancy[3] = field.add(rest, field.neg(field.matmul(factors[:3], redundancy[:3])))
    checks = np.hstack([field.neg(redundancy.T), np.eye(places, dtype=np.int64)])
    problem = Problem(field, checks, checks[:0], np.arange(size + places)[None])
    vars(problem)["generator"] = np.hstack([np.eye(size, dtype=int), redundancy]), np.arange(size)
    return problem


@pytest.mark.parametrize(("q", "places"), [(2, 60), (2, 130), (2, 300), (3, 50), (4, 50), (7, 50)])
def test_a_planted_word_is_found_when_it_splits_two_and_two(q, places):
    problem, outcomes = planted(np.random.default_rng(q), q, 24, places), set()
    walker = InformationSets(problem)
    for seed in range(12):
        state = np.zeros(STATE_SIZE, np.int64)
        state[:2] = seed * 2**50 + 1, 9
        walk = Walk(walker.rows.copy(), walker.labels.copy(), np.arange(24), state, places)
        walker._iterate(walk, Plan(0, 12, True, 2, 8, 10**9), 1)
        splits = np.isin(walk.order[:12], range(4)).sum() == 2
        assert state[UPPER] == (7 if splits else 9)
        assert not splits or problem.accepts(walker._word(walk))
        outcomes.add(splits)
    assert outcomes == {True, False}
