import pytest

from bbalg import HypothesisError, Ring


def test_isomorphism_to_one_variable():
    ring = Ring(4, 5, q=3)
    phi = ring.univariate_isomorphism()
    f, g = ring("1 + x*y^2"), ring("2*x^3 + y")
    assert [str(phi(v)) for v in ring.gens] == ["x^5", "x^4"]
    assert phi(f * g) == phi(f) * phi(g)
    assert phi.inverse()(phi(f)) == f
    with pytest.raises(HypothesisError, match="coprime"):
        Ring(4, 6).univariate_isomorphism()
