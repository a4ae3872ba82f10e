import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, Ring, design, structure
from bbalg.codes.operators import as_vector
from tests import oracle
from tests.support import codes, elements, named, rings


@given(codes(size=30))
def test_basis_classes_and_homology(code):
    ring, field, (h_x, h_z) = code.ring, oracle.gf(code.ring.q), oracle.checks(code)
    logicals = code.logicals()
    x, z = logicals
    assert not field.dot(h_x, z.T).any()
    assert not field.dot(h_z, x.T).any()
    assert np.array_equal(field.dot(x, z.T), np.eye(code.k))
    assert sum(code.homology_by_orbit().values()) == code.k
    for i, row in enumerate(z[:3]):
        assert np.array_equal(logicals.class_of(field.add[row, h_z[0]]), np.eye(code.k)[i])
        assert np.array_equal(logicals.class_of(code.on_common_zeros(row)), np.eye(code.k)[i])
        assert logicals.class_of(structure.dual_operator(logicals.z_pairs[i]), "X").any()
    classes = code.pure_classes()
    pure = [as_vector(ring, pair) for pair in classes.horizontal() + classes.vertical()]
    assert field.rank(np.vstack([h_z, *pure])) - field.rank(h_z) == classes.dim


@settings(max_examples=25)
@given(codes(size=6, fields=(2, 3, 4)))
def test_light_representatives(code):
    field, logicals = oracle.gf(code.ring.q), code.logicals()
    light, stabilizers = logicals.lightened(None), field.words(field.rref(oracle.checks(code)[1]))
    assert np.array_equal(field.dot(light.x, light.z.T), np.eye(code.k))
    for old, new in zip(logicals.z, light.z, strict=True):
        assert np.count_nonzero(new) == np.count_nonzero(field.add[stabilizers, old], axis=1).min()


def test_pure_classes_of_published_codes():
    assert [named(name).pure_classes().dim for name in ("bb-72", "bb-108", "bb-144")] == [8, 4, 6]
    assert named("bb-90").is_principal


@given(st.data(), rings(variables=[2]))
def test_semi_periodic_generator(data, ring):
    axis = data.draw(st.integers(0, 1))
    k = data.draw(st.sampled_from([k for k in range(1, 17) if ring.orders[axis] % k == 0]))
    line = data.draw(elements(Ring(ring.orders[1 - axis], q=ring.q)))
    f = ring.gens[axis] ** k + ring(str(line).replace("x", ring.names[1 - axis]))
    expected = oracle.gf(ring.q).kernel(oracle.matrix(f))
    assert np.array_equal(oracle.span(ring, [structure.semi_periodic_generator(f)]), expected)


@given(codes(size=12, fields=(2, 3)))
def test_metachecks(code):
    field, meta = oracle.gf(code.ring.q), code.metachecks()
    for checks, metachecks in zip(oracle.checks(code), meta.matrices(), strict=True):
        assert np.array_equal(field.kernel(metachecks), field.rref(checks.T))
    sparse = meta.sparsest(None)
    assert (sparse.is_exact, sparse.proved_sparsest, sparse.rank) == (True, True, code.k // 2)
    if code.k and code.ring.q ** (code.k // 2) <= 4096:
        words = field.words(field.rref(meta.matrices()[1]))
        lighter = words[np.count_nonzero(words, axis=1) < sparse.weight]
        assert field.rank(lighter) < code.k // 2


def test_example_102():
    ring = Ring(15)
    (h,) = ring.ideal("1 + z + z^4").annihilator().minimal_generators()
    code = design.from_common_factor(h, "1 + z^2", "1 + z + z^3")
    assert code.a == ring("1 + z + z^4 + z^8 + z^9 + z^10 + z^11 + z^13")
    assert (code.k, code.metachecks().distance().value) == (22, 8)


def test_bad_operators():
    logicals = named("bb-72").logicals()
    with pytest.raises(BBAlgError, match="does not commute"):
        logicals.class_of(("1", "0"))
    with pytest.raises(BBAlgError, match="length 72"):
        logicals.class_of([1, 0, 1])
