from hypothesis import given

from bbalg import design
from tests.support import codes


@given(codes(variables=[2], fields=(2, 3, 4, 5)))
def test_dimension_formulas(code):
    ring = code.ring
    if ring.is_cyclic:
        assert design.coprime_dimension(code) == code.k
    if ring.q != 4 and ring.orders[0] % ring.p:
        assert design.factor_dimension(code) == code.k
        assert ring.ideal(*design.factor_generators(code)) == code.ideals.checks
