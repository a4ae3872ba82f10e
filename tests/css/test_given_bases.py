import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, CSSCode, catalog, structure
from bbalg.codes.operators import as_vector
from tests.css.light.test_bases import assert_symplectic
from tests.css.support import is_logical
from tests.support import make

CODES = [catalog["bb-72"], catalog["qutrit-48"], make((3, 3), "1 + w*x", "w + y", 4)]


@pytest.mark.parametrize("code", CODES, ids=str)
def test_the_conventions_hold_the_same_operators(code):
    paper = code.logicals()
    ibm = code.logicals(convention="ibm")
    assert_symplectic(code, ibm, "ibm")
    assert ibm.z_pairs == tuple((u.involution(), v.involution()) for u, v in paper.z_pairs)
    shift = structure.permutation_gate(code, code.ring("x"))
    assert np.array_equal(shift.logical_matrix(ibm), shift.logical_matrix())
    witness = code.distance(convention="ibm").witness
    assert is_logical(code.in_convention("ibm"), "Z", witness)
    assert ibm.class_of(code.distances(convention="ibm").x.witness, "X").any()


@pytest.mark.parametrize("code", CODES, ids=str)
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_the_missing_kind_is_chosen_to_fit(code, convention):
    usual = code.logicals(convention=convention)
    mixing = np.tril(np.ones((code.k, code.k), int)) * (code.q - 1)
    for kind in "xz":
        rows = code.field.matmul(mixing, getattr(usual, kind))
        basis = code.logical_basis(**{kind: rows}, convention=convention)
        assert_symplectic(code, basis, convention)
        assert np.array_equal(getattr(basis, kind), rows)
        assert code.logical_basis(basis.x_pairs, basis.z_pairs, convention) == basis


def test_a_wrong_basis_is_refused_with_its_cause():
    code = catalog["bb-72"]
    x, z = code.logicals()
    for given, cause in [
        ({}, "give the operators"),
        ({"x": x[1:]}, "k = 12 operators, but it has 11"),
        ({"z": z[:, 1:]}, "Z1 in z cannot be read"),
        ({"x": z, "z": x}, "X1 does not commute with row . of H_Z"),
        ({"z": z, "convention": "ibm"}, "convention"),
        ({"x": x, "z": z[::-1]}, "product of X1 and Z1 is 0"),
        ({"z": [*z[:11], z[0] ^ code.hz[0]]}, "Z12 is a product of stabilizers and"),
    ]:
        with pytest.raises(BBAlgError, match=cause):
            code.logical_basis(**given)


def test_a_gate_takes_only_a_basis_of_its_code(tmp_path):
    code = CSSCode(*catalog["bb-72"].check_matrices())
    gate = structure.permutation_gate(code, next(catalog["bb-72"].known_symmetries()))
    bbalg.save(code.logicals(), tmp_path / "basis")
    for basis in (bbalg.load(tmp_path / "basis"), catalog["bb-72"].logicals()):
        assert gate.action(basis) == gate.action()
    with pytest.raises(BBAlgError, match="another code"):
        gate.action(catalog["bb-90"].logicals())


def test_maps_of_operators_keep_the_convention():
    base = make((3, 3), "1 + x + y", "1 + x^2 + y^2")
    cover = base.lift(3, 1)
    hx, hz = base.check_matrices("ibm")
    cover_hx, _ = cover.code.check_matrices("ibm")
    pairs = base.logicals(convention="ibm").z_pairs
    assert pairs
    for pair in pairs:
        assert not (hz @ as_vector(base.ring, structure.dual_operator(pair)) % 2).any()
        assert not (cover_hx @ as_vector(cover.code.ring, cover.lift_operator(pair)) % 2).any()
    for pair in cover.code.logicals(convention="ibm").z_pairs:
        assert not (hx @ as_vector(base.ring, cover.project_operator(pair)) % 2).any()


@pytest.mark.parametrize("count", [2, 3])
def test_a_logical_module_in_the_other_convention(count):
    ring = bbalg.Ring(7)
    polynomials = [ring("1 + x + x^3") * ring(f) for f in ("1", "1 + x", "x^2")[:count]]
    code = bbalg.BBCode(*polynomials) if count == 2 else bbalg.KoszulCode(*polynomials)
    generators = code.logical_module(convention="ibm").minimal_generators()
    assert generators
    for column in generators:
        vector = np.concatenate([entry.to_vector() for entry in column])
        assert is_logical(code.in_convention("ibm"), "Z", vector)
