import math
import re

import bbalg
from bbalg import Distance, Ring
from bbalg.explore.batches import BatchResult
from bbalg.explore.search_results import SearchResult
from bbalg.present.descriptions.code_tables import search_summary
from tests.present.instances import HAMMING
from tests.present.support import words
from tests.support import named


def test_a_table_tells_bounds_from_values():
    code = named("bb-72")
    exact, bounded = (
        words([BatchResult(1, "ok", (), "", code, 12, Distance(low, 6))]) for low in (6, 4)
    )
    assert ("[[72, 12, 6]]" in exact, "proved bounds" in exact) == (True, False)
    assert ("[[72, 12, 4..6]]" in bounded, "proved bounds" in bounded) == (True, True)


def test_a_sample_is_not_called_complete():
    summary = search_summary(SearchResult(Ring(3), (), 5, True, False))
    assert summary == "The search is not complete (a random sample): 5 classes, 0 codes kept."


def test_distances_are_searched_only_on_request():
    codes = [named("bb-72"), named("bb-90")]
    assert r"[\![72, 12]\!]" in bbalg.latex(codes)
    latex = bbalg.latex(codes, distance=True, timeout=None)
    assert r"[\![72, 12, 6]\!]\) & 6.0 &" in latex
    assert r"[\![90, 8, 10]\!]\) & 8.9 &" in latex
    assert "bound" not in latex


def test_what_is_open_at_the_time_out_is_a_bound():
    latex = bbalg.latex(named("bb-756"), distance=True, timeout=0)
    assert re.search(r"756, 16, (\d+\\text\{--\}\d+|\{\\ge\}\d+)\]\\!\]\\\) & \\\(\{\\ge\}", latex)
    assert "proved bounds" in latex


def test_a_bound_on_the_merit_is_rounded_down_and_known_bounds_are_kept():
    assert "[[90, 8, 10..12]] >=8.8 " in words([(named("bb-90"), Distance(10, 12))])
    known = [(named("bb-756"), Distance(30, 34))]
    assert r"30\text{--}34" in bbalg.latex(known, distance=True, timeout=0)


def test_ctrl_c_ends_the_later_searches_too(monkeypatch):
    seconds = []

    def interrupted(code, timeout):
        seconds.append(timeout)
        return Distance(1, 9).stopping("interrupted")

    monkeypatch.setattr(bbalg.BBCode, "distance", interrupted)
    bbalg.latex([named("bb-72"), named("bb-90")], distance=True, timeout=None)
    assert seconds == [math.inf, 0]


def test_rows_analyses_and_any_css_codes_share_a_table():
    steane = bbalg.CSSCode(HAMMING, HAMMING)
    empty = bbalg.BBCode(Ring(3).one, Ring(3).one)
    items = [bbalg.atlas[144, 12], bbalg.analyze(named("paper-42")), steane, empty]
    latex = bbalg.latex(items, distance=True, width="column")
    for cells in ("144, 12, 12]\\!]\\) & 12.0", "42, 2, 7]\\!]\\) & 2.3", "7, 1, 3]\\!]\\) & 1.3"):
        assert cells in latex
    assert r"[\![6, 0]\!]" in latex
    assert latex.count(r"\toprule") == 1


def test_a_twisted_torus_is_given_by_its_shortest_basis():
    assert "(3, -7), (12, 2)" in words([bbalg.atlas[180, 8].twisted_code])


def test_published_parameters_are_mathematics():
    assert r"[\![48,4,{\le}7]\!]_{3}" in bbalg.latex(bbalg.catalog)
    assert "[[48,4,<=7]]_3" in words(bbalg.catalog)


def test_a_table_of_results_gives_both_distances(tmp_path):
    path = tmp_path / "codes.csv"
    path.write_text("group;a;b\nx, y | x^3, (yx)^3, y^2;1+x+y+x^-1yx;1+x+y+yx")
    results = list(bbalg.batch(path, distance=True))
    path.write_text(bbalg.latex(results, width="column"))
    [again] = bbalg.batch(path)
    assert (again.status, again.checked) == ("ok", ("n", "k", "d", "d_X", "d_Z"))
