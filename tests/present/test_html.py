import bbalg
from bbalg import present
from tests.present.samples import HOSTILE
from tests.support import named


def test_names_stay_text():
    table = {HOSTILE: named("bb-72")}
    assert r"\input" not in bbalg.latex(table)
    markup = present.notebook_html(table)
    assert "<b>" not in markup
    assert "$1_2$" not in markup
