"""The bounds stay true whatever a scheduler does."""

import random
from dataclasses import replace

import numpy as np
import pytest

from bbalg import Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.bounds import Bounds, first_state
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.dense import Enumeration
from bbalg.minweight.problem import CLUSTER_SEARCH, ENUMERATION, Task
from bbalg.minweight.settings import Settings
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.minweight.support import named_problem, random_codes


def bounds_of(problem):
    ladders = [Enumeration(problem), ClusterSearch(problem, Rules())]
    return Bounds(problem, ladders, first_state(problem), lambda step: step())


def test_a_level_stays_open_until_its_last_shard_is_searched():
    bounds = bounds_of(named_problem("bb-144"))
    ladder = bounds.ladders[CLUSTER_SEARCH]
    bounds.open_level(ladder, 8)
    first, *others = bounds.state.shards
    for task in (
        Task(ladder, 8, others, 10**9, bounds.upper),
        Task(ladder, 6, [first], 10**9, bounds.upper),  # of another level
        Task(ladder, 8, [first], 10**9, 3),  # which would overlook words
    ):
        bounds.record(task, task.run())
        assert (bounds.lower, bounds.state.shards) == (2, [first])
    task = Task(ladder, 8, [first], 10**9, bounds.upper)
    bounds.record(task, task.run())
    assert (bounds.lower, bounds.state.lower_proof) == (10, "cluster search to level 8")


@pytest.mark.parametrize(("q", "sizes"), [(2, [(3, 5), (4, 4)]), (3, [(3, 3), (5, 2)])])
def test_a_scheduler_that_drops_repeats_and_leaps(q, sizes):
    rng = random.Random(q)
    for code in random_codes(q, q, sizes, (3, 4), 8):
        d = oracle.distance(code)
        bounds = bounds_of(code_problem(code.a, code.b))
        earlier = []
        while bounds.lower < bounds.upper:
            if not bounds.state.method:
                name = rng.choice([CLUSTER_SEARCH, ENUMERATION])
                leap = rng.randrange(1, 4) if name == CLUSTER_SEARCH else 1
                bounds.open_level(bounds.ladders[name], bounds.state.last_level(name) + leap)
            state = bounds.state
            shards = rng.sample(state.shards, rng.randint(1, len(state.shards)))
            task = Task(bounds.ladders[state.method], state.level, shards, 50, bounds.upper)
            earlier.append(task)
            if rng.random() < 0.2:
                task = rng.choice(earlier)
            bounds.record(task, task.run())
            assert bounds.lower <= d <= bounds.upper


def test_faults_are_caught():
    bounds = bounds_of(named_problem("bb-72"))
    with pytest.raises(RuntimeError, match="not valid"):
        bounds.offer(np.eye(72, dtype=np.int64)[0], "a guess")
    with pytest.raises(RuntimeError, match="skip a level"):
        bounds.open_level(bounds.ladders[ENUMERATION], 2)
    with pytest.raises(RuntimeError, match="graph"):
        bounds.settle_graph()


def test_a_witness_that_is_taken_over_names_its_source_once():
    problem = named_problem("bb-144")
    known = minimize(problem, Budget(), Settings(threads=1))
    bounds = bounds_of(problem)
    bounds.state = replace(bounds.state, witness=[1] * problem.length)
    bounds.include(known)
    assert bounds.distance("").upper_proof == known.upper_proof
