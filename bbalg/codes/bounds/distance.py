"""What the algebra of a BB code gives to the distance search: bounds and symmetries."""

import contextlib
import functools
import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bbalg.algebra.element import Element, block_matrix
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.codes.bounds.certified import TRIVIAL, CertifiedBound, by_layers, from_zeros
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.symmetries import symmetries
from bbalg.cyclic.weights import (
    LAYERED_START_FROM,
    Question,
    at_once,
    is_quick_to_evaluate,
    search_ideal,
    translations,
    unknown,
)
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError, OutOfTime

LIGHT_CHECKS = 10  # the largest weight of a check that counts as light
SHORTEST_SEARCH = 0.01  # seconds; in less time a search proves nothing

LEFT = 0
RIGHT = 1


def code_problem(a: Element, b: Element) -> Problem:
    """Return the search for a lightest vector of ker H_X outside the row space of H_Z."""
    ring = a.ring
    hx = block_matrix([(a, b)], np.int64)
    a_block = hx[:, : ring.dim]
    b_block = hx[:, ring.dim :]
    hz = np.empty_like(hx)  # transposing is quicker than building it from the involutions
    hz[:, : ring.dim] = b_block.T
    hz[:, ring.dim :] = ring.field.neg(a_block.T)
    return Problem(ring.field, hx, hz, translations(ring, 2))


def in_block(weight: Distance, block: int) -> Distance:
    """Return the weight of one-block operators, with the witness as a vector of length n."""
    if weight.witness is None:
        return weight
    blocks = np.zeros((2, len(weight.witness)), np.int64)
    blocks[block] = weight.witness
    return weight.witnessed(blocks.ravel())


def certificates(ideals: CodeIdeals, budget: Budget) -> CertifiedBound:
    """Return quick certificates for the four ideals, or else the trivial ones."""
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        if is_quick_to_evaluate(ideals.a, ideals.b):
            return from_zeros(ideals.a, ideals.b, budget, shift=False)
    return TRIVIAL


class Term(NamedTuple):
    """A minimum weight in the colon bounds. Each field names an attribute of ``CodeIdeals``."""

    ideal: str
    outside: str | None = None  # the ideal whose elements do not count
    check: str | None = None  # a sparse element that annihilates just the ideal


TERMS = {
    "d_a": Term("ann_a", check="a"),
    "d_b": Term("ann_b", check="b"),
    "colon_b_a_outside": Term("colon_b_a", outside="of_b"),
    "colon_a_b_outside": Term("colon_a_b", outside="of_a"),
    "colon_b_a": Term("colon_b_a"),
    "colon_a_b": Term("colon_a_b"),
    "E_a": Term("ann_a", outside="b_ann_a", check="a"),
    "E_b": Term("ann_b", outside="a_ann_b", check="b"),
}


def colon_question(ideals: CodeIdeals, certified: CertifiedBound, name: str) -> Question:
    """Return the set whose minimum weight is the term of this name, with its certificate."""
    term = TERMS[name]
    return Question(
        ideal=getattr(ideals, term.ideal),
        outside=getattr(ideals, term.outside) if term.outside else ideals.a.ring.ideal(),
        certificate=getattr(certified, term.ideal),
        check=getattr(ideals, term.check) if term.check else None,
    )


def minimum_weights(
    makers: Sequence[Callable[[], Question]], budget: Budget, settings: Settings
) -> list[Distance]:
    """Share the time among some sets, each made by a function, and search equal ones once."""
    found: dict[tuple[Ideal, Ideal], Distance] = {}
    weights = []
    for i, make in enumerate(makers):
        try:
            with budget.enforced():  # hashing an ideal may compute its canonical form
                question = make()
                key = question.ideal, question.outside
                weight = found.get(key)
        except OutOfTime:
            weights.append(unknown(budget.reason))
            continue
        if weight is None:
            share = budget.search_share(1 / (len(makers) - i))
            weight = search_ideal(question, share, settings)
            with contextlib.suppress(OutOfTime), budget.enforced():
                found[key] = weight
        weights.append(weight)
    return weights


def colon_terms(
    ideals: CodeIdeals,
    certified: CertifiedBound,
    names: Sequence[str],
    budget: Budget,
    settings: Settings,
) -> dict[str, Distance]:
    """Return the minimum weights of these names, each searched from its certificate on."""
    makers = [functools.partial(colon_question, ideals, certified, name) for name in names]
    return dict(zip(names, minimum_weights(makers, budget, settings), strict=True))


def raised_by_layers(
    ideals: CodeIdeals, terms: dict[str, Distance], budget: Budget
) -> dict[str, Distance]:
    """Return the terms, with the repeated-root bound as the lower end wherever that is higher.

    This comes after the terms, so that it cannot take the time that they need.
    """
    is_settled = all(term.exact for term in terms.values())
    if is_settled or ideals.a.ring.is_semisimple or budget.expired:
        return terms
    certified = by_layers(ideals, TRIVIAL, budget.strict_share(1), shift=False)

    def raised(name: str, term: Distance) -> Distance:
        certificate = getattr(certified, TERMS[name].ideal)
        if certificate.bound <= term.lower:
            return term
        stopped = None if certificate.bound == term.upper else term.stopped
        return replace(term, lower=certificate.bound, lower_proof=str(certificate), stopped=stopped)

    return {name: raised(name, term) for name, term in terms.items()}


def _without_search(ideals: CodeIdeals, budget: Budget) -> Distance:
    """Return Theorem 88 from certificates alone, and a one-block witness if there is one."""
    certified = certificates(ideals, budget)

    def term(name: str) -> Distance:
        with contextlib.suppress(OutOfTime, LimitError), budget.enforced():
            return at_once(colon_question(ideals, certified, name))
        certificate = getattr(certified, TERMS[name].ideal)
        return Distance(certificate.bound, math.inf, None, str(certificate))

    terms = {name: term(name) for name in ("E_a", "E_b", "colon_b_a", "colon_a_b")}
    if ideals.a.ring.dim >= LAYERED_START_FROM:
        terms = raised_by_layers(ideals, terms, budget)
    one_block = smallest(in_block(terms["E_a"], LEFT), in_block(terms["E_b"], RIGHT))
    both_blocks = terms["colon_b_a"] + terms["colon_a_b"]
    weakest = min(one_block, both_blocks, key=lambda bounds: bounds.lower)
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
        with budget.strict_share(0.2).enforced():
            families = symmetries(a, b, full=False).families
        while True:
            family = draw.choice(families)
            relative_shift = draw.choice(family.shifts)
            common_shift = draw.randrange(a.ring.dim)
            yield family.member(a.ring, relative_shift, common_shift).permutation


def known_bounds(ideals: CodeIdeals, budget: Budget, will_search: bool) -> Distance:
    """Return the bounds on d that need no search, or none if a search is quicker."""
    with budget.enforced():
        if not ideals.checks.codim:
            return Distance.empty("k = 0: there is no logical operator")
    if not will_search:
        return _without_search(ideals, budget.search_share(0.5, at_most=1))
    # The colon bound is at most wt a + wt b, which for light checks the search passes at once.
    has_light_checks = ideals.a.weight + ideals.b.weight <= LIGHT_CHECKS
    if has_light_checks and budget.remaining >= SHORTEST_SEARCH:
        return unknown()
    return _without_search(ideals, budget.strict_share(0.4).search_share(0.5, at_most=0.5))
