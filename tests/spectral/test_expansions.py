from hypothesis import given, settings

from bbalg import Ring, spectral
from bbalg.spectral.expansions import LocalAlgebra, total_length
from tests.support import codes


@settings(max_examples=60)
@given(codes(size=40))
def test_lengths_agree_with_the_symbolic_engine(code):
    lengths = spectral.multiplicities(code.a, code.b)
    assert lengths == {zero.orbit: zero.length for zero in code.multiplicities() if zero.length}
    assert 2 * total_length(lengths) == code.k
    for orbit, length in lengths.items():
        assert LocalAlgebra(code.ring, orbit).length(code.a, code.b) == length


def test_any_number_of_elements():
    R = Ring(4, 2, 2)
    x, y, z = R.gens
    assert total_length(spectral.multiplicities(1 + x**2)) == 8
    assert total_length(spectral.multiplicities(1 + x**2, 1 + y, 1 + z)) == 2
