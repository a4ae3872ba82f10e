import json

import bbalg
from bbalg import KoszulCode, analyze
from bbalg.formats.plain import plain
from tests.codes.blocks.support import koszul, published, toric


def test_the_two_distances_are_apart():
    analysis = analyze(published("tt-36-6"), timeout=None)
    found = json.loads(json.dumps(plain(analysis)))
    assert (found["n"], found["k"], found["orders"]) == (36, 6, [3, 2, 2])
    assert [found[key]["upper"] for key in ("distance", "d_X", "d_Z")] == [4, 8, 4]
    assert (found["homology"], sum(found["radical_layers"])) == ([2, 6, 6, 2], 6)
    assert (found["single_shot"]["z"]["lower"], found["metachecks"]["z"]["weight"]) == (4, 9)
    assert len(found["polynomials"]) == 3
    assert not analysis.interrupted


def test_a_plain_css_code_has_no_algebra():
    analysis = analyze(bbalg.CSSCode([[1, 1, 0], [0, 1, 1]], []))
    assert (analysis.k, analysis.distances.z.value, analysis.distance.value) == (1, 3, 1)
    assert (analysis.homology, analysis.radical_layers, analysis.skipped) == (None, None, ())


def test_no_logical_qudit():
    analysis = analyze(koszul([3], "1", "x", "1 + x"))
    assert plain(analysis)["d_X"]["lower"] is None
    assert "[[9, 0]]" in str(analysis)


def test_a_code_too_large_to_search_keeps_its_algebra():
    analysis = analyze(toric(15, 3))
    assert (analysis.k, analysis.distance.stopped) == (3, "too large to search")


def test_a_section_that_runs_out_of_time_is_named(monkeypatch):
    def late(code):
        raise bbalg.OutOfTime

    monkeypatch.setattr(KoszulCode, "k", property(late))
    analysis = analyze(published("tt-21-3"))
    assert not analysis.has("k")
    assert plain(analysis)["k"] is None
    assert "Left out: k; out of time" in str(analysis)
