"""The ways in which the checker can establish a lower bound, and what each would cost it.

The times are estimates for plain Python on one core. They choose among true bounds, so a wrong
estimate makes a proof slower or weaker, but never false.
"""

import contextlib
import itertools
import math
import random
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.cyclic import layers, runs
from bbalg.cyclic.bounds import unrolled
from bbalg.cyclic.weights import null_orbits
from bbalg.proofs import check
from bbalg.runtime.budget import Budget, poll, polled
from bbalg.runtime.errors import LimitError, OutOfTime

# Measured seconds of the checker's innermost steps.
BINARY_TERM_SECONDS = 3e-7  # zeros: a term of a sum, in characteristic 2
DIGIT_SECONDS = 1e-6  # zeros: each digit of such a term, in odd characteristic
PRODUCT_SECONDS = 3e-7  # zeros: each pair of digits in a product that is not remembered
BINARY_VECTOR_SECONDS = 5e-7  # enumeration: a vector over F_2
ENTRY_SECONDS = 4e-7  # enumeration: an entry of a vector over a prime field
STEP_SECONDS = 2e-5  # search: a step, for each column of the widest check

MAX_VECTORS = 10**15  # no longer enumeration is planned
MAX_STEPS = 1e30  # the estimate of a search stops growing here, far below the range of a float

# A probe is a trial run of the checker's search, from which longer searches are extrapolated.
PROBE_SECONDS = 4  # the longest one
PROBE_FRACTION = 1 / 8  # of the time that is left
FEW_STEPS = 500  # the time of a shorter one is mostly that of recording images
LEAST_GROWTH = 1.2  # of the steps, from one weight to the next
EARLIER_LIMITS = 1.1  # a factor for the short searches that the checker runs first


class Plan(NamedTuple):
    """A lower bound, the checker's estimated time for it, and the hints that it needs."""

    bound: int
    seconds: float
    hints: dict[str, Any]


TRIVIAL = Plan(1, 0, {"method": "search", "depth": 1})


def polling(text: str) -> None:
    """Stand in for the checker's line of progress, so that its work ends with the budget."""
    poll()


def checker_order(ring: Ring, blocks: int = 2) -> Array:
    """Return our column for each column of the checker, which numbers monomials through a box."""
    sides = [row[i] for i, row in enumerate(ring.lattice)]
    box = itertools.product(*map(range, sides))
    order = ring.group.from_exponents(list(box))
    return np.concatenate([order + block * ring.dim for block in range(blocks)])


def as_integer(ring: Ring, value: Any) -> int:
    """Return an element of the splitting field as the checker writes it."""
    return sum(int(c) * ring.p**i for i, c in enumerate(value.to_list()))


