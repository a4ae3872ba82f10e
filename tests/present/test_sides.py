import bbalg
from bbalg.present.document import Options
from bbalg.present.sides import Sides


def test_a_long_polynomial_is_named_once():
    sides, ring = Sides(Options()), bbalg.Ring(15)
    long = sum(map(ring.monomial, range(14)), ring.zero)
    assert sides(ring.one) == ring.one
    assert sides(long) == sides(long) != sides(long + 1)
    assert (len(sides.definitions()), sides.definitions()) == (1, [])


def test_an_ideal_is_shown_by_its_basis():
    latex = bbalg.latex(bbalg.verify(bbalg.catalog["gross"], 91)[91])
    assert r"\operatorname{ann}" in latex
    assert "an ideal of dimension" not in latex
