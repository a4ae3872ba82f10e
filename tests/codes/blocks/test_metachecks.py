import math

from hypothesis import given, settings

from bbalg import KoszulCode
from tests import oracle
from tests.codes.blocks.support import koszul_codes, published, toric
from tests.support import named


def sides(code, meta):
    return zip((meta.x, meta.z), meta.matrices(), code.check_matrices(), strict=True)


@settings(max_examples=25)
@given(koszul_codes(length=60))
def test_metachecks_are_relations_among_the_checks(code):
    field = oracle.gf(code.q)
    for exact in (False, True):
        for side, matrix, checks in sides(code, code.metachecks(exact)):
            assert not field.dot(matrix, checks).any()
            assert side.rank == field.rank(matrix)
            assert side.weight == (matrix != 0).sum(axis=1).max(initial=0)
            assert side.is_exact == (side.rank + field.rank(checks) == len(checks))
            assert side.is_exact or not exact


@settings(max_examples=20)
@given(koszul_codes(counts=(3, 4), length=12, fields=(2, 3)))
def test_the_distances_are_those_of_the_oracle(code):
    field = oracle.gf(code.q)
    for side, matrix, checks in sides(code, code.metachecks()):
        passing = field.kernel(matrix)
        assert side.distance().value == field.min_weight(passing)
        assert side.single_shot_distance().value == field.min_weight(passing, checks.T)


def test_a_tricycle_code_has_the_single_shot_distance_d_z():
    assert published("tt-72-6").metachecks().z.single_shot_distance().value == 6


def test_exact_metachecks_of_two_polynomials_are_those_of_the_bb_code():
    bb = named("bb-72")
    side = KoszulCode(bb.a, bb.b).metachecks(exact=True).x
    assert (side.rank, side.distance()) == (bb.metachecks().rank, bb.metachecks().distance())
    assert side.single_shot_distance().value == math.inf


def test_a_large_code_gets_bounds():
    assert toric(15, 3).metachecks().z.single_shot_distance().stopped == "too large to search"
