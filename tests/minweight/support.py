"""Random codes, and searches that run with no solver around them."""

import dataclasses
import random

import numpy as np

from bbalg import BBCode, Ring, Rules
from bbalg.codes.bounds.distance import code_problem
from tests.support import named

NAMES = [field.name for field in dataclasses.fields(Rules)]


def named_problem(name):
    code = named(name)
    return code_problem(code.a, code.b)


def finish(search, level, budget=10**9, upper=10**6):
    """Run a whole level; return its nodes and its lightest word."""
    shards, nodes, best = search.first_shards(level), 0, None
    while shards:
        count, shards, word = search.run(level, shards, budget, upper)
        nodes += count
        if word is not None:
            best, upper = word, np.count_nonzero(word)
    return nodes, best


def first_weight(search, problem):
    """The distance by one search alone, with no witness from elsewhere to hide a miss."""
    level = search.next_level(0)
    while (word := finish(search, level)[1]) is None:
        level = search.next_level(level)
    assert problem.accepts(word)
    assert np.count_nonzero(word) == level
    return level


def random_codes(seed, q, sizes, weights, count):
    """Codes with k > 0."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        ring = Ring(*rng.choice(sizes), q=q)
        a, b = (
            sum(ring.monomial(i).scaled(rng.randrange(1, q)) for i in places)
            for places in (rng.sample(range(ring.dim), rng.choice(weights)) for _ in "ab")
        )
        if (code := BBCode(a, b)).k:
            found.append(code)
    return found
