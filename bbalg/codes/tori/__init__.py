"""k of one pair of Laurent polynomials on all tori at once. docs/tori.md has the proofs."""

from bbalg.codes.tori.family import MAX_PERIOD, AllTori, all_tori
from bbalg.codes.tori.periods import MAX_FACTOR_BITS
from bbalg.codes.tori.quotient import ToriQuotient, ZeroOrbit
from bbalg.codes.tori.smallest import SmallestTori, Torus
from bbalg.codes.tori.theorem import ToriTheorem

__all__ = [
    "MAX_FACTOR_BITS",
    "MAX_PERIOD",
    "AllTori",
    "SmallestTori",
    "ToriQuotient",
    "ToriTheorem",
    "Torus",
    "ZeroOrbit",
    "all_tori",
]
