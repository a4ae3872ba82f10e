import json
import math

import pytest

import bbalg
from bbalg import BBCode, Ring, catalog, prove
from bbalg.css import sides
from bbalg.proofs import findings, folder, plans
from bbalg.proofs.prover import REFUTED, TOO_LONG
from bbalg.runtime.errors import OutOfTime
from tests import oracle
from tests.design.test_constructions import EXAMPLE_95
from tests.proofs.support import interrupting_once, verdict
from tests.support import DATA, make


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
    proof = prove(code, lower=23)
    assert (proof.distance.lower, proof.method, proof.checked) == (23, "zeros", True)


def test_lower_stops_early_or_is_refuted():
    enough, refuted = prove(catalog["two-gross"], lower=8), prove(catalog["bb-72"], lower=7)
    assert (enough.distance.lower, enough.stopped) == (8, None)
    assert (refuted.distance.value, refuted.stopped) == (6, REFUTED)


def test_what_cannot_be_checked_is_not_claimed(monkeypatch):
    monkeypatch.setattr(findings, "LEAST_SEARCH_SECONDS", math.inf)
    monkeypatch.setattr(plans, "PROBE_SECONDS", 0)  # the estimates then depend on no clock
    proof = prove(catalog["two-gross"], check_seconds=0.2)
    assert proof.distance.lower < 18 == proof.known.value
    assert (proof.stopped, proof.checked) == (TOO_LONG, True)


def test_a_time_out_keeps_the_bounds_reached():
    proof = prove(catalog["bb-756"], timeout=3)  # no machine settles this code in that time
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


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_saved_proof_of_each_version_loads(version):
    proof = bbalg.load(DATA / "proofs" / f"saved-{version}.json")
    assert (proof.code, proof.known.upper) == (catalog["bb-72"], 6)
    assert bool(proof.kept) == (version >= 2)
    assert (proof.lean is not None) == (version == 3)


def last_line(path):
    return verdict((path / "proof.json").read_bytes(), path)[1].splitlines()[-1]


def test_ctrl_c_in_the_search_writes_the_bound_that_it_had_proved(monkeypatch, tmp_path):
    search = sides.search

    def cut_short(code, budget, settings, enough):
        found = search(code, budget, settings, enough=8)
        budget.cancel()  # as the search does at Ctrl-C
        return found

    monkeypatch.setattr(sides, "search", cut_short)
    monkeypatch.setattr(findings, "SECONDS_AFTER_INTERRUPT", None)
    proof = prove(catalog["two-gross"], tmp_path)
    assert (proof.stopped, proof.checked) == ("interrupted", False)
    assert proof.distance.lower == proof.known.lower >= 8
    assert f"d >= {proof.known.lower}" in last_line(tmp_path)


@pytest.mark.parametrize("step", ["polling", "by_search", "by_enumeration"])
def test_ctrl_c_in_the_planning_loses_nothing(step, monkeypatch, tmp_path):
    monkeypatch.setattr(plans, step, interrupting_once(getattr(plans, step)))
    monkeypatch.setattr(findings, "SECONDS_AFTER_INTERRUPT", None)
    assert prove(catalog["gross"], tmp_path).stopped == "interrupted"
    assert last_line(tmp_path) == "verified: q = 2, n = 144, k = 12, d = 12"


def test_ctrl_c_before_the_search_writes_a_true_proof(monkeypatch, tmp_path):
    monkeypatch.setattr(plans, "by_zeros", interrupting_once(plans.by_zeros))
    assert prove(catalog["gross"], tmp_path).known.stopped == "interrupted"
    assert last_line(tmp_path).endswith("k = 12, d >= 1")


def test_ctrl_c_in_the_checker_leaves_the_proof(monkeypatch, tmp_path):
    monkeypatch.setattr(folder, "run_checker", interrupting_once(folder.run_checker))
    proof = prove(catalog["bb-72"], tmp_path)
    assert (proof.stopped, proof.checked) == ("interrupted", False)
    assert last_line(tmp_path).endswith("d = 6")


@pytest.mark.parametrize("was_there", [False, True])
def test_a_check_that_runs_late_gives_way_to_a_quick_one(was_there, monkeypatch, tmp_path):
    """The longer proof is kept only if it was in the folder before, where it may be cited."""
    monkeypatch.setattr(plans, "PROBE_SECONDS", 0)
    if was_there:
        prove(catalog["gross"], tmp_path, check=False)
    late = interrupting_once(lambda place, budget: None, OutOfTime)
    monkeypatch.setattr(folder, "run_checker", late)
    proof = prove(catalog["gross"], tmp_path)
    assert (proof.distance.lower < 12, proof.stopped, proof.checked) == (True, "time-out", True)
    kept = [json.loads((tmp_path / name).read_text())["claim"]["d_lower"] for name in proof.kept]
    assert kept == ([12] if was_there else [])
