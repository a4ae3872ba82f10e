from bbalg import Ring
from bbalg.present.document import Line
from bbalg.present.typeset.values import extent, in_formula, in_text

VALUE = Line("50% of ", Ring(3, 3)("1 + x + y"))


def test_text_stays_text_within_a_formula_and_beside_one():
    assert in_formula(VALUE, False) == r"\text{50\% of }1 + x + y"
    assert in_text(VALUE, 40) == r"50\% of \(1 + x + y\)"


def test_a_value_takes_more_lines_in_less_room():
    size = extent(VALUE)
    assert len(size.runs) == 5
    assert (size.lines(size.width), size.lines(1)) == (1, 5)
