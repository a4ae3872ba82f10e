import pytest

from bbalg.theorems.markup import as_text, parts


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (r"$\ell = 3$", "l = 3"),
        (r"$\frac{a + b}{2} \le \ell m$", "(a + b)/2 <= l m"),
        (r"in $\mathbb{F}_{4}$", "in F_4"),
    ],
)
def test_the_plain_spelling(markup, text):
    assert as_text(markup) == text


@pytest.mark.parametrize("formula", [r"\input{x}", r"^^5cinput", "a}", "{a", "50%", r"\frac{1}"])
def test_what_is_no_known_formula_stays_text(formula):
    assert parts(f"${formula}$") == [(f"${formula}$", None)]
