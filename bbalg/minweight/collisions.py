"""Upper bounds by Stern's collisions, with Canteaut and Chabaud's moving information set.

An iteration finds each word that has one or two columns in each half of the information set, and
none in a window outside it. It so tests every translate of a word at once.
"""

from __future__ import annotations

import functools
import math
import time
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import collision_kernels as kernels
from bbalg.minweight import lanes
from bbalg.minweight.cluster import byte_tables
from bbalg.minweight.collision_kernels import FACTORS, RANDOM, ROWS, UPPER, WORK, Plan, Walk
from bbalg.minweight.problem import Outcome, Problem, Shard, pack

MAX_LIST = 2**16  # sums on each side, so that they stay in the cache
SAMPLE_BITS = 128
SLICE_NANOSECONDS = 5 * 10**6  # of one call of a kernel


def _log_choose(n: int, k: int) -> float:
    if not 0 <= k <= n:
        return -math.inf
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)


def _list_size(q: int, half: int, pairs: bool) -> int:
    return half + pairs * math.comb(half, 2) * (q - 1)


def _threshold(places: int, weight: int) -> int:
    """Return a count of ones in the sample that most words of this weight stay within."""
    if places <= SAMPLE_BITS:
        return weight
    share = min(0.5, weight / places)
    deviation = math.sqrt(SAMPLE_BITS * share * (1 - share) * (1 - SAMPLE_BITS / places))
    return min(52, int(SAMPLE_BITS * share + 1.3 * deviation) + 1)  # 2% of all sums have 52


