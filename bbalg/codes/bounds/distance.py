"""The distance of a BB code. Only Z operators are searched, since d_X = d_Z (Theorem 112)."""

import contextlib
import math
import random
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.codes.bounds.certified import TRIVIAL, CertifiedBound, certified_bound
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.matrices import check_matrices
from bbalg.codes.symmetries import symmetries
from bbalg.cyclic.weights import Question, at_once, is_quick_to_evaluate, translations, unknown
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, obstacle
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.errors import LimitError, OutOfTime

LIGHT_CHECKS = 10  # the largest weight of a check that counts as light
SHORTEST_SEARCH = 0.01  # seconds; in less time a search proves nothing


def code_problem(a: Element, b: Element) -> Problem:
    """Return the search for a lightest vector of ker H_X outside the row space of H_Z."""
    return Problem(a.ring.field, *check_matrices(a, b, "paper", False), translations(a.ring, 2))


def in_block(weight: Distance, block: int) -> Distance:
    """Return the weight of one-block operators, with the witness as a vector of length n."""
    if weight.witness is None:
        return weight
    halves = [weight.witness, np.zeros_like(weight.witness)]
    return weight.witnessed(np.concatenate(halves[::-1] if block else halves))


def certificates(ideals: CodeIdeals, budget: Budget) -> CertifiedBound:
    """Return quick certificates for the four ideals, or else the trivial ones."""
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        if is_quick_to_evaluate(ideals.a, ideals.b):
            return certified_bound(ideals.a, ideals.b, budget, shift=False)
    return TRIVIAL


# Each term of the colon bounds: its ideal, the ideal that is left out, and a sparse check.
TERMS = {
    "d_a": ("ann_a", None, "a"),
    "d_b": ("ann_b", None, "b"),
    "colon_b_a_outside": ("colon_b_a", "of_b", None),
    "colon_a_b_outside": ("colon_a_b", "of_a", None),
    "colon_b_a": ("colon_b_a", None, None),
    "colon_a_b": ("colon_a_b", None, None),
    "E_a": ("ann_a", "b_ann_a", "a"),
    "E_b": ("ann_b", "a_ann_b", "b"),
}


def colon_question(ideals: CodeIdeals, certified: CertifiedBound, term: str) -> Question:
    """Return the set whose minimum weight is a term, with its certificate."""
    name, outside, check = TERMS[term]
    return Question(
        getattr(ideals, name),
        getattr(ideals, outside) if outside else ideals.a.ring.ideal(),
        getattr(certified, name),
        getattr(ideals, check) if check else None,
    )


def _without_search(ideals: CodeIdeals, budget: Budget) -> Distance:
    """Return Theorem 88 from certificates alone, and a one-block witness if there is one."""
    certified = certificates(ideals, budget)

    def term(name: str) -> Distance:
        with contextlib.suppress(OutOfTime, LimitError), budget.enforced():
            return at_once(colon_question(ideals, certified, name))
        proved = getattr(certified, TERMS[name][0])
        return Distance(proved.bound, math.inf, None, str(proved))

    left, right, *mixed = map(term, ("E_a", "E_b", "colon_b_a", "colon_a_b"))
    one_block = smallest(in_block(left, 0), in_block(right, 1))
    weakest = min(one_block, mixed[0] + mixed[1], key=lambda term: term.lower)
    proof = f"the colon bound, whose weakest term is {weakest.lower_proof}"
    if one_block.witness is None:
        return Distance(weakest.lower, 2 * ideals.a.ring.dim, None, proof, "the length")
    return Distance(
        weakest.lower, one_block.upper, one_block.witness, proof, "a one-block operator"
    )


def random_block_maps(a: Element, b: Element, seed: int, budget: Budget) -> Iterator[Array]:
    """Yield permutations from the block-monomial group, which is found on first use."""
    draw = random.Random(seed)
    with contextlib.suppress(LimitError, OutOfTime):
        with budget.portion(0.2).enforced():
            families = symmetries(a, b, full=False).families
        while True:
            family = draw.choice(families)
            shifts = draw.choice(family.shifts), draw.randrange(a.ring.dim)
            yield family.member(a.ring, *shifts).permutation


def known_bounds(ideals: CodeIdeals, budget: Budget, will_search: bool) -> Distance:
    """Return the bounds on d that need no search, or none if a search is quicker."""
    with budget.enforced():
        if not ideals.checks.codim:
            return Distance.empty("k = 0: there is no logical operator")
    if not will_search:
        return _without_search(ideals, budget.share(0.5, at_most=1))
    # The colon bound is at most wt a + wt b, which for light checks the search passes at once.
    has_light_checks = ideals.a.weight + ideals.b.weight <= LIGHT_CHECKS
    if has_light_checks and budget.remaining >= SHORTEST_SEARCH:
        return unknown()
    return _without_search(ideals, budget.portion(0.4).share(0.5, at_most=0.5))


def distance(
    ideals: CodeIdeals, budget: Budget, settings: Settings, enough: float = math.inf
) -> Distance:
    """Return bounds on d. The search ends early at a lower bound that is enough."""
    a, b, ring = ideals.a, ideals.b, ideals.a.ring
    known = None
    try:
        with budget.enforced():
            if not ideals.checks.codim:
                return Distance.empty("k = 0: there is no logical operator")
        if reason := obstacle(ring.field, 2 * ring.dim, budget):
            return _without_search(ideals, budget.share(0.5, 1)).stopping(reason)
        # The colon bound is at most wt a + wt b, which for light checks the search passes at once.
        if a.weight + b.weight > LIGHT_CHECKS or budget.remaining < 0.01:
            known = _without_search(ideals, budget.portion(0.4).share(0.5, 0.5))
        problem = code_problem(a, b)
    except OutOfTime:
        return (known or unknown()).stopping(budget.reason)
    except KeyboardInterrupt:
        budget.cancel()
        return (known or unknown()).stopping(INTERRUPTED)
    drawn = random_block_maps(a, b, settings.seed, budget)
    return minimize(problem, budget, settings, known, enough, drawn)
