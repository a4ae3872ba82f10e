"""Published codes with more blocks, random ones, and their matrices by plain linear algebra."""

import math

import numpy as np
from hypothesis import strategies as st

from bbalg import KoszulCode, Ring
from tests import oracle
from tests.support import elements, rings, rows

PUBLISHED = {row["name"]: row for row in rows("blocks")}


def koszul(orders, *polynomials, q=2):
    return KoszulCode(*map(Ring(*orders, q=q), polynomials))


def published(name):
    row = PUBLISHED[name]
    return koszul(row["orders"], *row["polynomials"], q=row["q"])


def toric(side, dimension, q=2):
    ring = Ring(*[side] * dimension, q=q)
    return KoszulCode(*(1 - variable for variable in ring.gens))


@st.composite
def koszul_codes(draw, counts=(2, 3, 4, 5, 6), length=100, **options):
    count = draw(st.sampled_from(counts))
    ring = draw(rings(size=length // math.comb(count, count // 2), **options))
    common = draw(st.sampled_from([ring.one, 1 - ring.gens[0]]))  # so that k is often above 0
    return KoszulCode(*(common * draw(elements(ring, 1)) for _ in range(count)))


@st.composite
def matrices(draw, ring, sides=2):
    height, width = draw(st.integers(1, sides)), draw(st.integers(1, sides))
    return ring.matrix([[draw(elements(ring, 1)) for _ in range(width)] for _ in range(height)])


def expansion(matrix):
    size = matrix.ring.dim
    if 0 in matrix.shape:
        return np.zeros([side * size for side in matrix.shape], int)
    return np.block([[oracle.matrix(f) for f in row] for row in matrix.rows])


def oracle_k(code):
    field = oracle.gf(code.q)
    hx, hz = code.check_matrices()
    assert not field.dot(hx, hz.T).any()
    return code.n - field.rank(hx) - field.rank(hz)


def is_logical(code, side, vector):
    field = oracle.gf(code.q)
    hx, hz = code.check_matrices()
    checks, stabilizers = (hx, hz) if side == "Z" else (hz, hx)
    return not field.dot(checks, vector[:, None]).any() and not field.contains(stabilizers, vector)
