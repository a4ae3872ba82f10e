import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import LimitError, Ring
from bbalg.algebra.ideals.local import LocalRing
from bbalg.algebra.modules.spans import Span
from bbalg.algebra.modules.vectors import project
from tests.algebra.modules.support import draw_columns, over_rings


@settings(max_examples=30)
@given(over_rings(), st.data())
def test_one_form_for_all_primes_is_the_product_of_the_local_forms(ring, data):
    slicing = ring.slicing
    for whole, vectors in project(ring, draw_columns(data, ring, 2, 4)):
        span = Span.generated(whole, 2, vectors)
        for prime, _ in whole.prime.factor()[1]:
            local = LocalRing(prime, slicing.power, slicing.shape)
            reduced = [[entry % local.modulus for entry in vector] for vector in vectors]
            leads = [lead.gcd(local.modulus) for lead in span.leads]
            assert leads == Span.generated(local, 2, reduced).leads
        assert Span.generated(whole, 2, span.generators).leads == span.leads


def test_a_form_too_large_for_the_memory_is_refused():
    ring = Ring(512, 512)
    [(local, _)] = project(ring, [])
    with pytest.raises(LimitError, match=r"submodule of R\^200"):
        Span.generated(local, 200, [local.unit * 200] * 200)
