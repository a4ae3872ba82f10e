import pickle

import numpy as np
import pytest

import bbalg
from bbalg import catalog
from bbalg.css.light import bases
from bbalg.groups import graphs
from bbalg.runtime.errors import OutOfTime
from tests import oracle
from tests.css.light.test_counts import SAMPLES
from tests.css.light.test_pairing import has_basis
from tests.css.support import SIMPLEX, HypergraphProduct
from tests.minweight.listing.support import all_logicals, small_code
from tests.support import make


def assert_symplectic(code, basis, convention="paper"):
    field = oracle.gf(code.q)
    hx, hz = code.check_matrices(convention)
    x, z = basis
    assert not field.dot(hx, z.T).any()
    assert not field.dot(hz, x.T).any()
    assert np.array_equal(field.dot(x, z.T), np.eye(code.k))


def least_weight(code):
    """The least largest weight of a symplectic basis, by brute force."""
    field = oracle.gf(code.q)
    x, z = code.logicals()
    xs = all_logicals(code, "X")
    zs = all_logicals(code, "Z")
    for weight in range(1, code.n + 1):
        x_classes = np.unique(field.dot(xs[(xs != 0).sum(axis=1) <= weight], z.T), axis=0)
        z_classes = np.unique(field.dot(zs[(zs != 0).sum(axis=1) <= weight], x.T), axis=0)
        if has_basis(np.unique(field.dot(x_classes, z_classes.T) != 0, axis=0), code.k):
            return weight
    raise AssertionError


@pytest.mark.parametrize(
    ("name", "weight"), [("bb-72", 8), ("gross", 12), ("paper-42", 8), ("qutrit-48", 7)]
)
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_catalogue_codes(name, weight, convention):
    basis = catalog[name].logicals(lightest=True, convention=convention, timeout=None)
    assert_symplectic(catalog[name], basis, convention)
    assert (basis.weight, basis.lower_bound, basis.optimal) == (weight, weight, True)
    assert len(basis.z_pairs) == catalog[name].k


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("kind", ["light checks", "dense"])
def test_the_bounds_enclose_brute_force(kind, q, seed):
    code = small_code(kind, q, seed)
    basis = code.logicals(lightest=True, timeout=None)
    assert_symplectic(code, basis)
    assert basis.lower_bound <= least_weight(code) <= basis.weight
    assert basis.optimal == (basis.stopped is None)


class ShiftedOneWay(HypergraphProduct):
    """Its duality turns the known shift into the other one, so it does not keep the orbits."""

    def known_symmetries(self):
        return super().known_symmetries()[:1]


@pytest.mark.parametrize(("row", "weight"), [((1, 1, 1), 2), ((1, 1, 1, 0, 0, 0), 4), (SIMPLEX, 4)])
def test_a_duality_that_does_not_keep_the_orbits(row, weight, monkeypatch):
    monkeypatch.setattr(graphs, "available", lambda: False)
    code = ShiftedOneWay(row)
    basis = code.logicals(lightest=True, timeout=None)
    assert_symplectic(code, basis)
    assert (basis.lower_bound, basis.weight) == (weight, weight)


def test_without_the_listing_the_random_search_gives_a_light_basis(monkeypatch):
    def give_up(search):
        raise OutOfTime

    monkeypatch.setattr(bases._Search, "_list", give_up)
    basis = catalog["bb-90"].logicals(lightest=True, timeout=None)
    assert_symplectic(catalog["bb-90"], basis)
    assert basis.lower_bound == 10 <= basis.weight <= 12


def test_edges():
    nothing = make((3, 3), "1", "x").logicals(lightest=True)
    assert (nothing.weight, nothing.optimal, nothing.x.shape) == (0, True, (0, 18))
    assert make((2, 2), "0", "0").logicals(lightest=True).optimal
    assert make((3, 3), "1 - x", "1 - y", 257).logicals(True, timeout=None).weight == 3
    hurried = catalog["gross"].logicals(lightest=True, timeout=0)
    assert_symplectic(catalog["gross"], hurried)
    assert (hurried.optimal, hurried.stopped) == (False, "time-out")


def test_it_is_a_value(tmp_path):
    basis = catalog["paper-42"].logicals(lightest=True, timeout=None)
    bbalg.save(basis, tmp_path / "basis")
    assert {basis, pickle.loads(pickle.dumps(basis)), bbalg.load(tmp_path / "basis")} == {basis}
    stored = bbalg.load(SAMPLES / "lightest-basis.json")
    assert_symplectic(catalog["paper-42"], stored)
    assert stored.lightened().optimal
