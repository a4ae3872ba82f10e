import bbalg
from bbalg import present
from bbalg.present.html import MAX_FORMULAS
from tests.present.samples import HOSTILE
from tests.support import named


def test_names_stay_text():
    table = {HOSTILE: named("bb-72")}
    assert r"\input" not in bbalg.latex(table)
    markup = present.notebook_html(table)
    assert "<b>" not in markup
    assert "$1_2$" not in markup


def test_an_output_with_many_formulas_does_without_mathjax():
    few = present.notebook_html([named("bb-72")] * 5)
    assert 0 < few.count(r"\(") <= MAX_FORMULAS
    heavy = present.notebook_html([named("bb-72").ideals] * 20)
    assert r"\(" not in heavy
    assert "x<sup>3</sup> + y + y<sup>2</sup>" in heavy


def test_a_labelled_value_has_room_before_it_is_typeset():
    markup = present.notebook_html(named("bb-72"))
    assert markup.count("min-width") == markup.count("<tr>") > 0
