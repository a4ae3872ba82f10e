import pickle

from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle
from tests.algebra.ideals.support import agrees, generators
from tests.support import rings


@settings(max_examples=80)
@given(st.data(), rings(semisimple=False, size=64))
def test_minimal_generators_are_fewest_and_canonical(data, ring):
    given_generators = generators(data, ring)
    ideal = ring.ideal(*given_generators)
    minimal = ideal.minimal_generators()
    assert agrees(ring.ideal(*minimal), oracle.span(ring, given_generators))
    assert ideal.annihilator().annihilator().minimal_generators() == minimal
    # By Nakayama's lemma the fewest is the largest dimension of I / (radical I) at a component.
    radical = [g**n - 1 for g, n in zip(ring.gens, ring.grid.orders, strict=True)]
    counts = []
    for orbit, e in ring.idempotents().items():
        part = [e * g for g in given_generators]
        inner = [r * g for r in radical for g in part]
        counts.append((len(oracle.span(ring, part)) - len(oracle.span(ring, inner))) // len(orbit))
    assert len(minimal) == max(counts)
    assert (ideal.principal_generator() is not None) == (max(counts) <= 1)
    copy = pickle.loads(pickle.dumps(ideal.annihilator()))
    assert copy == ideal.annihilator()
    assert hash(copy) == hash(ideal.annihilator())
