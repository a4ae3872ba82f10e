import re

from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg.present.typeset.breaking import broken_lines, summands
from bbalg.present.typeset.widths import formula_width


def geometric(name, length):
    return "(" + " + ".join(["1", *(f"{name}^{{{i}}}" for i in range(1, length))]) + ")"


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.integers(2, 25), min_size=1, max_size=4), st.integers(15, 60))
def test_a_factor_is_broken_only_if_it_needs_more_than_a_line(lengths, room):
    factors = [geometric(name, length) for name, length in zip("xyzt", lengths, strict=False)]
    lines = broken_lines("".join(factors), room)
    assert re.sub(r"\\quad\{\}(\\cdot )?", "", "".join(lines)) == "".join(factors)
    assert max(map(formula_width, lines)) <= room + 1e-9
    for factor in factors:
        if formula_width(rf"\quad{{}}\cdot {factor}") <= room:
            assert any(factor in line for line in lines)
    assert not any(re.search(r"\)\([^)]*$", line) for line in lines)


def test_no_line_of_the_idempotents_ends_in_the_start_of_a_factor():
    for width in ("page", "column"):
        latex = bbalg.latex(bbalg.Ring(15, 3).idempotents(), width=width)
        assert r"\cdot (" in latex
        assert not re.search(r"\)\([^)\n]*\\\\\n", latex)


def test_a_list_breaks_between_its_items_and_a_coefficient_stays_whole():
    ideal = r"\langle 1 + x + x^{2}, 1 + y + y^{2} \rangle"
    assert broken_lines(ideal, 20)[1] == r"\quad{}1 + y + y^{2} \rangle"
    assert broken_lines(r"1 + x + (\omega + 1) y", 13)[1] == r"\quad{} + (\omega + 1) y"


def test_nothing_is_cut_within_a_group():
    for latex in (r"x^{a + b}", r"\left(a + b\right)", r"\begin{pmatrix}a + b\end{pmatrix}"):
        assert summands(f"{latex} + 1") == [latex, " + 1"]
