import sympy

from bbalg.algebra import integers


def test_against_sympy():
    for n in range(1, 200):
        assert list(integers.factorize(n)) == sorted(sympy.factorint(n).items())
        assert list(integers.divisors(n)) == sympy.divisors(n)
        assert integers.totient(n) == len(integers.units(n)) == sympy.totient(n)
        assert integers.p_part(n, 2) == 2 ** sympy.multiplicity(2, n)
    for p in sympy.primerange(3, 200):
        assert integers.multiplicative_order(2, p) == sympy.n_order(2, p)
        assert integers.primitive_root(p) == sympy.primitive_root(p)
