import subprocess
import sys

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, BBCode, Field, Ring, structure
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
from bbalg.algebra import field, roots
from bbalg.algebra.ideals import slicing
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


TYPES = [bool, *(f"{kind}{bits}" for kind in ("int", "uint") for bits in (8, 16, 32, 64)), ">i4"]


def forms(values, kind):
    """Yield the values as a plain, a read-only and a strided array."""
    plain = np.array(values).astype(kind)
    frozen = plain.copy()
    frozen.flags.writeable = False
    yield from (plain, frozen, np.repeat(plain, 2, axis=-1)[..., ::2])


def largest(kind, below):
    return min(below - 1, 1 if kind is bool else np.iinfo(kind).max)


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("p", [2, 3, 251, 65521, 2**31 - 1])
def test_prime_fields(kind, p):
    field, top = Field(p), largest(kind, p)
    u = [top, top // 2, 1, 0]
    for array in forms(u, kind):
        assert field.mul(array, array).tolist() == [v * v % p for v in u]
        assert field.add(array, array).tolist() == [2 * v % p for v in u]
        assert field.sub(0, array).tolist() == field.neg(array).tolist() == [-v % p for v in u]
        assert field.matmul(array, array) == sum(v * v for v in u) % p
        assert field.from_digits(array[:, None]).tolist() == u
        assert field.power(array[0], np.int8(99)) == pow(top, 99, p)
        assert field.inv(array[0]) * top % p == 1
        assert field.format(array[0]) == str(top)
        assert array.tolist() == u


def test_the_reported_product():
    assert Field(251).mul(*[np.array([200], np.uint8)] * 2).tolist() == [91]


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("q", [4, 8, 9])
def test_extension_fields(kind, q):
    field, plain = Field(q), oracle.gf(q)
    left, right = np.divmod(np.arange((largest(kind, q) + 1) ** 2), largest(kind, q) + 1)
    for u, v in zip(forms(left, kind), forms(right, kind), strict=True):
        assert np.array_equal(field.mul(u, v), plain.mul[left, right])
        assert np.array_equal(field.add(u, v), plain.add[left, right])
        assert np.array_equal(field.sub(u, v), plain.add[left, plain.neg[right]])
        assert field.matmul(u, v) == plain.dot(left[None], right[:, None])[0, 0]


def test_integers_beyond_the_field():
    huge = [2**64 - 1, 2**63]
    assert Field(7).mul(np.array(huge, np.uint64), 3).tolist() == [3 * v % 7 for v in huge]
    assert Field(7).array([-1, 2**63, 10**30]).tolist() == [6, 2**63 % 7, 10**30 % 7]
    assert Field(7).mul(np.array([2**40]), np.array([2**40])).tolist() == [2**80 % 7]
    assert Field(2).add(np.array([2, 3]), 0).tolist() == [0, 1]
    for outside in (-1, 4):
        with pytest.raises(BBAlgError, match="from 0 to 3"):
            Field(4).mul(np.array([outside]), 2)


@pytest.mark.parametrize("kind", TYPES)
def test_operators_gates_and_matrices(kind):
    ring = Ring(3, 3, q=251)
    code = BBCode(ring("1 - x"), ring("1 - y"))
    top, logicals = largest(kind, 251), code.logicals()
    word, gate = (logicals.z[0] != 0) * top, structure.fourier_gate(code)
    duality = structure.canonical_duality(code)
    for array in forms(word, kind):
        assert np.array_equal(duality(array), word @ duality.matrix() % 251)
        assert np.array_equal(gate(np.tile(array, 2)), np.tile(word, 2) @ gate.matrix() % 251)
        assert ring.from_vector(array[:9]) ** 2 == ring.from_vector(word[:9].tolist()) ** 2
        assert bbalg.Distance(1, 9, array).witness.tolist() == word.tolist()
    binary = bbalg.catalog["bb-72"]
    for pair in zip(*(forms(h, kind) for h in binary.check_matrices()), strict=True):
        assert bbalg.from_check_matrices(*pair) == binary


@pytest.mark.parametrize("shape", [(5,), (3, 5), (2, 3, 5)])
def test_a_wide_product_agrees_with_its_columns(shape):
    field, rng = Field(256), np.random.default_rng(0)
    left, right = rng.integers(256, size=shape), rng.integers(256, size=(5, 40))
    by_column = [field.matmul(left, column) for column in right.T]
    assert np.array_equal(field.matmul(left, right), np.stack(by_column, axis=-1))


@pytest.mark.parametrize("p", [2, 251, 2**24 - 3, 2**31 - 1])
def test_a_product_of_large_matrices_is_exact(p):
    rng = np.random.default_rng(p)
    left = rng.integers(p, size=(17, 300))
    right = rng.integers(p, size=(300, 16))
    left[0] = right[:, 0] = p - 1  # the largest sum that can occur
    expected = left.astype(object) @ right.astype(object) % p
    assert Field(p).matmul(left, right).tolist() == expected.tolist()