def _plans(q: int, size: int, places: int, weight: int) -> Iterator[tuple[Plan, float]]:
    """Yield plans, each with the nanoseconds of the candidates, which the kernel counts itself."""
    pivot = 30 + size * (places / 1000 + 0.1 if q == 2 else 0.8 * places)
    moves = min(size, places, 2 * (size + places) // weight + 1)  # about two of a word's columns
    for pairs in (False, True):
        half = min(size // 2, math.isqrt(2 * MAX_LIST // (q - 1)) if pairs else size)
        sums = _list_size(q, half, pairs)
        for window in range(min(places, int(math.log(max(1, sums), q)) + 3) + 1):
            pivots, candidates = max(moves, window), sums**2 * (q - 1) / q**window
            if q == 2:
                each = 0.08 if lanes.COUNTS_BITS else 0.5
                steady, counted = 9 * sums + 20 * 2**window + each * candidates, 0.0
            else:
                steady, counted = 2 * sums * (10 + 3 * window), 3 * min(places, 2 * weight)
            nanoseconds = int(pivots * pivot + steady) + 50
            plan = Plan(pivots, half, pairs, window, _threshold(places, weight), nanoseconds)
            yield plan, counted * candidates


@functools.lru_cache(maxsize=4096)
def best_plan(q: int, size: int, places: int, weight: int, nanoseconds: int) -> Plan:
    """Return the plan most likely to find a word of this weight, in iterations of at most so long.

    ``size`` is the dimension, and ``places`` the length less the dimension.
    """

    def merit(pair: tuple[Plan, float]) -> tuple[float, float]:
        plan, cost = pair[0], pair[0].nanoseconds + pair[1]
        taken = 2 if plan.pairs else 1
        ways = 2 * _log_choose(plan.half, taken)
        ways += _log_choose(places - plan.window, min(weight - 2 * taken, places // 2))
        return (ways - math.log(cost) if cost <= nanoseconds else -math.inf), -cost

    return max(_plans(q, size, places, weight), key=merit)[0]


def binary_rows(redundancy: Array, classes: Array) -> tuple[Array, int]:
    """Return packed rows in the kernel's layout, and how many of their words have weight."""
    body = max(2, redundancy.shape[1])
    rows = np.zeros((body + classes.shape[1], len(redundancy) // 8 * 8 + 8), np.uint64)
    rows[: redundancy.shape[1], : len(redundancy)] = redundancy.T
    rows[body:, : len(classes)] = classes.T
    return rows.view(np.int64), body


def iterate_binary(walk: Walk, plan: Plan, body: int, budget: int) -> None:
    """Run the kernel over F_2, with buckets for the plan."""
    keys, mean = 1 << plan.window, _list_size(2, plan.half, plan.pairs) / 2**plan.window
    blocks = int(mean + 2 * math.sqrt(mean)) // 8 + 1
    buckets = kernels.Buckets(
        np.empty((2, keys), np.uint32),
        np.empty((2, keys, 8 * blocks), np.uint32),
        lanes.vectors(4 * blocks, dtype=np.int64).reshape(4, -1),
        np.empty(plan.half + 1, np.int64),
        np.empty(len(walk.rows), np.int64),
    )
    kernels.wander(walk, plan, buckets, body, int(walk.places >= 64 + SAMPLE_BITS), budget)


class InformationSets:
    """A seeded search for light words. A shard is (seed, steps), and a step is a microsecond."""

    name = "random information sets"
    step_seconds = 1e-6

    def __init__(self, problem: Problem) -> None:
        self.field, (generator, information) = problem.field, problem.generator
        others = np.delete(np.arange(problem.length), information)
        self.labels, self.places = np.concatenate([information, others]), len(others)
        self.size, parts = len(generator), (generator[:, others], problem.generator_classes)
        if self.field.q == 2:
            self.rows, self.body = binary_rows(*map(pack, parts))
        else:
            self.rows = np.pad(np.hstack(parts), ((0, 1), (0, 0))).astype(np.uint8)
            add, mul, neg = byte_tables(self.field)
            self.tables = kernels.Tables(add, mul, neg, (mul == 1).argmax(1).astype(np.uint8))
        # Enough for as many pivots as there are rows, which forget the first information set.
        self.least_steps = int(self.size * (0.1 + self.rows.size * 5e-4)) + 1

    def _iterate(self, walk: Walk, plan: Plan, budget: int) -> None:
        if self.field.q == 2:
            iterate_binary(walk, plan, self.body, budget)
            return
        count = _list_size(self.field.q, plan.half, plan.pairs)
        latest, sums = np.empty(2 * count + 1, np.int64), np.empty((count, 6), np.int64)
        kernels.wander_over_field(walk, plan, self.tables, latest, sums, budget)

    def _word(self, walk: Walk) -> Array:
        rows, factors = walk.state[ROWS:FACTORS], walk.state[FACTORS:]
        if self.field.q == 2:
            packed = np.bitwise_xor.reduce(walk.rows[:, rows], axis=1).astype("<i8")
            rest = np.unpackbits(packed.view(np.uint8), bitorder="little")
        else:
            rest = self.field.matmul(factors, walk.rows[rows])
        word, real = np.zeros(len(self.labels), np.int64), rows < self.size
        word[walk.labels[rows[real]]] = factors[real]
        word[walk.labels[self.size :]] = rest[: self.places]
        return word

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Walk for the last shard, or until a word has weight ``level``; each gets a new plan."""
        (seed, steps), state = shards[-1], np.zeros(kernels.STATE_SIZE, np.int64)
        state[RANDOM], state[UPPER] = np.random.default_rng(seed).integers(2**62), upper
        walk = Walk(self.rows.copy(), self.labels.copy(), np.arange(self.size), state, self.places)
        word, work = None, 1000 * steps
        longest = 2 ** (work // 8).bit_length()  # an iteration takes a quarter of it at most
        late = time.perf_counter() + 2e-9 * work + 0.02  # light trivial words slow the kernel
        while state[WORK] < work and upper > max(1, level) and time.perf_counter() < late:
            plan = best_plan(self.field.q, self.size, self.places, int(upper) - 1, longest)
            self._iterate(walk, plan, min(work, int(state[WORK]) + SLICE_NANOSECONDS))
            if state[UPPER] < upper:
                word, upper = self._word(walk), int(state[UPPER])
        return Outcome(0, shards[:-1], word)
