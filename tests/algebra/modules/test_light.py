from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import Ring
from bbalg.algebra.modules.light import light_generators
from bbalg.algebra.modules.module import Module
from bbalg.algebra.modules.vectors import weight
from tests.algebra.modules.support import draw_quotient, over_rings, span


def offering(vectors):
    """A search that offers those of the vectors that are nonzero in the quotient."""
    return lambda quotient: [v for v in vectors if v not in quotient.denominator]


@settings(max_examples=25)
@given(over_rings(), st.data())
def test_whatever_is_offered_the_result_is_a_minimal_set_of_generators(ring, data):
    module, above, _ = draw_quotient(data, ring, 2)
    offered = data.draw(st.sampled_from([module.gens, module.gens[:1], ()]))
    found = light_generators(module, offering(offered))
    assert len(found) == module.generator_count
    assert span(ring, 2, found + module.relations).tolist() == above.tolist()


def test_a_lighter_vector_that_misses_an_orbit_is_passed_over():
    ring = Ring(15)
    module = Module(ring, 1, [1], ["1 + x^3"])
    offered = [(ring("1 + x"),), (ring("1 + x + x^2"),), (ring("x^3"),)]
    assert weight(light_generators(module, offering(offered))[0]) == 1


def test_vectors_for_different_orbits_are_added():
    ring = Ring(7, 7)
    first = ring("1 + x + x^2 + x^4") * ring("1 + y + y^2 + y^4")
    second = ring("1 + x^3 + x^5 + x^6") * ring("1 + y^3 + y^5 + y^6")
    module = Module(ring, 1, [first, second])
    [(generator,)] = light_generators(module, offering([(first,), (second,)]))
    assert module.submodule(generator) == module
    assert generator.weight < weight(module.minimal_generators()[0])
