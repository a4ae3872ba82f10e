"""Arrays and integers give the same answer in every type that can hold them."""

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, BBCode, CyclicCode, Field, Ring, cyclic, spectral, structure
from tests import oracle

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


def test_tables_of_indices():
    ring, table = Ring(200), np.arange(200, dtype=np.uint8)[::-1]
    image = ring("1 + x").mapped(table)
    assert {image * image} == {ring("x^198 + x^196")}
    swap = structure.MonomialMap.of_blocks(ring.field, table, table, True)
    assert swap.targets == (*range(399, 199, -1), *range(199, -1, -1))
    with pytest.raises(BBAlgError, match="indices from 0 to 199"):
        ring.one.mapped(np.full(200, 200))


def test_narrow_scalars():
    small = np.uint8
    assert spectral.lift_coset(small(1), small(63), small(5)) == spectral.lift_coset(1, 63, 5)
    assert spectral.project_coset(small(1), small(63), small(5)) == spectral.project_coset(1, 63, 5)
    assert CyclicCode.bch(small(255), small(9), first=small(250)) == CyclicCode.bch(255, 9, 2, 250)
    assert Ring(7).orbits([1]).scaled(3 + 7 * 2**70) == Ring(7).orbits([3])
    assert spectral.fixed_points(Ring(255), small(8)) == 255
    run = cyclic.Run(small(255), small(1), small(2))  # 255 + 1 would wrap around to the zero 0
    assert not cyclic.check_certificate(cyclic.BCH(3, run), Ring(511).orbits([255, 0]))
