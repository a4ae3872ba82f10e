"""Small codes of many kinds, and their logicals by brute force."""

import itertools
from collections import Counter

import numpy as np

from bbalg import CSSCode
from bbalg.css.light.counts import side_problem
from bbalg.minweight.listing.levels import Listing
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.minweight.support import random_codes

SIZES = {
    2: [(3, 3), (4, 3), (6, 2), (7, 2), (12, 1)],
    3: [(3, 2), (4, 2), (7, 1)],
    4: [(3, 2), (5, 1)],
}
KINDS = ("bicycle", "light checks", "disconnected", "dense")


def sparse_code(rng, q, n, weights, k):
    """Random Z checks of these weights, and some of the lightest X checks that commute."""
    field = oracle.gf(q)
    hz = np.zeros((len(weights), n), int)
    for row, weight in zip(hz, weights, strict=True):
        row[rng.choice(n, weight, replace=False)] = rng.integers(1, q, weight)
    order = rng.permutation(n)
    commuting = field.kernel(hz[:, order])[:, order.argsort()]
    return commuting[rng.permutation(len(commuting))[k:]], hz


def side_by_side(*matrices):
    widths = [matrix.shape[1] for matrix in matrices]
    starts = np.cumsum([0, *widths])
    pads = [((0, 0), (start, starts[-1] - end)) for start, end in itertools.pairwise(starts)]
    return np.vstack([np.pad(matrix, pad) for matrix, pad in zip(matrices, pads, strict=True)])


def small_code(kind, q, seed):
    """A code with k > 0, whose solutions are few enough to be listed."""
    rng = np.random.default_rng([seed, q])
    n = {2: 18, 3: 12, 4: 10}[q]
    k = int(rng.integers(1, 4))
    if kind == "bicycle":
        codes = random_codes(seed, q, SIZES[q], (2, 3), 9)
        return next(code for code in codes if q ** ((code.n + code.k) // 2) <= 2**16)
    if kind == "light checks":
        return CSSCode(*sparse_code(rng, q, n, rng.integers(1, 5, n // 2 - 1), k), q)
    if kind == "dense":
        return CSSCode(*sparse_code(rng, q, n, [n - 3] * (n // 2 - 1), k), q)
    # Three equal parts, which the symmetries exchange.
    part = {2: 7, 3: 5, 4: 3}[q]
    hx, hz = sparse_code(rng, q, part, rng.integers(2, 4, part // 2), k=1)
    return CSSCode(side_by_side(hx, hx, hx), side_by_side(hz, hz, hz), q)


def all_logicals(code, side="Z", convention="paper"):
    """Every logical of one kind, by the oracle."""
    field = oracle.gf(code.q)
    hx, hz = code.check_matrices(convention)
    checks, stabilizers = (hx, hz) if side == "Z" else (hz, hx)
    solutions = field.words(field.kernel(checks))
    outside = field.dot(solutions, field.kernel(stabilizers).T).any(axis=1)
    return solutions[outside]


def counts_of(words, up_to):
    weights = np.count_nonzero(words, axis=1)
    return dict(Counter(weights[weights <= up_to].tolist()))


def problem_of(code, side="Z"):
    return side_problem(code.search_problems(Budget(), Settings()), side)


def listed(problem, up_to, only_reduced=False, **settings):
    listing = Listing(problem, Budget(), Settings(**{"threads": 1, **settings}), only_reduced)
    with listing.running():
        while listing.proved_to < min(up_to, problem.length):
            listing.advance()
    return listing


def counts(listing):
    return {weight: sum(listing.orbits.sizes(weight)) for weight in listing.orbits.weights}
