import dataclasses
import itertools
import json

import numpy as np
import pytest

from bbalg import Field
from bbalg.minweight.checkpoints.group import are_symmetries, describe_group, rebuild_group
from bbalg.minweight.problem import Problem
from tests.minweight.support import named_problem


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("degree", [1, 2, 5])
def test_a_group_comes_back_in_its_order(degree, seed):
    members = np.random.default_rng(seed).permutation([*itertools.permutations(range(degree))])
    stored = json.loads(json.dumps(describe_group(members)))
    assert np.array_equal(rebuild_group(stored["generators"], stored["places"], degree), members)


@pytest.mark.parametrize(
    ("generators", "places"),
    [
        ([[1, 2, 0]], [0, 1]),
        ([[1, 2, 0]], [0, 1, 1]),
        ([[1, 2, 0]], [0, 1, 2, 3]),
        ([[1, 1, 0]], [0, 1]),
        ([[1, 0]], [0, 1]),
        ([[1.0, 0, 2]], [0, 1]),
        ([None], [0]),
        ([], []),
        ("ab", [0]),
        ([], None),
    ],
)
def test_what_is_no_group(generators, places):
    assert rebuild_group(generators, places, 3) is None


def test_symmetries_keep_both_spaces_but_need_not_keep_the_rows():
    checks = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]])
    problem = Problem(Field(2), checks, checks[:0], np.arange(4)[None])
    assert are_symmetries(problem, [np.array([1, 2, 3, 0])])
    problem = Problem(Field(2), np.ones((1, 4), int), checks[:1], np.arange(4)[None])
    assert are_symmetries(problem, [np.array([1, 0, 2, 3])])
    assert not are_symmetries(problem, [np.array([1, 2, 3, 0])])


def test_translations_are_verified():
    problem = named_problem("qudit-q3-6x6-1")
    plain = dataclasses.replace(problem, permutations=np.arange(72)[None])
    assert are_symmetries(plain, list(problem.permutations))
    assert not are_symmetries(plain, [np.roll(np.arange(72), 1)])
