"""The bounds for repeated roots against true distances: python -m tests.benchmarks.repeated_roots

It runs 2,000 seeded cases, and then tries the bound from products on published codes.
"""

import math
import random
import time
from collections import Counter, defaultdict

import numpy as np

import bbalg
from bbalg import cyclic
from bbalg.algebra import linalg
from bbalg.algebra.maps import covering_projection
from bbalg.codes.bounds.inherited import rings_below
from bbalg.cyclic import repeated
from bbalg.cyclic.weights import Question, ideal_problem, translations, weight_by_layers
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.benchmarks.measure import header, row
from tests.cyclic.support import repeated_code, repeated_ideal, repeated_ring

CASES = 2000
FIELDS = (2, 3, 4)
MONOMIALS = {2: 48, 3: 30, 4: 24}  # at most, for an ideal; for a BB code, half as many
SECONDS = 0.2  # for certificates


def searched(problem):
    """The least weight, by a search that is given no bound."""
    return minimize(problem, Budget(), Settings(1)).value


def ideal_case(rng, q):
    """Return the kind of case, its distance, and the bounds by name."""
    code = repeated_ideal(rng, repeated_ring(rng, q, MONOMIALS[q]))
    d = searched(ideal_problem(Question(code.ideal, code.ring.ideal())))
    certificate = code.lower_bound(SECONDS)
    assert cyclic.check_certificate(certificate, code), code.ideal
    bounds = {
        "without multiplicities": cyclic.best_bound(code.null_orbits, SECONDS).bound,
        "`lower_bound()`": certificate.bound,
    }
    if not repeated.has_cyclic_p_part(code.ring):
        return "Ideals, roots repeated on several axes", d, bounds
    assert weight_by_layers(code.ideal, Budget(), Settings(1)).value == d, code.ideal
    return "Ideals, roots repeated on one axis", d, bounds


def code_case(rng, q):
    """The same for a BB code."""
    code = repeated_code(rng, repeated_ring(rng, q, MONOMIALS[q] // 2))
    d = searched(Problem(code.field, *oracle.checks(code), np.arange(code.n)[None]))
    certified = code.certified_bound(SECONDS)
    assert certified.is_valid_for(code.a, code.b), code
    colon = code.colon_bound(threads=1)
    project = covering_projection(code.ring, rng.choice(list(rings_below(code.ring))))
    cover = bbalg.BBCode(project(code.a), project(code.b)).cover(code.a, code.b)
    least, most = cover.k_bounds()
    assert least <= code.k <= most, cover
    bounds = {
        "`certified_bound()`": certified.lower,
        "`colon_bound()`": colon.lower,
        "`inherited_bound()` of a base": cover.inherited_bound(threads=1).lower,
    }
    return "BB codes", d, bounds


def sweep():
    totals = Counter()
    exact = defaultdict(Counter)
    for seed in range(CASES):
        case = code_case if seed % 5 < 2 else ideal_case
        kind, d, bounds = case(random.Random(seed), FIELDS[seed % len(FIELDS)])
        if max(bounds.values()) > d:
            raise SystemExit(f"unsound with the seed {seed}: {bounds}, but d = {d}")
        totals[kind] += 1
        for name, bound in bounds.items():
            exact[kind][name] += bound == d
    print(f"No bound exceeds d in {CASES} cases, in {time.process_time():.0f} s of CPU time.")
    header("Cases", "Number", "Bound", "Exact")
    for kind, counts in sorted(exact.items()):
        for name, count in counts.items():
            row(kind, totals[kind], name, f"{count} ({count / totals[kind]:.0%})")


def toric(side):
    ring = bbalg.Ring(side, side)
    return bbalg.BBCode(ring("1 + x"), ring("1 + y"))


def heavier_block(vector):
    return max(np.count_nonzero(half) for half in np.split(vector, 2))


def generating_weight(code):
    """w for logical operators that are chosen greedily until their translates span all."""
    span = code.hz
    w = 0
    while len(linalg.rref(code.field, span)[0]) < (code.n + code.k) // 2:
        outside = Problem(code.field, code.hx, span, translations(code.ring, 2))
        found = [minimize(outside, Budget(0.3), Settings(1, seed=seed)) for seed in range(5)]
        witness = min((distance.witness for distance in found), key=heavier_block)
        halves = [code.ring.from_vector(half).matrix().T for half in np.split(witness, 2)]
        span = np.vstack([span, np.hstack(halves)])
        w = max(w, heavier_block(witness))
    return w


def products():
    codes = {f"toric {side}": (toric(side), side) for side in (8, 16)}
    published = {"bb-72": 6, "bb-108": 10, "bb-144": 12, "bb-288": 18}
    codes |= {name: (bbalg.catalog[name], d) for name, d in published.items()}
    header("Code", "d", "wt a + wt b", "D", "w", "Bound", "With w = d / 2")
    for name, (code, d) in codes.items():
        least = bbalg.minimum_weight(code.ideals.checks.annihilator(), threads=1).value
        w = generating_weight(code)
        at_best = math.ceil(least / math.ceil(d / 2))
        row(name, d, code.a.weight + code.b.weight, least, w, math.ceil(least / w), min(d, at_best))


if __name__ == "__main__":
    sweep()
    products()
