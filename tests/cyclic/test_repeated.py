import dataclasses
import json
import pickle
import random

import numpy as np
import pytest

import bbalg
from bbalg import CyclicCode, Ring, cyclic
from bbalg.cyclic import check_certificate, repeated, weights
from bbalg.cyclic.certificates import RepeatedRoots
from bbalg.formats.plain import plain
from bbalg.minweight.settings import Settings
from bbalg.present import plots
from bbalg.proofs.plans import by_zeros
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.cyclic.support import dense_layers, repeated_ideal, repeated_ring
from tests.cyclic.test_bounds import true_distance
from tests.support import DATA, named


def drawn(q, count, size):
    rng = random.Random(q)
    return [repeated_ideal(rng, repeated_ring(rng, q, size)) for _ in range(count)]


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
def test_the_layers_are_those_of_the_definition(q):
    for code in drawn(q, 8, 36):
        expected = dense_layers(code, range(len(code.ring.orders)))
        for i, layer in code.layers().items():
            assert np.array_equal(oracle.span(layer.ring, layer.ideal.gens), expected[i])


@pytest.mark.parametrize("q", [2, 3, 4])
def test_no_bound_exceeds_the_distance(q):
    kinds = set()
    for code in drawn(q, 16, 24 if q == 2 else 12):
        certificate = code.lower_bound(None)
        assert certificate.bound <= true_distance(code)
        assert check_certificate(certificate, code)
        higher = dataclasses.replace(certificate, bound=certificate.bound + 1)
        assert not check_certificate(higher, code)
        kinds.add(type(certificate))
    assert RepeatedRoots in kinds


@pytest.mark.parametrize("ring", [Ring(14), Ring(12), Ring(18, q=3), Ring(6, q=4)], ids=repr)
def test_the_bound_is_exact_on_every_short_code_in_one_variable(ring):
    for code in cyclic.code_lattice(ring).codes[::2]:
        assert code.lower_bound(None).bound == true_distance(code)


@pytest.mark.parametrize(
    "ring",
    [Ring(28), Ring(18, q=3), Ring(3, 12, q=4), Ring(10, q=5), Ring.twisted((6, 1), (0, 4))],
    ids=repr,
)
def test_the_layers_give_the_distance_with_a_witness(ring):
    rng = random.Random(0)
    assert repeated.has_cyclic_p_part(ring)
    for _ in range(4):
        code = repeated_ideal(rng, ring)
        found = weights.weight_by_layers(code.ideal, Budget(), Settings(1))
        assert found.value == true_distance(code) == np.count_nonzero(found.witness)
        assert ring.from_vector(found.witness) in code


def test_a_code_too_long_to_search_has_its_distance_from_the_layers():
    golay = "(1 + x + x^5 + x^6 + x^7 + x^9 + x^11)"
    code = CyclicCode.from_generator(Ring(23 * 256)(f"{golay}^256 * (1 + x)^129"))
    found = code.distance()
    assert found.value == 8  # the even words of the Golay code, since w_i is 1 only for i = 0
    assert "layer" in found.lower_proof


def test_the_order_of_the_axes_matters_and_the_better_one_is_taken():
    ring = Ring(4, 4)
    for text in ("x + x^2 + x^3 + y", "y + y^2 + y^3 + x"):
        ideal = ring.ideal(f"({text}) * (1 + x*y)")
        by_order = [repeated.deciding_layers(ideal, axes) for axes in repeated.axis_orders(ring)]
        bounds = [min(layer.factor for layer in layers) for layers in by_order]
        assert CyclicCode(ideal).lower_bound(None).bound == max(bounds) > min(bounds)


def test_the_zero_code_and_the_whole_ring():
    ring = Ring(6, 2)
    assert CyclicCode(ring.ideal()).lower_bound().bound == np.inf
    assert CyclicCode(ring.ideal(1)).lower_bound().bound == 1
    assert {layer.k for layer in CyclicCode(ring.ideal()).layers().values()} == {0}


def test_a_semisimple_code_is_its_one_layer():
    code = CyclicCode.bch(15, 5)
    assert code.layers() == {(0,): code}


def test_a_certificate_is_a_value(tmp_path):
    code = named("bb-144")
    bound = code.certified_bound(None)
    assert len({bound, pickle.loads(pickle.dumps(bound))}) == 1
    bbalg.save(bound, tmp_path / "bound.json")
    assert bbalg.load(tmp_path / "bound.json") == bound
    layer = json.loads(json.dumps(plain(bound)))["ann_a"]["layers"][0]
    assert (layer["exponents"], layer["factor"]) == ([2, 1], 4)
    assert r"\min_i w_i" in bbalg.latex(bound.ann_a)


def test_the_saved_sample_loads():
    code = named("bb-144")
    certified, colon = bbalg.load(DATA / "repeated-roots-1.json")
    assert certified.is_valid_for(code.a, code.b)
    assert (certified.lower, colon.lower, colon.own) == (4, 6, 4)


def test_a_proof_claims_only_what_its_checker_confirms():
    code = named("bb-144")
    assert by_zeros(code, Budget()).bound == 2 < code.certified_bound(None).lower


def test_a_plot_refuses_a_certificate_that_it_cannot_draw():
    code = named("bb-72")
    with pytest.raises(bbalg.BBAlgError, match="only strips and runs"):
        plots.regions(code, code.certified_bound(None).ann_a)
