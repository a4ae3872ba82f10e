"""Search a Tanner graph's group for the abelian subgroups that act freely.

Such a subgroup has at most one element that takes point 0 to a given point. So it is built by
choosing a point, and for it an element that commutes with all that were chosen before.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from flint import fmpz_mat

from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.algebra.integers import factorize
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import Budget, poll, polled
from bbalg.structure.reordering.tanner import Tanner
from bbalg.structure.reordering.tori import Factors, invariant_factors, standard_form

MAX_LISTED = 10**7  # entries of a list of permutations
CLIMBS = 2  # elements that are tried for a point, where there are too many to try all
GRAPH_STEPS = 40  # what a call of BLISS counts for, beside 1 for trying an element


def _power(permutation: Array, exponent: int) -> Array:
    result = np.arange(len(permutation))
    for bit in bin(exponent)[2:]:
        result = permutation[result[result]] if bit == "1" else result[result]
    return result


def _cycles(permutation: Array) -> Array:
    """Return the least point of each point's cycle."""
    least = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):
        least, permutation = np.minimum(least, least[permutation]), permutation[permutation]
    return least


@dataclass(frozen=True, eq=False)
class FreeGroup:
    """An abelian group that acts freely, and is the direct product of the scalars and a torus.

    Row i of ``cells`` is an orbit, with a column for each element, and ``cells[0, 0]`` is 0.
    """

    fibre: int
    generators: tuple[Array, ...]  # beside the scalar
    cells: Array
    words: Array  # each element's exponents of the scalar and the generators
    relations: Array  # between those, a row each
    splittings: Array  # the maps onto the scalars that keep them, by their values on those

    @classmethod
    def scalars(cls, graph: Tanner) -> FreeGroup:
        """Return the group that every other one contains."""
        size, one = graph.fibre, np.ones((1, 1), np.int64)
        cells = np.arange(graph.degree).reshape(-1, size)
        return cls(size, (), cells, np.arange(size)[:, None], size * one, one)

    @property
    def order(self) -> int:
        """The number of elements."""
        return len(self.words)

    @cached_property
    def _places(self) -> tuple[Array, Array]:
        """Each point's orbit, and its element."""
        return np.divmod(self.cells.ravel().argsort(), self.order)

    def agreement(self, new: Array, target: int) -> int:
        """Count the orbits on which an element acts alike, as it must on all to be added."""
        orbit, element = self._places
        moved = orbit[new[self.cells[:, 0]]]
        cycles = _cycles(moved)
        lengths, best = np.bincount(cycles)[cycles], 0
        for steps in set(lengths.tolist()) - {1}:
            if target % (steps * self.order) == 0:
                back = _power(new, steps)[self.cells[lengths == steps, 0]]
                best = max(best, int(np.bincount(element[back]).max()))
        return best

    def with_element(self, new: Array, target: int) -> FreeGroup | None:
        """Add an element that commutes, if the result is free and its order divides the target."""
        orbit, element = self._places
        moved, steps = orbit[new[self.cells[:, 0]]], 1
        images, at = moved.tolist(), moved[0]
        while at:
            at, steps = images[at], steps + 1
        if target % (steps * self.order):
            return None
        back, still = _power(new, steps), np.arange(len(moved))
        if not np.array_equal(back[self.cells[:, 0]], self.cells[:, element[back[0]]]):
            return None
        if any((_power(moved, steps // p) == still).any() for p, _ in factorize(steps)):
            return None
        word = self.words[element[back[0]]]
        values = steps * np.arange(self.fibre) - (self.splittings @ word)[:, None]
        old, value = np.nonzero(values % self.fibre == 0)
        if not len(old):
            return None
        layers = [self.cells[_cycles(moved) == still]]
        while len(layers) < steps:
            layers.append(new[layers[-1]])
        exponents = np.arange(steps).repeat(self.order)
        return FreeGroup(
            self.fibre,
            (*self.generators, new),
            np.hstack(layers),
            np.column_stack([np.tile(self.words, (steps, 1)), exponents]),
            np.vstack([np.pad(self.relations, ((0, 0), (0, 1))), [*-word, steps]]),
            np.column_stack([self.splittings[old], value]),
        )

    @cached_property
    def _lattice(self) -> fmpz_mat:
        """The relations of the torus, in which the scalar is 1."""
        rows = self.relations.tolist()
        rows[0][0] = 1
        return fmpz_mat(rows).hnf()

    @property
    def factors(self) -> Factors:
        """The invariant factors of the torus."""
        diagonal = self._lattice.snf()
        return invariant_factors([int(diagonal[i, i]) for i in range(diagonal.nrows())])

    def layout(self) -> tuple[Group, Array]:
        """Return the torus in standard form, and each orbit's point for each of its monomials."""
        group = Group(tuple(tuple(map(int, row)) for row in self._lattice.tolist()))
        kept = np.flatnonzero(self.words @ self.splittings[0] % self.fibre == 0)
        plain, monomials = standard_form(group)
        return plain, self.cells[:, kept[group.from_exponents(self.words[kept]).argsort()]][
            :, monomials
        ]


class _Listed:
    """A centralizer with all its elements, a row each."""

    def __init__(self, elements: Array) -> None:
        self.elements = elements

    @cached_property
    def orbits(self) -> Array:
        return self.elements.min(axis=0)

    @cached_property
    def suborbits(self) -> Array:
        return self.elements[self.elements[:, 0] == 0].min(axis=0)

    def taking(self, point: int, group: FreeGroup, search: Search) -> Iterator[Array]:
        rows = np.flatnonzero(self.elements[:, 0] == point)
        return (self.elements[i].astype(np.int64) for i in search.rng.permutation(rows))

    def centralizer(self, group: FreeGroup, search: Search) -> _Listed:
        new, rows = group.generators[-1], np.arange(len(self.elements))
        for point in search.rng.integers(len(new), size=4):
            rows = rows[self.elements[rows, new[point]] == new[self.elements[rows, point]]]
        kept = self.elements[rows]
        return _Listed(kept[(kept[:, new] == new.astype(kept.dtype)[kept]).all(axis=1)])


class _Generated:
    """A centralizer that is too large to list."""

    def __init__(self, group: PermutationGroup, stabilizer: PermutationGroup, size: int) -> None:
        self.orbits, self.suborbits = group.orbits, stabilizer.orbits
        self.group, self.stabilizer, self.size = group, stabilizer, size
        self.pool = [*stabilizer.generators, *stabilizer.generators]

    def fixing(self, limit: int) -> Array | None:
        """Return the elements that fix 0, unless there are too many."""
        return self.stabilizer.elements(self.size) if self.size <= max(1, limit) else None

    def _random(self, rng: np.random.Generator, rounds: int) -> Array:
        """Return an element that fixes 0, by product replacement: that needs no chain."""
        for i, step in rng.integers([len(self.pool), len(self.pool) - 1], size=(rounds, 2)):
            self.pool[i] = self.pool[i][self.pool[i - 1 - step]]
        return self.pool[i]

    @cached_property
    def transversal(self) -> dict[int, Array]:
        """An element that takes 0 to each point of its orbit."""
        queue = [np.arange(self.group.degree, dtype=np.int32)]
        found = {0: queue[0]}
        for element in polled(queue):
            for generator in self.group.generators:
                if (point := int(generator[element[0]])) not in found:
                    found[point] = generator[element].astype(np.int32)
                    queue.append(found[point])
        return found

    def taking(self, point: int, group: FreeGroup, search: Search) -> Iterator[Array]:
        start = self.transversal[point].astype(np.int64)
        fixing = self.fixing(min(search.samples, MAX_LISTED // len(start)))
        if fixing is not None:
            return (start[fixing[i]] for i in search.rng.permutation(len(fixing)))
        search.whole = False
        return (self._climb(start, group, search) for _ in range(CLIMBS))

    def _climb(self, start: Array, group: FreeGroup, search: Search) -> Array:
        """Improve a random element of a coset by small moves, since few elements act freely."""
        moves, rng = self.stabilizer.generators, search.rng
        best = start[self._random(rng, 20 * len(self.pool))]
        score = group.agreement(best, search.target)
        for _ in polled(range(search.samples)):
            if score == len(group.cells):
                break
            search.steps -= 1
            frame = self._random(rng, 2)
            new = best[frame[moves[rng.integers(len(moves))][frame.argsort()]]]
            if (reached := group.agreement(new, search.target)) >= score:
                best, score = new, reached
        return best

    def centralizer(self, group: FreeGroup, search: Search) -> _Listed | _Generated | None:
        return search.centralizer(group.generators)


class Search:
    """A search for the groups with this many orbits, whose tori pass ``fits`` with all subgroups.

    After a run, ``whole`` says whether it met every such group, up to the graph's symmetries.
    """

    def __init__(
        self, graph: Tanner, orbits: int, fits: Callable[[Factors], bool], budget: Budget
    ) -> None:
        self.graph, self.target = graph, graph.degree // orbits
        self.fits, self.budget = fits, budget
        self.rng = np.random.default_rng(0)
        self.steps, self.samples, self.whole = 0, 0, False

    def _has_room(self, orbits: Array) -> bool:
        return not (np.bincount(orbits) % self.target).any()

    def centralizer(self, elements: tuple[Array, ...]) -> _Listed | _Generated | None:
        """Return the symmetries that commute with some, unless their orbits are too small."""
        self.steps -= GRAPH_STEPS
        group = self.graph.group(self.budget, elements)
        if not self._has_room(group.orbits):
            return None
        generated = _Generated(group, *self.graph.stabilizer(self.budget, elements))
        fixing = generated.fixing(MAX_LISTED // group.degree // int((group.orbits == 0).sum()))
        if fixing is None:
            return generated
        return _Listed(np.vstack([start[fixing] for start in generated.transversal.values()]))

    @cached_property
    def _top(self) -> _Listed | _Generated | None:
        return self.centralizer(())

    def run(self, steps: int) -> Iterator[FreeGroup]:
        """Yield groups, in a new random order, until about this many steps are spent."""
        top = self._top
        self.steps, self.samples, self.whole = steps, max(16, steps // 8), True
        if top is not None:
            barred = np.zeros(self.graph.degree, bool)
            yield from self._above(FreeGroup.scalars(self.graph), top, barred)

    def _above(
        self, group: FreeGroup, around: _Listed | _Generated, barred: Array
    ) -> Iterator[FreeGroup]:
        """Yield the groups between one and its centralizer that take 0 to no barred point."""
        if group.order == self.target:
            yield group
            return
        barred = barred | (around.orbits != 0)
        outside = np.setdiff1d(np.flatnonzero(~barred), group.cells[0])
        for point in self.rng.permutation(outside).tolist():
            if np.count_nonzero(~barred) < self.target:
                return
            if barred[point]:
                continue
            for new in around.taking(point, group, self):
                poll()
                self.steps -= 1
                if self.steps < 0:
                    self.whole = False
                    return
                larger = group.with_element(new, self.target)
                if larger is None or barred[larger.cells[0]].any() or not self.fits(larger.factors):
                    continue
                full = larger.order == self.target
                inner = around if full else around.centralizer(larger, self)
                if inner is not None and self._has_room(inner.orbits):
                    yield from self._above(larger, inner, barred)
            # A group that reaches a point of this suborbit, or of its images under the present
            # group, is conjugate to one that reaches the point itself.
            barred |= around.suborbits == around.suborbits[point]
            barred[group.cells[barred[group.cells].any(axis=1)]] = True