def _runs(ring: Ring, zeros: OrbitSet, budget: Budget) -> tuple[float, list[check.Run]]:
    """Return the better of the strip bound and the BCH bound, with its runs for the checker."""
    if not ~zeros:  # the ideal is zero
        return math.inf, []
    grid = ring.grid
    axes = np.eye(len(ring.orders), dtype=np.int64)
    strips = layers.strips(zeros.mask, ring.q, budget).runs
    options = [list(zip(axes, strips, strict=True))]
    is_cyclic = grid.exponent == grid.group.size
    if is_cyclic:
        diagonal = axes.sum(axis=0)
        options.append([(diagonal, runs.bch(unrolled(zeros), ring.q, budget).run)])
    best = max(options, key=lambda option: math.prod(run.length + 1 for _, run in option))

    checker_numbers = np.argsort(checker_order(ring))
    found = []
    for direction, (start, step, length) in best:
        if length == 0:
            continue
        monomial = direction * (np.array(ring.orders) // grid.orders)  # of order coprime to p
        root = grid.roots.zeta ** int(monomial @ grid.character(direction))
        number = int(checker_numbers[ring.group.index(monomial)])
        first = as_integer(ring, root**start)
        ratio = as_integer(ring, root**step)
        found.append(check.Run(number, first, ratio, length))
    return math.prod(run.length + 1 for run in found), found


def _seconds_for_a_zero(ring: Ring) -> float:
    degree = ring.grid.roots.degree
    term = BINARY_TERM_SECONDS if ring.p == 2 else DIGIT_SECONDS * degree
    sums = ring.dim**2 * term
    products = ring.dim * ring.q * degree**2 * PRODUCT_SECONDS
    return sums + products


def by_zeros(code: BBCode, budget: Budget) -> Plan:
    """Return the colon bound from runs of zeros, if they can be found and checked."""
    ring = code.ring
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        roots = ring.grid.roots
        if roots.degree > check.MAX_DEGREE:
            return TRIVIAL
        hints: dict[str, Any] = {
            "method": "zeros",
            "modulus": [int(c) for c in roots.extension.modulus().coeffs()],
            "w": as_integer(ring, roots.w) if ring.field.e > 1 else 0,
        }
        weights = {}
        zeros = 0
        for space in check.SPACES:
            weights[space], found = _runs(ring, null_orbits(getattr(code.ideals, space)), budget)
            hints[space] = [list(run) for run in found]
            zeros += sum(run.length for run in found)
        mixed = weights["colon_b_a"] + weights["colon_a_b"]
        bound = min(weights["ann_a"], weights["ann_b"], mixed)
        return Plan(int(bound), zeros * _seconds_for_a_zero(ring), hints)
    return TRIVIAL


def _spread_order(orbit_of: list[int]) -> list[int]:
    """Return the columns in an order whose every beginning has about the same part of each orbit.

    R8 is sharpest for an information set that is spread so.
    """
    columns = range(len(orbit_of))
    shuffled = random.Random(0).sample(columns, len(columns))
    sizes = Counter(orbit_of)
    taken = Counter[int]()
    part_before = {}
    for column in shuffled:
        orbit = orbit_of[column]
        part_before[column] = taken[orbit] / sizes[orbit]
        taken[orbit] += 1
    return sorted(shuffled, key=part_before.__getitem__)


def _information_set(side: check.Side, order: list[int]) -> list[int]:
    """Return the set that the checker takes for an order: the columns that earlier ones span."""
    earlier = check.Span(side.field)
    dependent = []
    for column in polled(order):
        rank = len(earlier.basis)
        earlier.add(side.checks.column_vectors[column])
        if len(earlier.basis) == rank:
            dependent.append(column)
    return dependent


def by_enumeration(side: check.Side, most: int) -> Iterator[Plan]:
    """Yield a plan that lists light vectors for each bound up to ``most``."""
    field = side.field
    orbit_of = [min(images) for images in zip(*side.group, strict=True)]
    order = _spread_order(orbit_of)
    information_set = _information_set(side, order)
    sizes = Counter(orbit_of)
    used = Counter(orbit_of[column] for column in information_set)
    each = BINARY_VECTOR_SECONDS if field.q == 2 else ENTRY_SECONDS * side.n * field.e**2
    for bound in range(2, most + 1):
        limit = check.r1_parity(side, bound)
        terms = max(limit * used[orbit] // sizes[orbit] for orbit in used)  # as R8 finds it
        vectors = sum(
            math.comb(len(information_set), count) * (field.q - 1) ** (count - 1)
            for count in range(1, terms + 1)
        )
        if vectors > MAX_VECTORS:
            return
        yield Plan(bound, vectors * each, {"method": "enumeration", "order": order})


class _SearchEstimate:
    """The steps and the time of the checker's search, as its limit rises."""

    def __init__(self, width: int) -> None:
        self.limit = 0
        self.steps = 1.0
        self.growth = max(2.0, width / 2)  # of the steps, when the limit rises by one
        self.step_seconds = STEP_SECONDS * width
        self.fixed_seconds = 0.0  # what a search of few steps takes too

    @property
    def seconds(self) -> float:
        """The time of the search up to the present limit."""
        return self.fixed_seconds + self.steps * self.step_seconds

    def advance(self, side: check.Side, limit: int, depth: int, budget: Budget) -> None:
        """Go on to a higher limit: by a probe if that is quick, and otherwise by extrapolation."""
        rise = limit - self.limit
        earlier_steps = self.steps
        self.limit = limit
        self.steps = min(MAX_STEPS, earlier_steps * self.growth**rise)
        if self.seconds >= min(PROBE_SECONDS, PROBE_FRACTION * budget.remaining):
            return
        start = time.thread_time()
        try:
            self.steps = check.Search(side, limit, depth, polling).run()
        except OutOfTime:
            return
        seconds = time.thread_time() - start
        if self.steps < FEW_STEPS:
            self.fixed_seconds = seconds
        else:
            self.step_seconds = max(seconds - self.fixed_seconds, seconds / 2) / self.steps
            self.growth = max(LEAST_GROWTH, (self.steps / earlier_steps) ** (1 / rise))


def _depth(side: check.Side, width: int) -> int:
    """Return the depth for R6. Images pay with a large group, and are many with wide checks."""
    if len(side.group) < 4 or width > 24:
        return 1
    return 2 if width > 8 else 3


def by_search(side: check.Side, most: int, budget: Budget) -> Iterator[Plan]:
    """Yield a plan that searches for each bound up to ``most``, which must be true."""
    weights = [len(row) for row in side.checks.rows + side.stabilizers.rows]
    width = max([1, *weights])
    depth = _depth(side, width)
    estimate = _SearchEstimate(width)
    for bound in range(2, most + 1):
        limit = check.r1_parity(side, bound)
        if limit > estimate.limit:
            estimate.advance(side, limit, depth, budget)
        yield Plan(bound, EARLIER_LIMITS * estimate.seconds, {"method": "search", "depth": depth})


def together(plans: Iterable[Iterable[Plan]]) -> Iterator[Plan]:
    """Yield the plans that serve all sides, from those for each. They share their hints."""
    for for_one_bound in zip(*plans, strict=False):
        seconds = sum(plan.seconds for plan in for_one_bound)
        yield for_one_bound[0]._replace(seconds=seconds)
