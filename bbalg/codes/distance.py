"""The distance of a BB code. Only Z operators are searched, since d_X = d_Z (Theorem 112)."""

import numpy as np

from bbalg.algebra.clock import Deadline
from bbalg.algebra.element import Element
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.matrices import check_matrices
from bbalg.cyclic.weights import at_once, translations
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import Problem
from bbalg.minweight.solver import Settings, minimize, obstacle


def code_problem(a: Element, b: Element) -> Problem:
    """Return the search for a lightest vector of ker H_X outside the row space of H_Z."""
    return Problem(a.ring.field, *check_matrices(a, b, "paper", False), translations(a.ring, 2))


def in_block(weight: Distance, block: int) -> Distance:
    """Return the weight of one-block operators, with the witness as a vector of length n."""
    if weight.witness is None:
        return weight
    halves = [weight.witness, np.zeros_like(weight.witness)]
    return weight.witnessed(np.concatenate(halves[::-1] if block else halves))


def _without_search(ideals: CodeIdeals) -> Distance:
    """Return the colon bound on what needs no search, and a one-block witness if there is one."""
    zero = ideals.a.ring.ideal()
    one_block = smallest(
        in_block(at_once(ideals.ann_a, ideals.b_ann_a), 0),
        in_block(at_once(ideals.ann_b, ideals.a_ann_b), 1),
    )
    mixed = at_once(ideals.colon_b_a, zero) + at_once(ideals.colon_a_b, zero)
    lower, proof = min(one_block.lower, mixed.lower), "the colon bound"
    if one_block.witness is None:
        return Distance(lower, 2 * zero.ring.dim, None, proof, "the length")
    return Distance(lower, one_block.upper, one_block.witness, proof, "a one-block operator")


def distance(ideals: CodeIdeals, deadline: Deadline, settings: Settings) -> Distance:
    """Return bounds on d."""
    a, b, ring = ideals.a, ideals.b, ideals.a.ring
    if not ideals.checks.codim:
        return Distance.empty("k = 0: there is no logical operator")
    if reason := obstacle(ring.field, 2 * ring.dim, deadline):
        return _without_search(ideals).stopping(reason)
    return minimize(code_problem(a, b), deadline, settings)
