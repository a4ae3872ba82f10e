"""The group of one tensor factor of a code, and isomorphisms between two, from graphs."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.css.automorphisms.gates import PAULIS, gate_of
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.css.automorphisms.words import NewWords, require_room
from bbalg.groups.graphs import Graph, matrix_automorphisms, matrix_graph
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.errors import LimitError

SLOW = 0.05  # after a weight that took this many seconds, a graph is tried before the next

Sides = Sequence[Array]  # rows of X operators, and of Z operators


def _side_by_side(first: Array, second: Array) -> Array:
    """Return the block diagonal matrix of the two."""
    height, width = first.shape
    rows = np.zeros(np.add(first.shape, second.shape), first.dtype)
    rows[:height, :width] = first
    rows[height:, width:] = second
    return rows


def _on_points(x: Array, z: Array) -> Array:
    """Return the sets of one-qubit Paulis that make up the binary operators (x | z)."""
    is_x = x > z
    is_z = z > x
    is_y = x & z
    return np.stack([is_x, is_z, is_y], axis=-1).reshape(len(x), PAULIS * x.shape[1])


def _nonzero_sums(rows: Array) -> Array:
    """Return all sums of one or more of these binary rows."""
    sums = np.zeros((1, rows.shape[1]), np.uint8)
    for row in rows.astype(np.uint8):
        sums = np.vstack([sums, sums ^ row])
    return sums[1:]


class Factor:
    """A code that is no tensor product. Its blocks are matrices whose columns are the points."""

    def __init__(self, code: Stabilizers, local_clifford: bool, budget: Budget) -> None:
        self.code = code
        self.local_clifford = local_clifford
        self._budget = budget

    @cached_property
    def words(self) -> list[NewWords]:
        """The new stabilizers of each side, as far as they are listed."""
        found = matrix_automorphisms(self.code.checks, self._budget)
        symmetries = PermutationGroup(self.code.n, found)
        return [NewWords(self.code, side, symmetries) for side in (0, 1)]

    def with_light_checks(self) -> Factor:
        """Return the same code with the new stabilizers as its checks, if they span."""
        for words in self.words:
            with contextlib.suppress(LimitError):
                while not words.spans:
                    words.advance()
        if not all(words.spans for words in self.words):
            return self
        code = Stabilizers(self.code.field, *self._listed())
        return Factor(code, self.local_clifford, self._budget)

    def _listed(self) -> Sides:
        return [np.vstack([self.code.h_x[:0], *words.levels]) for words in self.words]

    def check_blocks(self) -> list[Array]:
        """Return the checks as given. Their graph's group is a subgroup of the code's."""
        return self._blocks(self.code.checks, [])

    def word_blocks(self) -> list[Array]:
        """Return the new stabilizers listed so far. Their graph's group holds the code's."""
        sides = self._listed()
        return self._blocks(sides, list(self._mixed(sides)) if self.local_clifford else [])

    def _blocks(self, sides: Sides, mixed: list[Array]) -> list[Array]:
        if not self.local_clifford:
            return list(sides)
        x, z = sides
        qubits = np.eye(self.code.n, dtype=np.uint8).repeat(PAULIS, axis=1)
        x_rows = _on_points(x, np.zeros_like(x))
        z_rows = _on_points(np.zeros_like(z), z)
        return [qubits, np.vstack([x_rows, z_rows, *mixed])]

    def _mixed(self, sides: Sides) -> Iterator[Array]:
        """Yield the new stabilizers that have both an X part and a Z part.

        If both parts were combinations of lighter stabilizers, so would the whole be. So one part
        is new and has the whole weight, and the other is any stabilizer within its support.
        """
        count = sum(map(len, sides))
        for side, rows in enumerate(sides):
            basis = self.code.bases[1 - side]
            pivots = basis.argmax(axis=1)
            for row in polled(rows):
                near = basis[row[pivots] > 0]  # no other row of an echelon form can take part
                if not len(near):
                    continue
                inside = linalg.kernel(self.code.field, near[:, row == 0].T)
                if not len(inside):
                    continue
                count += 2 ** len(inside) - 1
                require_room(count, PAULIS * self.code.n)
                others = _nonzero_sums(self.code.field.matmul(inside, near))
                own = np.broadcast_to(row, others.shape)
                yield _on_points(own, others) if side == 0 else _on_points(others, own)


def _graph(blocks: list[list[Array]], budget: Budget) -> tuple[Graph, list[Array]]:
    """Return the graph of several factors' blocks together, and generators of its group."""
    joined = [reduce(_side_by_side, parts) for parts in zip(*blocks, strict=True)]
    graph = matrix_graph(joined)
    return graph, graph.automorphisms(budget, joined[0].shape[1])


def of_checks(factors: Sequence[Factor], budget: Budget) -> tuple[Graph, list[Array]]:
    """Return the Tanner graph of the factors' product, and generators of its group."""
    return _graph([factor.check_blocks() for factor in factors], budget)


def of_words(factors: Sequence[Factor], budget: Budget) -> tuple[Graph, list[Array], int]:
    """Return a graph whose group is that of the factors' product, its generators, and a weight.

    The graph of the new stabilizers up to any weight has all automorphisms of the code. If its
    generators keep the code, it has no others. That is so at the latest when they span.
    """
    sides = zip(*(factor.code.checks for factor in factors), strict=True)
    code = Stabilizers(factors[0].code.field, *(reduce(_side_by_side, side) for side in sides))
    lists = [words for factor in factors for words in factor.words]
    weight = max(words.weight for words in lists)
    levels_tried = 0
    while True:
        for words in lists:
            while not words.spans and words.weight < weight:
                words.advance()
        spans = all(words.spans for words in lists)
        levels = sum(len(words.levels) for words in lists)
        is_slow = any(words.seconds > SLOW for words in lists if not words.spans)
        if spans or (is_slow and levels > levels_tried):
            graph, generators = _graph([f.word_blocks() for f in factors], budget)
            if all(gate_of(code, p) for p in polled(generators)):
                return graph, generators, weight
            assert not spans, "a map that permutes a spanning set keeps the span"
            levels_tried = levels
        weight += 1
