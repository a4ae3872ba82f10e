import bbalg
from bbalg.explore.batches import BatchResult
from tests.present.support import words
from tests.support import named


def test_reports_follow_each_other():
    bounds = [named(name).one_block_bounds() for name in ("bb-72", "paper-42")]
    assert words(bounds) == " ".join(map(words, bounds))
    assert words({"first": bounds[0]}) == f"first {words(bounds[0])}"


def test_short_values_stay_on_one_line():
    x, y = bbalg.Ring(3, 3).gens
    assert bbalg.latex([x, y]) == "(x, y)"
    assert bbalg.latex([]) == "()"


def test_a_batch_without_a_code_says_so():
    assert "No row holds a code" in bbalg.latex([BatchResult(1, "error", ("unreadable",))])


def test_the_values_of_a_mapping_are_a_list():
    assert bbalg.latex(bbalg.catalog.values()) == bbalg.latex(list(bbalg.catalog.values()))


def test_reports_within_inner_lists_are_found():
    bound = named("bb-72").one_block_bounds()
    assert bbalg.latex([(bound,)]) == bbalg.latex(bound)
