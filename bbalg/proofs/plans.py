"""The ways in which the checker can establish a lower bound, and what each would cost it."""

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
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError, OutOfTime

PROBE_SECONDS = 4  # the longest trial run of the checker's search
FEW_STEPS = 500  # the time of a shorter one is mostly that of recording translates


class Plan(NamedTuple):
    """A lower bound, the checker's estimated time for it, and the hints that it needs."""

    bound: int
    seconds: float
    hints: dict[str, Any]


TRIVIAL = Plan(1, 0, {"method": "search", "depth": 1})


def checker_order(ring: Ring) -> Array:
    """Return our column for each column of the checker, which numbers monomials through a box."""
    box = itertools.product(*(range(row[i]) for i, row in enumerate(ring.lattice)))
    order = ring.group.from_exponents(list(box))
    return np.concatenate([order, order + ring.dim])


def as_integer(ring: Ring, value: Any) -> int:
    """Return an element of the splitting field as the checker writes it."""
    return sum(int(c) * ring.p**i for i, c in enumerate(value.to_list()))


def _runs(ring: Ring, zeros: OrbitSet, budget: Budget) -> tuple[float, list[list[int]]]:
    """Return the better of the strip bound and the BCH bound, with its runs for the checker."""
    if not ~zeros:
        return math.inf, []
    grid, axes = ring.grid, np.eye(len(ring.orders), dtype=np.int64)
    options = [list(zip(axes, layers.strips(zeros.mask, ring.q, budget).runs, strict=True))]
    if grid.exponent == grid.group.size:
        options.append([(axes.sum(axis=0), runs.bch(unrolled(zeros), ring.q, budget).run)])
    best = max(options, key=lambda option: math.prod(run.length + 1 for _, run in option))
    numbers, hints = np.argsort(checker_order(ring)), []
    for direction, (start, step, length) in best:
        monomial = direction * (np.array(ring.orders) // grid.orders)  # of order coprime to p
        value = grid.roots.zeta ** int(monomial @ grid.character(direction))
        powers = (as_integer(ring, value**exponent) for exponent in (start, step))
        hints += [[int(numbers[ring.group.index(monomial)]), *powers, length]] * bool(length)
    return math.prod(hint[-1] + 1 for hint in hints), hints


def by_zeros(code: BBCode, budget: Budget) -> Plan:
    """Return the colon bound from runs of zeros, if they can be found and checked."""
    ring, names = code.ring, ("ann_a", "ann_b", "colon_b_a", "colon_a_b")
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        roots = ring.grid.roots
        if roots.degree > check.MAX_DEGREE:
            return TRIVIAL
        found = [_runs(ring, null_orbits(getattr(code.ideals, name)), budget) for name in names]
        (first, second, left, right), hints = zip(*found, strict=True)
        field = {
            "modulus": [int(c) for c in roots.extension.modulus().coeffs()],
            "w": as_integer(ring, roots.w) if ring.field.e > 1 else 0,
        }
        zeros = sum(run[-1] for some in hints for run in some)
        each = 3e-7 if ring.p == 2 else 1e-6 * roots.degree
        seconds = zeros * ring.dim * (ring.dim * each + 3e-7 * ring.q * roots.degree**2)
        written = {"method": "zeros", **field, **dict(zip(names, hints, strict=True))}
        return Plan(int(min(first, second, left + right)), seconds, written)
    return TRIVIAL


def _limit(side: check.Side, bound: int) -> int:
    """Return the largest weight that the checker must exclude."""
    return bound - 1 - (side.all_even and (bound - 1) % 2)


def _orbits(side: check.Side) -> list[int]:
    """Return the least column of each column's orbit."""
    return [min(images) for images in zip(*side.group, strict=True)]


def by_enumeration(side: check.Side, most: int) -> Iterator[Plan]:
    """Yield a plan for each bound up to ``most``, on an information set spread over the orbits."""
    q, orbits = side.field.q, _orbits(side)
    shuffled, taken = random.Random(0).sample(range(side.n), side.n), Counter[int]()
    places = {}
    for column in shuffled:
        places[column] = taken[orbits[column]]
        taken[orbits[column]] += 1
    order = sorted(shuffled, key=lambda column: places[column] / taken[orbits[column]])
    basis = check.kernel(side.field, [side.columns[j] for j in order])
    used = Counter(orbits[order[i]] for i in basis)
    for bound in range(2, most + 1):
        rows = max(_limit(side, bound) * used[orbit] // taken[orbit] for orbit in used)
        count = sum(math.comb(len(basis), r) * (q - 1) ** (r - 1) for r in range(1, rows + 1))
        if count > 10**15:
            return
        each = 5e-7 if q == 2 else 4e-7 * side.n * side.field.e**2
        yield Plan(bound, count * each, {"method": "enumeration", "order": order})


def by_search(side: check.Side, most: int, budget: Budget) -> Iterator[Plan]:
    """Yield a plan for each bound up to ``most``: timed while that is quick, then extrapolated."""
    width = max(map(len, [{0: 1}, *side.checks, *side.stabilizers]))
    depth = 1 if len(side.group) < 4 else 3 if width <= 8 else 2 if width <= 24 else 1
    limit, steps, growth = 0, 1.0, max(2.0, width / 2)
    each, fixed = 2e-5 * width, 0.0  # seconds for a step, and those that few steps take too
    for bound in range(2, most + 1):
        if rise := _limit(side, bound) - limit:
            limit, earlier, steps = limit + rise, steps, min(1e30, steps * growth**rise)
            if fixed + steps * each < min(PROBE_SECONDS, budget.remaining / 8):
                start = time.thread_time()
                steps = check.Search(side, limit, depth).steps
                seconds = time.thread_time() - start
                if steps < FEW_STEPS:
                    fixed = seconds
                else:
                    each = max(seconds - fixed, seconds / 2) / steps
                    growth = max(1.2, (steps / earlier) ** (1 / rise))
        yield Plan(bound, 1.1 * (fixed + steps * each), {"method": "search", "depth": depth})


def together(plans: Iterable[Iterable[Plan]]) -> Iterator[Plan]:
    """Yield the plans that serve all sides, from those for each."""
    for each in zip(*plans, strict=False):
        yield each[0]._replace(seconds=sum(plan.seconds for plan in each))
