import json
import sys

import numpy as np
import pytest

import bbalg
from bbalg.css.sides import CSSDistance
from bbalg.explore.parameters import of_matrices
from bbalg.formats.matrices.checks import FileMatrices
from bbalg.groups import graphs
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import OutOfTime
from tests import oracle
from tests.formats.matrices.support import ONE, entry, is_logical, put, shuffled, surface
from tests.formats.writers.support import HAMMING
from tests.runtime.support import FakeClock
from tests.support import hypergraph_product, make

CODES = [
    make((4, 3), "1 + x*y + y^2", "1 + x^2 y + x y^2"),
    make((4, 2), "1 + 2x", "1 + x*y", 3),
    make((3, 3), "1 + w x^2", "1 + w y^2", 4),
]


def distance(run, *arguments):
    status, out, err = run("distance", *arguments, "--json", "--threads", 1)
    assert status == 0, err
    return json.loads(out)


def check_witnesses(found, x, z):
    for side, own, other in ("X", x, z), ("Z", z, x):
        part = found[f"d_{side}"]
        assert np.count_nonzero(part["witness"]) == part["upper"]
        assert is_logical(found["q"], part["witness"], own, other)
    assert found["witness"] == found[f"d_{found['side']}"]["witness"]


@pytest.mark.parametrize(("across", "down", "side"), [(3, 4, "Z"), (4, 2, "X")])
def test_any_css_code(run, tmp_path, across, down, side):
    x, z = surface(across, down)
    found = distance(run, *put(tmp_path, entry(x, z)))
    assert (found["q"], found["n"], found["k"], found["side"]) == (2, x.shape[1], 1, side)
    assert (found["d_X"]["lower"], found["d_Z"]["lower"]) == (down, across)
    assert (found["upper"], found["exact"]) == (min(across, down), True)
    check_witnesses(found, x, z)


@pytest.mark.parametrize("convention", ["paper", "ibm"])
@pytest.mark.parametrize("code", CODES, ids=str)
def test_witnesses_are_in_the_files_columns(run, tmp_path, code, convention):
    pytest.importorskip("igraph")
    x, z = shuffled(code)
    field, q = oracle.gf(code.ring.q), code.ring.q
    scales = np.random.default_rng(1).integers(1, q, code.n)
    x, z = field.mul[x, scales], field.mul[z, (field.mul[scales] == 1).argmax(axis=1)]
    files = put(tmp_path, *map(ONE["npy"], (x, z)))
    found = distance(run, *files, "--q", q, "--convention", convention)
    assert (found["lower"], found["exact"]) == (oracle.distance(code), True)
    assert found["recovered"]["convention"] == convention
    check_witnesses(found, x, z)


def test_without_igraph(run, tmp_path, monkeypatch):
    x, z = shuffled(CODES[0])
    monkeypatch.setitem(sys.modules, "igraph", None)
    assert not graphs.available()
    found = distance(run, *put(tmp_path, entry(x, z)))
    assert (found["lower"], "recovered" in found) == (oracle.distance(CODES[0]), False)
    check_witnesses(found, x, z)


def test_polynomials_get_the_same_keys(run):
    check_witnesses(distance(run, 4, 2, "1 + 2x", "1 + x*y", "--q", 3), *oracle.checks(CODES[1]))


def test_no_logical(run, tmp_path):
    found = distance(run, *put(tmp_path, "110\n001", "110"))
    assert (found["k"], found["lower"], found["exact"], found["side"]) == (0, None, True, None)


@pytest.mark.parametrize("matrices", [surface(3, 4), bbalg.catalog["bb-72"].check_matrices()])
def test_a_checkpoint_resumes(run, tmp_path, matrices):
    arguments = *put(tmp_path, entry(*matrices)), "--checkpoint", tmp_path / "state"
    first = distance(run, *arguments)
    assert list(tmp_path.glob("state*"))
    assert distance(run, *arguments)["lower"] == first["lower"]


def test_an_entrys_witness_bounds_both_sides(run, tmp_path, monkeypatch):
    pytest.importorskip("igraph")
    x, z = shuffled(CODES[0])
    known = distance(run, *put(tmp_path, entry(x, z)))["d_X"]
    claims = {"X": {"witness": np.flatnonzero(known["witness"]).tolist()}, "Z": {"value": 9}}
    early = Distance(1, 24, stopped="early")
    monkeypatch.setattr(bbalg.BBCode, "distances", lambda *_, **__: CSSDistance(early, early))
    found = distance(run, *put(tmp_path, entry(x, z, distance=claims)))
    assert (found["exact"], found["d_Z"]["upper"]) == (False, known["upper"])
    assert found["refuted"] == [f"the entry claims d_Z = 9, but d_Z <= {known['upper']}"]
    check_witnesses(found, x, z)


