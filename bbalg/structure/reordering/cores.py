"""Find a two-block structure on a connected Tanner graph that has no equal columns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.algebra.group import Group
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.errors import OutOfTime
from bbalg.structure.reordering.subgroups import FreeGroup, Search
from bbalg.structure.reordering.tanner import Tanner, monic_rows
from bbalg.structure.reordering.tori import Factors

FIRST_STEPS = 250  # of the first run; each later one has twice as many
TIDYING_STEPS = 2000  # of a run that looks for fewer variables
LAYOUT_STEPS = 20  # what comparing the row spaces counts for
SUMS = 4  # tries to add a row of each orbit, where no single orbit spans


class UndecidedError(OutOfTime):
    """A search that gave up before it had tried every subgroup."""


@dataclass(frozen=True)
class Layout:
    """A point for each block and monomial, and there the entry of a row whose shifts span H_X."""

    group: Group
    points: Array
    row: Array


def shifted(group: Group, row: Array) -> Array:
    """Return the matrix of all shifts of a row."""
    blocks, places = np.divmod(np.flatnonzero(row), group.size)
    matrix = np.zeros((group.size, row.size), row.dtype)
    columns = blocks * group.size + group.add(group.all[:, None], places)
    matrix[group.all[:, None], columns] = row[row != 0]
    return matrix


def partner(field: Field, group: Group, row: Array) -> Array:
    """Return the row of H_Z that goes with a row of H_X, in two blocks or in one."""
    exchanged = row.reshape(-1, group.size)[::-1]
    mirror = exchanged[:, group.scale(group.all, -1)]
    mirror[1:] = field.neg(mirror[1:])
    return mirror.ravel()


class Core:
    """A graph, to be laid out in one or two blocks on a torus that ``fits``."""

    def __init__(
        self, graph: Tanner, blocks: int, fits: Callable[[Factors], bool], budget: Budget
    ) -> None:
        self.graph = graph
        self.blocks = blocks
        self.fits = fits
        self.budget = budget
        self.search = Search(graph, blocks, fits, budget)
        self.rejected = False  # whether a group acted rightly, but did not give the checks

    @cached_property
    def _rank(self) -> int:
        return linalg.rank(self.graph.field, self.graph.x)

    def _generator(self, group: Group, rows: Array) -> Array | None:
        """Return a row whose shifts span all: one of these, or else a sum of their shifts."""
        field = self.graph.field
        seen = set[bytes]()
        orbits = []
        for row in polled(rows):
            if row.tobytes() not in seen:
                shifts = shifted(group, row)
                orbits.append(shifts)
                seen.update(shift.tobytes() for shift in monic_rows(field, shifts))
                if linalg.rank(field, shifts) == self._rank:
                    return shifts[0]
        if len(rows) == group.size:  # a full set of checks is one orbit
            return None
        total = np.zeros_like(rows[0])
        rank = 0
        rng = self.search.rng
        for shifts in orbits * SUMS:
            term = field.mul(rng.choice(shifts), int(rng.integers(1, field.q)))
            row = field.add(total, term).astype(total.dtype)
            if (reached := linalg.rank(field, shifted(group, row))) > rank:
                total = row
                rank = reached
            if rank == self._rank:
                return total
        return None

    def _layout(self, free: FreeGroup) -> Layout | None:
        """Return the layout on a group, if the checks are then those of a BB code."""
        group, points = free.layout()
        x, z, _ = self.graph.at(points.ravel())
        field = self.graph.field
        row = self._generator(group, monic_rows(field, x))
        if row is not None:
            z_checks = shifted(group, partner(field, group, row))
            if not len(z) or linalg.same_span(field, z, z_checks):
                return Layout(group, points, row.reshape(points.shape))
        self.rejected = True
        self.search.steps -= LAYOUT_STEPS
        return None

    def run(self, steps: int) -> Layout | None:
        """Return the first layout that a search of this many steps finds."""
        return next(filter(None, map(self._layout, self.search.run(steps))), None)

    def with_fewer_variables(self, layout: Layout) -> Layout:
        """Return a layout with as few variables, down to two, as a short search finds."""
        try:
            with self.budget.strict_share(0.5).enforced():
                while (rank := len(layout.group.orders)) > 2:
                    self.search.fits = lambda factors: len(factors) < rank and self.fits(factors)
                    better = self.run(FIRST_STEPS) or self.run(TIDYING_STEPS)
                    if better is None:
                        break
                    layout = better
        except OutOfTime:
            pass  # the layout at hand is right, if less tidy
        return layout


def first_layout(cores: list[Core], limit: float) -> Layout | None:
    """Return a layout of one of the cores, or None if it is proved that none has one.

    Runs of growing length keep one unlucky choice from taking all the time.
    """
    steps = FIRST_STEPS
    while cores:
        if steps > limit:
            raise UndecidedError
        for core in cores:
            if layout := core.run(steps):
                return core.with_fewer_variables(layout)
        cores = [core for core in cores if not core.search.whole]
        steps = 2 * steps
    return None
