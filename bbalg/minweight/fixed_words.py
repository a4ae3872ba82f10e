"""Upper bounds from the words that a symmetry fixes.

Such a word is constant on the symmetry's cycles, so it solves a problem several times shorter, in
which random information sets reach much further.
"""

import math

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.minweight.problem import Problem

SHORT_CYCLES = (2, 3, 5, 7)  # longer ones leave only heavy words


def _cycles(permutation: Array) -> Array:
    """Return the number of each column's cycle."""
    least = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):
        least, permutation = np.minimum(least, least[permutation]), permutation[permutation]
    return np.unique(least, return_inverse=True)[1]


def _power(permutation: Array, exponent: int) -> Array:
    power = np.arange(len(permutation))
    for bit in f"{exponent:b}":
        power = permutation[power[power]] if bit == "1" else power[power]
    return power


def short_cycles(permutation: Array) -> Array | None:
    """Return each column's cycle, under a power that has the least prime order, if it is small."""
    order = math.lcm(*np.bincount(_cycles(permutation)).tolist())
    for prime in SHORT_CYCLES:
        if order % prime == 0:
            return _cycles(_power(permutation, order // prime))
    return None


def _folded(field: Field, rows: Array, cycles: Array) -> Array:
    """Return the sum of the columns of each cycle."""
    sums = np.zeros((int(cycles.max()) + 1, len(rows)), np.int64)
    for cycle, column in zip(cycles, rows.T, strict=True):
        sums[cycle] = field.add(sums[cycle], column)
    return sums.T


def light_fixed_word(problem: Problem, cycles: Array, seed: int, seconds: float) -> Array | None:
    """Return a light nontrivial solution that is constant on the cycles, if there is any."""
    from bbalg.minweight.dense import InformationSets

    field, count = problem.field, int(cycles.max()) + 1
    checks, detectors = (_folded(field, m, cycles) for m in (problem.checks, problem.detectors))
    trivial = linalg.kernel(field, np.vstack([checks, detectors]))
    folded = Problem(field, checks, trivial, np.arange(count)[None])
    if folded.is_empty:
        return None
    walker = InformationSets(folded)
    steps = max(walker.least_steps, int(seconds / walker.step_seconds))
    word = walker.run(0, [(seed, steps)], 0, count + 1).word
    return None if word is None else word[cycles]
