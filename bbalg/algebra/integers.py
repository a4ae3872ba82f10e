"""Number theory for small integers, on python-flint so that sympy need not load."""

import math
from functools import lru_cache

from flint import fmpz


def factorize(n: int) -> list[tuple[int, int]]:
    """Return the (prime, exponent) pairs of n >= 1, by rising prime."""
    return sorted((int(p), int(e)) for p, e in fmpz(n).factor())


def divisors(n: int) -> list[int]:
    """Return the positive divisors of n in rising order."""
    found = [1]
    for p, e in factorize(n):
        found = [d * p**i for d in found for i in range(e + 1)]
    return sorted(found)


def totient(n: int) -> int:
    """Return Euler's phi(n)."""
    return int(fmpz(n).euler_phi())


def moebius(n: int) -> int:
    """Return the Moebius function mu(n)."""
    return int(fmpz(n).moebius_mu())


@lru_cache(maxsize=4096)
def multiplicative_order(q: int, n: int) -> int:
    """Return the least t >= 1 with q^t = 1 modulo n, for q coprime to n."""
    order = totient(n)
    for p, _ in factorize(order):
        while order % p == 0 and pow(q, order // p, n) == 1:
            order //= p
    return order


def p_part(n: int, p: int) -> int:
    """Return the largest power of p that divides n."""
    power = 1
    while n % (power * p) == 0:
        power *= p
    return power


def units(n: int) -> list[int]:
    """Return the residues 1..n coprime to n; [1] for n = 1."""
    return [s for s in range(1, n + 1) if math.gcd(s, n) == 1]


def primitive_root(p: int) -> int:
    """Return the least generator of the units modulo a prime."""
    return next(g for g in range(1, p) if multiplicative_order(g, p) == p - 1)
