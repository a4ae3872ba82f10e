import math

import numpy as np
import pytest
from hypothesis import given

from tests import oracle
from tests.support import CODES, codes, make, named


def is_logical(code, word):
    field, (h_x, h_z) = oracle.gf(code.ring.q), oracle.checks(code)
    return not field.dot(h_x, word[:, None]).any() and not field.contains(h_z, word)


@pytest.mark.parametrize("name", [name for name, row in CODES.items() if "E_a" in row])
def test_reference_colon_bounds(name):
    bound = named(name).colon_bound()
    for term in ("E_a", "E_b", "N", "N_star"):
        assert getattr(bound, term).value == (CODES[name][term] or math.inf)


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if row.get("d", 99) <= 18])
def test_reference_distances(name):
    code = named(name)
    distance = code.distance()
    assert distance.value == np.count_nonzero(distance.witness) == CODES[name]["d"]
    assert code.n > 150 or is_logical(code, distance.witness)


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if "d_upper" in row])
def test_reference_upper_bounds(name):
    assert named(name).distance(timeout=0.2).lower <= CODES[name]["d_upper"]


@given(codes(fields=(2, 2, 3, 4), size=8))
def test_bounds_against_brute_force(code):
    ring, field = code.ring, oracle.gf(code.ring.q)
    of_a, of_b = oracle.span(ring, [code.a]), oracle.span(ring, [code.b])
    ann_a, colon = field.kernel(oracle.matrix(code.a)), oracle.colon(ring, of_b, [code.a])
    bound, d = code.colon_bound(), code.distance().value
    assert bound.E_a.value == field.min_weight(ann_a, field.dot(ann_a, oracle.matrix(code.b).T))
    assert bound.colon_b_a_outside.value == field.min_weight(colon, of_b)
    assert bound.colon_a_b.value == field.min_weight(oracle.colon(ring, of_a, [code.b]))
    assert bound.conservative <= bound.lower <= d <= bound.upper
    blocks = code.one_block_bounds(restricted=True)
    assert d <= blocks.upper
    for part in vars(blocks).values():
        assert part.witness is None or is_logical(code, part.witness)


def test_n_star_counts_only_for_a_pure_code():
    pure, impure = named("paper-42").colon_bound(), named("bb-144").colon_bound()
    assert (pure.N.value, pure.N_star.value, pure.lower) == (4, 5, 5)
    assert (impure.N.value, impure.N_star.value, impure.lower) == (4, 5, 4)


def test_a_code_too_large_to_search():
    distance = make((100, 100), "1 + x", "1 + y").distance()
    assert distance.stopped == "too large to search"
    assert distance.lower <= 100 <= distance.upper == np.count_nonzero(distance.witness)
