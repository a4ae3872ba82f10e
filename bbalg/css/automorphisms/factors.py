"""The group of one tensor factor of a code, and isomorphisms between two, from graphs."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.css.automorphisms.gates import gate_of
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.css.automorphisms.words import NewWords, require_room
from bbalg.groups.graphs import Graph, matrix_automorphisms, matrix_graph
from bbalg.groups.permutations import PermutationGroup
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.errors import LimitError

SLOW = 0.05  # after a weight that took this many seconds, a graph is tried before the next

Sides = Sequence[Array]  # rows of X operators, and of Z operators


def _side_by_side(first: Array, second: Array) -> Array:
    rows = np.zeros(np.add(first.shape, second.shape), first.dtype)
    rows[: len(first), : first.shape[1]], rows[len(first) :, first.shape[1] :] = first, second
    return rows


def _on_points(x: Array, z: Array) -> Array:
    """Return the sets of one-qubit Paulis that make up the operators (x | z)."""
    return np.stack([x > z, z > x, x & z], axis=-1).reshape(len(x), 3 * x.shape[1])


class Factor:
    """A code that is no tensor product. Its blocks are matrices whose columns are the points."""

    def __init__(self, code: Stabilizers, local_clifford: bool, budget: Budget) -> None:
        self.code, self.local_clifford, self._budget = code, local_clifford, budget

    @cached_property
    def words(self) -> list[NewWords]:
        """The lists of both sides."""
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
        qubits = np.eye(self.code.n, dtype=np.uint8).repeat(3, axis=1)
        return [qubits, np.vstack([_on_points(x, 0 * x), _on_points(0 * z, z), *mixed])]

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
                inside = linalg.kernel(self.code.field, near[:, row == 0].T) if len(near) else near
                if len(inside):
                    count += 2 ** len(inside) - 1
                    require_room(count, 3 * self.code.n)
                    others = 0 * row[None]
                    for vector in self.code.field.matmul(inside, near).astype(np.uint8):
                        others = np.vstack([others, others ^ vector])
                    parts = np.broadcast_to(row, others[1:].shape), others[1:]
                    yield _on_points(parts[side], parts[1 - side])


def _graph(blocks: list[list[Array]], budget: Budget) -> tuple[Graph, list[Array]]:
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
    weight, tried = max(words.weight for words in lists), 0
    while True:
        for words in lists:
            while not words.spans and words.weight < weight:
                words.advance()
        spans, levels = all(w.spans for w in lists), sum(len(w.levels) for w in lists)
        if spans or (levels > tried and any(w.seconds > SLOW for w in lists if not w.spans)):
            graph, generators = _graph([f.word_blocks() for f in factors], budget)
            if all(gate_of(code, p) for p in polled(generators)):
                return graph, generators, weight
            assert not spans, "a map that permutes a spanning set keeps the span"
            tried = levels
        weight += 1
