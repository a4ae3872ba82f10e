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
SAMPLE_BITS = 128  # on which two sums are compared before they are added in full
MAX_THRESHOLD = 52  # ones in the sample; 2% of all sums have no more
DEVIATIONS = 1.3  # above the mean, within which nine in ten of the words that are sought stay
SLICE_NANOSECONDS = 5 * 10**6  # of one call of a kernel


def _log_choose(n: int, k: int) -> float:
    if not 0 <= k <= n:
        return -math.inf
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)


def _list_size(q: int, half: int, pairs: bool) -> int:
    """Return the number of sums on a side with ``half`` rows."""
    if pairs:
        return half + math.comb(half, 2) * (q - 1)
    return half


def _threshold(places: int, weight: int) -> int:
    """Return a count of ones in the sample that most words of this weight stay within."""
    if places <= SAMPLE_BITS:
        return weight
    share = min(0.5, weight / places)
    mean = SAMPLE_BITS * share
    deviation = math.sqrt(mean * (1 - share) * (1 - SAMPLE_BITS / places))  # hypergeometric
    return min(MAX_THRESHOLD, int(mean + DEVIATIONS * deviation) + 1)


def _plans(q: int, size: int, places: int, weight: int) -> Iterator[tuple[Plan, float]]:
    """Yield plans, each with the further nanoseconds that the kernel counts itself.

    The numbers in this model of the kernels are measured nanoseconds. They only steer the choice.
    """
    row_time = places / 1000 + 0.1 if q == 2 else 0.8 * places
    pivot_time = 30 + size * row_time
    moves = min(size, places, 2 * (size + places) // weight + 1)  # about two of a word's columns
    threshold = _threshold(places, weight)
    for pairs in (False, True):
        half = size // 2
        if pairs:
            half = min(half, math.isqrt(2 * MAX_LIST // (q - 1)))
        sums = _list_size(q, half, pairs)
        widest = min(places, int(math.log(max(1, sums), q)) + 3)  # then most buckets are empty
        for window in range(widest + 1):
            pivots = max(moves, window)
            collisions = sums**2 * (q - 1) / q**window
            if q == 2:
                comparison_time = 0.08 if lanes.COUNTS_BITS else 0.5
                list_time = 9 * sums + 20 * 2**window + comparison_time * collisions
                counted_time = 0.0
            else:
                list_time = 2 * sums * (10 + 3 * window)
                counted_time = 3 * min(places, 2 * weight) * collisions
            nanoseconds = int(pivots * pivot_time + list_time) + 50
            yield Plan(pivots, half, pairs, window, threshold, nanoseconds), counted_time


@functools.lru_cache(maxsize=4096)
def best_plan(q: int, size: int, places: int, weight: int, nanoseconds: int) -> Plan:
    """Return the plan most likely to find a word of this weight, in iterations of at most so long.

    ``size`` is the dimension, and ``places`` the length less the dimension.
    """

    def merit(candidate: tuple[Plan, float]) -> tuple[float, float]:
        """Rank by the logarithm of the supports that are covered in a nanosecond, then by time."""
        plan, counted_time = candidate
        cost = plan.nanoseconds + counted_time
        if cost > nanoseconds:
            return -math.inf, -cost
        on_each_side = 2 if plan.pairs else 1
        outside = min(weight - 2 * on_each_side, places // 2)
        supports = 2 * _log_choose(plan.half, on_each_side)
        supports += _log_choose(places - plan.window, outside)
        return supports - math.log(cost), -cost

    plan, _ = max(_plans(q, size, places, weight), key=merit)
    return plan


def binary_rows(redundancy: Array, classes: Array) -> tuple[Array, int]:
    """Return packed rows in the kernel's layout, and how many of their words have weight."""
    size, words = redundancy.shape
    body = max(SAMPLE_BITS // 64, words)
    padded_size = (size // lanes.WORDS + 1) * lanes.WORDS  # whole vectors, with a zero row
    rows = np.zeros((body + classes.shape[1], padded_size), np.uint64)
    rows[:words, :size] = redundancy.T
    rows[body:, : len(classes)] = classes.T
    return rows.view(np.int64), body


def iterate_binary(walk: Walk, plan: Plan, body: int, budget: int) -> None:
    """Run the kernel over F_2, with buckets for the plan."""
    keys = 2**plan.window
    mean_size = _list_size(2, plan.half, plan.pairs) / keys
    blocks = int(mean_size + 2 * math.sqrt(mean_size)) // lanes.WORDS + 1  # few sums overflow
    buckets = kernels.Buckets(
        sizes=np.empty((2, keys), np.uint32),
        pairs=np.empty((2, keys, lanes.WORDS * blocks), np.uint32),
        samples=lanes.vectors(4 * blocks, dtype=np.int64).reshape(4, -1),
        keys=np.empty(plan.half + 1, np.int64),
        saved=np.empty(len(walk.rows), np.int64),
    )
    # The first word holds the window, which tells nothing, so the sample avoids it if it can.
    sample = 1 if walk.places >= 64 + SAMPLE_BITS else 0
    kernels.wander(walk, plan, buckets, body, sample, budget)


class InformationSets:
    """A seeded search for light words. A shard is (seed, steps), and a step is a microsecond.

    Unless it is ``timed``, a walk takes all its steps however long they last, so that its word
    depends on the seed alone.
    """

    name = "random information sets"
    step_seconds = 1e-6

    def __init__(self, problem: Problem, timed: bool = True) -> None:
        self.timed = timed
        generator, information = problem.generator
        others = np.delete(np.arange(problem.length), information)
        self.field = problem.field
        self.labels = np.concatenate([information, others])
        self.size = len(generator)
        self.places = len(others)
        redundancy = generator[:, others]
        classes = problem.generator_classes
        if self.field.q == 2:
            self.rows, self.body = binary_rows(pack(redundancy), pack(classes))
        else:
            rows = np.hstack([redundancy, classes])
            self.rows = np.pad(rows, ((0, 1), (0, 0))).astype(np.uint8)  # with a zero row
            add, mul, neg = byte_tables(self.field)
            inverse = (mul == 1).argmax(axis=1).astype(np.uint8)
            self.tables = kernels.Tables(add, mul, neg, inverse)
        # Enough for as many pivots as there are rows, which forget the first information set.
        pivot_steps = 0.1 + self.rows.size * 5e-4
        self.least_steps = int(self.size * pivot_steps) + 1

    def _iterate(self, walk: Walk, plan: Plan, budget: int) -> None:
        if self.field.q == 2:
            iterate_binary(walk, plan, self.body, budget)
            return
        count = _list_size(self.field.q, plan.half, plan.pairs)
        latest = np.empty(2 * count + 1, np.int64)
        sums = np.empty((count, kernels.SUM_SIZE), np.int64)
        kernels.wander_over_field(walk, plan, self.tables, latest, sums, budget)

    def _word(self, walk: Walk) -> Array:
        """Return the combination of rows that the kernel has kept, in the problem's columns."""
        rows = walk.state[ROWS:FACTORS]
        factors = walk.state[FACTORS:]
        if self.field.q == 2:
            packed = np.bitwise_xor.reduce(walk.rows[:, rows], axis=1).astype("<i8")
            rest = np.unpackbits(packed.view(np.uint8), bitorder="little")
        else:
            rest = self.field.matmul(factors, walk.rows[rows])
        nonzero = rows < self.size
        word = np.zeros(len(self.labels), np.int64)
        word[walk.labels[rows[nonzero]]] = factors[nonzero]
        word[walk.labels[self.size :]] = rest[: self.places]
        return word

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Walk for the last shard, or until a word has weight ``level``; each gets a new plan."""
        seed, steps = shards[-1]
        state = np.zeros(kernels.STATE_SIZE, np.int64)
        state[RANDOM] = np.random.default_rng(seed).integers(2**62)
        state[UPPER] = upper
        walk = Walk(self.rows.copy(), self.labels.copy(), np.arange(self.size), state, self.places)
        nanoseconds = 1000 * steps
        # An iteration takes a quarter of the time at most. Powers of two let plans be reused.
        longest = 2 ** (nanoseconds // 8).bit_length()
        # Light trivial words make the kernel slower than it counts, so the real time has a limit.
        deadline = time.perf_counter() + 2e-9 * nanoseconds + 0.02
        word = None
        while state[WORK] < nanoseconds and upper > max(1, level):
            if self.timed and time.perf_counter() >= deadline:
                break
            plan = best_plan(self.field.q, self.size, self.places, int(upper) - 1, longest)
            self._iterate(walk, plan, min(nanoseconds, int(state[WORK]) + SLICE_NANOSECONDS))
            if state[UPPER] < upper:
                word = self._word(walk)
                upper = int(state[UPPER])
        return Outcome(0, shards[:-1], word)
