from bbalg import Ring
from bbalg.algebra.modules.spans import Span
from bbalg.algebra.modules.subquotients import Subquotient
from bbalg.algebra.modules.vectors import project


def submodule(ring, *columns):
    [(local, vectors)] = project(ring, [tuple(map(ring, column)) for column in columns])
    return Subquotient.of(Span.generated(local, 2, vectors))


def test_rows_for_different_primes_make_one_generator():
    module = submodule(Ring(6), ("(1 + x)^2", 0), (0, "(1 + x + x^2)^2"))
    assert len(module.generators) == 2
    assert len(module.minimal_generators) == 1
    assert module.submodule(module.minimal_generators).dim == module.dim == 6


def test_the_summands_at_the_primes():
    module = submodule(Ring(14), ("(1 + x)^2 (1 + x + x^3)", 0))
    dims = {str(prime): module.at(prime).dim for prime in module.primes()}
    assert dims == {"x^3 + x + 1": 3, "x^3 + x^2 + 1": 6}
    assert module.radical.dim == 3
    assert module.annihilator().dim == 14 - 9
