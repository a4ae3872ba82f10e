"""Lifting and projecting cyclotomic cosets between Z_n and Z_hn (Theorems 118 to 123)."""

import math
from dataclasses import dataclass

from bbalg.algebra.element import Element
from bbalg.algebra.orbits import PointLike
from bbalg.algebra.ring import Ring
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import integer
from bbalg.spectral.census import cyclotomic_coset, cyclotomic_cosets, line

Coset = tuple[int, ...]


@dataclass(frozen=True)
class CosetLift:
    """The cosets modulo hn above a coset modulo n.

    ``predicted`` has the sorted sizes by each part (2, 3, 4) of Theorem 118 that applies.
    """

    base: Coset
    cosets: tuple[Coset, ...]
    predicted: tuple[tuple[int, tuple[int, ...]], ...]

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes found directly, sorted."""
        return tuple(sorted(map(len, self.cosets)))

    @property
    def wrapping_multiplicities(self) -> tuple[int, ...]:
        """How many times each coset wraps around the base."""
        return tuple(len(coset) // len(self.base) for coset in self.cosets)


@dataclass(frozen=True)
class CosetProjection:
    """A coset modulo hn and its image modulo n.

    ``predicted`` has the wrapping multiplicity by each part of Theorem 121 that applies.
    """

    coset: Coset
    base: Coset
    predicted: tuple[tuple[int, int], ...]

    @property
    def wrapping_multiplicity(self) -> int:
        """The ratio of the sizes."""
        return len(self.coset) // len(self.base)


def _return_map(s: int, n: int, h: int, q: int) -> tuple[int, int, int, int]:
    """Return kappa, n', c modulo h, and tau, in the notation of Theorem 118."""
    kappa = len(cyclotomic_coset(s, n, q))
    g = math.gcd(s, n)
    reduced = n // g
    c = (pow(q, kappa, h * reduced) - 1) // reduced % h
    tau = c * (s // g) % h
    return kappa, reduced, c, tau


def _cycle_length(j: int, slope: int, tau: int, h: int) -> int:
    """Return the least t with 1 + lambda + ... + lambda^(t-1) = 0 modulo m_j."""
    modulus = h // math.gcd((slope - 1) * j + tau, h)
    total = 1
    t = 1
    while total % modulus:
        total = (total * slope + 1) % modulus
        t += 1
    return t


@checked
def lift_coset(s: int, n: int, h: int, q: int = 2) -> CosetLift:
    """Return the cosets above C_s, directly and by the closed forms.

    Args:
        s: A member of the coset below.
        n: The modulus below.
        h: The degree of the cover; the modulus above is hn.
        q: The size of the field, coprime to hn.

    >>> lift_coset(5, 15, 5)
    CosetLift(base=(5, 10), cosets=((5, 10, 20, ...), ...), predicted=((4, (2, 4, 4)),))
    """
    base = cyclotomic_coset(s, n, q)
    h = integer(h, "h", 1)
    s %= n
    above = line(h * n, q).closure(range(s, h * n, n))
    kappa, reduced, c, tau = _return_map(s, n, h, q)
    predicted: dict[int, list[int]] = {}
    if math.gcd(h, n) == 1:
        lengths = map(len, cyclotomic_cosets(h, q))
        predicted[2] = [math.lcm(r, kappa) for r in lengths for _ in range(math.gcd(r, kappa))]
    if reduced % h == 0:
        predicted[3] = [kappa * h // math.gcd(c, h)] * math.gcd(c, h)
    if n % h == 0:
        cycles = [_cycle_length(j, pow(q, kappa, h), tau, h) for j in range(h)]
        predicted[4] = [kappa * d for d in set(cycles) for _ in range(cycles.count(d) // d)]
    cosets = tuple(tuple(i for (i,) in orbit) for orbit in above)
    by_part = tuple((part, tuple(sorted(sizes))) for part, sizes in predicted.items())
    return CosetLift(base, cosets, by_part)


@checked
def project_coset(u: int, n: int, h: int, q: int = 2) -> CosetProjection:
    """Return the image of C_u, with the wrapping multiplicity by the closed forms.

    Args:
        u: A member of the coset above.
        n: The modulus below.
        h: The degree of the cover; the modulus above is hn.
        q: The size of the field, coprime to hn.
    """
    coset = cyclotomic_coset(u, integer(h, "h", 1) * integer(n, "n", 1), q)
    j, s = divmod(u % (h * n), n)
    kappa, reduced, c, tau = _return_map(s, n, h, q)
    predicted = {}
    if math.gcd(h, n) == 1:
        predicted[2] = math.lcm(len(cyclotomic_coset(u, h, q)), kappa) // kappa
    if reduced % h == 0:
        predicted[3] = h // math.gcd(c, h)
    if n % h == 0:
        predicted[4] = _cycle_length(j, pow(q, kappa, h), tau, h)
    base = tuple(sorted({i % n for i in coset}))
    return CosetProjection(coset, base, tuple(predicted.items()))


@checked
def orbit_sum(ring: Ring, point: PointLike) -> Element:
    """Return the sum of the monomials of a ``ring`` with exponents in the orbit of a ``point``."""
    ring.require_semisimple("an orbit sum")
    return ring.from_vector(ring.orbits([point]).mask)
