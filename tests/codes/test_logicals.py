import numpy as np
import pytest
from hypothesis import given, settings

from bbalg import BBAlgError, structure
from bbalg.codes.operators import as_vector
from tests import oracle
from tests.support import codes, named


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


def test_bad_operators():
    logicals = named("bb-72").logicals()
    with pytest.raises(BBAlgError, match="does not commute"):
        logicals.class_of(("1", "0"))
    with pytest.raises(BBAlgError, match="length 72"):
        logicals.class_of([1, 0, 1])
