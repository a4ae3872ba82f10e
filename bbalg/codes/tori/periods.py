"""Orders and logarithms of the roots of polynomials over F_q."""

import math
from functools import lru_cache

from flint import fmpz, fmpz_poly

from bbalg.algebra.field import Field
from bbalg.algebra.ideals.slicing import Poly
from bbalg.algebra.integers import divisors
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import LimitError

MAX_FACTOR_BITS = 170  # of a composite number that has to be factored
MAX_LOGARITHM_PRIME = 10**10  # a logarithm takes about twice its square root in steps
_SMALL_FACTOR_BITS = 32  # factors up to this size are found at once


def _factoring_seconds(bits: int) -> float:
    """Estimate the time to factor a number: 1 s at the limit, and half for each 10 bits fewer."""
    return 2 ** ((bits - MAX_FACTOR_BITS) / 10)


@lru_cache(maxsize=256)
def _primes(q: int, degree: int) -> frozenset[int]:
    """Return the primes that divide q^degree - 1."""
    found = set()
    for d in polled(divisors(degree)):
        cyclotomic_value = fmpz(fmpz_poly.cyclotomic(d)(q))
        for factor, _ in cyclotomic_value.factor_smooth(_SMALL_FACTOR_BITS):
            if not factor.is_probable_prime():
                if factor.bit_length() > MAX_FACTOR_BITS:
                    raise LimitError(f"the periods need the factors of {q}^{degree} - 1")
                foresee(_factoring_seconds(factor.bit_length()))
            found |= {int(p) for p, _ in factor.factor()}
    return frozenset(found)


def root_order(field: Field, irreducible: Poly) -> int:
    """Return the multiplicative order of the roots of an irreducible polynomial."""
    variable = irreducible.context().gen()
    order: int = field.q ** irreducible.degree() - 1
    for p in polled(_primes(field.q, irreducible.degree())):
        while order % p == 0 and variable.pow_mod(order // p, irreducible).is_one():
            order //= p
    return order


def repeat_factor(p: int, multiplicity: int) -> int:
    """Return the factor by which a repeated root lengthens a period: the next power of p."""
    power = 1
    while power < multiplicity:
        power *= p
    return power


def period(field: Field, polynomial: Poly) -> int:
    """Return the least n for which the polynomial divides x^n - 1."""
    _, factors = polynomial.factor()
    periods = [root_order(field, f) * repeat_factor(field.p, count) for f, count in factors]
    return math.lcm(*periods)


def _prime_logarithm(value: Poly, base: Poly, prime: int, modulus: Poly) -> int:
    """Return the exponent of a power of a base of prime order, by baby and giant steps."""
    steps = math.isqrt(prime) + 1
    babies = {}
    power = base.context().one()
    for small in polled(range(steps)):
        babies[str(power)] = small
        power = power * base % modulus
    stride = power.inverse_mod(modulus)
    for large in polled(range(steps)):
        if str(value) in babies:
            return (large * steps + babies[str(value)]) % prime
        value = value * stride % modulus
    raise AssertionError("the value is no power of the base")


def logarithm(field: Field, value: Poly, base: Poly, order: int, modulus: Poly) -> int:
    """Return t with base^t = value modulo an irreducible polynomial, for a base of this order.

    The digits of t are found one prime at a time, after Pohlig and Hellman.
    """
    primes = [prime for prime in _primes(field.q, modulus.degree()) if order % prime == 0]
    if max(primes, default=1) > MAX_LOGARITHM_PRIME:
        raise LimitError(
            f"the twist of the torus needs a discrete logarithm modulo the prime {max(primes)}, "
            "above the limit of 10^10"
        )
    exponent = 0
    known = 1  # the exponent is right modulo this
    for prime in primes:
        while order % (known * prime) == 0:
            rest = value * base.pow_mod(order - exponent, modulus) % modulus
            target = rest.pow_mod(order // (known * prime), modulus)
            generator = base.pow_mod(order // prime, modulus)
            exponent += known * _prime_logarithm(target, generator, prime, modulus)
            known *= prime
    return exponent
