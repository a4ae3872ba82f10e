"""Find a group G = L R from two of its subgroups, L and R, and their intersection K.

The elements are the products l r, and multiplication by R from the right is known on all of them.
That by L is known on L alone. So the Cayley graph has gaps, which are filled by trial. A Cayley
graph looks the same from every vertex, and that fills most gaps or refutes a trial at once.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.group_algebras.group import generating_subset
from bbalg.group_algebras.numbering import from_action
from bbalg.group_algebras.permutations import numbered_names
from bbalg.runtime.budget import poll

MAX_WORK = 10**7  # edges that are compared, by all the searches of one ``Gluer``
_GAP = -1

_Graph = list[list[int]]  # row 2i has the edges of generator i, and row 2i + 1 their reverses


class Factor(NamedTuple):
    """A subgroup by its multiplication table, and its indices of the members of K, 0 first."""

    table: Array
    common: Array

    def product_on_common(self) -> Array:
        """Return the table of K, with ``_GAP`` where a product leaves it."""
        places = np.full(len(self.table), _GAP)
        places[self.common] = np.arange(len(self.common))
        return places[self.table[np.ix_(self.common, self.common)]]


class _ClashError(Exception):
    """The edges so far are not those of a group."""


class Gluer:
    """Glues pairs of subgroups, until its allowance of work is spent."""

    def __init__(self) -> None:
        self.work = 0

    @property
    def is_spent(self) -> bool:
        """Whether it has given up."""
        return self.work > MAX_WORK

    def glued(self, left: Factor, right: Factor) -> tuple[Array, Array] | None:
        """Return the table of a group L R and its index of each member of L, if one is found.

        The members of R keep their indices.
        """
        common = left.product_on_common()
        if (common == _GAP).any() or not np.array_equal(common, right.product_on_common()):
            return None
        size = len(right.table)
        cosets = np.unique(left.table[:, left.common].min(axis=1))  # a member t of each coset t K
        places = np.empty(len(left.table), np.int64)  # t r has the index of r, plus that of t
        offsets = size * np.arange(len(cosets))[:, None]
        places[left.table[np.ix_(cosets, left.common)]] = offsets + right.common

        order = size * len(cosets)
        steps = [(offsets + right.table[:, r]).ravel() for r in _generators(right.table, [])]
        for generator in _generators(left.table, left.common.tolist()):
            step = np.full(order, _GAP)
            step[places] = places[left.table[:, generator]]
            steps.append(step)
        graph = [edges for step in steps for edges in (step.tolist(), _reversed(step))]
        complete = next(self._completions(graph, size), None)
        if complete is None:
            return None
        return from_action(numbered_names(len(steps)), np.array(complete[::2])).table, places

    def _completions(self, graph: _Graph, size: int) -> Iterator[_Graph]:
        """Yield Cayley graphs with these edges. ``size`` is the order of R."""
        try:
            self._deduce(graph)
        except _ClashError:
            return
        gaps = ((row, edges.index(_GAP)) for row, edges in enumerate(graph) if _GAP in edges)
        if (gap := next(gaps, None)) is None:
            yield graph
            return
        row, start = gap
        ends = [end for end, source in enumerate(graph[row ^ 1]) if source == _GAP]
        # The start is in R. If it commutes with the generator l, or nearly, the edge ends in l R.
        likely = graph[row][0] // size * size + start % size
        for end in sorted(ends, key=lambda end: (end != likely, end // size != likely // size)):
            if self.is_spent:
                return
            trial = [edges.copy() for edges in graph]
            _join(trial, row, start, end)
            yield from self._completions(trial, size)

    def _deduce(self, graph: _Graph) -> None:
        """Fill gaps, since the graph looks from each generator as it does from 0."""
        before = None
        while graph != before:
            before = [edges.copy() for edges in graph]
            for edges in graph[::2]:
                poll()
                self._overlay(graph, edges[0])

    def _overlay(self, graph: _Graph, root: int) -> None:
        """Walk from 0 and from a root alike, and give each walk the edges that the other has."""
        images = {0: root}
        sources = {root: 0}
        queue = [0]
        for vertex in queue:
            self.work += len(graph)
            for row, edges in enumerate(graph):
                ours = edges[vertex]
                theirs = edges[images[vertex]]
                if ours == _GAP:
                    if theirs in sources:
                        _join(graph, row, vertex, sources[theirs])
                elif theirs == _GAP:
                    if ours in images:
                        _join(graph, row, images[vertex], images[ours])
                elif ours not in images and theirs not in sources:
                    images[ours] = theirs
                    sources[theirs] = ours
                    queue.append(ours)
                elif images.get(ours) != theirs:
                    raise _ClashError


def _generators(table: Array, given: list[int]) -> list[int]:
    """Return members that generate a group together with the given ones."""
    chosen = generating_subset(table, [*given, *range(len(table))])
    return [g for g in chosen if g not in given]


def _reversed(step: Array) -> list[int]:
    starts = np.flatnonzero(step != _GAP)
    reverse = np.full(len(step), _GAP)
    reverse[step[starts]] = starts
    return list(reverse.tolist())


def _join(graph: _Graph, row: int, start: int, end: int) -> None:
    if graph[row ^ 1][end] != _GAP:
        raise _ClashError
    graph[row][start] = end
    graph[row ^ 1][end] = start
