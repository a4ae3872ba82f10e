"""Upper bounds from the subcodes that a code's symmetries single out.

Each is a problem of several times smaller dimension, in which collisions reach much further. A
word of a subcode is a word of the code, so nothing here needs a permutation to be a symmetry.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.collisions import InformationSets
from bbalg.minweight.problem import Outcome, Problem, Shard

SHORT_CYCLES = (2, 3, 5, 7)  # longer ones leave only heavy words
LEAST_DRAWN = 16  # members of the problem's own group that are tried
LEAST_BLOCK_SHARE = 1 / 8  # of the columns, from which on an orbit counts as a block
LEFT_OUT = -1  # the part of a column in which the subcode is zero


def _cycles(permutation: Array) -> Array:
    """Return the number of each column's cycle."""
    least = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):  # each round looks twice as far along a cycle
        least = np.minimum(least, least[permutation])
        permutation = permutation[permutation]
    return np.unique(least, return_inverse=True)[1]


def _power(permutation: Array, exponent: int) -> Array:
    power = np.arange(len(permutation))
    for bit in f"{exponent:b}":
        power = power[power]
        if bit == "1":
            power = permutation[power]
    return power


def short_cycles(permutation: Array) -> Array | None:
    """Return each column's cycle, under a power that has the least prime order, if it is small."""
    order = math.lcm(*np.bincount(_cycles(permutation)).tolist())
    for prime in SHORT_CYCLES:
        if order % prime == 0:
            return _cycles(_power(permutation, order // prime))
    return None


def joined(first: Array, second: Array) -> Array:
    """Return each column's orbit under two subgroups together, from its orbit under each."""
    least = np.arange(len(first))
    while True:
        before = least
        for parts in (first, second):
            smallest = np.full(len(parts), len(parts))
            np.minimum.at(smallest, parts, least)
            least = smallest[parts]
        if np.array_equal(least, before):
            return np.unique(least, return_inverse=True)[1]


def _folded(field: Field, rows: Array, parts: Array) -> Array:
    """Return the sum of the columns of each part, without those that are LEFT_OUT."""
    sums = np.zeros((int(parts.max()) + 1, len(rows)), np.int64)
    for part, column in zip(parts, rows.T, strict=True):
        if part != LEFT_OUT:
            sums[part] = field.add(sums[part], column)
    return sums.T


def _light_word(
    field: Field, checks: Array, trivial: Array, seed: int, seconds: float
) -> Array | None:
    problem = Problem(field, checks, trivial, np.arange(checks.shape[1])[None])
    if problem.is_empty:
        return None
    walker = InformationSets(problem)
    steps = max(walker.least_steps, int(seconds / walker.step_seconds))
    return walker.run(0, [(seed, steps)], 0, problem.length + 1).word


def _light_solution(
    problem: Problem, checks: Array, detectors: Array, seed: int, seconds: float
) -> Array | None:
    """Return a light solution of other checks that is nontrivial in the problem's sense."""
    field = problem.field
    trivial = checks[:0]
    if problem.trivial.any():
        trivial = linalg.kernel(field, np.vstack([checks, detectors]))
    return _light_word(field, checks, trivial, seed, seconds)


def light_fixed_word(problem: Problem, cycles: Array, seed: int, seconds: float) -> Array | None:
    """Return a light nontrivial solution that is constant on the cycles, and 0 where LEFT_OUT."""
    field = problem.field
    checks = _folded(field, problem.checks, cycles)
    detectors = _folded(field, problem.detectors, cycles)
    word = _light_solution(problem, checks, detectors, seed, seconds)
    if word is None:
        return None
    return np.where(cycles == LEFT_OUT, 0, word[cycles])


def light_lift(problem: Problem, parts: Array, seed: int, seconds: float) -> Array | None:
    """Sum over the parts, find a light image, and return a light solution that lies above it.

    Its sums vanish wherever the image does.
    """
    field = problem.field
    images = _folded(field, problem.generator[0], parts)
    trivial = _folded(field, problem.trivial, parts)
    image = _light_word(field, linalg.kernel(field, images), trivial, seed, seconds / 4)
    if image is None:
        return None
    vanishing_sums = parts == np.flatnonzero(image == 0)[:, None]
    checks = np.vstack([problem.checks, vanishing_sums])
    return _light_solution(problem, checks, problem.detectors, seed, 3 * seconds / 4)


class Subcodes(NamedTuple):
    """A seeded search by one method, in one of some partitions of the columns at a time."""

    name: str
    problem: Problem
    method: Callable[[Problem, Array, int, float], Array | None]
    partitions: list[Array]
    step_seconds: float = 1e-6
    least_steps: int = 1000

    def run(self, level: int, shards: list[Shard], budget: int, upper: int) -> Outcome:
        """Search for the last shard, which is (seed, steps)."""
        seed, steps = shards[-1]
        parts = self.partitions[np.random.default_rng(seed).integers(len(self.partitions))]
        word = self.method(self.problem, parts, seed, steps * self.step_seconds)
        return Outcome(0, shards[:-1], word)


def _distinct(partitions: list[Array]) -> list[Array]:
    return list({parts.tobytes(): parts for parts in partitions}.values())


def _cycle_partitions(permutations: Iterable[Array]) -> list[Array]:
    """Return the different partitions into short cycles that the permutations give."""
    partitions = map(short_cycles, permutations)
    return _distinct([parts for parts in partitions if parts is not None])


def _blocks(problem: Problem) -> list[Array]:
    """Return for each large orbit the partition that numbers its columns and leaves out others."""
    blocks = []
    for orbit in np.unique(problem.orbits):
        inside = problem.orbits == orbit
        if LEAST_BLOCK_SHARE <= inside.mean() < 1:
            blocks.append(np.where(inside, np.cumsum(inside) - 1, LEFT_OUT))
    return blocks


def subcode_searches(problem: Problem, symmetries: list[Array]) -> list[Subcodes]:
    """Return the searches that the problem's group and some further permutations give rise to.

    For a BB code the orbits are the two blocks. The words within one are an annihilator, and the
    images in one are a colon ideal.
    """
    shuffled = np.random.default_rng(0).permutation(problem.permutations)
    quotients = _cycle_partitions(shuffled[: max(LEAST_DRAWN, len(symmetries))])
    cycles = quotients + _cycle_partitions(symmetries)
    # Every second partition is also joined with one from the other end of the list.
    two_at_once = map(joined, cycles[::2], reversed(cycles[1:]))
    fixed = _distinct([*cycles, *two_at_once])
    blocks = _blocks(problem)
    searches = [
        Subcodes("words in one block", problem, light_fixed_word, blocks),
        Subcodes("words with a symmetry", problem, light_fixed_word, fixed),
        Subcodes("the lift of a quotient's word", problem, light_lift, quotients),
        Subcodes("the completion of a word in one block", problem, light_lift, blocks),
    ]
    return [search for search in searches if search.partitions]
