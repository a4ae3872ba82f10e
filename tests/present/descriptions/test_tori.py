import sympy

import bbalg
from tests.present.support import compiled, needs_pdflatex, pasted, words
from tests.support import GROSS

MILLIONS = "1+x+x^-1 y^-4", "1+y+x^4 y^-1"
HUGE = "1+x+x^-1 y^-12", "1+y+x^11 y^-1"


def test_the_gross_polynomials():
    text = words(bbalg.all_tori(*GROSS).at((3, 3)))
    assert "largest k 16 smallest torus with it 12 x 12" in text
    assert text.endswith("3 x 3 8")


def test_the_report_names_the_field_on_which_k_depends():
    assert "field F_3" in words(bbalg.all_tori(*GROSS, q=3))


def test_the_report_gives_the_orders_of_x_and_y():
    tori = bbalg.all_tori("(1 + x)^3 (1 + x + x^2)", "x + y^5")
    assert "with it {} x {}".format(*tori.smallest_torus) in words(tori)


def test_a_small_table_is_printed():
    text = words(bbalg.all_tori(*GROSS).theorem("L_x", "L_y"))
    assert "depends only on gcd(L_x, 12) and gcd(L_y, 12)" in text
    assert "3 8 8 8 6 8 12 12 12 8 12 16" in text
    assert "In all other cases k = 0" in text
    assert "other cases" not in words(bbalg.all_tori("1 + x^2", "1 + y^2").theorem())


def test_long_periods_give_a_sum():
    assert "k = 40 [69905 | l][1048575 | m]" in words(bbalg.all_tori(*MILLIONS))
    text = words(bbalg.all_tori(*HUGE).theorem())
    assert "k = sum of c_i [r_i | l][s_i | m]" in text
    assert "36 262143 87381" in text


def test_a_constant_k():
    assert "is always 2." in words(bbalg.all_tori("1 + x", "1 + y"))
    assert "is always 0." in words(bbalg.all_tori("x", "1 + y"))


def test_the_sides_avoid_the_letters_of_the_variables():
    assert "On the L x M torus" in words(bbalg.all_tori("1 + l^2", "1 + m", names="l, m"))


def test_the_quotient():
    text = words(bbalg.all_tori("1 + u + v", "1 + u v", names="u, v").quotient())
    assert "g_1 = v^2 + v + 1 g_2 = u + v + 1 Its monomial basis is 1, v." in text
    assert "u 1 1 1 0 v 0 1 1 1" in text
    assert "P_1 2 3 3 1" in text
    assert "too large to print" in words(bbalg.all_tori("1 + x^5", "1 + y^5").quotient())


def test_the_smallest_tori():
    tori = bbalg.all_tori(*GROSS)
    assert "(1, 1), (1, -2) 6 4" in words(tori.smallest_tori(4, twisted=True))
    assert words(tori.smallest_tori(18)) == "No plain torus has k >= 18."


@needs_pdflatex
def test_every_display_fits_a_column(tmp_path):
    gross, millions = bbalg.all_tori(*GROSS), bbalg.all_tori(*MILLIONS)
    greek = bbalg.all_tori("1 + w θ + s1^2", "w + θ s1 + θ^2", 4, "theta, s1")
    widest_table = bbalg.all_tori("1 + x^6", "1 + y^24")
    values = [gross, millions, greek, bbalg.all_tori(*HUGE).theorem(), widest_table]
    values += [gross.quotient(), millions.quotient(), greek.quotient()]
    values += [millions.smallest_tori(2, twisted=True), gross.formula(*sympy.symbols("l m"))]
    body = "\n\n".join(pasted(value, "column") for value in values)
    assert compiled(tmp_path, "revtex", body).faults == []
