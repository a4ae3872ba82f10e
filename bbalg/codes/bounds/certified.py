"""The conservative bound of Theorem 91 from algebraic certificates alone, with no search."""

import contextlib
from dataclasses import dataclass, replace

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.algebra.orbits import OrbitSet
from bbalg.codes.ideals import CodeIdeals
from bbalg.cyclic.bounds import WITHOUT_MULTIPLICITIES, best_certificate, with_multiplicities
from bbalg.cyclic.certificates import Certificate, RepeatedRoots
from bbalg.cyclic.recheck import check_certificate, check_layers
from bbalg.runtime.budget import Budget
from bbalg.runtime.display import Report
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.records import stored_as

FOUR_IDEALS = ("colon_b_a", "colon_a_b", "ann_a", "ann_b")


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
        ideals = CodeIdeals(a, b)

        def is_valid(name: str) -> bool:
            certificate = getattr(self, name)
            if isinstance(certificate, RepeatedRoots):
                return check_layers(certificate, getattr(ideals, name))
            return check_certificate(certificate, sets[name])

        return all(map(is_valid, FOUR_IDEALS))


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
    for i, name in enumerate(FOUR_IDEALS):
        share = budget.search_share(1 / (len(FOUR_IDEALS) - i))
        found[name] = best_certificate(sets[name], share, shift)
    return CertifiedBound(**found)


def by_layers(
    ideals: CodeIdeals, bound: CertifiedBound, budget: Budget, shift: bool
) -> CertifiedBound:
    """Return the certificates, each replaced by the repeated-root bound where that is higher."""
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        for i, name in enumerate(FOUR_IDEALS):
            ideal = getattr(ideals, name)
            share = budget.strict_share(1 / (len(FOUR_IDEALS) - i))
            better = with_multiplicities(ideal, getattr(bound, name), share, shift)
            bound = replace(bound, **{name: better})
    return bound


def certified_bound(a: Element, b: Element, budget: Budget, shift: bool = True) -> CertifiedBound:
    """Return certificates for a code; the trivial ones if not even its zeros are found in time."""
    if a.ring.is_semisimple:
        return from_zeros(a, b, budget, shift)
    simple = from_zeros(a, b, budget.search_share(WITHOUT_MULTIPLICITIES), shift)
    return by_layers(CodeIdeals(a, b), simple, budget, shift)


def from_zeros(a: Element, b: Element, budget: Budget, shift: bool) -> CertifiedBound:
    """Return the certificates that need only the zeros of a and b, without multiplicities."""
    try:
        with budget.enforced():
            sets = null_sets(a, b)
    except OutOfTime:
        return TRIVIAL
    return certify(sets, budget, shift)
