import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation, PermutationGroup

from bbalg.codes.operators import as_vector
from tests import oracle
from tests.codes.support import block_permutations, maps
from tests.support import CODES, codes, make, named


def row_set(field, matrix):
    return {tuple(field.mul[c, row]) for row in matrix for c in range(1, field.q)}


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if "block_monomial_order" in row])
def test_reference_orders(name):
    assert named(name).symmetries().order == CODES[name]["block_monomial_order"]


@pytest.mark.parametrize("q", [2, 3, 5, 4])
@settings(max_examples=20)
@given(data=st.data(), full=st.booleans())
def test_none_is_missed_and_none_is_wrong(q, data, full):
    code = data.draw(codes(fields=[q], size=7, variables=(1, 2, 2)))
    field, checks = oracle.gf(q), oracle.checks(code)
    kernels, group = [field.kernel(h) for h in checks], code.symmetries(full)
    expected = {
        tuple(p) for p in block_permutations(code.ring, full) if maps(field, p, checks, kernels)
    }
    assert {tuple(g.permutation) for g in group} == expected
    generators = [Permutation(g.permutation.tolist()) for g in group.generators]
    assert PermutationGroup(generators or [Permutation(0)]).order() == group.order == len(expected)
    for g in itertools.islice(group, 0, None, code.ring.dim):
        moved = [h[:, np.argsort(g.permutation)] for h in checks]
        same = all(
            row_set(field, h) == row_set(field, m) for h, m in zip(checks, moved, strict=True)
        )
        assert g.is_tanner == same
        assert np.array_equal(as_vector(code.ring, g(checks[0][0])), moved[0][0])


def test_a_symmetry_that_is_not_one_of_the_tanner_graph():
    group = make((7, 1), "1 + x", "1 + x^3 + x^4 + x^5").symmetries()
    assert group.tanner_order < group.order


def test_all_automorphisms_are_counted():
    group = make((6, 6), "0", "0").symmetries(full=True)
    assert group.order == math.prod([6 * 48, 2, 36, 36])  # GL_2(Z_6), the swap, two shifts
