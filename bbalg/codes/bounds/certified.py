"""The conservative bound of Theorem 91 from algebraic certificates alone, with no search."""

from dataclasses import dataclass

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.algebra.orbits import OrbitSet
from bbalg.cyclic.bounds import best_certificate
from bbalg.cyclic.certificates import Certificate
from bbalg.cyclic.recheck import check_certificate
from bbalg.runtime.budget import Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as


@stored_as("CertifiedBound")
@dataclass(frozen=True)
class CertifiedBound(Report):
    """A certificate for the distance of each of the four ideals."""

    ann_a: Certificate
    ann_b: Certificate
    colon_b_a: Certificate
    colon_a_b: Certificate

    @property
    def lower(self) -> int | float:
        """The bound on d."""
        return min(self.ann_a.bound, self.ann_b.bound, self.colon_b_a.bound + self.colon_a_b.bound)

    def is_valid_for(self, a: Element, b: Element) -> bool:
        """Return whether all four certificates check out for the code of ``a`` and ``b``."""
        sets = null_sets(a, b)
        return all(check_certificate(value, sets[name]) for name, value in vars(self).items())


TRIVIAL = CertifiedBound(Certificate(1), Certificate(1), Certificate(1), Certificate(1))


def null_sets(a: Element, b: Element) -> dict[str, OrbitSet]:
    """Return orbits on which the four ideals are zero; with repeated roots, those known to be."""
    regions = spectral.Regions(spectral.reduced_zero_set(a), spectral.reduced_zero_set(b))
    sets = regions.defining_sets()
    if not a.ring.is_semisimple:  # a zero of b need not make its whole component vanish
        sets["colon_a_b"] = sets["colon_b_a"] = a.ring.orbits([])
    return sets


def certify(sets: dict[str, OrbitSet], budget: Budget, shift: bool = True) -> CertifiedBound:
    """Return the best certificates for the zero sets of the four ideals."""
    found: dict[str, Certificate] = {}
    names = "colon_b_a", "colon_a_b", "ann_a", "ann_b"
    for i, name in enumerate(names):
        share = budget.search_share(1 / (len(names) - i))
        found[name] = best_certificate(sets[name], share, shift)
    return CertifiedBound(**found)


def certified_bound(a: Element, b: Element, budget: Budget, shift: bool = True) -> CertifiedBound:
    """Return certificates for a code; the trivial ones if not even its zeros are found in time."""
    try:
        with budget.enforced():
            sets = null_sets(a, b)
    except OutOfTime:
        return TRIVIAL
    return certify(sets, budget, shift)
