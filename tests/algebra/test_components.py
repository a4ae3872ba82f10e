from hypothesis import given

from tests import oracle
from tests.support import rings


@given(rings())
def test_idempotents_split_the_ring_into_local_components(ring):
    table = ring.idempotents()
    assert sum(table.values()) == 1
    for component in ring.components():
        e = component.idempotent
        assert e * e == e
        assert component.dim == len(oracle.span(ring, [e]))
        assert component.ideal.idempotent() == e
        for orbit in table:
            assert str(e.evaluate(orbit.representative)) == str(int(orbit == component.orbit))
