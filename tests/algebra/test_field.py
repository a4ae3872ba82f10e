import subprocess
import sys

import numpy as np
import pytest

from bbalg import BBAlgError, Field, Ring
from bbalg.algebra import linalg
from tests import oracle


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_arithmetic_and_row_reduction_match_the_oracle(q):
    field, plain = Field(q), oracle.gf(q)
    column, row = np.arange(q)[:, None], np.arange(q)
    assert (field.add(column, row) == plain.add).all()
    assert (field.mul(column, row) == plain.mul).all()
    assert [field.inv(c) for c in range(1, q)] == plain.inv[1:].tolist()
    rng = np.random.default_rng(q)
    for height, inner, width in [(5, 3, 9), (9, 9, 4), (20, 12, 70), (3, 0, 3)]:
        left, right = rng.integers(q, size=(height, inner)), rng.integers(q, size=(inner, width))
        matrix = field.matmul(left, right)
        assert np.array_equal(matrix, plain.dot(left, right))
        assert np.array_equal(linalg.rref(field, matrix)[0], plain.rref(matrix))
        assert np.array_equal(plain.rref(linalg.kernel(field, matrix)), plain.kernel(matrix))


@pytest.mark.parametrize("q", [2**31 - 1, 2**31, 3**19, 46337**2, 65537, 1024])
def test_large_fields(q):
    field = Field(q)
    left, right = np.random.default_rng(1).integers(q, size=(2, 20))
    for u, v, product in zip(left, right, field.mul(left, right), strict=True):
        assert field.to_flint(u) * field.to_flint(v) == field.to_flint(product)
    ring = Ring(6, 4, q=q)
    f = (ring("1 + x + y") + ring.one.scaled(q - 2)) * ring("x^2 - 1") * ring("y - 1")
    ideal = ring.ideal(f)
    assert ideal.dim == linalg.rank(field, f.matrix())
    assert all(not g * f for g in ideal.annihilator().gens)
    assert sum(ring.idempotents().values()) == 1


@pytest.mark.parametrize(
    "q", [6, 1, 0, -2, 12, 2.0, "2", True, 2**61 - 1, 10**5000], ids=lambda q: type(q).__name__
)
def test_bad_q(q):
    with pytest.raises(BBAlgError, match="q"):
        Field(q)


def test_polynomials_outlive_their_collected_context():
    """The caches hold the contexts only until they overflow, or Python ends."""
    script = """
import gc, bbalg
from bbalg.algebra import field, roots, slicing
for q in (2, 4, 9):
    ring = bbalg.Ring(12, 6, q=q)
    ring.slicing.slices
    cycle = []
    cycle += [cycle, bbalg.BBCode(ring("x^3+y+y^2"), ring("y^3+x+x^2")).ideals.by_name()]
    del ring, cycle
    for cached in (field.flint_field, roots.roots_of_unity, slicing.slicing_of):
        cached.cache_clear()
    gc.collect()
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