def no_time_to_recover(*_):
    raise OutOfTime


@pytest.mark.parametrize("recovers", [True, False])
@pytest.mark.parametrize("is_bb_code", [True, False])
def test_a_run_without_time_is_resumed(run, tmp_path, monkeypatch, is_bb_code, recovers):
    pytest.importorskip("igraph")
    matrices = hypergraph_product(np.array(HAMMING), np.array(HAMMING))  # [[58, 16, 3]]
    if is_bb_code:
        matrices = shuffled(bbalg.catalog["bb-72"])
    arguments = *put(tmp_path, entry(*matrices)), "--checkpoint", tmp_path / "state"
    with monkeypatch.context() as patch:
        patch.setattr("bbalg.runtime.budget.LEAST_SECONDS", 600)  # the algebra never runs out
        if not recovers:
            patch.setattr(FileMatrices, "recovery", no_time_to_recover)
        distance(run, *arguments, "--timeout", 0)
    assert list(tmp_path.glob("state*"))
    found = distance(run, *arguments)
    assert (found["lower"], found["exact"]) == (6 if is_bb_code else 3, True)
    assert ("recovered" in found) == is_bb_code
    check_witnesses(found, *matrices)


def test_bounds_from_the_bare_matrices_outlast_a_later_recovery(run, tmp_path, monkeypatch):
    matrices = bbalg.catalog["bb-72"].check_matrices()
    arguments = *put(tmp_path, entry(*matrices)), "--checkpoint", tmp_path / "state"
    with monkeypatch.context() as patch:
        patch.setattr(FileMatrices, "recovery", no_time_to_recover)
        assert distance(run, *arguments)["exact"]
    early = Distance(1, 72, stopped="early")
    monkeypatch.setattr(bbalg.BBCode, "distances", lambda *_, **__: CSSDistance(early, early))
    found = distance(run, *arguments)
    assert (found["lower"], found["exact"], "recovered" in found) == (6, True, True)
    check_witnesses(found, *matrices)


@pytest.mark.filterwarnings("always:.*is not resumed")
def test_a_checkpoint_that_cannot_be_resumed_is_named_and_kept(run, tmp_path, monkeypatch):
    state = tmp_path / "state"
    files = put(tmp_path, entry(*bbalg.catalog["bb-72"].check_matrices()))
    distance(run, *files, "--checkpoint", state)
    saved = state.read_bytes()
    monkeypatch.setattr(FileMatrices, "recovery", no_time_to_recover)
    status, out, err = run("distance", *files, "--checkpoint", state)
    assert (status, "d = 6" in out, "is not resumed" in err) == (0, True, True)
    assert state.read_bytes() == saved


@pytest.mark.filterwarnings("always:.*witness")
def test_a_malformed_witness_leaves_the_other_claims_to_be_judged(run, tmp_path):
    matrices = make((3, 3), "1 + x + y", "1 + x^2 + y^2").check_matrices()  # [[18, 4, 4]]
    claims = {"d": 9, "X": {"value": 4, "witness": [0, 18]}}
    files = put(tmp_path, entry(*matrices, k=6, distance=claims))
    refuted = ["the entry claims k = 6, but k = 4", "the entry claims d = 9, but d = 4"]
    found = distance(run, *files)
    assert found["refuted"] == refuted
    assert ["X witness" in reason for reason in found["unchecked"]] == [True]
    text = run("distance", *files)[1]
    assert [f"Refuted: {claim}." in text for claim in refuted] == [True, True]


def test_a_recovery_that_takes_all_the_time_still_leaves_an_answer(monkeypatch):
    clock = FakeClock()

    def slow_recovery(*_):
        clock.advance(5)
        raise OutOfTime

    monkeypatch.setattr(FileMatrices, "recovery", slow_recovery)
    matrices = FileMatrices.of(bbalg.CSSCode(*surface(3, 4)))
    found = of_matrices(matrices, Budget(0, clock=clock), Settings())
    assert (found.k, found.least.lower <= 3 <= found.least.upper) == (1, True)
