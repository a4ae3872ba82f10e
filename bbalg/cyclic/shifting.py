"""Find the shift bound of van Lint and Wilson, in any number of variables.

An independent set bounds the weight only of words that do not vanish where it needs them not to.
So the search splits into cases by orbit, until each case has a large enough set.
"""

from collections import Counter

import numpy as np

from bbalg.algebra.orbits import Grid, OrbitSet
from bbalg.cyclic.certificates import Certificate, Independent, Shift, Split
from bbalg.cyclic.runs import bits, lowest
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError

MAX_POINTS = 1024
MAX_ORBITS = 300
BEAM = 24  # partial independent sets that the search keeps at each size

Steps = list[tuple[int, int]]  # a point, and the shifts that take all points before it to zeros


class _NoProof(Exception):  # noqa: N818
    """No independent set of the wanted size was found for some case, or time ran out."""


class _Prover:
    """Sets of points are bit masks; a list of masks holds a set minus each point of the grid."""

    def __init__(self, grid: Grid, budget: Budget) -> None:
        self.grid = grid
        self.budget = budget
        self.sums = grid.group.add(grid.group.all[:, None], grid.group.all)

    def moved(self, orbits: OrbitSet) -> list[int]:
        return [bits(row) for row in orbits.mask.ravel()[self.sums]]

    def derive(self, zero: list[int], nonzero: list[int], size: int) -> Steps | None:
        """Beam search for an independent set, which keeps as many shifts usable as it can."""
        if not nonzero[0]:
            return None
        beam: dict[int, Steps] = {zero[0]: [(0, (1 << len(zero)) - 1)]}
        for _ in range(size - 1):
            if self.budget.expired:
                raise _NoProof
            grown = {
                usable & mask: (usable, point)
                for usable in beam
                for point, mask in enumerate(zero)
                if usable & nonzero[point]
            }
            best = sorted(grown, key=int.bit_count, reverse=True)[:BEAM]
            kept = {key: grown[key] for key in best}
            beam = {key: [*beam[usable], (point, usable)] for key, (usable, point) in kept.items()}
        return next(iter(beam.values()), None)

    def prove(self, zeros: OrbitSet, nonzeros: OrbitSet, size: int) -> Split | Independent | None:
        if not ~zeros:
            return None
        zero = self.moved(zeros)
        nonzero = self.moved(nonzeros)
        steps = self.derive(zero, nonzero, size) or self.derive(zero, self.moved(~zeros), size)
        if steps is None:
            raise _NoProof
        return self.settle(zeros, nonzeros, steps)

    def settle(self, zeros: OrbitSet, nonzeros: OrbitSet, steps: Steps) -> Split | Independent:
        """Split on the orbit that would serve most of the steps that lack a known nonzero."""
        grid = self.grid
        nonzero = self.moved(nonzeros)
        wanted: Counter[int] = Counter()
        for point, usable in steps:
            if not usable & nonzero[point]:
                shifts = [s for s in range(len(nonzero)) if usable >> s & 1]
                labels = np.unique(grid.labels[self.sums[point, shifts]])
                wanted.update(labels[~zeros.chosen[labels]].tolist())
        if not wanted:
            pairs = [(point, lowest(usable & nonzero[point])) for point, usable in steps]
            points, shifts_used = grid.group.coordinates(np.array(pairs).T).tolist()
            return Independent(tuple(map(tuple, points)), tuple(map(tuple, shifts_used)))
        label, _ = wanted.most_common(1)[0]
        orbit = grid.select(np.arange(len(grid.sizes)) == label)
        if_zero = self.prove(zeros | orbit, nonzeros, len(steps))
        if_nonzero = self.settle(zeros, nonzeros | orbit, steps)
        return Split(orbit.representatives[0], if_zero, if_nonzero)


def shift(zeros: OrbitSet, budget: Budget, above: int = 1) -> Certificate:
    """Return the best shift bound found above a known one; 1 if there is none in time."""
    grid = zeros.grid
    if grid.group.size > MAX_POINTS or len(grid.sizes) > MAX_ORBITS:
        raise LimitError(
            f"the shift bound is limited to {MAX_POINTS} points in {MAX_ORBITS} orbits"
        )
    prover = _Prover(grid, budget)
    no_orbits = zeros - zeros
    best = Certificate(1)
    for size in range(above + 1, grid.group.size + 1):
        try:
            best = Shift(size, prover.prove(zeros, no_orbits, size))
        except _NoProof:
            break
    return best
