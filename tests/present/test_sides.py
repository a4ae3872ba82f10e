import bbalg
from bbalg.present.document import Options
from bbalg.present.sides import Sides, short_generators
from bbalg.present.terminal import inline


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


def test_an_ideal_gets_short_generators_or_a_name():
    sides, ring = Sides(Options()), bbalg.Ring(12, 6)
    ideal = ring.ideal("1 + x^4 + x^8", "1 + y").annihilator().annihilator()
    assert short_generators(ideal) == [ring("1 + y"), ring("1 + x^4 + x^8")]
    assert inline(sides(ideal)) == "<1 + y, 1 + x^4 + x^8>"
    repetition = ring.ideal("1 + x", "1 + y").annihilator()
    assert inline(sides(repetition)) == inline(sides(repetition)) == "I_1"
    assert [inline(block.content) for block in sides.definitions()] == [
        "Here I_1 is an ideal of dimension 1."
    ]
