"""The distance of a BB code. Only Z operators are searched, since d_X = d_Z (Theorem 112)."""

import contextlib
import random
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.clock import Deadline
from bbalg.algebra.element import Element
from bbalg.algebra.errors import LimitError
from bbalg.algebra.field import Array
from bbalg.codes.certified import CertifiedBound, certify, null_sets
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.matrices import check_matrices
from bbalg.codes.symmetries import symmetries
from bbalg.cyclic.certificates import Certificate
from bbalg.cyclic.weights import Question, at_once, is_quick_to_evaluate, translations
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.solver import Settings, minimize, obstacle

LIGHT_CHECKS = 10


def code_problem(a: Element, b: Element) -> Problem:
    """Return the search for a lightest vector of ker H_X outside the row space of H_Z."""
    return Problem(a.ring.field, *check_matrices(a, b, "paper", False), translations(a.ring, 2))


def in_block(weight: Distance, block: int) -> Distance:
    """Return the weight of one-block operators, with the witness as a vector of length n."""
    if weight.witness is None:
        return weight
    halves = [weight.witness, np.zeros_like(weight.witness)]
    return weight.witnessed(np.concatenate(halves[::-1] if block else halves))


def colon_questions(ideals: CodeIdeals, deadline: Deadline) -> dict[str, Question]:
    """Return the sets whose minimum weights enter the colon bounds, with their certificates."""
    a, b, zero = ideals.a, ideals.b, ideals.a.ring.ideal()
    found = CertifiedBound(*[Certificate(1)] * 4)
    if is_quick_to_evaluate(a, b):
        with contextlib.suppress(LimitError):
            found = certify(null_sets(a, b), deadline, shift=False)
    return {
        "d_a": Question(ideals.ann_a, zero, found.ann_a, a),
        "d_b": Question(ideals.ann_b, zero, found.ann_b, b),
        "colon_b_a_outside": Question(ideals.colon_b_a, ideals.of_b, found.colon_b_a),
        "colon_a_b_outside": Question(ideals.colon_a_b, ideals.of_a, found.colon_a_b),
        "colon_b_a": Question(ideals.colon_b_a, zero, found.colon_b_a),
        "colon_a_b": Question(ideals.colon_a_b, zero, found.colon_a_b),
        "E_a": Question(ideals.ann_a, ideals.b_ann_a, found.ann_a, a),
        "E_b": Question(ideals.ann_b, ideals.a_ann_b, found.ann_b, b),
    }


def _without_search(ideals: CodeIdeals, deadline: Deadline) -> Distance:
    """Return Theorem 88 from certificates alone, and a one-block witness if there is one."""
    questions = colon_questions(ideals, deadline)
    left, right, *mixed = (
        at_once(questions[name]) for name in ("E_a", "E_b", "colon_b_a", "colon_a_b")
    )
    one_block = smallest(in_block(left, 0), in_block(right, 1))
    weakest = min(one_block, mixed[0] + mixed[1], key=lambda term: term.lower)
    proof = f"the colon bound, whose weakest term is {weakest.lower_proof}"
    if one_block.witness is None:
        return Distance(weakest.lower, 2 * ideals.a.ring.dim, None, proof, "the length")
    return Distance(
        weakest.lower, one_block.upper, one_block.witness, proof, "a one-block operator"
    )


def _random_symmetries(a: Element, b: Element, seed: int) -> Iterator[Array]:
    """Yield permutations from the block-monomial group, which is found on first use."""
    draw = random.Random(seed)
    with contextlib.suppress(LimitError):
        families = symmetries(a, b, full=False).families
        while True:
            family = draw.choice(families)
            shifts = draw.choice(family.shifts), draw.randrange(a.ring.dim)
            yield family.member(a.ring, *shifts).permutation


def distance(ideals: CodeIdeals, deadline: Deadline, settings: Settings) -> Distance:
    """Return bounds on d."""
    a, b, ring = ideals.a, ideals.b, ideals.a.ring
    if not ideals.checks.codim:
        return Distance.empty("k = 0: there is no logical operator")
    if reason := obstacle(ring.field, 2 * ring.dim, deadline):
        return _without_search(ideals, deadline.share(0.5, 1)).stopping(reason)
    # The colon bound is at most wt a + wt b, which for light checks the search passes at once.
    worthwhile = a.weight + b.weight > LIGHT_CHECKS or deadline.remaining < 0.01
    known = _without_search(ideals, deadline.share(0.2, 0.5)) if worthwhile else None
    drawn = _random_symmetries(a, b, settings.seed)
    return minimize(code_problem(a, b), deadline, settings, known, symmetries=drawn)
