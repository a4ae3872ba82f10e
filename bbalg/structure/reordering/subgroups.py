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
_PROBES = 4  # random points at which commuting is tested, before it is tested at all of them
_LEAST_SAMPLES = 16


def _power(permutation: Array, exponent: int) -> Array:
    result = np.arange(len(permutation))
    for bit in f"{exponent:b}":
        result = result[result]
        if bit == "1":
            result = permutation[result]
    return result


def _cycles(permutation: Array) -> Array:
    """Return the least point of each point's cycle."""
    least = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):
        least = np.minimum(least, least[permutation])
        permutation = permutation[permutation]  # so each round looks twice as far ahead
    return least


def _cycle_length(permutation: list[int]) -> int:
    """Return the length of the cycle through 0."""
    length = 1
    point = permutation[0]
    while point != 0:
        point = permutation[point]
        length += 1
    return length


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
        size = graph.fibre
        one = np.ones((1, 1), np.int64)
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
        lengths = np.bincount(cycles)[cycles]
        best = 0
        for steps in set(lengths.tolist()) - {1}:
            if target % (steps * self.order) == 0:
                back = _power(new, steps)[self.cells[lengths == steps, 0]]
                best = max(best, int(np.bincount(element[back]).max()))
        return best

    def with_element(self, new: Array, target: int) -> FreeGroup | None:
        """Add an element that commutes, if the result is free and its order divides the target."""
        orbit, element = self._places
        starts = self.cells[:, 0]
        moved = orbit[new[starts]]  # how the new element permutes the orbits
        steps = _cycle_length(moved.tolist())
        if target % (steps * self.order):
            return None

        # This power must be an element of the group, the same one on every orbit.
        back = _power(new, steps)
        reached = element[back[0]]
        if not np.array_equal(back[starts], self.cells[:, reached]):
            return None

        # For a free action, no lower power may keep an orbit.
        orbits = np.arange(len(moved))
        if any((_power(moved, steps // p) == orbits).any() for p, _ in factorize(steps)):
            return None

        # The scalars stay a direct factor if a map onto them extends to the new element.
        word = self.words[reached]
        mismatch = steps * np.arange(self.fibre) - (self.splittings @ word)[:, None]
        old, value = np.nonzero(mismatch % self.fibre == 0)
        if not len(old):
            return None

        layers = [self.cells[_cycles(moved) == orbits]]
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
        # The torus is the kernel of a map onto the scalars.
        kept = np.flatnonzero(self.words @ self.splittings[0] % self.fibre == 0)
        plain, monomials = standard_form(group)
        elements = kept[group.from_exponents(self.words[kept]).argsort()]
        return plain, self.cells[:, elements[monomials]]


class _Listed:
    """A centralizer with all its elements, a row each."""

    def __init__(self, elements: Array) -> None:
        self.elements = elements

    @cached_property
    def orbits(self) -> Array:
        """The least point of each point's orbit."""
        return self.elements.min(axis=0)

    @cached_property
    def suborbits(self) -> Array:
        """The same for the elements that fix 0."""
        return self.elements[self.elements[:, 0] == 0].min(axis=0)

    def taking(self, point: int, group: FreeGroup, search: Search) -> Iterator[Array]:
        """Yield the elements that take 0 to a point, in a random order."""
        rows = np.flatnonzero(self.elements[:, 0] == point)
        return (self.elements[i].astype(np.int64) for i in search.rng.permutation(rows))

    def centralizer(self, group: FreeGroup, search: Search) -> _Listed:
        """Return the elements that commute with the group's last generator too."""
        new = group.generators[-1]
        rows = np.arange(len(self.elements))
        for point in search.rng.integers(len(new), size=_PROBES):
            rows = rows[self.elements[rows, new[point]] == new[self.elements[rows, point]]]
        kept = self.elements[rows]
        commutes = (kept[:, new] == new.astype(kept.dtype)[kept]).all(axis=1)
        return _Listed(kept[commutes])


class _Generated:
    """A centralizer that is too large to list."""

    def __init__(self, group: PermutationGroup, stabilizer: PermutationGroup, size: int) -> None:
        self.orbits = group.orbits
        self.suborbits = stabilizer.orbits
        self.group = group
        self.stabilizer = stabilizer
        self.size = size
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
        """Yield the elements that take 0 to a point, or a few good ones if they are too many."""
        start = self.transversal[point].astype(np.int64)
        fixing = self.fixing(min(search.samples, MAX_LISTED // len(start)))
        if fixing is not None:
            return (start[fixing[i]] for i in search.rng.permutation(len(fixing)))
        search.whole = False
        return (self._climb(start, group, search) for _ in range(CLIMBS))

    def _climb(self, start: Array, group: FreeGroup, search: Search) -> Array:
        """Improve a random element of a coset by small moves, since few elements act freely."""
        moves = self.stabilizer.generators
        rng = search.rng
        best = start[self._random(rng, 20 * len(self.pool))]
        score = group.agreement(best, search.target)
        for _ in polled(range(search.samples)):
            if score == len(group.cells):
                break
            search.steps -= 1
            frame = self._random(rng, 2)
            move = moves[rng.integers(len(moves))]
            conjugate = frame[move[frame.argsort()]]
            new = best[conjugate]
            if (reached := group.agreement(new, search.target)) >= score:
                best = new
                score = reached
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
        self.graph = graph
        self.target = graph.degree // orbits
        self.fits = fits
        self.budget = budget
        self.rng = np.random.default_rng(0)
        self.steps = 0  # that are left in this run
        self.samples = 0  # the most elements of one coset that are tried
        self.whole = False

    def _has_room(self, orbits: Array) -> bool:
        """Return whether orbits of the wanted size could fill these orbits."""
        return not (np.bincount(orbits) % self.target).any()

    def centralizer(self, elements: tuple[Array, ...]) -> _Listed | _Generated | None:
        """Return the symmetries that commute with some, unless their orbits are too small."""
        self.steps -= GRAPH_STEPS
        group = self.graph.group(self.budget, elements)
        if not self._has_room(group.orbits):
            return None
        generated = _Generated(group, *self.graph.stabilizer(self.budget, elements))
        orbit_size = int(np.count_nonzero(group.orbits == 0))
        fixing = generated.fixing(MAX_LISTED // group.degree // orbit_size)
        if fixing is None:
            return generated
        return _Listed(np.vstack([start[fixing] for start in generated.transversal.values()]))

    @cached_property
    def _top(self) -> _Listed | _Generated | None:
        return self.centralizer(())

    def run(self, steps: int) -> Iterator[FreeGroup]:
        """Yield groups, in a new random order, until about this many steps are spent."""
        top = self._top
        self.steps = steps
        self.samples = max(_LEAST_SAMPLES, steps // 8)
        self.whole = True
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
                is_complete = larger.order == self.target
                inner = around if is_complete else around.centralizer(larger, self)
                if inner is not None and self._has_room(inner.orbits):
                    yield from self._above(larger, inner, barred)
            # A group that reaches a point of this suborbit, or of its images under the present
            # group, is conjugate to one that reaches the point itself.
            barred |= around.suborbits == around.suborbits[point]
            barred[group.cells[barred[group.cells].any(axis=1)]] = True
