import pytest
import sympy

from bbalg import BBAlgError, LimitError, Ring


def test_bad_input():
    ring = Ring(6, 4)
    x, _ = ring.gens
    for bad in [
        lambda: Ring(0, 3),
        lambda: Ring(),
        lambda: Ring(2.5, 3),
        lambda: x + Ring(6, 4, q=3).one,
        lambda: x * Ring(4, 6).one,
        lambda: (1 + x).inverse(),
        lambda: x.multiplier(2, 1),
        lambda: x**0.5,
        lambda: x ^ 2,
        lambda: ring([(1, 2, 3)]),
        lambda: ring(1.5),
        lambda: ring(None),
        lambda: ring(sympy.sin(sympy.Symbol("x"))),
        lambda: ring(sympy.Symbol("t")),
        lambda: ring(sympy.Symbol("x2")),
        lambda: ring(sympy.Symbol("xy")),
        lambda: ring.from_vector([1, 0]),
    ]:
        with pytest.raises(BBAlgError):
            bad()
    with pytest.raises(LimitError, match="10\\^6"):
        Ring(1001, 1000)
    with pytest.raises(AttributeError):
        x.ring = None
