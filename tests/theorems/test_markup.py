import pytest

from bbalg.theorems.markup import as_text, parts, typeset


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (r"$\ell = 3$", "l = 3"),
        (r"$\frac{a + b}{2} \le \ell m$", "(a + b)/2 <= l m"),
        (r"$\sum_O \operatorname{len}_O \Phi_d$", "sum_O len_O Phi_d"),
        (r"in $\mathbb{F}_{4}$", "in F_4"),
    ],
)
def test_the_plain_spelling(markup, text):
    assert as_text(markup) == text


@pytest.mark.parametrize("formula", [r"\input{x}", r"^^5cinput", "a}", "{a", "50%", r"\frac{1}"])
def test_what_is_no_known_formula_stays_text(formula):
    assert parts(f"${formula}$") == [(f"${formula}$", None)]


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("needs a code with k > 0", "needs a code with $k > 0$"),
        ("a semi-periodic a or b", "a semi-periodic $a$ or $b$"),
        ("a plain l x m torus, lm <= 20", r"a plain $\ell \times m$ torus, $\ell m \le 20$"),
        ("When e_ij lies in F_4", r"When $e_{ij}$ lies in $\mathbb{F}_{4}$"),
        ("Burnside's 2D lemma on 12 points", "Burnside's 2D lemma on 12 points"),
    ],
)
def test_formulas_in_plain_text_are_found(text, marked):
    assert typeset(text) == marked
