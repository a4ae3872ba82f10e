from bbalg import Ring
from bbalg.present.factors import factored, separate


def test_products_of_example_47():
    ring = Ring(3, 3)
    f, g = ring("x + x^2"), ring("1 + y + y^2")
    assert separate(f * g) == [f, g]
    assert factored(f * g).text == "(x + x^2)(1 + y + y^2)"
    assert separate(ring("x + x^2 + y + y^2 + x*y + x^2*y^2")) is None
