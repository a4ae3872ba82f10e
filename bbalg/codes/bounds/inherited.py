"""The bound that a code inherits from a base that it covers with degree p^s.

The least weight in the kernel of H_X does not fall in such a cover, so the base's conservative
bound holds above it. docs/repeated-roots.md has the proof.
"""

import contextlib
import itertools
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from flint import fmpz_mat

from bbalg.algebra.element import Element
from bbalg.algebra.group import MAX_TWISTED_VARIABLES
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.bounds.distance import certificates, colon_terms
from bbalg.codes.ideals import CodeIdeals
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.display import Report
from bbalg.runtime.errors import OutOfTime
from bbalg.runtime.records import stored_as

MAX_BASES = 8  # that are tried for one code
BASE_SECONDS = 2  # for each of them, so that none keeps the user waiting

CONSERVATIVE_TERMS = ("colon_b_a", "colon_a_b", "d_a", "d_b")


@stored_as("InheritedBound")
@dataclass(frozen=True)
class InheritedBound(Report):
    """The conservative bound of a base code, which holds for a cover of degree p^s.

    Args:
        a, b: The elements of the base code.
        degree: The number of sheets of the cover.
        d_a, d_b: The least weights in the base's ann<a> and ann<b>.
        N: The base's d(<b:a>) + d(<a:b>).
        stopped: Why the search of the bases was cut short, or None.
    """

    a: Element
    b: Element
    degree: int
    d_a: Distance
    d_b: Distance
    N: Distance
    stopped: str | None = None

    @property
    def lower(self) -> int | float:
        """The bound on the cover's d."""
        return min(self.d_a.lower, self.d_b.lower, self.N.lower)


def from_base(base: CodeIdeals, degree: int, budget: Budget, settings: Settings) -> InheritedBound:
    """Return what a base gives to its covers of a ``degree``, which must be a power of p."""
    certified = certificates(base, budget.search_share(0.3, at_most=2))
    terms = colon_terms(base, certified, CONSERVATIVE_TERMS, budget, settings)
    mixed = terms["colon_b_a"] + terms["colon_a_b"]
    stopped = smallest(terms["d_a"], terms["d_b"], mixed).stopped
    return InheritedBound(base.a, base.b, degree, terms["d_a"], terms["d_b"], mixed, stopped)


def _subgroups_of_order_p(ring: Ring) -> Iterator[int]:
    """Yield a monomial that generates each subgroup of order p; those on an axis come first."""
    steps = np.diag(ring.orders) // ring.p
    basis = [step for step, order in zip(steps, ring.orders, strict=True) if order % ring.p == 0]
    for count in range(1, len(basis) + 1):
        for first, *others in itertools.combinations(basis, count):
            for powers in itertools.product(range(1, ring.p), repeat=len(others)):
                rest = sum(power * step for power, step in zip(powers, others, strict=True))
                yield int(ring.group.index(first + rest))


def _rings_one_step_below(ring: Ring) -> Iterator[Ring]:
    """Yield the rings that this one covers with degree p."""
    count = len(ring.names)
    for monomial in _subgroups_of_order_p(ring):
        relation = ring.group.exponents(monomial).tolist()
        if count > MAX_TWISTED_VARIABLES and np.count_nonzero(relation) > 1:
            return  # this torus and all later ones are twisted, and have no ring
        lattice = fmpz_mat([*map(list, ring.lattice), relation]).hnf().tolist()[:count]
        yield Ring.from_lattice([list(map(int, row)) for row in lattice], ring.q)


def rings_below(ring: Ring) -> Iterator[Ring]:
    """Yield the rings that this one covers with a degree p^s > 1, the largest first."""
    seen = set()
    waiting = deque([ring])
    while waiting:
        for below in polled(_rings_one_step_below(waiting.popleft())):
            if below not in seen:
                seen.add(below)
                waiting.append(below)
                yield below


def best_inherited(
    ideals: CodeIdeals, enough: float, budget: Budget, settings: Settings
) -> InheritedBound | None:
    """Return the best bound from the first few bases of a code, ending once it is ``enough``."""
    ring = ideals.a.ring
    best = None
    with contextlib.suppress(OutOfTime):
        for below in itertools.islice(rings_below(ring), MAX_BASES):
            if budget.expired:
                break
            projection = covering_projection(ring, below)
            base = CodeIdeals(projection(ideals.a), projection(ideals.b))
            share = budget.search_share(0.5, at_most=BASE_SECONDS)
            found = from_base(base, ring.dim // below.dim, share, settings)
            if best is None or found.lower > best.lower:
                best = found
            if best.lower >= enough:
                return best
    if best is not None and budget.expired:
        return replace(best, stopped=budget.reason)
    return best
