import itertools
import math

import numpy as np
from hypothesis import given, settings

from bbalg import KoszulCode
from tests import oracle
from tests.codes.blocks.support import koszul_codes, published
from tests.support import codes


def by_enumeration(code, checks, stabilizers):
    field = oracle.gf(code.q)
    columns = np.arange(code.n).reshape(-1, code.ring.dim)
    terms = [math.inf]
    for block in columns:
        whole = np.eye(code.n, dtype=int)[block]
        kernel = field.meet(field.kernel(checks), whole)
        terms.append(field.min_weight(kernel, field.meet(stabilizers, whole)))
    for count in range(2, len(columns) + 1):
        for chosen in itertools.combinations(columns, count):
            kernel = field.kernel(checks[:, np.concatenate(chosen)])
            terms.append(sum(map(field.min_weight, np.split(kernel, count, axis=1))))
    return min(terms)


@settings(max_examples=20)
@given(koszul_codes(counts=(3, 3, 4), length=18, fields=(2, 3)))
def test_the_bound_is_that_of_the_oracle(code):
    hx, hz = code.check_matrices()
    bound = code.colon_bound(timeout=None, threads=1)
    assert bound.stopped is None
    assert bound.z_lower == by_enumeration(code, hx, hz)
    assert bound.x_lower == by_enumeration(code, hz, hx)


@settings(max_examples=15)
@given(codes(size=16, fields=(2, 3)))
def test_two_polynomials_give_theorem_88(bb):
    theirs = bb.colon_bound(threads=1)
    ours = KoszulCode(bb.a, bb.b).colon_bound(timeout=None, threads=1)
    assert ours.x_lower == ours.z_lower == min(d.value for d in (theirs.E_a, theirs.E_b, theirs.N))


def test_without_time_the_bound_says_so():
    bound = published("tt-72-6").colon_bound(timeout=0)
    assert (bound.lower, bound.stopped) == (1, "time-out")
