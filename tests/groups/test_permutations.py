import itertools
import math
from collections import Counter

import numpy as np
import pytest
from sympy import combinatorics

from bbalg import BBAlgError
from bbalg.groups.permutations import PermutationGroup


def sparse_permutation(rng, degree):
    p, moved = np.arange(degree), rng.choice(degree, rng.integers(2, 7), replace=False)
    p[moved] = rng.permutation(moved)
    return p


@pytest.mark.parametrize("seed", range(40))
def test_groups_agree_with_sympy(seed):
    rng = np.random.default_rng(seed)
    generators = [sparse_permutation(rng, 13) for _ in range(1 + seed % 5)]
    theirs = combinatorics.PermutationGroup(
        [combinatorics.Permutation(p.tolist()) for p in generators]
    )
    for bound in (None, theirs.order(), 2 * theirs.order()):
        ours = PermutationGroup(13, generators, bound)
        assert ours.order == theirs.order()
        assert ours.orbits.tolist() == [min(theirs.orbit(i)) for i in range(13)]
        for p in (ours.random(rng), sparse_permutation(rng, 13)):
            assert (p in ours) == theirs.contains(combinatorics.Permutation(p.tolist()))


def test_elements_are_listed_and_drawn_evenly():
    group = PermutationGroup(4, [[1, 0, 2, 3], [1, 2, 3, 0]])
    rows = group.elements(24).tolist()
    assert rows[0] == [0, 1, 2, 3]
    assert sorted(map(tuple, rows)) == list(itertools.permutations(range(4)))
    assert group.elements(23) is None
    rng = np.random.default_rng(1)
    counts = Counter(tuple(group.random(rng)) for _ in range(2400))
    assert len(counts) == 24
    assert min(counts.values()) > 60


def test_a_huge_group():
    generators = [[1, 0, *range(2, 40)], np.roll(np.arange(40), 1)]
    assert PermutationGroup(40, generators).order == math.factorial(40)


def test_no_generators_and_bad_ones():
    group = PermutationGroup(3, [])
    assert (group.order, group.elements(1).tolist()) == (1, [[0, 1, 2]])
    assert [1, 0, 2] not in group
    assert [0, 1] not in group
    with pytest.raises(BBAlgError, match="not a permutation"):
        PermutationGroup(3, [[0, 0, 1]])
