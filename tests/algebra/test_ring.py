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


@pytest.mark.parametrize("ring", [Ring(6, 6), Ring(5, q=4), Ring.twisted((0, 3), (2, 1), q=3)])
def test_values_survive_the_pickler_that_dask_uses(ring):
    cloudpickle = pytest.importorskip("cloudpickle")
    element = ring("1 + x")
    for value in (ring, ring.field, element, ring.ideal(element), ring.orbits()):
        assert cloudpickle.loads(cloudpickle.dumps(value)) == value
