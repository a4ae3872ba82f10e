"""Upper bounds from the words that a symmetry fixes.

Such a word is constant on the symmetry's cycles, so it solves a problem several times shorter, in
which random information sets reach much further.
"""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.minweight.problem import Problem

SHORT_CYCLES = (2, 3, 5, 7)  # longer ones leave only heavy words


def _powers(permutation: Array) -> Array:
    powers = [np.arange(len(permutation))]
    while not np.array_equal(following := permutation[powers[-1]], powers[0]):
        powers.append(following)
    return np.array(powers)


def short_cycles(permutation: Array) -> Array | None:
    """Return each column's cycle, under a power that has the least prime order, if it is small."""
    powers = _powers(permutation)
    for prime in SHORT_CYCLES:
        if len(powers) % prime == 0:
            return np.unique(powers[:: len(powers) // prime].min(axis=0), return_inverse=True)[1]
    return None


def light_fixed_word(problem: Problem, cycles: Array, seed: int, seconds: float) -> Array | None:
    """Return a light nontrivial solution that is constant on the cycles, if there is any."""
    from bbalg.minweight.dense import InformationSets

    field, count = problem.field, int(cycles.max()) + 1
    spread = np.eye(count, dtype=np.int64)[cycles]
    checks, detectors = (field.matmul(rows, spread) for rows in (problem.checks, problem.detectors))
    trivial = linalg.kernel(field, np.vstack([checks, detectors]))
    folded = Problem(field, checks, trivial, np.arange(count)[None])
    if folded.is_empty:
        return None
    walker = InformationSets(folded)
    steps = max(walker.least_steps, int(seconds / walker.step_seconds))
    word = walker.run(0, [(seed, steps)], 0, count + 1).word
    return None if word is None else word[cycles]
