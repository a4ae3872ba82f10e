import math

import pytest

import bbalg
from bbalg import BBCode, Ring, catalog, prove
from bbalg.proofs.prover import REFUTED, TOO_LONG
from tests import oracle
from tests.design.test_constructions import EXAMPLE_95
from tests.support import make


@pytest.mark.parametrize(
    "code",
    [
        make((3, 3), "0", "0"),
        make((5, 1), "0", "1 + x"),
        make((1,), "0", "0", 5),
        make((3, 1), "1", "x"),
        make((3, 1), "x + w", "(w + 1)*x^2 + 1", 4),
        make((2, 2, 2, 1), "1 + x_1 + x_2 + x_3", "x_1 + x_2"),
        make((3,), "x - 1", "x^2 + 5*x + 1", 7),
    ],
)
def test_corner_cases(code):
    proof = prove(code)
    assert (proof.distance.value, proof.checked) == (oracle.distance(code), True)


def test_a_twisted_torus_over_a_larger_field():
    ring = Ring.twisted((0, 4), (3, 1), q=3)
    code = BBCode(ring("1 + x + x*y^-1"), ring("1 + y + x*y"))
    assert prove(code).distance == code.distance()


def test_a_large_field():
    ring = Ring(4, q=65521)
    proof = prove(BBCode(ring("1 - x"), ring("1 - x^3")))
    assert (proof.distance.value, proof.checked) == (2, True)


def test_the_dense_code_of_example_95():
    ring = Ring(255)
    code = bbalg.design.from_regions(ring, *map(ring.orbits, EXAMPLE_95))
    proof = prove(code, lower=23, timeout=20)
    assert (proof.distance.lower, proof.method, proof.checked) == (23, "zeros", True)


def test_lower_stops_early_or_is_refuted():
    enough, refuted = prove(catalog["two-gross"], lower=8), prove(catalog["bb-72"], lower=7)
    assert (enough.distance.lower, enough.stopped) == (8, None)
    assert (refuted.distance.value, refuted.stopped) == (6, REFUTED)


def test_what_cannot_be_checked_is_not_claimed():
    proof = prove(catalog["two-gross"], check_seconds=0.2)
    assert proof.distance.lower < 18 == proof.known.value
    assert (proof.stopped, proof.checked) == (TOO_LONG, True)


def test_a_time_out_keeps_the_bounds_reached():
    proof = prove(catalog["bb-756"], timeout=3)
    assert 1 <= proof.distance.lower < 34 <= proof.distance.upper <= math.inf
    assert proof.stopped == "time-out"


def test_a_proof_is_saved(tmp_path):
    proof = prove(catalog["bb-72"], tmp_path / "a_b")
    bbalg.save(proof, tmp_path / "saved.json")
    assert bbalg.load(tmp_path / "saved.json") == proof


def test_refusals():
    with pytest.raises(bbalg.LimitError, match="limited to n = 4096"):
        prove(make((64, 64), "1 + x", "1 + y"))
    with pytest.raises(bbalg.BBAlgError, match="lower"):
        prove(catalog["bb-72"], lower=0)
