import pytest

from bbalg.formats.rows.titles import meanings


@pytest.mark.parametrize(
    ("names", "titles"),
    [
        ("a", ["A_terms", "Aij", "poly_A", "Polynomial A", "$A(x,y)$", r"a(\pi)", "a_exps"]),
        ("l", ["L_x", r"$\ell$", "order_x", "ℓ", "**l**"]),
        ("lm", [r"$(\ell,m)$", "l, m", r"$\ell\times m$", "ℓ×m", "(L_x, L_y)", "Lattice (l,m)"]),
        ("ml", ["(m, l)"]),
        ("ab", ["$(A,B)$"]),
        ("", ["lm", "D(x,y)", "alpha", "a_1", "(l,a)", "f"]),
    ],
)
def test_other_names(names, titles):
    assert [meanings((title,)) for title in titles] == [(tuple(names),)] * len(titles)


def test_the_usual_name_goes_first():
    assert meanings(("A_terms", "A", "label", "id")) == ((), ("a",), ("name",), ())
    assert meanings(("f(x,y)", "g(x,y)")) == (("a",), ("b",))
