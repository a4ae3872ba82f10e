import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation, PermutationGroup

from bbalg import BBCode, structure
from bbalg.codes.operators import as_vector
from tests import oracle
from tests.support import CODES, codes, elements, make, named


def block_permutations(ring, full):
    """Every map of Theorem 108, from the definition."""
    points, size = np.array(list(np.ndindex(*ring.orders))), ring.dim

    def index(coordinates):
        return np.ravel_multi_index(coordinates.T, ring.orders, mode="wrap")

    for rows in itertools.product(points, repeat=len(ring.orders)):
        matrix = np.array(rows)
        diagonal = not (matrix - np.diag(np.diag(matrix))).any()
        defined = not index(matrix * np.array(ring.orders)[:, None]).any()
        if defined and (full or diagonal) and len(set(index(points @ matrix))) == size:
            for s, t, swap in itertools.product(points, points, (0, 1)):
                left, right = index(points @ matrix + s), index(points @ matrix + t)
                yield np.concatenate([left + size * swap, right + size * (1 - swap)])


def maps(field, permutation, sources, targets):
    pairs = zip(sources, targets, strict=True)
    return all(not field.dot(rows, kernel[:, permutation].T).any() for rows, kernel in pairs)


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


@settings(max_examples=60)
@given(st.data(), codes(size=7, fields=(2, 3, 4), variables=(1, 2, 2), factors=1))
def test_equivalence_and_canonical_form(data, code):
    ring, field = code.ring, oracle.gf(code.ring.q)
    candidates = list(block_permutations(ring, True))
    if data.draw(st.booleans()):
        other = BBCode(data.draw(elements(ring, 1)), data.draw(elements(ring, 1)))
    else:
        row = oracle.checks(code)[0][0][data.draw(st.sampled_from(candidates))]
        other = BBCode(
            *(ring.from_vector(h).involution().scaled(ring.q - 1) for h in np.split(row, 2))
        )
    checks, kernels = oracle.checks(code), [field.kernel(h) for h in oracle.checks(other)]
    related = code.k == other.k and any(maps(field, p, checks, kernels) for p in candidates)
    found = structure.equivalence(code, other)
    assert (found is not None) == related
    assert found is None or maps(field, found.permutation, checks, kernels)
    same_form = structure.canonical_form(code) == structure.canonical_form(other)
    assert same_form == (structure.equivalence(code, other, tanner=True) is not None)


def test_all_automorphisms_are_counted():
    group = make((6, 6), "0", "0").symmetries(full=True)
    assert group.order == math.prod([6 * 48, 2, 36, 36])  # GL_2(Z_6), the swap, two shifts
