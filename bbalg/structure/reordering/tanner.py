"""The Tanner graph of two check matrices, whose rows and perhaps columns count up to scalars."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bbalg.algebra import logarithms
from bbalg.algebra.field import Array, Field
from bbalg.groups import graphs
from bbalg.groups.permutations import PermutationGroup, linked
from bbalg.runtime.budget import Budget, polled


def _least_multiples(field: Field, row: Array) -> Array:
    """Return the multiples with an entry 1 whose sorted entries are least, in any column order."""
    support = np.flatnonzero(row)
    inverses = np.array([field.inv(value) for value in np.unique(row[support]).tolist()])
    values = field.mul(inverses[:, None], row[support])
    _, ranks = np.unique(np.sort(values, axis=1), axis=0, return_inverse=True)
    least = values[ranks.ravel() == 0]
    multiples = np.zeros((len(least), len(row)), row.dtype)
    multiples[:, support] = least
    return multiples


def monic_rows(field: Field, matrix: Array) -> Array:
    """Return the nonzero rows, scaled to start with 1, each once."""
    rows = graphs.distinct_rows(matrix)
    if field.q == 2 or not len(rows):
        return rows
    first_entries = rows[range(len(rows)), (rows != 0).argmax(axis=1)]
    leading, which = np.unique(first_entries, return_inverse=True)
    inverses = np.array([field.inv(value) for value in leading.tolist()])[which]
    places = np.nonzero(rows)
    rows[places] = field.mul(rows[places], inverses[places[0]])
    return graphs.distinct_rows(rows)


def classes(labels: Array) -> list[Array]:
    """Return the places of each label, in the order of the labels."""
    order = labels.argsort(kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


@dataclass(frozen=True, eq=False)
class Tanner:
    """Check matrices, whose symmetries permute *points*: ``fibre`` of them for each column.

    With a fibre of 1, a point is a column. With one of q - 1, columns may be scaled too. Point
    ``c * fibre + i`` is then the entry w^i of H_X, or w^-i of H_Z, in column c.
    """

    field: Field
    x: Array
    z: Array
    fibre: int = 1

    @classmethod
    def of(cls, field: Field, x: Array, z: Array, fibre: int = 1) -> Tanner:
        """Return the graph of any two matrices of one width."""
        return cls(field, monic_rows(field, x), monic_rows(field, z), fibre)

    @property
    def width(self) -> int:
        """The number of columns."""
        return int(self.x.shape[1])

    @property
    def degree(self) -> int:
        """The number of points."""
        return self.width * self.fibre

    def points(self, columns: Array) -> Array:
        """Return the points of some columns."""
        return (columns[:, None] * self.fibre + np.arange(self.fibre)).ravel()

    def turned(self, points: Array, steps: Array | int) -> Array:
        """Return the points times powers of w."""
        return points - points % self.fibre + (points + steps) % self.fibre

    @cached_property
    def scalar(self) -> Array:
        """The permutation by which w acts on the points."""
        return self.turned(np.arange(self.degree), 1)

    def on(self, columns: Array) -> Tanner:
        """Return the graph of some columns."""
        return Tanner.of(self.field, self.x[:, columns], self.z[:, columns], self.fibre)

    def one_sided(self) -> Tanner:
        """Return the graph in which all checks count as those of H_X."""
        return replace(self, x=np.vstack([self.x, self.z]), z=self.z[:0])

    def at(self, points: Array) -> tuple[Array, Array, Array]:
        """Return H_X and H_Z in the order and the scale that the points give, and the scales."""
        columns, exponents = np.divmod(points, self.fibre)
        x = self.x[:, columns]
        z = self.z[:, columns]
        if not exponents.any():
            return x, z, np.ones(len(points), np.int64)
        root = logarithms.conway_root(self.field)
        down, up = (logarithms.powers(self.field, root, e) for e in (-exponents, exponents))
        return self.field.mul(x, down).astype(x.dtype), self.field.mul(z, up).astype(z.dtype), down

    def _block(self, matrix: Array, sign: int) -> Array:
        """Return a side's rows on the points. ``sign`` is 1 for H_X, and -1 for H_Z."""
        if self.field.q == 2 or not len(matrix):
            return matrix.repeat(self.fibre, axis=1)
        if self.fibre == 1:
            return np.vstack([_least_multiples(self.field, row) for row in polled(matrix)])
        rows, columns = np.nonzero(matrix)
        exponents = sign * logarithms.logarithms(self.field, matrix[rows, columns])
        block = np.zeros((len(matrix), self.fibre, self.degree), np.uint8)
        for step in range(self.fibre):
            block[rows, step, self.turned(columns * self.fibre, exponents + step)] = 1
        return block.reshape(-1, self.degree)

    @cached_property
    def _blocks(self) -> list[Array]:
        """A matrix on the points for each side, whose set of rows a symmetry keeps."""
        return [self._block(self.x, 1), self._block(self.z, -1)]

    def _with_arrows(self, commuting: Sequence[Array]) -> list[Array]:
        """Return the blocks, and one for each permutation that a symmetry must commute with."""
        blocks = list(self._blocks)
        for permutation in (self.scalar, *commuting):
            is_identity = permutation[0] == 0  # any other acts freely
            if not is_identity:
                arrows = np.eye(self.degree, dtype=np.uint8)  # 1 marks the tail, and 2 the head
                arrows[range(self.degree), permutation] = 2
                blocks.append(arrows)
        return blocks

    def group(self, budget: Budget, commuting: Sequence[Array] = ()) -> PermutationGroup:
        """Return the symmetries that commute with some permutations."""
        found = graphs.matrix_automorphisms(self._with_arrows(commuting), budget)
        return PermutationGroup(self.degree, found)

    def stabilizer(
        self, budget: Budget, commuting: Sequence[Array] = ()
    ) -> tuple[PermutationGroup, int]:
        """Return those that also fix point 0, and their number, which BLISS finds far sooner."""
        graph = graphs.matrix_graph(self._with_arrows(commuting), np.arange(self.degree) == 0)
        found = graph.automorphisms(budget, self.degree)
        order = graph.count(budget) if found else 1
        return PermutationGroup(self.degree, found, order), order

    def components(self) -> list[Array]:
        """Return the columns of each connected component."""
        rows, columns = np.nonzero(np.vstack([self.x, self.z]))
        together = np.flatnonzero(rows[1:] == rows[:-1])  # entries with a next one in their row
        return classes(linked(self.width, columns[together], columns[together + 1]))

    def twins(self) -> list[Array]:
        """Return the classes of points that lie in the same checks with the same entries."""
        first: dict[bytes, int] = {}
        columns = enumerate(np.vstack(self._blocks).T)
        return classes(np.array([first.setdefault(c.tobytes(), i) for i, c in polled(columns)]))

    def isomorphism(self, other: Tanner, budget: Budget) -> Array | None:
        """Return the image of each point in another connected graph, if there is such a map."""
        pairs = (self.x, other.x), (self.z, other.z)
        if any(ours.shape != theirs.shape for ours, theirs in pairs):
            return None
        # The two graphs are isomorphic if a symmetry of their union exchanges them.
        x, z = (np.block([[ours, 0 * theirs], [0 * ours, theirs]]) for ours, theirs in pairs)
        for swap in replace(self, x=x, z=z).group(budget).generators:
            if swap[0] >= self.degree:
                return swap[: self.degree] - self.degree
        return None
