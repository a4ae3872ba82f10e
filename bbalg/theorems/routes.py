"""Second routes for the checks: plain linear algebra, plain search, and products in the ring."""

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.cyclic.weights import Question, ideal_problem
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle
from bbalg.minweight.solver import minimize
from bbalg.runtime.errors import OutOfTime
from bbalg.theorems.case import Case

SEARCH_SECONDS = 0.15  # for one of the many codes that a check tries


def multiples(ring: Ring, *generators: Element) -> Array:
    """Return the reduced echelon basis of the span of all shifts of the generators."""
    rows = [np.zeros((0, ring.dim), np.int64), *(g.matrix().T for g in generators)]
    return linalg.rref(ring.field, np.vstack(rows))[0]


def null_space(ring: Ring, matrix: Array) -> Array:
    """Return the reduced echelon basis of a kernel."""
    return linalg.rref(ring.field, linalg.kernel(ring.field, matrix))[0]


def k_by_rank(case: Case, code: BBCode) -> int:
    """Return n - rank H_X - rank H_Z."""
    return code.n - sum(linalg.rank(code.ring.field, h) for h in case.matrices(code))


def regions(code: BBCode) -> spectral.Regions:
    """Return the regions by evaluation; in a forced check, those of the reduced grid."""
    return spectral.Regions(*map(spectral.reduced_zero_set, (code.a, code.b)))


def selected(ring: Ring, orbits: OrbitSet) -> Ideal:
    """Return e_S R from the Fourier idempotent; in a forced check, from the local rings."""
    if ring.is_semisimple:
        return ring.ideal(spectral.selected_idempotent(ring, orbits))
    return ring.ideal(sum((ring.idempotents()[orbit] for orbit in orbits), ring.zero))


def symbolic_zeros(case: Case, element: Element) -> OrbitSet:
    """Return the orbits whose idempotent, found by factoring, annihilates the element."""
    table = element.ring.idempotents()
    return element.ring.grid.select([not e * element for e in case.each(table.values())])


def search(case: Case, problem: Problem, enough: float, seconds: float) -> Distance:
    """Return what a search with no certificate proves, up to a lower bound that is enough."""
    return minimize(
        problem, case.budget.search_share(0.5, seconds).quiet(), Settings(1), None, enough
    )


def require_searchable(case: Case, ring: Ring, blocks: int = 1) -> None:
    """End the check as undecided if no search can start."""
    if reason := obstacle(ring.field, blocks * ring.dim, case.budget.search_share(0.3, 1)):
        raise OutOfTime(f"one side needs a search: {reason}")


def weight(case: Case, ideal: Ideal, enough: float = np.inf) -> Distance:
    """Return bounds on an ideal's minimum weight by a short search."""
    require_searchable(case, ideal.ring)
    return search(case, ideal_problem(Question(ideal, ideal.ring.ideal())), enough, SEARCH_SECONDS)
